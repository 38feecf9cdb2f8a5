// Judges one program on one input after another: what counts as a failure, and what proves nothing.

import { withSpec } from "../inputs/contract.ts";
import type { Inputs } from "../inputs/given.ts";
import type { Code } from "../runtime/code.ts";
import { wrongResult } from "../runtime/reference.ts";
import type { Run } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { counted } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { inputsOf } from "./domain.ts";
import type { Reference } from "./reference.ts";
import type { Coverage, FailingRun } from "./result.ts";
import { type Ended, runOnce } from "./run.ts";
import type { Judgement } from "./search.ts";
import { type Candidate, isSmall, type Space } from "./space.ts";

/** Running out of steps is a failure where the reference solution takes under this share of them. */
const QUICK = 1 / 100;

/** The program with its spec's contract, but not its commands, so that a run does not start the reference by itself. */
export function withoutReference(program: Program): Program {
  return withSpec(program, program.spec && { ...program.spec, body: [] });
}

export class Trial {
  /** The most steps that a run has taken and still ended. */
  longest = 0;
  /** Set once the reference solution has failed. That pauses the search for good. */
  referenceFault: FailingRun | undefined;
  readonly #program: Program;
  readonly #expected: ((inputs: Inputs, key: string) => Task<Ended>) | undefined;
  #code: Code | undefined;
  /** The instructions that no run has taken. */
  #neverRan: readonly number[] = [];

  /** A `slow` program is known to end after many steps on some inputs, so running out of them is never a failure. */
  constructor(
    program: Program,
    private readonly space: Space,
    reference: Reference | undefined,
    private readonly maxSteps: number,
    private readonly slow: boolean,
  ) {
    this.#program = withoutReference(program);
    this.#expected = reference?.on(space);
  }

  *judge(candidate: Candidate, key: string): Task<Judgement<FailingRun>> {
    const inputs = inputsOf(this.space, candidate);
    const expected = this.#expected && (yield* this.#expected(inputs, key));
    if (expected && expected.kind !== "ended") {
      const judgement = judgeAlone(expected, this.space, candidate);
      if (judgement.kind !== "failed") return judgement;
      this.referenceFault = judgement.run;
      return { kind: "paused", work: 0 };
    }
    const run = yield* runOnce(this.#program, inputs, this.maxSteps);
    this.#record(run);
    if (!expected) return judgeAlone(run, this.space, candidate);
    const [work, failure] = [expected.work + run.work, this.#shownBy(expected, run, inputs)];
    return failure ? { kind: "failed", work, run: failure } : { ...judgeAlone(run, this.space, candidate), work };
  }

  /** A failure that only the reference solution's run shows to be one. */
  #shownBy({ code, state }: Run, run: Ended, inputs: Inputs): FailingRun | undefined {
    if (run.kind === "out-of-steps") return !this.slow && state.steps < this.maxSteps * QUICK ? run.failure : undefined;
    if (run.kind === "failed" && run.failure.error.kind === "no-input") {
      const hint = `the reference solution reads only ${counted(state.memory.taken, "value")}`;
      return { ...run.failure, error: { ...run.failure.error, hint } };
    }
    const error = run.kind === "ended" && wrongResult(run, { code, state, ended: true, error: undefined });
    return error ? { inputs, step: run.state.steps, error } : undefined;
  }

  #record({ kind, code, state: { counts, steps } }: Ended): void {
    if (kind === "skipped") return;
    if (kind === "ended") this.longest = Math.max(this.longest, steps);
    if (!this.#code) this.#neverRan = code.instructions.map(({ index }) => index);
    this.#code = code;
    if (this.#neverRan.length > 0) this.#neverRan = this.#neverRan.filter((index) => counts[index] === 0);
  }

  get neverRan(): Coverage["neverRan"] {
    const missed = new Set(this.#neverRan);
    const [ran, never] = [new Set<number>(), new Set<number>()];
    for (const { index, span } of this.#code?.instructions ?? []) {
      (missed.has(index) ? never : ran).add(lineOf(this.#program.source, span));
    }
    return [...never].sort((a, b) => a - b).map((line) => ({ line, whole: !ran.has(line) }));
  }
}

/** Judges a run by itself, without comparing it with another. */
export function judgeAlone(run: Ended, space: Space, candidate: Candidate): Judgement<FailingRun> {
  const { work } = run;
  switch (run.kind) {
    case "ended":
      return { kind: "passed", work };
    case "paused":
    case "skipped":
      return { kind: run.kind, work };
    case "out-of-steps":
    case "abandoned":
      return { kind: "undecided", work, run: run.failure };
    case "failed": {
      const { kind } = run.failure.error;
      // Too few values were made up for it to read.
      if (kind === "no-input") return { kind: "skipped", work };
      // A right program may outgrow impdb's integers or memory, but hardly on a small input.
      return { kind: kind === "limit" && !isSmall(space, candidate) ? "undecided" : "failed", work, run: run.failure };
    }
  }
}
