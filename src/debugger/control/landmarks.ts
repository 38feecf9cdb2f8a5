// Finds the stops that some moves aim at. A search that the user pauses gives nothing.

import { type FlatLoop, type Instruction, loopsAround } from "../../runtime/code.ts";
import type { Traps } from "../../runtime/fast/traps.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../../runtime/runner.ts";
import { copyState } from "../../runtime/state.ts";
import type { Task } from "../../runtime/task.ts";
import { Refusal } from "../../source/diagnostic.ts";
import { lineOf } from "../../source/source.ts";
import { testsFirst } from "../../syntax/walk.ts";
import { latestStopAt } from "../../timeline/search.ts";
import type { Timeline } from "../../timeline/timeline.ts";

/** The stop just before the innermost loop that has begun. */
export function startOfLoop({ code, cursor: { state } }: Timeline): number {
  const began = (loop: FlatLoop): number => (state.enteredAt[loop.id] as number) - (loop.node.init ? 1 : 0);
  return (
    loopsAround(code.instructions[state.pc])
      .map(began)
      .find((step) => step < state.steps) ?? 0
  );
}

/** A pass begins at a test that stands at the top, and after one that stands at the bottom. */
export function* startOfPass(timeline: Timeline, loop: FlatLoop): Task<number | undefined> {
  const { pc, steps, counts, enteredAt, testsBefore } = timeline.cursor.state;
  const atTop = testsFirst(loop.node);
  if (atTop && pc === loop.test) return steps;
  if (counts[loop.test] === testsBefore[loop.id]) return enteredAt[loop.id];
  const test = yield* latestStopAt(timeline, loop.test);
  return test === undefined || atTop ? test : test + 1;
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
    halts: ({ state }) => state.pc === index,
  });
  // What comes after a `read` that has no value is not known yet, so the move goes there and tries it.
  if (scout.error?.kind === "no-input") return scout.state.steps + 1;
  if (outcome === "ended") throw new Refusal(`line ${line} does not run after this step`);
  return outcome === "halted" ? scout.state.steps : undefined;
}

/** Runs on until a command has run `runs` times and is about to run again, or until step `limit`. */
export function* toNthRun(timeline: Timeline, { index }: Instruction, runs: number, limit: number): Task<Outcome> {
  const halts = ({ state }: Cursor): boolean => state.pc === index && state.counts[index] === runs;
  if (halts(timeline.cursor)) return "halted";
  const traps: Traps = { arrivals: [{ index, hits: { operator: "==", count: runs + 1 } }], writes: [] };
  return yield* timeline.advance(timeline.cursor, limit, { runner: new Runner(timeline.code, traps), halts });
}
