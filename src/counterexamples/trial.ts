// Judges one program on one input after another: what counts as a failure, and what proves nothing.

import type { Inputs } from "../inputs/given.ts";
import type { Code } from "../runtime/code.ts";
import type { Task } from "../runtime/task.ts";
import { MAX_CALL_DEPTH } from "../source/limits.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Attempt } from "./domain.ts";
import type { Expectation } from "./reference.ts";
import type { Coverage, FailingRun } from "./result.ts";
import { type Ended, runAgainst } from "./run.ts";
import type { Judgement } from "./search.ts";

/** Running out of steps is a failure where the reference solution takes under this share of them. */
const QUICK = 1 / 100;
/** A program that ends after this share of the steps on some input is slow, rather than endless, where it runs out. */
const SLOW = 1 / 10;
/** A slow program may take the steps of this many long runs, besides the work of its search. */
const LONG_RUNS = 20;
/** Once this many runs have ended, a long run on a large input may make the search keep to small ones. */
const ENOUGH = 100;
/** A recursion may be running away if it has gone one call deeper for every so many steps. */
const RUNAWAY_PACE = 100;

export interface Limits {
  readonly maxSteps: number;
  /** The limit in place of `maxSteps`, once the program is known to be slow. */
  readonly longSteps: number;
}

/** How a program runs where there is no reference solution to take its inputs from. */
export type RunAlone = (program: Program, inputs: Inputs, maxSteps: number) => Task<Ended>;

export class Trial {
  /** Whether a run was stopped before the program was known to be slow, and so perhaps too soon. */
  wasHasty = false;
  /** The first run that had to end, and did not. */
  unended: FailingRun | undefined;
  /** Set once the reference solution has failed. That pauses the search for good. */
  referenceFault: FailingRun | undefined;
  /** The first large input on which the reference solution did not end. Such inputs are left out. */
  referenceUnended: FailingRun | undefined;
  /** Whether a run on a large input has used up even the long limit. */
  #isHopeless = false;
  /** The steps of the long runs that the search has not counted as work. */
  #waited = 0;
  #ended = 0;
  #code: Code | undefined;
  /** The instructions that no run has taken. */
  #neverRan: readonly number[] = [];

  constructor(
    private readonly program: Program,
    private readonly expectation: Expectation | undefined,
    private readonly limits: Limits,
    private readonly runAlone: RunAlone,
    /** Whether a run has ended only after many steps. */
    public isSlow: boolean,
  ) {}

  *judge(attempt: Attempt, isCase = false): Task<Judgement<FailingRun>> {
    const { maxSteps, longSteps } = this.limits;
    const expected = this.expectation && (yield* this.expectation(attempt));
    if (expected && expected.kind !== "ended") return this.#withoutAnswer(expected, attempt);
    const runFor = (steps: number): Task<Ended> =>
      expected ? runAgainst(this.program, expected, steps) : this.runAlone(this.program, attempt.inputs, steps);

    let run = yield* runFor(maxSteps);
    let work = run.work + (expected?.work ?? 0);
    if (run.kind === "out-of-steps" && longSteps > maxSteps && (isCase || this.#waitsFor(attempt))) {
      const longer = yield* runFor(longSteps);
      if (longer.kind === "out-of-steps") this.#isHopeless = true;
      else run = longer;
      // Work cuts the search short, and that must not let a program pass on a handful of inputs.
      if (run === longer && !attempt.mustEnd && this.#ended >= ENOUGH) work += longer.work;
      else if (!isCase) this.#waited += longer.state.steps;
    }
    const toLimit = run.kind === "out-of-steps" && attempt.mustEnd && !this.unended ? stepsToCallLimit(run) : undefined;
    if (toLimit) {
      const deeper = yield* runFor(toLimit);
      if (deeper.kind !== "out-of-steps") run = deeper;
    }
    this.#record(run);
    if (run.kind === "out-of-steps" && !this.isSlow) {
      this.wasHasty = true;
      if (expected && expected.state.steps < maxSteps * QUICK) return { kind: "failed", work, run: run.failure };
    }
    const judgement = judgeAlone(run, attempt, work);
    if (judgement.kind === "undecided" && attempt.mustEnd) this.unended ??= judgement.run;
    return judgement;
  }

  /** Whether a run that is out of steps gets the long limit. */
  #waitsFor({ mustEnd }: Attempt): boolean {
    const hasHope = mustEnd ? !this.unended : !this.#isHopeless;
    return this.isSlow && hasHope && this.#waited < LONG_RUNS * this.limits.longSteps;
  }

  #withoutAnswer(expected: Ended, attempt: Attempt): Judgement<FailingRun> {
    const judgement = judgeReference(expected, attempt);
    if (judgement.kind === "failed") {
      this.referenceFault = judgement.run;
      return { kind: "paused", work: 0 };
    }
    if (judgement.kind !== "undecided") return judgement;
    this.referenceUnended ??= judgement.run;
    return { kind: "skipped", work: judgement.work };
  }

  #record({ kind, code, state: { counts, steps, pc } }: Ended): void {
    if (kind === "skipped") return;
    if (pc === code.instructions.length && steps > this.limits.maxSteps * SLOW) this.isSlow = true;
    if (kind === "ended") this.#ended++;
    if (!this.#code) this.#neverRan = code.instructions.map(({ index }) => index);
    this.#code = code;
    if (this.#neverRan.length > 0) this.#neverRan = this.#neverRan.filter((index) => counts[index] === 0);
  }

  get neverRan(): Coverage["neverRan"] {
    const missed = new Set(this.#neverRan);
    const [ran, never] = [new Set<number>(), new Set<number>()];
    for (const { index, span, node } of this.#code?.instructions ?? []) {
      if (node.kind === "return" && node.implicit) continue;
      (missed.has(index) ? never : ran).add(lineOf(this.program.source, span));
    }
    return [...never].sort((a, b) => a - b).map((line) => ({ line, whole: !ran.has(line) }));
  }
}

/** For a run that has done little but go deeper: more than enough steps to reach the limit on calls at that pace. */
function stepsToCallLimit({ state: { steps, memory } }: Ended): number | undefined {
  const pace = steps / (memory.frame?.depth ?? 0);
  return pace <= RUNAWAY_PACE ? Math.ceil(2 * pace * MAX_CALL_DEPTH) : undefined;
}

/** A reference solution that does not end where it must is faulty, since no program could pass. */
export function judgeReference(run: Ended, attempt: Attempt): Judgement<FailingRun> {
  const judgement = judgeAlone(run, attempt, run.work);
  return judgement.kind === "undecided" && attempt.mustEnd ? { ...judgement, kind: "failed" } : judgement;
}

function judgeAlone(run: Ended, { mustEnd }: Attempt, work: number): Judgement<FailingRun> {
  switch (run.kind) {
    case "ended":
      return { kind: "passed", work };
    case "paused":
    case "skipped":
      return { kind: run.kind, work };
    case "out-of-steps":
    case "abandoned":
      return { kind: "undecided", work, run: run.failure };
    case "failed":
      // A right program may outgrow impdb's integers or memory, but hardly on a small input.
      return { kind: run.failure.error.kind === "limit" && !mustEnd ? "undecided" : "failed", work, run: run.failure };
  }
}
