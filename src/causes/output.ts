// The cause of a line of the output.

import { dryRun } from "../reduction/dryRun.ts";
import { stepText } from "../reduction/quote.ts";
import { namelessRead } from "../reduction/reads.ts";
import { jsonLine, spellLine } from "../runtime/output.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { grouped, oneLine } from "../source/text.ts";
import type { NodeOf } from "../syntax/tree.ts";
import type { Past } from "../timeline/past.ts";
import type { Int } from "../values/integer.ts";
import { shownReads, unwritten, type ValueCause } from "./causes.ts";
import { because, sincePrint } from "./decisions.ts";
import { partOf } from "./dependencies.ts";
import { passesAt } from "./earlierPasses.ts";
import { guardAt } from "./enclosingTests.ts";

/** The `print` that added a line to the output. For a line that is missing, the last one, and what kept out another. */
export function* outputCause(past: Past, wanted: number): Task<ValueCause> {
  const { code, cursor } = past.timeline;
  const { program } = code;
  const line = Math.min(wanted, cursor.state.output.count);
  const step = yield* stepThatPrints(past, line);
  const unprinted = line < wanted ? yield* sincePrint(past, step) : [];
  const text = line < wanted ? "the number of lines printed" : `line ${grouped(line)} of the output`;
  const count = { ...namelessRead(text, line), shown: `${line}`, json: line };
  if (step === 0) return { ...unwritten(count, "unset"), decisions: unprinted };
  const state = yield* past.before(step);
  const { frame } = state.memory;
  const node = code.instructions[state.pc]?.node as NodeOf<"print" | "print-text">;
  const dry = dryRun(program, state.memory, node);
  const value = node.kind === "print" ? (dry.values.get(node.value) as Int | boolean) : node.text;
  const printed = { ...count, shown: oneLine(spellLine(value), 60), json: jsonLine(value) };
  const { reads = [], moved = false, working } = node.kind === "print" ? partOf(dry, node.value, "whole") : {};
  return {
    ...unwritten(line < wanted ? count : printed, "unset"),
    by: "command",
    passes: passesAt(code, state),
    frame,
    stamp: { step, ordinal: 0, address: count.address, part: "whole", source: undefined },
    place: { line: lineOf(program.source, node.span), span: node.span },
    command: stepText(program, node),
    working,
    moved,
    ...shownReads(reads, program),
    decisions: [...(yield* because(past, guardAt(code, state), step - 1, frame)), ...unprinted],
  };
}

/** The output only grows, so halving finds the first step by which it has so many lines. */
function* stepThatPrints(past: Past, line: number): Task<number> {
  let [step, later] = [0, line === 0 ? 0 : past.timeline.position];
  while (step < later) {
    const middle = Math.floor((step + later) / 2);
    if ((yield* past.before(middle + 1)).output.count < line) step = middle + 1;
    else later = middle;
  }
  return step;
}
