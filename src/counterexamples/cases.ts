// Runs the cases of a spec, or of a program that has no spec. Each is run, also after one has failed.

import { rulingContract } from "../inputs/contract.ts";
import { inputsOfCase, readInputs } from "../inputs/given.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, Refusal } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Attempt } from "./domain.ts";
import type { Cases, FailingRun } from "./result.ts";
import type { Judgement } from "./search.ts";

/** Why the program cannot take the values of a case, such as a list where it has an integer. */
export function unfitCase(program: Program): Diagnostic | undefined {
  const { source } = program.spec ?? program;
  for (const each of rulingContract(program).cases) {
    try {
      readInputs(program, { set: Object.fromEntries(inputsOfCase(each).given) });
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      return { severity: "error", kind: "type-mismatch", source, span: each.span, message: thrown.message };
    }
  }
  return undefined;
}

interface CaseFindings {
  /** There are none if there is no case. */
  readonly cases: Cases | undefined;
  /** The first case that failed, and its place among the cases, from 1. */
  readonly failed: { readonly run: FailingRun; readonly tried: number } | undefined;
  readonly paused: boolean;
}

export function* runCases(
  program: Program,
  judge: (attempt: Attempt) => Task<Judgement<FailingRun>>,
): Task<CaseFindings> {
  const { cases } = rulingContract(program);
  const { source } = program.spec ?? program;
  const missed: number[] = [];
  let failed: CaseFindings["failed"];
  for (const [at, each] of cases.entries()) {
    const inputs = inputsOfCase(each);
    const judgement = yield* judge({ inputs, key: `case ${at}`, mustEnd: true });
    if (judgement.kind === "paused") return { cases: undefined, failed: undefined, paused: true };
    if (judgement.kind === "passed") continue;
    missed.push(lineOf(source, each.span));
    if (judgement.kind === "failed") failed ??= { run: judgement.run, tried: at + 1 };
    if (judgement.kind === "skipped") {
      const message = "this case breaks the precondition or an assumption";
      const error: Diagnostic = { severity: "error", kind: "assertion", source, span: each.span, message };
      failed ??= { run: { inputs, step: 0, error }, tried: at + 1 };
    }
  }
  const counts = { passed: cases.length - missed.length, of: cases.length, missed, source };
  return { cases: cases.length > 0 ? counts : undefined, failed, paused: false };
}
