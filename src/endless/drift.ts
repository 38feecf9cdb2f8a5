// Describes a loop that is not known to repeat: how long it has run, and what the names in its test are doing.

import { alters } from "../runtime/change.ts";
import { type Code, encloses, writersOf } from "../runtime/code.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { trendOf } from "../runtime/trend.ts";
import type { Variable } from "../syntax/tree.ts";
import { isSameVariable } from "../syntax/walk.ts";
import type { ProgramRun } from "../timeline/run.ts";
import { steeringKeys } from "./compare.ts";
import { type Drift, heldIn, SHOWN_NAMES, type ShownValue, testedVariables } from "./findings.ts";
import { type RunningLoop, runningLoops } from "./running.ts";
import { LoopWalker } from "./walker.ts";

/** A trend is that of this many passes, or of as many as fit in these steps. */
const TREND_PASSES = 32;
const TREND_STEPS = 2 ** 22;
/** The step at which a name last changed is looked for among this many at the start of the run. */
const EARLY_STEPS = 2 ** 16;
/** An inner loop, or a call, is what holds up the run once it has taken as long as this many passes of the outer one. */
const OUTLASTS = 4;

/** What the loop that holds up the run is doing. If the task is paused, it gives what it knows by then. */
export function* driftOf(run: ProgramRun, hurried: boolean): Task<Drift | undefined> {
  const { state } = run.cursor;
  const running = loopHoldingUp(run.code, state);
  if (!running || running.pass < 2) return undefined;
  const { loop, memory, pass } = running;
  const variables = testedVariables(run.code, loop, memory).slice(0, SHOWN_NAMES);
  const rounds = yield* nearbyRounds(run, running, variables, hurried);
  const trends: Drift["trends"][number][] = [];
  for (const [at, variable] of variables.entries()) {
    const values = rounds.map((round) => round[at] as ShownValue);
    const seen = trendOf(values.map((held) => (held.kind === "scalar" ? held.value : held.length)));
    const mayStay = seen.kind === "still" || seen.kind === "unknown";
    const since = mayStay ? yield* unchangedSince(run, running, variable) : undefined;
    // What changes within a pass, and is back by the next test, is not unchanged.
    const settled = since !== undefined && since <= state.steps - trendSteps(running, state);
    const held = seen.kind === "still" && !settled ? (values[0] as ShownValue) : heldIn(memory, variable, false);
    trends.push({ held, trend: settled ? { kind: "unchanged", since } : seen });
  }
  return { kind: "drift", loop, passes: pass - 1, trends };
}

function loopHoldingUp(code: Code, state: State): RunningLoop | undefined {
  let chosen: RunningLoop | undefined;
  const outlasts = (start: number): boolean => {
    const usualPass = chosen && chosen.pass > 1 ? (start - chosen.entry) / (chosen.pass - 1) : 0;
    return state.steps - start >= OUTLASTS * usualPass;
  };
  for (const running of runningLoops(code, state).reverse()) if (outlasts(running.entry)) chosen = running;
  return chosen?.callee && outlasts(chosen.callee.calledAt) ? undefined : chosen;
}

/** How many of the latest steps a trend is read from. */
function trendSteps({ entry, pass }: RunningLoop, state: State): number {
  const steps = state.steps - entry;
  return Math.min(TREND_STEPS, steps, Math.ceil((TREND_PASSES * steps) / (pass - 1)));
}

/** What the names held at the loop's latest tests. Where going back is slow, the tests that come next serve instead. */
function* nearbyRounds(
  run: ProgramRun,
  running: RunningLoop,
  variables: readonly Variable[],
  hurried: boolean,
): Task<ShownValue[][]> {
  const { state } = run.cursor;
  const span = trendSteps(running, state);
  const start = Math.max(run.lastEdit, state.steps - span);
  const looksBack = !hurried && start < state.steps && run.isQuickToReach(start);
  const walker = new LoopWalker(run.code, running);
  const cursor = looksBack ? yield* run.replay(start) : walker.copy(run.cursor);
  if (!cursor) return [];
  const end = state.steps + (looksBack ? 0 : span);
  const rounds: ShownValue[][] = [];
  for (let there = yield* walker.toTest(cursor, end); there; there = yield* walker.toNextTest(cursor, end)) {
    if (rounds.push(variables.map((each) => heldIn(cursor.state.memory, each, false))) > TREND_PASSES) rounds.shift();
  }
  return rounds;
}

/** A step after which the name has surely not changed: that of its last change, if that is quick to find. */
function* unchangedSince(run: ProgramRun, { loop, entry }: RunningLoop, variable: Variable): Task<number | undefined> {
  const { code, cursor, lastEdit } = run;
  // Where a variable can have other names, the counts of its writers do not tell when it last changed.
  if (code.program.locals) {
    const isWritten = steeringKeys(code, loop).some((each) => isSameVariable(each.variable, variable));
    return isWritten ? undefined : Math.max(entry, lastEdit);
  }
  const { name } = variable;
  const writers = writersOf(code, name).filter(({ index }) => cursor.state.counts[index] !== 0);
  const written = writers.some(({ index }) => encloses(loop, index));
  const sinceEntry = written ? undefined : Math.max(entry, lastEdit);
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
