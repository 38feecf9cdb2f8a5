// Runs a program while looking out for a loop that repeats, and decides what then becomes of the run.

import type { Outcome } from "../runtime/runner.ts";
import type { Task } from "../runtime/task.ts";
import { copyOf, type ProgramRun } from "../timeline/run.ts";
import type { Repeat } from "./findings.ts";
import { FIRST_GAP, Pace } from "./pace.ts";
import { prove } from "./proof.ts";
import { Samples } from "./samples.ts";
import { endlessError } from "./words.ts";

export type LoopPolicy =
  /** The run ends in an error, unless the loop prints. */
  | { readonly kind: "run" }
  /** The run ends in an error even if the loop prints, since nobody sees its output. */
  | { readonly kind: "silent" }
  /** The run stops, unless its test is a constant, or something else `canStop` it, such as a breakpoint. */
  | { readonly kind: "continue"; readonly canStop: (repeat: Repeat) => boolean };

interface WatchOptions {
  readonly policy: LoopPolicy;
  readonly until?: number | undefined;
  /** Is told once of an endless loop that is left to run. */
  readonly told?: ((repeat: Repeat) => void) | undefined;
}

export interface Watched {
  /** After `endless`, the cursor stands at the loop's test, where the values have just come round. */
  readonly outcome: Outcome | "endless";
  readonly repeat?: Repeat | undefined;
}

export function* runWatched(run: ProgramRun, options: WatchOptions): Task<Watched> {
  const { policy, until = Number.MAX_SAFE_INTEGER, told } = options;
  const start = run.cursor.state.steps;
  const repeat = yield* runToRepeat(run, until);
  if (typeof repeat === "string") return { outcome: repeat };
  if (isLeftToRun(repeat, policy)) {
    told?.(repeat);
    return { outcome: yield* run.advance(until), repeat };
  }
  // A run that started inside the repeat does not go backwards.
  const period = repeat.again - repeat.from;
  const stop = repeat.again + period * Math.max(0, Math.ceil((start + 1 - repeat.again) / period));
  const outcome = yield* run.goTo(stop);
  if (outcome !== "arrived") return { outcome, repeat };
  if (policy.kind !== "continue") run.cursor.error = endlessError(run.code, repeat);
  return { outcome: "endless", repeat };
}

function* runToRepeat(run: ProgramRun, until: number): Task<Outcome | Repeat> {
  const { code, cursor } = run;
  const start = Math.max(cursor.state.steps, run.lastEdit);
  const [samples, pace] = [new Samples(code), new Pace(code)];
  for (let due = start + FIRST_GAP; due < until; due += pace.gapAfter(cursor.state, due - start)) {
    const outcome = yield* run.advance(due);
    if (outcome !== "arrived") return outcome;
    const match = samples.take(cursor.state);
    const repeat = match && (yield* prove(run, copyOf(cursor), match));
    if (repeat === "paused") return repeat;
    if (repeat && repeat.again <= until) return repeat;
    if (yield) return "paused";
  }
  return yield* run.advance(until);
}

function isLeftToRun(repeat: Repeat, policy: LoopPolicy): boolean {
  switch (policy.kind) {
    case "run":
      return repeat.prints;
    case "silent":
      return false;
    case "continue":
      return repeat.constant || policy.canStop(repeat);
  }
}
