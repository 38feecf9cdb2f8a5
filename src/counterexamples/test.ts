// Tests a program: looks for a small input that makes it fail, and otherwise says what was tried.

import { contractOf } from "../inputs/contract.ts";
import { programInputs } from "../runtime/programInputs.ts";
import type { Task } from "../runtime/task.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { joinHints } from "../source/hint.ts";
import { counted, grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { descendants } from "../syntax/walk.ts";
import { coverageOf } from "./coverage.ts";
import { domainOf, inputsOf } from "./domain.ts";
import { checkInvariants } from "./inductive.ts";
import { mismatchWithSpec } from "./names.ts";
import { Reference, referenceOf } from "./reference.ts";
import { DEFAULT_MAX_STEPS, DEFAULT_RUNS, type FailingRun, type TesterOptions, type TestResult } from "./result.ts";
import { withDrift } from "./run.ts";
import { type Plan, type SearchResult, search } from "./search.ts";
import { isList } from "./space.ts";
import { judgeAlone, Trial, withoutReference } from "./trial.ts";

/** A search keeps to small inputs once its runs have taken this share of all the steps that they are allowed. */
const WORK_SHARE = 1 / 8;
/** A program with no inputs is run once, so by default it may take this many times the steps. */
const ONE_RUN = 100;
/** A program that ends after this share of the steps on some input is slow, rather than endless, where it runs out. */
const SLOW = 1 / 10;
/** A search that can find no more than this many allowed inputs has shown nothing. */
const TOO_FEW = 10;

/** Throws a `Refusal` for options that do not suit the program. */
export function testProgram(program: Program, options: TesterOptions = {}): Task<TestResult> {
  return new Tester(options).test(program);
}

/** Tests any number of programs. Those with one spec share the runs of its reference solution. */
export class Tester {
  readonly #references = new Map<Program, Reference>();

  constructor(private readonly options: TesterOptions) {}

  test(program: Program): Task<TestResult> {
    const spec = referenceOf(program);
    return this.#test(program, spec && this.#referenceFor(spec));
  }

  /**
   * Looks for a fault of a spec's reference solution. `test` finds one only on the inputs that it gets to, so a
   * class should start with this: its first results could otherwise come from a reference that is later found faulty.
   */
  *testReference(spec: Program): Task<TestResult | undefined> {
    if (spec.body.length === 0) return undefined;
    const { plan } = this.#planFor(spec);
    const expectedOn = this.#referenceFor(spec).on(plan.space);
    const { tried, failure } = yield* search(plan, function* (candidate, key) {
      return judgeAlone(yield* expectedOn(inputsOf(plan.space, candidate), key), plan.space, candidate);
    });
    return failure && { kind: "faulty-reference", tried, failure };
  }

  #referenceFor(spec: Program): Reference {
    const reference = this.#references.get(spec) ?? new Reference(spec, this.#planFor(spec).maxSteps);
    this.#references.set(spec, reference);
    return reference;
  }

  #planFor(program: Program): { readonly plan: Plan; readonly maxSteps: number } {
    const { runs = DEFAULT_RUNS, seed = 0, progress } = this.options;
    const domain = domainOf(program, this.options);
    const maxSteps = this.options.maxSteps ?? DEFAULT_MAX_STEPS * (varies(domain) ? 1 : ONE_RUN);
    const work = Math.max(runs, DEFAULT_RUNS) * Math.max(maxSteps, DEFAULT_MAX_STEPS) * WORK_SHARE;
    return { plan: { ...domain, runs, seed, work, progress }, maxSteps };
  }

  *#test(program: Program, reference: Reference | undefined, slow = false): Task<TestResult> {
    const { plan, maxSteps } = this.#planFor(program);
    const mismatch = yield* mismatchWithSpec(program, plan, reference, maxSteps);
    if (mismatch) return { kind: "untestable", tried: 0, error: mismatch };

    const trial = new Trial(program, plan.space, reference, maxSteps, slow);
    const findings = yield* search(plan, trial.judge.bind(trial));
    const { end, tried, failure, undecided, smallestUndecided } = findings;
    if (trial.referenceFault) return { kind: "faulty-reference", tried, failure: trial.referenceFault };
    const described = (run: FailingRun): Task<FailingRun> =>
      withDrift(run.ofReference && reference ? reference.program : withoutReference(program), run);
    if (end === "failed") {
      const run = failure as FailingRun;
      const isSlow = run.outOfSteps && run.error.kind === "limit" && trial.longest > maxSteps * SLOW;
      if (isSlow) return yield* this.#test(program, reference, true);
      return {
        kind: "failed",
        tried,
        failure: withLengthHint(program, yield* described(run)),
        shrunk: findings.shrunk,
      };
    }

    const smallest = smallestUndecided && (end === "paused" ? smallestUndecided : yield* described(smallestUndecided));
    if (end !== "paused" && smallest && undecided === tried) {
      return {
        kind: smallest.ofReference ? "faulty-reference" : "failed",
        tried,
        failure: noneDecided(smallest, tried),
      };
    }
    if (isTooFew(findings, plan)) return { kind: "untestable", tried, error: tooFew(program, tried) };
    const { neverRan } = trial;
    const coverage = {
      ...coverageOf(program, plan, end),
      neverRan,
      undecided: smallest && { count: undecided, smallest },
    };
    if (!this.options.inductive || end === "paused") return { kind: "passed", tried, coverage };

    const { broken, loops, paused } = yield* checkInvariants(withoutReference(program), plan, maxSteps);
    if (broken) return { kind: "failed", tried, failure: broken };
    return { kind: "passed", tried, coverage: { ...coverage, loops, extent: paused ? "paused" : end } };
  }
}

function varies({ space }: Pick<Plan, "space">): boolean {
  return space.some(({ fixed }) => fixed === undefined);
}

function isTooFew({ end, tried }: SearchResult<FailingRun>, { runs }: Plan): boolean {
  return end === "few" ? tried < Math.min(runs, TOO_FEW) : end !== "paused" && tried === 0;
}

function tooFew(program: Program, tried: number): Diagnostic {
  const file = program.spec?.contract?.requires.length ? program.spec : program;
  const assumption = descendants(program.body).find((node) => node.kind === "claim" && node.role === "assume");
  const span = (file.contract?.requires[0] ?? assumption)?.span ?? { start: 0, end: 0 };
  const message = `too few inputs meet the precondition: ${tried === 0 ? "none" : `only ${grouped(tried)}`} could be found`;
  const hint =
    "check that it can hold, also of any value that is set; bounds such as `1 <= n <= 9` in it help the search";
  return { severity: "error", kind: "limit", source: file.source, span, message, hint };
}

/** Such a program has not been checked at all, so it must not pass. */
function noneDecided(run: FailingRun, tried: number): FailingRun {
  const none = tried > 1 ? `all ${grouped(tried)} inputs are undecided` : "its one run is undecided";
  const hint = joinHints(
    none,
    ", so nothing was checked",
    run.outOfSteps ? ["; if it is only slow, use ", { kind: "max-steps" }] : "",
  );
  return { ...run, error: { ...run.error, hint } };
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
