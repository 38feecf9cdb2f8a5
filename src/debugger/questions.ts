// The questions that a user asks of a run, from the text that they type. Each leaves the session where it was.

import { CauseTree, DEFAULT_DEPTH } from "../explain/causeTree.ts";
import { commandReads, partOf } from "../explain/ingredients.ts";
import { type Passes, passes } from "../explain/passes.ts";
import { type Plot, plot } from "../explain/plot.ts";
import { commandText } from "../explain/quote.ts";
import { cellRead } from "../explain/reads.ts";
import { rehearse, rehearseExpression } from "../explain/rehearsal.ts";
import { type Explanation, type Subject, why } from "../explain/why.ts";
import { placeName } from "../runtime/change.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { sizeOf } from "../runtime/format.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { Failure, Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { typesOf, ungrouped } from "../syntax/walk.ts";
import { lookedInto } from "../timeline/flow.ts";
import { storedIndex } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { commandAt } from "./breakpoints.ts";
import type { Debugger } from "./debugger.ts";
import { placeIn, readExpression, readSubject, valueIfAny } from "./expression.ts";
import { fill, readTemplate } from "./template.ts";

/** A line with more commands than this is answered for its first. */
const MAX_COMMANDS = 100;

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
  const rehearsal = rehearse(program, memory, current.node);
  const [reads, failed] = [commandReads(rehearsal, current.node), rehearsal.failure !== undefined];
  return yield* CauseTree.ask(timeline, { text: commandText(program, current.span), reads, failed }, depth);
}

/** With `template`, each run of the line is told as a log message there would have been. */
export function askPasses({ code, timeline }: Debugger, line: number, template = ""): Task<Passes> {
  const meant = commandAt(code, line);
  if (template !== "") {
    const parts = readTemplate(code, template);
    return passes(timeline, [meant], ({ memory }) => oneLine(fill(code, memory, parts), 400));
  }
  const { source } = code.program;
  const near = code.instructions.slice(Math.max(0, meant.index - 1), meant.index + MAX_COMMANDS + 1);
  const [first = meant, ...rest] = near.filter(({ span }) => lineOf(source, span) === lineOf(source, meant.span));
  return passes(timeline, rest.length < MAX_COMMANDS ? [first, ...rest] : [meant]);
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
  const rehearsal = rehearseExpression(origin, memory, node);
  if (rehearsal.failure) throw Failure.of(rehearsal.failure);
  const [value, inner] = [rehearsal.values.get(node) as Value, ungrouped(node)];
  const single = lookedInto(inner) !== undefined || (inner.kind === "query" && inner.query === "empty");
  return { text: oneLine(text, 400), value, reads: partOf(rehearsal, node, "whole").reads, single };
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
