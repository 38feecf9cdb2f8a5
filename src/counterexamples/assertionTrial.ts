// Checks that one assertion of a proof outline leads to the next, from any state in which it holds.

import { namesOf, namesWritten, variablesInOld, variablesOfSteps } from "../inputs/uses.ts";
import type { Check, FlatClaim } from "../runtime/claims/checks.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Code } from "../runtime/code.ts";
import { failureAt } from "../runtime/failure.ts";
import { interpret } from "../runtime/interpreter.ts";
import { startRun } from "../runtime/start.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { lineOf, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { inputsOf } from "./domain.ts";
import type { FailingRun } from "./result.ts";
import type { Judgement } from "./search.ts";
import { type Candidate, isSmall, type Space } from "./space.ts";
import { LARGE_WORK, States } from "./states.ts";
import { wordInputs } from "./words.ts";

/** Steps between two chances to pause. */
const BATCH = 256;
/** No step here goes through compiled code, so each counts as this many that do. */
const STEP_WORK = 10;

/** A candidate holds an input, whose run leads to the assertion, and a value for each variable there. */
export class AssertionTrial {
  readonly space: Space;
  readonly #states: States;
  /** The program's code, with a new list of checks for each list that holds the assertion: the checks after it. */
  readonly #code: Code;
  readonly #rest = new Map<number, number>();
  /** The lists of checks at which the next assertion or an invariant takes over. */
  readonly #ends: ReadonlySet<number>;

  constructor(
    private readonly program: Program,
    code: Code,
    private readonly claim: FlatClaim,
    private readonly inputs: Space,
    private readonly maxSteps: number,
  ) {
    const checks = [...code.checks];
    for (const [at, list] of code.checks.entries()) {
      const place = list.findIndex((check) => check.claim === claim);
      if (place >= 0) this.#rest.set(at, checks.push(list.slice(place + 1)) - 1);
    }
    this.#code = { ...code, checks, compare: undefined };
    const takesOver = ({ claim: { node }, target }: Check): boolean =>
      (node.braced === true || node.role === "invariant") && !code.instructions[target]?.procedure;
    this.#ends = new Set(code.checks.flatMap((list, at) => (list.some(takesOver) ? at : [])));
    // If a later claim reads `old(n)` and nothing writes n, an outline need not say that the two are equal.
    const later = code.claims.filter(({ node }) => node.role !== "requires").map(({ expression }) => expression);
    const [first, written] = [namesOf(variablesInOld(later)), namesWritten(program.body)];
    const names = [...namesOf(variablesOfSteps(program.body))].filter((name) => written.has(name) || !first.has(name));
    this.#states = new States(code, names, [claim.expression], code.instructions, inputs);
    this.space = [...inputs, ...this.#states.space];
  }

  *judge(candidate: Candidate): Task<Judgement<FailingRun>> {
    const inputs = inputsOf(this.inputs, candidate);
    const { state } = startRun(this.program, inputs);
    const work = (): number => state.steps * STEP_WORK + (isSmall(candidate) ? 0 : LARGE_WORK);
    const reached = this.#rest.has(state.due) ? "there" : yield* this.#runTo(state, this.#rest);
    // The checks before the assertion include the precondition, if no step has been taken.
    const isAllowed = reached === "there" && !state.ownClaimsOff && !(yield* failureAt(this.#code, state));
    const values = isAllowed && this.#states.choose(state.memory, candidate.slice(this.inputs.length));
    if (!values) return { kind: reached === "paused" ? reached : "skipped", work: work() };

    const edit = { step: state.steps, values };
    const asEdited = yield* failureAt(this.#code, state);
    state.due = this.#rest.get(state.due) as number;
    const end = yield* this.#runTo(state, this.#ends);
    if (end === "paused") return { kind: end, work: work() };
    const error = end === "there" ? yield* failureAt(this.#code, state) : end;
    const role = error?.kind === "assertion" && claimFailure(error)?.claim?.role;
    // A variant is compared with its value in the real run, which says nothing of this state.
    if (role === "assume" || role === "variant") return { kind: "skipped", work: work() };
    if (!error || !role) return { kind: "passed", work: work() };
    // In `{x = 2} ->> {true}`, a debugger that is put into the state x = 0 would stop at the first of the two.
    const run =
      asEdited && claimFailure(asEdited)?.claim !== claimFailure(error)?.claim
        ? {
            inputs,
            step: edit.step,
            error: this.#reworded(error, `the state ${wordInputs({ given: values, read: [] })}`),
          }
        : { inputs, edit, step: state.steps, error: this.#reworded(error, "this state") };
    return { kind: "failed", work: work(), run };
  }

  /** Takes steps until one of these lists of checks is due. Gives the error, if any, of a run that stops before. */
  *#runTo(state: State, lists: Pick<ReadonlySet<number>, "has">): Task<"there" | "paused" | Diagnostic | undefined> {
    const steps = interpret(this.#code, state);
    for (const limit = state.steps + this.maxSteps; state.steps < limit; ) {
      const { done, value } = steps.next();
      if (done) return value;
      if (value && lists.has(state.due)) return "there";
      if ((!value || state.steps % BATCH === 0) && (yield)) return "paused";
    }
    return undefined;
  }

  #reworded(error: Diagnostic, state: string): Diagnostic {
    const [{ source }, { span }] = [this.program, this.claim.node];
    const assertion = `the assertion \`${oneLine(textAt(source, span), 60)}\` on line ${lineOf(source, span)}`;
    const broken = claimFailure(error)?.claim;
    const next = broken?.role === "ensures" && !broken.ofProcedure ? "the postcondition" : "the next claim";
    const message = `${assertion} is too weak: it holds in ${state}, but does not lead to ${next}`;
    return { ...error, kind: "not-inductive", message, hint: undefined };
  }
}
