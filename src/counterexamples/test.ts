// Tests a program: looks for a small input that makes it fail, and otherwise says what was tried.

import { asSpec, contractOf, inputsNamedBy, ownContract, rulingContract } from "../inputs/contract.ts";
import type { Inputs } from "../inputs/given.ts";
import { programInputs } from "../runtime/programInputs.ts";
import { referenceOf } from "../runtime/reference.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, Refusal } from "../source/diagnostic.ts";
import { counted, grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { descendants } from "../syntax/walk.ts";
import { Candidates } from "./candidates.ts";
import { runCases, unfitCase } from "./cases.ts";
import { coverageOf } from "./coverage.ts";
import { type Attempt, attemptOf, domainOf } from "./domain.ts";
import { mismatchWithSpec } from "./names.ts";
import { checkProof } from "./proof.ts";
import { Reference } from "./reference.ts";
import {
  DEFAULT_MAX_STEPS,
  DEFAULT_RUNS,
  type FailingRun,
  type TesterOptions,
  type TestResult,
  untestable,
} from "./result.ts";
import { type Ended, runOnce, runReading, withDrift, withoutReference } from "./run.ts";
import { type Judgement, type Plan, type SearchResult, search } from "./search.ts";
import { withDistinctCells } from "./shrink.ts";
import { type Candidate, isList, keyOf } from "./space.ts";
import { faultySpec, refuseFaulty } from "./spec.ts";
import { judgeReference, type Limits, type RunAlone, Trial } from "./trial.ts";

/** A search keeps to small inputs once its runs have taken this share of all the steps that they are allowed. */
const WORK_SHARE = 1 / 8;
/** The steps for a run that is worth waiting for: a program's only one, or that of a program that is known to be slow. */
const LONG_STEPS = 100 * DEFAULT_MAX_STEPS;
/** A search that can find no more than this many allowed inputs has shown nothing. */
const TOO_FEW = 10;

/** Throws a `Refusal` for options that do not suit the program, and for a faulty spec. */
export function testProgram(program: Program, options: TesterOptions = {}): Task<TestResult> {
  return new Tester(options).test(program);
}

/** Tests any number of programs. Those with one spec share the runs of its reference solution. */
export class Tester {
  readonly #references = new Map<Program, Reference>();
  readonly #candidates = new Candidates();
  readonly #runAlone: RunAlone;

  constructor(readonly options: TesterOptions) {
    this.#runAlone = options.read?.length ? runOnce : runReading;
  }

  *test(submitted: Program): Task<TestResult> {
    const { spec } = submitted;
    if (spec) refuseFaulty(spec);
    const program = withoutReference(submitted);
    const reference = spec && referenceOf(program) && this.#referenceFor(spec);
    const unfit = spec && this.#unfitSettings(program, spec);
    if (unfit) return untestable(unfit, spec);
    const { plan, limits } = this.#planFor(program);
    const mismatch = (yield* mismatchWithSpec(program, plan, reference, limits.maxSteps)) ?? unfitCase(program);
    if (mismatch) return untestable(mismatch, spec ?? program);

    const newTrial = (isSlow: boolean): Trial =>
      new Trial(program, reference?.on(plan.space), limits, this.#runAlone, isSlow);
    const first = newTrial(false);
    const result = yield* this.#verdict(program, plan, first);
    // A run was given up, but a later one has shown that the program is slow, so all are made again with more steps.
    const isOutOfSteps = "failure" in result && result.failure.outOfSteps && result.failure.error.kind === "limit";
    const isTooEarly = isOutOfSteps && first.wasHasty && first.isSlow;
    const final = isTooEarly ? yield* this.#verdict(program, plan, newTrial(true)) : result;
    if ("failure" in final) return { ...final, failure: yield* explained(program, final.failure) };
    if (final.kind !== "passed" || !this.options.inductive || final.coverage.extent === "paused") return final;

    const planFor = (outlined: Program): Plan => this.#planFor(outlined).plan;
    const { broken, starts, paused } = yield* checkProof(program, planFor, limits.maxSteps);
    const { tried, cases, coverage } = final;
    if (broken) return { kind: "failed", tried, cases, failure: broken };
    return { ...final, coverage: { ...coverage, starts, offersProof: false, ...(paused && { extent: "paused" }) } };
  }

  /**
   * Looks for a fault of a spec's reference solution. `test` finds one only on the inputs that it gets to, so a
   * class should start with this: its first results could otherwise come from a reference that is later found faulty.
   */
  *testReference(file: Program): Task<TestResult | undefined> {
    const spec = asSpec(file);
    refuseFaulty(spec);
    if (spec.body.length === 0) return undefined;
    const { plan } = this.#planFor(spec);
    const expectation = this.#referenceFor(spec).on(plan.space);
    function* judge(attempt: Attempt): Task<Judgement<FailingRun>> {
      return judgeReference(yield* expectation(attempt), attempt);
    }
    const { failed } = yield* runCases(spec, judge);
    const { tried, failure } = failed
      ? { tried: failed.tried, failure: failed.run }
      : yield* search(plan, (candidate, key) => judge(attemptOf(plan.space, candidate, key)));
    return failure && { kind: "faulty-reference", tried, failure: yield* withDrift(spec, failure) };
  }

  /** Gives `judge` the inputs that `test` would, `first` among them, until it says to pause or `runs` are tried. */
  *survey(
    program: Program,
    { first, runs }: { readonly first: Inputs; readonly runs: number },
    judge: (attempt: Attempt, expected: Ended | undefined) => Judgement<never>,
  ): Task<void> {
    const { plan } = this.#planFor(program, { ...this.options, first, runs, progress: undefined });
    const reference = referenceOf(program);
    const expectation = reference && this.#referenceFor(reference).on(plan.space);
    function* judgeCandidate(candidate: Candidate, key: string): Task<Judgement<never>> {
      const attempt = attemptOf(plan.space, candidate, key);
      const expected = expectation && (yield* expectation(attempt));
      if (expected?.kind === "paused") return { kind: "paused", work: 0 };
      return judge(attempt, expected);
    }
    if (!isOnlyCases(program.spec)) return void (yield* search(plan, judgeCandidate));
    for (const each of plan.first.slice(0, rulingContract(program).cases.length))
      yield* judgeCandidate(each, keyOf(each));
  }

  /** A value in `set` that suits the spec, but not this program, is the fault of this program alone. */
  #unfitSettings(program: Program, spec: Program): Diagnostic | undefined {
    if (!this.options.set) return undefined;
    try {
      domainOf(program, this.options);
      return undefined;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      domainOf(spec, this.options);
      const { source } = program;
      return { severity: "error", kind: "type-mismatch", source, span: { start: 0, end: 0 }, message: thrown.message };
    }
  }

  #referenceFor(spec: Program): Reference {
    const known = this.#references.get(spec);
    if (known) return known;
    const { maxSteps } = this.#planFor(spec).limits;
    const solution = withoutReference(spec);
    const run = ({ inputs, mustEnd }: Attempt): Task<Ended> =>
      this.#runAlone(solution, inputs, mustEnd ? Math.max(maxSteps, LONG_STEPS) : maxSteps);
    const reference = new Reference(spec, run);
    this.#references.set(spec, reference);
    return reference;
  }

  #planFor(program: Program, options = this.options): { readonly plan: Plan; readonly limits: Limits } {
    const { runs = DEFAULT_RUNS, seed = 0, progress } = options;
    const domain = domainOf(program, options);
    const varies = domain.space.some(({ fixed }) => fixed === undefined);
    const longSteps = options.maxSteps ?? LONG_STEPS;
    const maxSteps = options.maxSteps ?? (varies ? DEFAULT_MAX_STEPS : LONG_STEPS);
    const work = Math.max(runs, DEFAULT_RUNS) * Math.max(maxSteps, DEFAULT_MAX_STEPS) * WORK_SHARE;
    return {
      plan: { ...domain, runs, seed, work, progress, candidates: this.#candidates },
      limits: { maxSteps, longSteps },
    };
  }

  *#verdict(program: Program, plan: Plan, trial: Trial): Task<TestResult> {
    const { cases, failed, paused } = yield* runCases(program, (attempt) => trial.judge(attempt, true));
    if (failed) return { kind: "failed", tried: failed.tried, cases, failure: failed.run };
    const judge = (candidate: Candidate, key = keyOf(candidate)): Task<Judgement<FailingRun>> =>
      trial.judge(attemptOf(plan.space, candidate, key));
    const findings = paused || isOnlyCases(program.spec) ? undefined : yield* search(plan, judge);
    const { tried = cases?.of ?? 0, undecided = (cases?.of ?? 0) - (cases?.passed ?? 0), failure } = findings ?? {};
    const referenceFault = trial.referenceFault ?? (tried === 0 ? trial.referenceUnended : undefined);
    if (referenceFault) return { kind: "faulty-reference", tried, failure: referenceFault };
    if (findings?.candidate && failure) {
      for (const distinct of withDistinctCells(findings.candidate, plan.space)) {
        const other = yield* judge(distinct);
        if (other.kind === "failed" && other.run.error.kind === failure.error.kind) {
          return { kind: "failed", tried, cases, failure: other.run, shrunk: true };
        }
      }
      return { kind: "failed", tried, cases, failure, shrunk: findings.shrunk };
    }

    const end = findings?.end ?? (paused ? "paused" : "cases");
    const extent = end === "failed" || (end === "all" && trial.referenceUnended) ? "work" : end;
    const smallest = findings?.smallestUndecided ?? trial.unended;
    const isUndecided = end !== "paused" && (trial.unended || 2 * undecided >= tried);
    const shown = smallest && (isUndecided || end === "paused" ? smallest : yield* withDrift(program, smallest));
    const coverage = {
      ...coverageOf(program, plan, extent),
      neverRan: trial.neverRan,
      undecided: shown && { count: Math.max(1, undecided), smallest: shown },
    };
    if (isUndecided && smallest) return { kind: "undecided", tried, cases, coverage, failure: smallest };
    if (findings && isTooFew(findings, plan))
      return { kind: "untestable", tried, cases, error: tooFew(program, plan, tried) };
    return { kind: "passed", tried, cases, coverage };
  }
}

