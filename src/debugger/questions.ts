// The questions that a user asks of a run, from the text that they type. Each leaves the debugger where it was.

import { partOf } from "../causes/dependencies.ts";
import { type CausesQuestion, questionAt } from "../causes/subjects.ts";
import { CauseTree, DEFAULT_DEPTH } from "../causes/tree.ts";
import { type CallPage, type CallsQuery, callPage } from "../history/calls.ts";
import { history } from "../history/changes.ts";
import { type Passes, type PassesQuery, passes } from "../history/passes.ts";
import { type Plot, plot } from "../history/plot.ts";
import { dryRunExpression } from "../reduction/dryRun.ts";
import { cellRead, missingRead, variableIn } from "../reduction/reads.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { sizeOf } from "../runtime/format.ts";
import { valueIn } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal, unlessFailure } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import { typesOf, ungrouped } from "../syntax/walk.ts";
import { type PassTable, type PassTableQuery, passTable } from "../trace/passTable.ts";
import { storedIndex } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { fill, readTemplate } from "./control/logMessage.ts";
import { firstCommandOn } from "./control/sites.ts";
import type { Debugger } from "./debugger.ts";
import {
  addressNamed,
  checkCondition,
  failureOfQuestion,
  readCondition,
  readExpression,
  readSubject,
} from "./expression.ts";

/** The causes of an expression. With none, those of what has failed, or of what the current command reads. */
export function* askCauses(debug: Debugger, text = "", depth: number = DEFAULT_DEPTH): Task<CauseTree> {
  const { chosen, timeline, stop } = debug;
  if (text.trim() === "") return yield* CauseTree.ask(timeline, questionAt(timeline, stop.loop?.loop), depth);
  const member = memberNamed(debug, text);
  const node = member ? undefined : ungrouped(readSubject(chosen, text).node);
  if (node?.kind === "variable" && !node.unsetIsZero && valueIn(chosen.memory, node) === undefined) {
    const tree = yield* CauseTree.ask(
      timeline,
      { text: node.name, reads: [missingRead(variableIn(chosen.memory, node))] },
      depth,
    );
    // Unless a test has kept it from being set, there is only an error to give.
    if (tree.rows[0]?.state !== "leaf") return tree;
  }
  return yield* CauseTree.ask(timeline, member ?? subjectOf(debug, text), depth);
}

/** The latest runs of a line. Give it the `earlier` query of an answer to list more. */
export function askPasses({ code, memory, timeline }: Debugger, asked: number | PassesQuery, text = ""): Task<Passes> {
  const query = typeof asked === "number" ? { line: asked, template: text } : asked;
  const { template, condition } = query;
  const locals = localsAt(code.program, firstCommandOn(code, query.line)?.span.start ?? -1);
  const parts = template ? readTemplate(code, template, locals) : undefined;
  checkCondition({ code, memory, locals }, condition);
  return passes(timeline, query, {
    tell: parts && ((state) => oneLine(fill({ code, memory: state.memory, locals }, parts), 400)),
    condition: condition?.trim() ? readCondition(code, condition, locals).node : undefined,
  });
}

/** The latest changes of a variable or a cell, as the chosen call names it. */
export function askHistory(debug: Debugger, text: string): Task<string[]> {
  const [place, { chosen, timeline }] = [debug.place(text), debug];
  return history(timeline, { ...place, address: addressNamed(chosen, place.name), frame: chosen.memory.frame });
}

/** A window of the table of a loop's passes. */
export function askTable({ timeline }: Debugger, query?: PassTableQuery): Task<PassTable> {
  return passTable(timeline, query);
}

/** A page of the calls that one call makes, or that the program makes itself. */
export function askCalls({ timeline }: Debugger, query?: CallsQuery): Task<CallPage> {
  return callPage(timeline, query);
}

export function askPlot({ chosen, timeline }: Debugger, text: string): Task<Plot> {
  const subject = readSubject(chosen, text);
  const quoted = oneLine(text, 40);
  if (typesOf(subject.node).every((type) => type === "bool")) {
    throw new Refusal(`\`${quoted}\` is a condition; a plot is of an integer, or of a collection's length`);
  }
  return plot(timeline, {
    text: quoted,
    node: subject.node,
    valueIn: (at) => unlessFailure(() => subject.evaluate(at)),
  });
}

/** Throws if the expression has no value now. */
function subjectOf({ chosen }: Debugger, text: string): CausesQuestion {
  const { origin, node } = readSubject(chosen, text);
  const dry = dryRunExpression(origin, chosen.memory, node);
  if (dry.failure) throw failureOfQuestion(chosen, dry.failure);
  return { text: oneLine(text, 400), reads: partOf(dry, node, "whole").reads };
}

/** No dialect can index a stack, a queue or a set, but a question can: `s[1]` is the second member as listed. */
function memberNamed({ chosen: { code, locals, memory } }: Debugger, text: string): CausesQuestion | undefined {
  const { origin, node } = readExpression(code, text, locals);
  const held = node.kind === "cell" ? valueIn(memory, node.array) : undefined;
  if (node.kind !== "cell" || typeof held !== "object" || held.type === "array") return undefined;
  const { name } = node.array;
  const index = evaluator<Int>(node.index, { ...origin, slots: code.slots })(memory);
  if (index < 0 || index >= held.length)
    throw new Refusal(`${name} has ${sizeOf(held)}, so there is no ${name}[${index}]`);
  const read = cellRead(variableIn(memory, node.array), held, storedIndex(held, index as number));
  return { text: read.text, reads: [read] };
}
