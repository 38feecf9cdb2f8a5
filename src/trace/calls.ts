// The trace of a run's calls, streamed: a tree for a terminal, and one row for each call and each return as data.

import { callLabel, resultText } from "../history/calls.ts";
import type { Code } from "../runtime/code.ts";
import { callText, jsonValue } from "../runtime/format.ts";
import type { Step } from "../runtime/interpreter.ts";
import type { Frame, Value } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import { GRIDS } from "./grids.ts";
import { rowsIn, type TraceFormat, type Tracer } from "./trace.ts";

/** A deeper call is told by its depth, so that a chain of calls does not make ever longer lines. */
const MAX_INDENT = 20;

export function checkHasCalls({ procedures }: Code): void {
  if (procedures.length === 0)
    throw new Refusal("the program defines no procedure or function, so it has no calls to list");
}

export function callTracer(code: Code, format: TraceFormat, write: (line: string) => void): Tracer {
  return format === "table" ? treeTracer(code, write) : eventTracer(code, format, write);
}

/** A call that makes no other takes one row. Any other takes a second for its return, below the calls that it makes. */
function treeTracer({ program: { source, dialect } }: Code, write: (line: string) => void): Tracer {
  const rows = GRIDS.table(["step", "line", "call"], write);
  const row = (step: number, line: number, { depth }: Frame, text: string): void => {
    const guide =
      "│ ".repeat(Math.min(depth - 1, MAX_INDENT)) + (depth - 1 > MAX_INDENT ? `(depth ${grouped(depth)}) ` : "");
    rows.add([`${step}`, `${line}`, guide + text]);
  };
  const callRow = (frame: Frame, text = callText(frame, dialect)): void =>
    row(frame.calledAt, lineOf(source, frame.call.span), frame, text);
  /** The latest call, while it has neither returned nor made another. */
  let held: Frame | undefined;
  const add = (step: Step, { steps }: State): void => {
    const { called, returned, ran } = step;
    if (called && held) callRow(held);
    if (returned) {
      const { frame } = returned;
      const text = callLabel({ text: callText(frame, dialect), state: "returned", result: resultText(step, dialect) });
      if (held) callRow(frame, text);
      else row(steps, lineOf(source, ran), frame, `└ ${text}`);
    }
    if (called || returned) held = called;
  };
  const end = (): void => {
    if (held) callRow(held);
    rows.end();
  };
  return { start: () => undefined, add, end };
}

function eventTracer(
  { program: { source, dialect } }: Code,
  format: TraceFormat,
  write: (line: string) => void,
): Tracer {
  const rows = rowsIn(format, ["step", "line", "depth", "event", "call", "result"], write);
  const add = (taken: Step, { steps: step }: State): void => {
    const { called, returned, ran, changes } = taken;
    const frame = called ?? returned?.frame;
    if (!frame) return;
    const { depth, procedure, call, first, calledAt } = frame;
    const [line, event, text] = [lineOf(source, ran), called ? "call" : "return", callText(frame, dialect)];
    const named = (name: string, value: Value): object => ({ name, value: jsonValue(value) });
    const details = (): object =>
      returned
        ? {
            result: returned.value === undefined ? null : jsonValue(returned.value),
            copied: changes.flatMap((change) => (change.kind === "variable" ? named(change.name, change.after) : [])),
          }
        : {
            arguments: procedure.parameters.flatMap(({ variable }, at) =>
              call.passing[at] === "value" ? named(variable.name, first[at] as Value) : [],
            ),
          };
    rows.add(
      () => [`${step}`, `${line}`, `${depth}`, event, text, (returned && resultText(taken, dialect)) ?? ""],
      () => ({ step, line, depth, event, id: calledAt, name: procedure.name, call: text, ...details() }),
    );
  };
  return { start: () => undefined, add, end: rows.end };
}
