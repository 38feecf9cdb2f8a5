// Describes a loop that is not known to repeat: how long it has run, and what the names in its test are doing.

import { alters } from "../runtime/change.ts";
import { type Code, encloses, type FlatLoop, loopsAround, writersOf } from "../runtime/code.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import { passOf, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { ProgramRun } from "../timeline/run.ts";
import { toInt } from "../values/integer.ts";
import { type Drift, heldIn, SHOWN_NAMES, type ShownValue, type Trend, testedNames } from "./findings.ts";
import { LoopWalker } from "./walker.ts";

/** A trend is that of this many passes, or of as many as fit in these steps. */
const TREND_PASSES = 32;
const TREND_STEPS = 2 ** 22;
/** The step at which a name last changed is looked for among this many at the start of the run. */
const EARLY_STEPS = 2 ** 16;
/** An inner loop is the one that holds up the run once it has taken as long as this many passes of the outer one. */
const OUTLASTS = 4;

/** What the loop that holds up the run is doing. If the task is paused, it gives what it knows by then. */
export function* driftOf(run: ProgramRun, hurried: boolean): Task<Drift | undefined> {
  const { state } = run.cursor;
  const loop = loopHoldingUp(run.code, state);
  if (!loop || passOf(state, loop) < 2) return undefined;
  const names = testedNames(loop, state.memory).slice(0, SHOWN_NAMES);
  const rounds = yield* nearbyRounds(run, loop, names, hurried);
  const trends: Drift["trends"][number][] = [];
  for (const [at, name] of names.entries()) {
    const values = rounds.map((round) => round[at] as ShownValue);
    const seen = trendOf(values);
    const since = seen.kind === "still" || seen.kind === "unknown" ? yield* unchangedSince(run, loop, name) : undefined;
    // What changes within a pass, and is back by the next test, is not unchanged.
    const settled = since !== undefined && since <= state.steps - trendSteps(loop, state);
    const held = seen.kind === "still" && !settled ? (values[0] as ShownValue) : heldIn(state.memory, name, false);
    trends.push({ held, trend: settled ? { kind: "unchanged", since } : seen });
  }
  return { kind: "drift", loop, passes: passOf(state, loop) - 1, trends };
}

function loopHoldingUp(code: Code, state: State): FlatLoop | undefined {
  const entryOf = (loop: FlatLoop): number => state.enteredAt[loop.id] as number;
  let chosen: FlatLoop | undefined;
  for (const loop of loopsAround(code.instructions[state.pc]).reverse()) {
    const passes = chosen ? passOf(state, chosen) - 1 : 0;
    const usualPass = chosen && passes > 0 ? (entryOf(loop) - entryOf(chosen)) / passes : 0;
    if (state.steps - entryOf(loop) >= OUTLASTS * usualPass) chosen = loop;
  }
  return chosen;
}

/** How many of the latest steps a trend is read from. */
function trendSteps(loop: FlatLoop, state: State): number {
  const steps = state.steps - (state.enteredAt[loop.id] as number);
  return Math.min(TREND_STEPS, steps, Math.ceil((TREND_PASSES * steps) / (passOf(state, loop) - 1)));
}

/** What the names held at the loop's latest tests. Where going back is slow, the tests that come next serve instead. */
function* nearbyRounds(
  run: ProgramRun,
  loop: FlatLoop,
  names: readonly string[],
  hurried: boolean,
): Task<ShownValue[][]> {
  const { state } = run.cursor;
  const span = trendSteps(loop, state);
  const start = Math.max(run.lastEdit, state.steps - span);
  const looksBack = !hurried && start < state.steps && run.isQuickToReach(start);
  const walker = new LoopWalker(run.code, loop);
  const cursor = looksBack ? yield* run.replay(start) : walker.copy(run.cursor);
  if (!cursor) return [];
  const end = state.steps + (looksBack ? 0 : span);
  const rounds: ShownValue[][] = [];
  for (let there = yield* walker.toTest(cursor, end); there; there = yield* walker.toNextTest(cursor, end)) {
    if (rounds.push(names.map((name) => heldIn(cursor.state.memory, name, false))) > TREND_PASSES) rounds.shift();
  }
  return rounds;
}

function trendOf(values: readonly ShownValue[]): Trend {
  const sizes = values.map((held) => BigInt(held.kind === "scalar" ? held.value : held.length));
  const changes = sizes.slice(1).map((size, at) => size - (sizes[at] as bigint));
  const [first] = changes;
  if (first === undefined) return { kind: "unknown" };
  const [rises, falls] = [changes.some((change) => change > 0), changes.some((change) => change < 0)];
  if (!rises && !falls) return { kind: "still" };
  if ((rises && falls) || values.some((held) => held.kind === "scalar" && typeof held.value === "boolean")) {
    return { kind: "varying" };
  }
  const even = changes.length > 1 && changes.every((change) => change === first);
  return { kind: rises ? "rising" : "falling", by: even ? toInt(rises ? first : -first) : undefined };
}

/** A step after which the name has surely not changed: that of its last change, if that is quick to find. */
function* unchangedSince(run: ProgramRun, loop: FlatLoop, name: string): Task<number | undefined> {
  const { code, cursor, lastEdit } = run;
  const writers = writersOf(code, name).filter(({ index }) => cursor.state.counts[index] !== 0);
  const written = writers.some(({ index }) => encloses(loop, index));
  const sinceEntry = written ? undefined : Math.max(cursor.state.enteredAt[loop.id] as number, lastEdit);
  const early = lastEdit <= cursor.state.steps ? yield* run.replay(lastEdit) : undefined;
  if (!early) return undefined;
  const isFinal = (): boolean => writers.every(({ index }) => early.state.counts[index] === cursor.state.counts[index]);
  let since = lastEdit;
  const note = ({ state, last }: Cursor): boolean => {
    const change = last?.changes.find((each) => each.name === name);
    if (!change) return false;
    if (alters(change)) since = state.steps;
    return isFinal();
  };
  if (isFinal()) return since;
  const runner = new Runner(code, { arrivals: [], writes: [{ name }] });
  yield* runner.run(early, Math.min(cursor.state.steps, lastEdit + EARLY_STEPS), note);
  note(early);
  return isFinal() ? since : sinceEntry;
}
