// Checks the claims that are due before a step, or at the end. That changes no memory, and can be paused.

import { type Diagnostic, diagnosticOf, Failure } from "../../source/diagnostic.ts";
import type { Int } from "../../values/integer.ts";
import type { Code } from "../code.ts";
import type { State } from "../state.ts";
import type { Task } from "../task.ts";
import { brokenCondition, brokenVariant } from "./broken.ts";
import type { Check, FlatClaim } from "./checks.ts";
import { type Evaluation, evaluation } from "./evaluation.ts";
import { blaming, claimFailure } from "./failure.ts";

const EVALUATIONS = new WeakMap<FlatClaim, Evaluation>();

/** Throws a `Failure`. Doing it again in the same state gives the same answer. */
export function* checkDue(code: Code, state: State): Task<void> {
  for (const check of code.checks[state.due] as readonly Check[]) {
    const { claim, wants } = check;
    const evaluate = EVALUATIONS.get(claim) ?? evaluation(claim.origin, claim.expression, code.slots);
    EVALUATIONS.set(claim, evaluate);
    let value: Int | boolean;
    try {
      value = (yield* evaluate(state.memory)).value as Int | boolean;
    } catch (thrown) {
      throw Failure.of(blaming(diagnosticOf(thrown), { claim: claim.node }));
    }
    if (value === false) throw Failure.of(yield* brokenCondition(code, state, check));
    const isBroken = wants === "smaller" ? (value as Int) >= (state.held[claim.id] as Int) : (value as Int) < 0;
    if (isBroken) throw Failure.of(brokenVariant(code, state, check, value as Int));
    if (wants !== "smaller") state.held[claim.id] = value;
  }
  if (state.pc === code.instructions.length && code.compare) yield* code.compare({ code, state });
}

export type ClaimStatus = "holding" | "broken" | "unreached";

export interface ClaimState {
  readonly claim: FlatClaim;
  readonly status: ClaimStatus;
}

/** How each claim stands at a step, given what `failureAt` found there. */
export function claimStates({ claims, checks }: Code, state: State, error: Diagnostic | undefined): ClaimState[] {
  const broken = claimFailure(error)?.claim;
  const due = (checks[state.due] as readonly Check[]).map(({ claim }) => claim);
  const at = due.findIndex(({ node }) => node === broken);
  const passed = new Set(at < 0 ? due : due.slice(0, at));
  return claims.map((claim) => {
    const holds = passed.has(claim) || state.held[claim.id] !== undefined;
    return { claim, status: claim.node === broken ? "broken" : holds ? "holding" : "unreached" };
  });
}
