// Checks the claims that are due before a step, or at the end. That changes no memory, and can be paused.

import { withFirstValues } from "../../inputs/contract.ts";
import { namesOf, variablesInOld } from "../../inputs/uses.ts";
import { type Diagnostic, diagnosticOf, Failure, unlessFailure } from "../../source/diagnostic.ts";
import { oneLine } from "../../source/text.ts";
import { variablesIn } from "../../syntax/walk.ts";
import type { Int } from "../../values/integer.ts";
import { actionsOf } from "../closures.ts";
import type { Code, Instruction } from "../code.ts";
import { lookUp, type Memory, sameValue } from "../memory.ts";
import type { State } from "../state.ts";
import type { Task } from "../task.ts";
import { brokenCondition, brokenVariant } from "./broken.ts";
import { type Check, type FlatClaim, isAssumption } from "./checks.ts";
import { type Evaluation, evaluation } from "./evaluation.ts";
import { blaming, claimFailure } from "./failure.ts";

const EVALUATIONS = new WeakMap<FlatClaim, Evaluation>();

/** Throws a `Failure`. Doing it again in the same state gives the same answer. */
export function* checkDue(code: Code, state: State): Task<void> {
  for (const check of code.checks[state.due] as readonly Check[]) {
    const { claim, wants } = check;
    if (claim.isUnderSpec && state.ownClaimsOff) continue;
    if (check.returns && !returnsNext(code, state)) continue;
    const evaluate = EVALUATIONS.get(claim) ?? evaluation(claim.origin, claim.expression, code.slots);
    EVALUATIONS.set(claim, evaluate);
    const isExcused = claim.isUnderSpec && isAssumption(claim.node);
    let value: Int | boolean = false;
    try {
      value = (yield* evaluate(state.memory)).value as Int | boolean;
    } catch (thrown) {
      const error = diagnosticOf(thrown);
      if (!isExcused) throw Failure.of(blaming(error, { claim: claim.node }));
    }
    if (value === false && isExcused) {
      state.ownClaimsOff = true;
      continue;
    }
    if (value === false && isUnread(code, claim)) {
      const { diagnostic } = new Failure("assertion", claim.origin.source, claim.node.span, { message: "" });
      throw Failure.of(blaming(diagnostic, { claim: claim.node }));
    }
    if (value === false) {
      const error = yield* brokenCondition(code, state, check);
      const hint = yield* suggestOld(code, state.memory, claim);
      throw Failure.of(hint ? { ...error, hint } : error);
    }
    const isBroken = wants === "smaller" ? (value as Int) >= (state.held[claim.id] as Int) : (value as Int) < 0;
    if (isBroken) throw Failure.of(brokenVariant(code, state, check, value as Int));
    if (wants !== "smaller") state.held[claim.id] = value;
  }
  if (state.pc === code.instructions.length && code.compare) yield* code.compare({ code, state });
}

/** Whether nobody will read that the claim is broken. To word that can take many times as long as the run. */
function isUnread({ original, program }: Code, { node }: FlatClaim): boolean {
  return original !== undefined || (program.skipsReference === true && isAssumption(node));
}

/** Whether the step that comes is the return itself, and neither a call in its expression nor an error. */
function returnsNext(code: Code, { pc, memory, output }: State): boolean {
  const action = actionsOf(code).at(code.instructions[pc] as Instruction);
  const next = unlessFailure(() => action(memory, false, output));
  return typeof next === "object" && next.kind === "return";
}

/** A hint, if the program's own postcondition would hold with `old` around the inputs, and would still read a result. */
function* suggestOld({ program, slots }: Code, memory: Memory, claim: FlatClaim): Task<string | undefined> {
  const { node, origin, expression } = claim;
  if (node.role !== "ensures" || memory.frame || origin.source !== program.source) return undefined;
  const { start } = memory;
  const apart = namesOf([...variablesInOld([expression]), ...(program.contract?.outputs ?? [])]);
  const names = [...namesOf(variablesIn([expression]))].filter((name) => !apart.has(name));
  const inputs = names.filter((name) => start.inputs().has(name));
  const changed = inputs.filter((name) => !sameValue(lookUp(memory, name), lookUp(start.first(), name)));
  if (changed.length === 0 || inputs.length === names.length) return undefined;
  const meant = withFirstValues({ ...node, expression }, new Set(changed)).expression;
  try {
    if (!(yield* evaluation(origin, meant, slots)(memory)).value) return undefined;
  } catch (thrown) {
    diagnosticOf(thrown);
    return undefined;
  }
  const name = oneLine(changed[0] as string, 40);
  return `the run has changed ${name}; for the value that it had at the start, write \`old(${name})\``;
}

export type ClaimStatus = "holding" | "broken" | "unreached";

interface ClaimState {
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
    // What is due at this step is checked before the next, so only then is an own precondition known to hold.
    const isPending =
      claim.isUnderSpec && (state.ownClaimsOff || due.some((each) => each.isUnderSpec && isAssumption(each.node)));
    const holds = (passed.has(claim) && !isPending) || state.held[claim.id] !== undefined;
    return { claim, status: claim.node === broken ? "broken" : holds ? "holding" : "unreached" };
  });
}
