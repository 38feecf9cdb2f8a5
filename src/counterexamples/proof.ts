// Checks a proof as Hoare logic does: from any state that meets a claim, whether or not a run can reach that state.

import { claimFailure } from "../runtime/claims/failure.ts";
import { plainValue } from "../runtime/programInputs.ts";
import { startRun } from "../runtime/start.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { proceduresOf } from "../syntax/scopes/effects.ts";
import { descendants } from "../syntax/walk.ts";
import { inOrder } from "../warnings/rule.ts";
import { AssertionTrial } from "./assertionTrial.ts";
import { inputsOf } from "./domain.ts";
import { canStartAnywhere, invariantsOf, LoopTrial } from "./loopTrial.ts";
import { outlineOf } from "./outline.ts";
import type { FailingRun, ProofStart } from "./result.ts";
import { runReading } from "./run.ts";
import { type Judgement, type Plan, type SearchResult, search } from "./search.ts";

interface ProofFindings {
  readonly broken: FailingRun | undefined;
  readonly starts: readonly ProofStart[];
  readonly paused: boolean;
}

/** The program has passed its ordinary test. */
export function* checkProof(
  tested: Program,
  planFor: (program: Program) => Plan,
  maxSteps: number,
): Task<ProofFindings> {
  const { program, assertions } = outlineOf(tested);
  const plan = { ...planFor(program), progress: undefined };
  const starts: ProofStart[] = [];
  const inProcedures = new Set(descendants(proceduresOf(program)));
  const stopped = ({ end, failure }: SearchResult<FailingRun>): ProofFindings | undefined =>
    failure || end === "paused" ? { broken: failure, starts, paused: !failure } : undefined;
  const searchBy = (trial: LoopTrial | AssertionTrial): Task<SearchResult<FailingRun>> =>
    search({ ...plan, space: trial.space, first: [] }, (candidate) => trial.judge(candidate));

  const inRealRuns = assertions.size > 0 && stopped(yield* searchRealRuns(program, plan, maxSteps));
  if (inRealRuns) return inRealRuns;
  // Any input has the same names, and so the same code.
  const { code } = startRun(
    program,
    inputsOf(
      plan.space,
      plan.space.map(({ type }) => plainValue(type)),
    ),
  );
  const leftOut = new Set(code.claims.map(({ node }) => node).filter((node) => inProcedures.has(node)));
  for (const loop of code.loops) {
    if (!canStartAnywhere(code, loop)) {
      for (const claim of loop.node.claims ?? []) leftOut.add(claim);
      continue;
    }
    const hasInvariant = invariantsOf(code, loop).length > 0;
    const found = hasInvariant ? yield* searchBy(new LoopTrial(program, code, loop, plan.space, maxSteps)) : undefined;
    const stop = found && stopped(found);
    if (stop) return stop;
    starts.push({ kind: "loop", line: lineOf(program.source, loop.node.span), states: found?.tried });
  }
  for (const claim of code.claims.filter(({ node }) => assertions.has(node))) {
    const found = yield* searchBy(new AssertionTrial(program, code, claim, plan.space, maxSteps));
    const stop = stopped(found);
    if (stop) return stop;
    starts.push({ kind: "assertion", line: lineOf(program.source, claim.node.span), states: found.tried });
  }
  for (const { span } of [...leftOut].sort(inOrder)) {
    starts.push({ kind: "left-out", line: lineOf(program.source, span), states: undefined });
  }
  return { broken: undefined, starts, paused: false };
}

/** An outline asks more of real runs too: its precondition must lead to the next assertion, and its invariants hold. */
function searchRealRuns(program: Program, plan: Plan, maxSteps: number): Task<SearchResult<FailingRun>> {
  return search(plan, function* (candidate): Task<Judgement<FailingRun>> {
    const run = yield* runReading(program, inputsOf(plan.space, candidate), maxSteps);
    const { kind, work } = run;
    if (kind === "paused" || kind === "skipped") return { kind, work };
    if (run.kind !== "failed" || run.failure.error.kind !== "assertion") return { kind: "passed", work };
    const { error } = run.failure;
    const isInvariant = claimFailure(error)?.claim?.role === "invariant";
    const message = isInvariant
      ? `${error.message}, which is the assertion just before it`
      : "the precondition does not lead to this assertion";
    return { kind: "failed", work, run: { ...run.failure, error: { ...error, kind: "not-inductive", message } } };
  });
}
