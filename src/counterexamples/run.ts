// Judges a program on one input: makes the run within its limits, and says how it ended.

import { describeLoop } from "../endless/describe.ts";
import { runWatched } from "../endless/watch.ts";
import { withLoop } from "../endless/words.ts";
import type { Inputs } from "../inputs/given.ts";
import { variablesOfSteps } from "../inputs/uses.ts";
import { isAssumption } from "../runtime/claims/checks.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { wrongResult } from "../runtime/reference.ts";
import { stackLines } from "../runtime/stack.ts";
import type { Run } from "../runtime/state.ts";
import { outOfSteps } from "../runtime/stopped.ts";
import { steered, type Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { counted } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { proceduresOf } from "../syntax/scopes/effects.ts";
import { descendants, targetOf } from "../syntax/walk.ts";
import { freshRun } from "../timeline/run.ts";
import { literalsIn } from "./domain.ts";
import type { FailingRun } from "./result.ts";

/**
 * A run is `skipped` if it breaks a precondition or an assumption, and `abandoned` if its steps take too long.
 * Its `inputs` leave out the values to read that it did not take.
 */
export type Ended = Run & { readonly inputs: Inputs; readonly work: number } & (
    | { readonly kind: "ended" }
    | { readonly kind: "paused" }
    | { readonly kind: "skipped" | "failed" | "out-of-steps" | "abandoned"; readonly failure: FailingRun }
  );

/** Going through this many cells is about as much work as a step. */
const CELLS_PER_STEP = 16;
/** A step on integers beyond 2^53 is as much work as this many, and one more for each of their bytes. */
const WIDE_STEP = 8;
/** A `read` takes as long as this many other steps. */
const READ_STEP = 10;
/** Only huge collections, integers or quantifiers make a run take this long, and so depend on the machine. */
const PATIENCE = { ms: 5000, msPerStep: 0.01 };
/** An abandoned run counts as this many that ran out of steps. */
const ABANDONED = 300;
/** A run that lacks values to read is made again with this many times as many. */
const MORE_VALUES = 16;
/** A run that reads without end is reported with this many values, so that they fit in a command. */
const REPORTED_VALUES = 50;

/** The program as the functions here want it. Keep the result, since a program is compiled once for all its runs. */
export function withoutReference(program: Program): Program {
  return { ...program, skipsReference: true };
}

/** Runs the program on the inputs of a reference solution's run that has ended. A result that differs is `failed`. */
export function* runAgainst(program: Program, expected: Ended, maxSteps: number): Task<Ended> {
  const { inputs } = expected;
  const run = yield* runOnce(program, inputs, maxSteps);
  if (run.kind === "paused") return run;
  if (run.kind === "ended") {
    const error = wrongResult(run, expected);
    if (!error) return run;
    const hint = error.hint ?? overwrittenInput(program, inputs);
    return { ...run, kind: "failed", failure: { inputs, step: run.state.steps, error: { ...error, hint } } };
  }
  const { error } = run.failure;
  if (error.kind !== "no-input") return { ...run, failure: { ...run.failure, inputs } };
  const reading = run.code.instructions[run.state.pc]?.node;
  const name = reading && targetOf(reading)?.name;
  const hint =
    name && inputs.given.has(name)
      ? `the input ${name} is given, and has its value from the start, so it need not be read`
      : `the reference solution reads ${inputs.read.length > 0 ? `only ${counted(inputs.read.length, "value")}` : "nothing"}`;
  return { ...run, failure: { ...run.failure, inputs, error: { ...error, hint } } };
}

/** A hint for data that is written in inside a procedure, as in `proc main is (n := 4; ...)`, where no input replaces it. */
function overwrittenInput(program: Program, { given }: Inputs): string | undefined {
  if (!program.locals) return undefined;
  const uses = variablesOfSteps(program.body).filter(({ local }) => !local);
  for (const node of descendants(proceduresOf(program))) {
    if (node.kind !== "assign" || !given.has(node.target.name)) continue;
    const { name } = node.target;
    const isConstant = descendants([node.value]).every(({ kind }) => kind !== "variable" && kind !== "invoke");
    if (!isConstant || uses.find((use) => use.name === name) !== node.target) continue;
    return `line ${lineOf(program.source, node.span)} sets the input ${name}; an input replaces such data only outside all procedures`;
  }
  return undefined;
}

/** As `runOnce`, but a run that asks for more values than it has gets them. They include those that end a usual loop. */
export function* runReading(program: Program, inputs: Inputs, maxSteps: number): Task<Ended> {
  let run = yield* runOnce(program, inputs, maxSteps);
  while (run.kind === "failed" && run.failure.error.kind === "no-input") {
    const { read } = run.inputs;
    const spare = [0, 1, -1, 2, 3, ...literalsIn(program.body)];
    const length = Math.min(maxSteps + 1, (read.length + 1) * MORE_VALUES);
    const more = Array.from({ length }, (_, at) => read[at] ?? spare[at % spare.length] ?? 0);
    run = yield* runOnce(program, { ...inputs, read: more }, maxSteps);
  }
  return run;
}

export function* runOnce(program: Program, offered: Inputs, maxSteps: number): Task<Ended> {
  const run = freshRun(program, offered);
  const { code, cursor } = run;
  const { state } = cursor;
  const deadline = Date.now() + Math.max(PATIENCE.ms, maxSteps * PATIENCE.msPerStep);
  let paused = false;
  const { outcome, repeat } = yield* steered(
    runWatched(run, { policy: { kind: "silent" }, until: maxSteps }),
    (asked) => {
      paused ||= asked;
      return paused || Date.now() > deadline;
    },
  );
  const [{ error }, step, work, { taken }] = [cursor, state.steps, workOf({ code, state }), state.memory];
  const inputs = taken < offered.read.length ? { ...offered, read: offered.read.slice(0, taken) } : offered;
  if (paused) return { kind: "paused", code, state, inputs, work };
  if (error) {
    const claim = claimFailure(error)?.claim;
    // A program is not to blame where its spec's precondition has no value, as `a[0] > 0` has none for an empty list.
    const isSkipped = claim && isAssumption(claim) && (error.kind === "assertion" || program.spec);
    // `impdb run` leaves a loop that prints to run, so to see that failure again takes a limit.
    const failure = { inputs, step, error, outOfSteps: repeat?.prints };
    return { kind: isSkipped ? "skipped" : "failed", code, state, inputs, work, failure };
  }
  if (outcome !== "paused" && state.pc === code.instructions.length)
    return { kind: "ended", code, state, inputs, work };
  const limit = outOfSteps({ code, state });
  if (outcome !== "paused") {
    const failure = { inputs, step, error: limit, outOfSteps: true };
    return { kind: "out-of-steps", code, state, inputs, work, failure };
  }
  const failure = { inputs, step, error: { ...limit, message: "the run takes too long" }, outOfSteps: false };
  return { kind: "abandoned", code, state, inputs, work: ABANDONED * maxSteps, failure };
}

/** In steps on small integers. The memory at the end stands for the memory all through the run. */
export function workOf({ code, state: { steps, counts, memory } }: Run): number {
  let weight = 1;
  for (const value of memory.values) {
    if (typeof value === "bigint") weight = Math.max(weight, WIDE_STEP + value.toString(16).length / 2);
  }
  const work = steps * weight + memory.taken * READ_STEP;
  if (memory.cells < CELLS_PER_STEP) return work;
  const bulkSteps = code.instructions.reduce((sum, { bulk, index }) => sum + (bulk ? (counts[index] as number) : 0), 0);
  return work + (bulkSteps * memory.cells) / CELLS_PER_STEP;
}

/** Adds what its loop was doing to a run that is out of steps. That takes another run, so it waits until one is reported. */
export function* withDrift(program: Program, failure: FailingRun): Task<FailingRun> {
  if (!failure.outOfSteps || failure.error.kind !== "limit") return failure;
  const run = freshRun(program, failure.inputs);
  if ((yield* run.advance(failure.step)) !== "arrived") return failure;
  // Looking for a loop may move the run on, so the calls are listed first.
  const calls = stackLines({ code: run.code, state: run.cursor.state }, failure.error);
  const looped = withLoop(failure.error, run.code, yield* describeLoop(run));
  const error =
    looped.notes?.length || calls.length === 0
      ? looped
      : { ...looped, notes: calls.map((call) => (call.startsWith("…") ? call : `in ${call}`)) };
  const { given, read } = failure.inputs;
  if (read.length <= REPORTED_VALUES) return { ...failure, error };
  const { inputs, state } = yield* runOnce(program, { given, read: read.slice(0, REPORTED_VALUES) }, failure.step);
  return { ...failure, inputs, step: state.steps, error };
}
