// Makes one run of a test, within its limits, and says how it ended.

import { describeLoop } from "../endless/describe.ts";
import { freshRun } from "../endless/run.ts";
import { runWatched } from "../endless/watch.ts";
import { withLoop } from "../endless/words.ts";
import type { Inputs } from "../inputs/given.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Run } from "../runtime/state.ts";
import { outOfSteps } from "../runtime/stopped.ts";
import { steered, type Task } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import type { FailingRun } from "./result.ts";

/** A run is `skipped` if it breaks a precondition or an assumption, and `abandoned` if its steps take too long. */
export type Ended = Run & { readonly work: number } & (
    | { readonly kind: "ended" }
    | { readonly kind: "paused" }
    | { readonly kind: "skipped" | "failed" | "out-of-steps" | "abandoned"; readonly failure: FailingRun }
  );

/** Going through this many cells is about as much work as a step. */
const CELLS_PER_STEP = 16;
/** A step on integers beyond 2^53 is as much work as this many, and one more for each of their bytes. */
const WIDE_STEP = 8;
/** Only huge collections, integers or quantifiers make a run take this long, and so depend on the machine. */
const PATIENCE = { ms: 5000, msPerStep: 0.01 };
/** An abandoned run counts as this many that ran out of steps. */
const ABANDONED = 300;

export function* runOnce(program: Program, inputs: Inputs, maxSteps: number): Task<Ended> {
  const run = freshRun(program, inputs);
  const { code, cursor } = run;
  const { state } = cursor;
  const deadline = Date.now() + Math.max(PATIENCE.ms, maxSteps * PATIENCE.msPerStep);
  let paused = false;
  const { outcome, repeat } = yield* steered(
    runWatched(run, { policy: { kind: "test" }, until: maxSteps }),
    (asked) => {
      paused ||= asked;
      return paused || Date.now() > deadline;
    },
  );
  const [{ error }, step, work] = [cursor, state.steps, workOf({ code, state })];
  if (paused) return { kind: "paused", code, state, work };
  if (error) {
    const role = error.kind === "assertion" && claimFailure(error)?.claim?.role;
    // `impdb run` leaves a loop that prints to run, so to see that failure again takes a limit.
    const failure = { inputs, step, error, outOfSteps: repeat?.prints };
    return { kind: role === "requires" || role === "assume" ? "skipped" : "failed", code, state, work, failure };
  }
  if (outcome !== "paused" && state.pc === code.instructions.length) return { kind: "ended", code, state, work };
  const limit = outOfSteps({ code, state });
  if (outcome !== "paused") {
    return { kind: "out-of-steps", code, state, work, failure: { inputs, step, error: limit, outOfSteps: true } };
  }
  const failure = { inputs, step, error: { ...limit, message: "the run takes too long" }, outOfSteps: false };
  return { kind: "abandoned", code, state, work: ABANDONED * maxSteps, failure };
}

/** In steps on small integers. The memory at the end stands for the memory all through the run. */
export function workOf({ code, state: { steps, counts, memory } }: Run): number {
  let weight = 1;
  for (const value of memory.values) {
    if (typeof value === "bigint") weight = Math.max(weight, WIDE_STEP + value.toString(16).length / 2);
  }
  if (memory.cells < CELLS_PER_STEP) return steps * weight;
  const bulkSteps = code.instructions.reduce((sum, { bulk, index }) => sum + (bulk ? (counts[index] as number) : 0), 0);
  return steps * weight + (bulkSteps * memory.cells) / CELLS_PER_STEP;
}

/** Adds what its loop was doing to a run that is out of steps. That takes another run, so it waits until one is reported. */
export function* withDrift(program: Program, failure: FailingRun): Task<FailingRun> {
  if (!failure.outOfSteps || failure.error.kind !== "limit") return failure;
  const run = freshRun(program, failure.inputs);
  if ((yield* run.advance(failure.step)) !== "arrived") return failure;
  return { ...failure, error: withLoop(failure.error, run.code, yield* describeLoop(run)) };
}