/** A spec that has only cases does not say which other inputs are allowed, so no other is tried. */
function isOnlyCases(spec: Program | undefined): boolean {
  if (!spec) return false;
  const { requires, ensures, cases } = ownContract(spec);
  return cases.length > 0 && spec.body.length + requires.length + ensures.length === 0;
}

function* explained(program: Program, run: FailingRun): Task<FailingRun> {
  return withLengthHint(program, yield* withDrift((run.ofReference && program.spec) || program, run));
}

function isTooFew({ end, tried }: SearchResult<FailingRun>, { runs }: Plan): boolean {
  return end === "few" ? tried < Math.min(runs, TOO_FEW) : end !== "paused" && tried === 0;
}

/** The error for too few allowed inputs. If the spec names all the inputs, the fault is its own and is thrown. */
function tooFew(program: Program, { space }: Plan, tried: number): Diagnostic {
  const { source, body } = program.spec ?? program;
  const assumption = descendants(body).find((node) => node.kind === "claim" && node.role === "assume");
  const span = (rulingContract(program).requires[0] ?? assumption)?.span ?? { start: 0, end: 0 };
  const message = `too few inputs meet the precondition: ${tried === 0 ? "none" : `only ${grouped(tried)}`} could be found`;
  const hint =
    "check that it can hold, also of any value that is set; bounds such as `1 <= n <= 9` in it help the search";
  const named = program.spec && inputsNamedBy(program.spec);
  if (named && space.every(({ name }) => named.has(name))) throw faultySpec({ source, span, message, hint });
  return { severity: "error", kind: "limit", source, span, message, hint };
}

/** A program may be written for lists of one length, and then has to say so. */
function withLengthHint(program: Program, run: FailingRun): FailingRun {
  if (run.error.kind !== "index-out-of-bounds" || run.error.hint || program.spec) return run;
  const nodes = descendants([...program.body, ...contractOf(program).requires]);
  if (nodes.some((node) => node.kind === "query" && node.query === "length")) return run;
  for (const { name, written } of programInputs(program)) {
    const given = run.inputs.given.get(name);
    if (!isList(written) || !isList(given) || given.length >= written.length) continue;
    const hint = `if ${name} always has ${counted(written.length, "cell")}, say so with \`@requires len(${name}) = ${written.length}\``;
    return { ...run, error: { ...run.error, hint } };
  }
  return run;
}
