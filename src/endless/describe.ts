// Says what the loop is doing in which a run was paused, or met a limit.

import { Runner } from "../runtime/runner.ts";
import { steered, type Task } from "../runtime/task.ts";
import { copyOf, type ProgramRun } from "../timeline/run.ts";
import { driftOf } from "./drift.ts";
import type { LoopFinding, Repeat } from "./findings.ts";
import { prove } from "./proof.ts";
import { runningLoops } from "./running.ts";
import { Samples } from "./samples.ts";

/** At a limit, a repeat is sure to be found if it takes at most `MAX_PERIOD` steps and `MAX_CELLS` cells steer it. */
const MAX_PERIOD = 2 ** 20;
const MAX_CELLS = 1024;
/** Samples that fall inside calls may match by chance. */
const MAX_MISSES = 4;
const HURRY_MS = 50;
/** However busy the machine is, a hurried answer gets this many turns, which is enough to see a few passes. */
const FIRST_TURNS = 8;

/**
 * Describes the loop around the run's cursor, and does not move that. A `hurried` answer is for someone who is waiting: it takes a moment however long
 * the steps are, attempts no proof, and may say less.
 */
export function* describeLoop(run: ProgramRun, hurried = false): Task<LoopFinding | undefined> {
  const { cursor } = run;
  const deadline = hurried ? Date.now() + HURRY_MS : Number.POSITIVE_INFINITY;
  let [paused, turns] = [false, 0];
  const pauses = (asked: boolean): boolean => (paused ||= ++turns > FIRST_TURNS && (asked || Date.now() > deadline));
  const repeat = hurried || cursor.error ? undefined : yield* steered(repeatSoFar(run), pauses);
  return repeat ?? (yield* steered(driftOf(run, hurried), pauses));
}

/**
 * The repeat that the run has been round at least once, if there is one. It samples a copy at each of the next N steps
 * and then at every Nth, so that each distance up to N² lies between two samples.
 */
export function* repeatSoFar(run: ProgramRun): Task<Repeat | undefined> {
  const now = run.cursor.state.steps;
  const stride = Math.ceil(Math.sqrt(Math.min(now - run.lastEdit, MAX_PERIOD)));
  if (!(stride > 0) || runningLoops(run.code, run.cursor.state).length === 0) return undefined;
  const [probe, runner, samples] = [copyOf(run.cursor), new Runner(run.code), new Samples(run.code, MAX_CELLS)];
  // The samples are taken twice over, since a match in more than `MAX_CELLS` cells shows only at the second try.
  for (let [taken, misses] = [0, 0]; taken <= 4 * stride + 2; taken++) {
    const match = samples.take(probe.state);
    if (match) {
      const repeat = yield* prove(run, copyOf(probe), match);
      if (repeat || ++misses > MAX_MISSES)
        return typeof repeat === "object" && repeat.again <= now ? repeat : undefined;
    }
    const gap = Math.floor(taken / stride) % 2 === 0 ? 1 : stride;
    if ((yield* runner.run(probe, probe.state.steps + gap)) !== "arrived" || (yield)) return undefined;
  }
  return undefined;
}
