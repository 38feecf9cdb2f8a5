// The tree of a run's calls. It is not stored: a page of one call's children is found by replaying that call.

import type { Code } from "../runtime/code.ts";
import { callText, spell } from "../runtime/format.ts";
import type { Step } from "../runtime/interpreter.ts";
import { depthOf, type Frame } from "../runtime/memory.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { initialState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { aligned, grouped } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { callTraps, finishCall, stayInCall } from "../timeline/depths.ts";
import { stopped } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";

export interface CallsQuery {
  /** The id of the call whose children to list. Without it, they are the calls that the program makes itself. */
  readonly of?: number | undefined;
  /** How many children to leave out at the start. */
  readonly from?: number | undefined;
  /** In place of `from`: the id of a child, whose page is wanted. */
  readonly around?: number | undefined;
  readonly most?: number | undefined;
}

export interface CallRow {
  /** The step that made the call. Going there stands at its first command. */
  readonly id: number;
  /** As in `fib(n = 3)`. */
  readonly text: string;
  /** The line on which it is made. */
  readonly line: number;
  /** From 1. */
  readonly depth: number;
  /** Whether it makes calls of its own, and so can be opened. */
  readonly hasCalls: boolean;
  /** One that is `running` has not returned as far as the run was followed. One that `failed` holds the run's error. */
  readonly state: "returned" | "running" | "failed";
  /** As in `2`, or `q = 3, r = 1` for results that are copied back. */
  readonly result?: string | undefined;
  readonly returnedAt?: number | undefined;
}

/** Plain JSON, whose texts are safe to show. */
export interface CallPage {
  readonly of: number | undefined;
  /** How many children come before these. */
  readonly from: number;
  readonly calls: readonly CallRow[];
  /** Whether there is a child after these. */
  readonly hasLater: boolean;
  /** False if the user paused or the run may be endless. The call may then go on to have more children. */
  readonly complete: boolean;
}

const PAGE = 100;
/** A run whose end is not known is followed for this many steps past the user's stop. */
const HORIZON = 2 ** 26;

/** It covers the run's future too. A pause gives the page so far. */
export function* callPage(timeline: Timeline, query: CallsQuery = {}): Task<CallPage> {
  const { code, extent, position } = timeline;
  const { of, around, most = PAGE } = query;
  const until = extent.complete ? extent.steps + 1 : position + HORIZON;
  const cursor = cursorAt(initialState(code));
  yield* timeline.restore(cursor, Math.max(0, (of ?? 0) - 1));
  if (of !== undefined && (yield* timeline.advance(cursor, of)) === "paused") throw stopped();
  const { frame } = cursor.state.memory;
  if (frame?.calledAt !== of) throw new Refusal(`step ${grouped(of ?? 0)} is not a call`);

  const depth = depthOf(cursor.state.memory);
  const runner = new Runner(code, { arrivals: callTraps(code, frame), writes: [] });
  let [from, calls]: [number, CallRow[]] = [around === undefined ? (query.from ?? 0) : 0, []];
  for (let passed = 0; ; passed++) {
    let outcome = yield* stayInCall(timeline, cursor, until, { runner });
    if (depthOf(cursor.state.memory) > depth) {
      if (calls.length === most) {
        if (cursor.state.steps > (around ?? 0)) return { of, from, calls, hasLater: true, complete: true };
        [from, calls] = [passed, []];
      }
      const [child, returns] = [cursor.state.memory.frame as Frame, returnsIn(code, cursor)];
      outcome = yield* finishCall(timeline, cursor, until, child.depth);
      if (passed >= from) calls.push(rowOf(code, child, cursor, returnsIn(code, cursor) - returns));
    }
    const isOver =
      depthOf(cursor.state.memory) < depth || outcome === "ended" || cursor.state.pc === code.instructions.length;
    if (isOver || outcome !== "halted") return { of, from, calls, hasLater: false, complete: isOver && !waits(cursor) };
    // The replay of a short call never rests by itself.
    if (passed % 256 === 255 && (yield)) return { of, from, calls, hasLater: false, complete: false };
  }
}

/** A run that waits for a value to read has not failed. */
function waits({ error }: Cursor): boolean {
  return error?.kind === "no-input";
}

/** How many `return` commands have begun. */
function returnsIn({ instructions }: Code, { state }: Cursor): number {
  let sum = 0;
  for (const { index, node } of instructions) if (node.kind === "return") sum += state.counts[index] as number;
  return sum;
}

/** `end` is just after the call's return, or as far as the run got. Since the call, so many `returns` have begun. */
function rowOf({ program }: Code, frame: Frame, end: Cursor, returns: number): CallRow {
  const { calledAt: id, depth, call } = frame;
  const row = { id, text: callText(frame, program.dialect), line: lineOf(program.source, call.span), depth };
  if (depthOf(end.state.memory) < depth) {
    const result = resultText(end.last as Step, program.dialect);
    return { ...row, hasCalls: returns > 1, state: "returned", result, returnedAt: end.state.steps };
  }
  const hasCalls = returns > 0 || depthOf(end.state.memory) > depth;
  return { ...row, hasCalls, state: end.error && !waits(end) ? "failed" : "running" };
}

const SHOWN_CELLS = 6;

/** What the step of a return hands to the caller, if anything. */
export function resultText({ returned, changes }: Step, dialect: Dialect): string | undefined {
  if (returned?.value !== undefined) return spell(returned.value, dialect, SHOWN_CELLS);
  const copied = changes.flatMap((change) =>
    change.kind === "variable" ? `${change.name} = ${spell(change.after, dialect, SHOWN_CELLS)}` : [],
  );
  return copied.join(", ") || undefined;
}

/** A call with how it ended, as in `fib(n = 3) → 2`. */
export function callLabel({ text, state, result }: Pick<CallRow, "text" | "state" | "result">): string {
  if (state !== "returned") return `${text} ${state === "failed" ? "fails" : "has not returned"}`;
  return result === undefined ? text : `${text} → ${result}`;
}

/** One line for each call. A `▸` marks one that has calls of its own. */
export function callLines({ of, from, calls, hasLater, complete }: CallPage): string[] {
  const caller = of === undefined ? "the program" : `the call at step ${grouped(of)}`;
  if (calls.length === 0) return [`${caller} makes no ${from > 0 ? "more " : ""}calls${complete ? "" : " so far"}`];
  const rows = calls.map((row): [string, string] => [
    `step ${grouped(row.id)}, line ${row.line}`,
    `${row.hasCalls ? "▸" : " "} ${callLabel(row)}`,
  ]);
  return [...aligned(rows), ...(hasLater ? ["… and more"] : [])];
}
