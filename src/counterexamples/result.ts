// What testing a program is asked, and what it finds, as data.

import type { InputOptions, Inputs } from "../inputs/given.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Source } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";

export const DEFAULT_RUNS = 2000;
export const DEFAULT_MAX_STEPS = 100_000;

/** What is `set` or `read` is the same in every run. A value that is set may also be a range, such as `"1..9"`. */
export interface TesterOptions extends InputOptions {
  readonly runs?: number | undefined;
  readonly seed?: number | undefined;
  /** For each run. */
  readonly maxSteps?: number | undefined;
  /** Also starts from states that meet an invariant or an assertion in braces, though no run need reach them. */
  readonly inductive?: boolean | undefined;
  /** An input to try before any other, such as the one that failed before a mend. */
  readonly first?: Inputs | undefined;
  /** Is told how many inputs have been tried. */
  readonly progress?: ((tried: number) => void) | undefined;
}

/** A run that goes wrong, with all that it takes to make it again. */
export interface FailingRun {
  readonly inputs: Inputs;
  /** For a proof that is too weak: the state that shows it, as values put in at a step of that run. */
  readonly edit?: { readonly step: number; readonly values: Inputs["given"] } | undefined;
  /** How many steps were done when it failed. */
  readonly step: number;
  /** The run does not end by itself: it was stopped at `step`. */
  readonly outOfSteps?: boolean | undefined;
  /** The run is the reference solution's, and not the program's. */
  readonly ofReference?: true;
  readonly error: Diagnostic;
}

/** What a search that found no failure has covered. */
export interface Coverage {
  /**
   * `all` inputs that the precondition allows, all of those that fit in `64-bits`, the `runs` asked for, the `few` that
   * could be made, as many as its `work` allowed, or the `cases` of a spec that has nothing else.
   */
  readonly extent: "all" | "64-bits" | "runs" | "few" | "work" | "cases" | "paused";
  /** Whether the program has any input to vary. */
  readonly hasInputs: boolean;
  /** A variable whose data is written in, and that `@input` could make an input. */
  readonly data: string | undefined;
  /** The names that are set, but that neither the program nor its spec has. */
  readonly unknownNames: readonly string[];
  /** Whether there is a claim or a reference solution, and so more to find than errors and endless loops. */
  readonly hasClaims: boolean;
  /** Whether the program has an invariant or a proof outline, and that was not checked with `inductive`. */
  readonly offersProof: boolean;
  /** The inputs whose runs met a limit that proves nothing, and the smallest of them. */
  readonly undecided: { readonly count: number; readonly smallest: FailingRun } | undefined;
  readonly neverRan: readonly { readonly line: number; readonly whole: boolean }[];
  readonly starts: readonly ProofStart[];
}

/**
 * With `inductive`: how many states a loop or an assertion was started from. A loop with no invariant has no count,
 * and nor has a claim that is `left-out`, because its state would have to hold local variables or a call.
 */
export interface ProofStart {
  readonly kind: "loop" | "assertion" | "left-out";
  readonly line: number;
  readonly states: number | undefined;
}

export interface Cases {
  readonly passed: number;
  readonly of: number;
  /** The cases that were run and did not pass, as lines of `source`. */
  readonly missed: readonly number[];
  readonly source: Source;
}

export type TestResult = { readonly tried: number; readonly cases?: Cases | undefined } & (
  | { readonly kind: "passed"; readonly coverage: Coverage }
  /** Nothing failed, but a run on a small input, or half of all runs, did not end. `failure` is the smallest of them. */
  | { readonly kind: "undecided"; readonly coverage: Coverage; readonly failure: FailingRun }
  /** `tried` counts up to the first input that failed, which may then have been `shrunk`. */
  | { readonly kind: "failed"; readonly failure: FailingRun; readonly shrunk?: boolean }
  /** No one input is to blame: a name is missing, say, or too few inputs meet the precondition. */
  | { readonly kind: "untestable"; readonly error: Diagnostic }
  | { readonly kind: "faulty-reference"; readonly failure: FailingRun }
);

/** The result of a program that cannot be run at all, and so passes none of the spec's cases. */
export function untestable(error: Diagnostic, spec?: Program): TestResult {
  const of = spec?.contract?.cases.length ?? 0;
  return {
    kind: "untestable",
    tried: 0,
    cases: spec && of > 0 ? { passed: 0, of, missed: [], source: spec.source } : undefined,
    error,
  };
}
