// Runs a program from the command line, and says how it ended when that was not at the program's end.

import {
  describeLoop,
  endlessError,
  type LoopFinding,
  type LoopPolicy,
  type ProgramRun,
  type Repeat,
  runWatched,
  type Watched,
  withLoop,
  wordLoop,
} from "../src/entry/explaining.ts";
import { type Diagnostic, grouped, Refusal } from "../src/entry/language.ts";
import { type Cursor, complete, interrupted, outOfSteps, type Pause, type Task } from "../src/entry/running.ts";
import { interruptibly } from "./interrupt.ts";
import { report } from "./output.ts";
import { type ProgressLine, progressLine } from "./progress.ts";
import { EXIT } from "./subcommand.ts";

export interface RunEnding {
  readonly error: Diagnostic | undefined;
  /** What is known of the loop in which the run was stopped. */
  readonly loop?: LoopFinding | undefined;
  /** The program could have gone on, but Ctrl-C or `--max-steps` stopped it. */
  readonly cutShort: boolean;
  readonly exitCode: number;
}

interface RunToOptions {
  /** With a last step, the run goes on to it even in a loop that never ends. */
  readonly until: number | undefined;
  readonly policy: LoopPolicy;
  readonly pause?: Pause;
  /** Is called between slices, in place of showing the progress line. */
  readonly rest?: (progress: ProgressLine) => void;
}

export async function runTo(run: ProgramRun, { until, policy, pause, rest }: RunToOptions): Promise<Watched> {
  let proved = false;
  const progress = progressLine({
    status: () => `step ${grouped(run.cursor.state.steps)}`,
    remarks: () => (proved ? [] : driftLines(run)),
  });
  const told = (repeat: Repeat): void => {
    proved = true;
    progress.clear();
    report([{ ...endlessError(run.code, repeat), severity: "warning", hint: "Ctrl-C stops it" }]);
  };
  function* task(): Task<Watched> {
    return until === undefined ? yield* runWatched(run, { policy, told }) : { outcome: yield* run.advance(until) };
  }
  return interruptibly(task(), () => (rest ? rest(progress) : progress.show()), pause).finally(progress.clear);
}

function driftLines(run: ProgramRun): string[] {
  const drift = complete(describeLoop(run, true));
  if (!drift) return [];
  const { message, notes } = wordLoop(run.code, drift);
  return [message, ...notes];
}

export async function endingOf(run: ProgramRun, { outcome, repeat }: Watched): Promise<RunEnding> {
  const { code, cursor } = run;
  const isInterrupted = outcome === "paused" && !cursor.error;
  const error = cursor.error ?? stoppedError(run, isInterrupted);
  const exitCode = !error ? EXIT.ok : isInterrupted ? EXIT.interrupted : EXIT.wrongProgram;
  const cutShort = error !== cursor.error;
  if (error?.kind !== "limit") return { error, loop: repeat, cutShort, exitCode };
  const loop = repeat ?? (await interruptibly(describeLoop(run, isInterrupted)));
  return { error: withLoop(error, code, loop), loop, cutShort, exitCode };
}

function stoppedError({ code, cursor: { state } }: ProgramRun, isInterrupted: boolean): Diagnostic | undefined {
  if (isInterrupted) return interrupted({ code, state });
  return code.instructions[state.pc] && { ...outOfSteps({ code, state }, "--max-steps"), label: "about to run" };
}

/** For a run that has stopped before the step that `--at` names. */
export function noSuchStep(step: number, { state, error }: Cursor): Refusal {
  return new Refusal(
    `there is no step ${grouped(step)}: the run ${error ? "fails" : "ends"} at step ${grouped(state.steps)}`,
  );
}
