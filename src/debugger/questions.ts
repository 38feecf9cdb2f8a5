// The questions that a user asks of a run, from the text that they type. Each leaves the session where it was.

import { CauseTree, DEFAULT_DEPTH } from "../explain/causeTree.ts";
import { commandReads, partOf } from "../explain/dependencies.ts";
import { dryRun, dryRunExpression } from "../explain/dryRun.ts";
import { guardAt } from "../explain/guards.ts";
import { type Passes, type PassesQuery, passes } from "../explain/passes.ts";
import { type Plot, plot } from "../explain/plot.ts";
import { stepText } from "../explain/quote.ts";
import { cellRead } from "../explain/reads.ts";
import { type Explanation, type Subject, why } from "../explain/why.ts";
import { placeName } from "../runtime/change.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { sizeOf } from "../runtime/format.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { Failure, Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import { typesOf, ungrouped } from "../syntax/walk.ts";
import { lookedInto } from "../timeline/flow.ts";
import { storedIndex } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import type { Debugger } from "./debugger.ts";
import { checkCondition, placeIn, readCondition, readExpression, readSubject, valueIfAny } from "./expression.ts";
import { fill, readTemplate } from "./template.ts";

/** The last write of each thing that an expression reads. */
export function* askWhy(session: Debugger, text: string): Task<Explanation> {
  const { code, memory, timeline } = session;
  const member = memberNamed(session, text);
  const place = member ? undefined : placeIn(code, memory, readSubject(code, memory, text));
  if (place && lookUp(memory, place.name) === undefined) {
    return { lines: [`nothing has written ${placeName(place)} yet`], stop: undefined };
  }
  return yield* why(timeline, member ?? subjectOf(session, text));
}

/** The causes of an expression, or with none, of what the current or failing command reads. */
export function* askCauses(session: Debugger, text = "", depth: number = DEFAULT_DEPTH): Task<CauseTree> {
  const { program, memory, timeline, current } = session;
  if (text.trim() !== "") {
    return yield* CauseTree.ask(timeline, memberNamed(session, text) ?? subjectOf(session, text), depth);
  }
  if (!current) throw new Refusal("the program has ended, so no command is reading; name an expression to ask about");
  const dry = dryRun(program, memory, current.node);
  const guard = guardAt(session.code, session.state);
  const [reads, failed] = [commandReads(dry, current.node), dry.failure !== undefined];
  return yield* CauseTree.ask(timeline, { text: stepText(program, current.node), reads, failed, guard }, depth);
}

/** The latest runs of a line. Give it the `earlier` query of an answer to list more. */
export function askPasses({ code, memory, timeline }: Debugger, asked: number | PassesQuery, text = ""): Task<Passes> {
  const query = typeof asked === "number" ? { line: asked, template: text } : asked;
  const { template, condition } = query;
  const parts = template ? readTemplate(code, template) : undefined;
  checkCondition(code, memory, condition);
  return passes(timeline, query, {
    tell: parts && ((state) => oneLine(fill(code, state.memory, parts), 400)),
    condition: condition?.trim() ? readCondition(code, condition).node : undefined,
  });
}

export function askPlot({ code, memory, timeline }: Debugger, text: string): Task<Plot> {
  const subject = readSubject(code, memory, text);
  const quoted = oneLine(text, 40);
  if (typesOf(subject.node).every((type) => type === "bool")) {
    throw new Refusal(`\`${quoted}\` is a condition; a plot is of an integer, or of a collection's length`);
  }
  return plot(timeline, { text: quoted, node: subject.node, valueIn: (at) => valueIfAny(at, subject) });
}

/** Throws if the expression has no value now. */
function subjectOf({ code, memory }: Debugger, text: string): Subject {
  const { origin, node } = readSubject(code, memory, text);
  const dry = dryRunExpression(origin, memory, node);
  if (dry.failure) throw Failure.of(dry.failure);
  const [value, inner] = [dry.values.get(node) as Value, ungrouped(node)];
  const single = lookedInto(inner) !== undefined || (inner.kind === "query" && inner.query === "empty");
  return { text: oneLine(text, 400), value, reads: partOf(dry, node, "whole").reads, single };
}

/** No dialect can index a stack, a queue or a set, but a question can: `s[1]` is the second member as listed. */
function memberNamed({ code, memory }: Debugger, text: string): Subject | undefined {
  const { origin, node } = readExpression(code, text);
  const held = node.kind === "cell" ? lookUp(memory, node.array.name) : undefined;
  if (node.kind !== "cell" || typeof held !== "object" || held.type === "array") return undefined;
  const { name } = node.array;
  const index = evaluator<Int>(node.index, { ...origin, slots: code.slots })(memory);
  if (index < 0 || index >= held.length)
    throw new Refusal(`${name} has ${sizeOf(held)}, so there is no ${name}[${index}]`);
  const read = cellRead(name, held, storedIndex(held, index as number));
  return { text: read.text, value: read.value, reads: [read], single: true };
}
