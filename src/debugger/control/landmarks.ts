// Finds the stops that some moves aim at. A search that the user pauses gives nothing.

import { type FlatLoop, type Instruction, loopsAround } from "../../runtime/code.ts";
import type { Traps } from "../../runtime/fast/traps.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../../runtime/runner.ts";
import { copyState, isResuming, type State } from "../../runtime/state.ts";
import type { Task } from "../../runtime/task.ts";
import { Refusal } from "../../source/diagnostic.ts";
import { lineOf } from "../../source/source.ts";
import { testsFirst } from "../../syntax/walk.ts";
import { latestStopAt, searchBack } from "../../timeline/search.ts";
import type { Timeline } from "../../timeline/timeline.ts";

/** Whether a command is about to begin. Between its calls the run is at it too, but has not just arrived there. */
export function isAt(state: State, index: number): boolean {
  return state.pc === index && !isResuming(state);
}

/** The stop just before the innermost loop or call that has begun. */
export function startOfFrame({ code, cursor: { state } }: Timeline): number {
  const began = (loop: FlatLoop): number => (state.enteredAt[loop.id] as number) - (loop.node.init ? 1 : 0);
  const { frame } = state.memory;
  const loops = loopsAround(code.instructions[state.pc]).map(began);
  return loops.find((step) => step < state.steps) ?? (frame ? frame.calledAt - 1 : 0);
}

/** The stop at which the current call last began a loop's test, or that at which it entered the loop if it has not. */
export function* latestTest(timeline: Timeline, loop: FlatLoop): Task<number | undefined> {
  const { state } = timeline.cursor;
  const { frame } = state.memory;
  const entered = state.enteredAt[loop.id] as number;
  if (testsFirst(loop.node) && isAt(state, loop.test)) return state.steps;
  if (!hasTested(state, loop)) return entered;
  if (!frame) return yield* latestStopAt(timeline, loop.test);
  // Deeper calls may have run the same loop since.
  const atStop = ({ state: at }: Cursor): number | undefined =>
    isAt(at, loop.test) && at.memory.frame?.calledAt === frame.calledAt ? at.steps : undefined;
  const traps = { arrivals: [{ index: loop.test }], writes: [] };
  return (yield* searchBack(timeline, { traps, atStop }, entered, 1)).found[0];
}

export function hasTested({ counts, testsBefore }: State, loop: FlatLoop): boolean {
  return counts[loop.test] !== testsBefore[loop.id];
}

/** The nearest stop at a command, in one direction. Throws a `Refusal` if there is none. */
export function* nearestRun(
  timeline: Timeline,
  { index, span }: Instruction,
  ahead: boolean,
): Task<number | undefined> {
  const { code } = timeline;
  const line = lineOf(code.program.source, span);
  if (!ahead) {
    if (timeline.cursor.state.counts[index] === 0) throw new Refusal(`line ${line} has not run before this step`);
    return yield* latestStopAt(timeline, index);
  }
  const traps: Traps = { arrivals: [{ index }], writes: [] };
  const scout = cursorAt(copyState(timeline.cursor.state));
  const outcome = yield* timeline.advance(scout, Number.MAX_SAFE_INTEGER, {
    runner: new Runner(code, traps),
    halts: ({ state }) => isAt(state, index),
  });
  // What comes after a `read` that has no value is not known yet, so the move goes there and tries it.
  if (scout.error?.kind === "no-input") return scout.state.steps + 1;
  if (outcome === "ended") throw new Refusal(`line ${line} does not run after this step`);
  return outcome === "halted" ? scout.state.steps : undefined;
}

/** Tells one stop in the middle of a command from the others at which that command has been begun as often. */
export interface BetweenCalls {
  readonly depth: number;
  /** How many of its calls have returned. */
  readonly returned: number;
}

export function betweenCalls({ memory: { frame, settled } }: State): BetweenCalls | undefined {
  let returned = 0;
  for (let each = settled; each; each = each.earlier) if (each.node.kind === "invoke") returned++;
  return settled && { depth: frame?.depth ?? 0, returned };
}

/** The stop at which a command has been begun `runs` times, and is about to begin again or is `between` its calls. */
export interface NthRun {
  readonly command: Instruction;
  readonly runs: number;
  readonly between?: BetweenCalls | undefined;
  /** The step at which to give up. */
  readonly limit: number;
}

export function* toNthRun(timeline: Timeline, { command: { index }, runs, between, limit }: NthRun): Task<Outcome> {
  const halts = ({ state }: Cursor): boolean => {
    if (state.pc !== index || state.counts[index] !== runs) return false;
    const here = betweenCalls(state);
    return here?.depth === between?.depth && here?.returned === between?.returned;
  };
  if (halts(timeline.cursor)) return "halted";
  // Compiled code hands back every return into a frame at which it has stopped, so it stops as the latest run begins.
  const traps: Traps = {
    arrivals: [{ index, hits: { operator: "==", count: between ? runs : runs + 1 } }],
    writes: [],
  };
  return yield* timeline.advance(timeline.cursor, limit, { runner: new Runner(timeline.code, traps), halts });
}
