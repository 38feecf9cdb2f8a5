// The natural semantics: a run as the nodes of a proof tree.

import { alters } from "../runtime/change.ts";
import type { Step } from "../runtime/interpreter.ts";
import type { Frame, Value } from "../runtime/memory.ts";
import type { Invocation } from "../syntax/tree.ts";
import { freeze } from "../values/collection.ts";
import { axiomOf } from "./rules.ts";
import { type DerivationRun, decision, type Use } from "./run.ts";
import { bodyOf, declaresLocal, type Term } from "./terms.ts";

/** The conclusion `⟨term, before⟩ ⇓ after`, with the rule that gives it. */
export interface Inference<S> {
  /** Counts from 1, in the order in which the nodes come. */
  readonly id: number;
  readonly premises: readonly number[];
  readonly term: Term;
  readonly before: S;
  readonly after: S;
  /** How many steps of the run are done at `before`. */
  readonly step: number;
  /** The stop before the last step that its own rule takes. Calls may come between `step` and that. */
  readonly ownStep: number | undefined;
  readonly use: Use;
  readonly exit: Exit | undefined;
}

/** A whole tree: each node is at its `id` less one, so the root is last. */
export type Proof<S> = readonly Inference<S>[];

/** A `return` has ended the command, or a call has given a value. */
interface Exit {
  readonly kind: "return" | "value";
  readonly value: Value | undefined;
}

/** A node whose premises are being derived. */
interface Goal<S> extends Pick<Inference<S>, "term" | "before" | "step"> {
  /** There is none while the command is making the calls in its expression. */
  use: Use | undefined;
  /** The commands that its rule still needs as premises. */
  needs: readonly Term[];
  premises: readonly number[];
  exit: Exit | undefined;
  ownStep: number | undefined;
}

const [SEQUENCE, BLOCK, CALL]: readonly [Use, Use, Use] = [{ rule: "seq" }, { rule: "block" }, { rule: "call" }];
const NOTHING: readonly never[] = [];

/** Premises come first. The tree is as deep as its loops are long, so the open goals are a list and not calls. */
export function* inferences<S>(program: Term, run: DerivationRun<S>): Generator<Inference<S>> {
  const open: Goal<S>[] = [];
  for (let [id, goal]: [number, Goal<S> | undefined] = [0, goalOf(program, run)]; goal; ) {
    const needed: Goal<S> | "none" | "stuck" = nextPremise(goal, run);
    if (needed === "stuck") return;
    if (needed !== "none") {
      open.push(goal);
      goal = needed;
      continue;
    }
    if (!conclude(goal, run)) return;
    const { premises, term, before, step, use, exit, ownStep } = goal;
    yield { id: ++id, premises, term, before, after: run.state, step, ownStep, use: use as Use, exit };
    goal = open.pop();
    // `concat`, since `push` reserves room for many more premises in each node of a large tree.
    if (goal) goal.premises = goal.premises.concat(id);
    if (goal && exit?.kind === "return") leaveBy(goal, exit);
  }
}

function goalOf<S>(term: Term, { state: before, steps: step }: DerivationRun<S>): Goal<S> {
  const by = (use?: Use, needs: readonly Term[] = NOTHING): Goal<S> => {
    return { term, before, step, use, needs, premises: NOTHING, exit: undefined, ownStep: undefined };
  };
  if (term.kind === "sequence") return by(SEQUENCE, [term.first, term.rest]);
  if (term.kind === "block") return by(BLOCK, [term.body]);
  return term.kind === "skip" && !term.node ? by({ rule: "skip" }) : by();
}

/** Takes the goal's next step, if one is due. The run is `stuck` if that fails, or would pass the limit on steps. */
function nextPremise<S>(goal: Goal<S>, run: DerivationRun<S>): Goal<S> | "none" | "stuck" {
  if (!goal.use) {
    const step = run.take();
    if (!step) return "stuck";
    const call = step.called ? startCall(goal, step.called, run) : decideRule(goal, step, run);
    if (call) return call;
  }
  const [needed] = goal.needs;
  if (!needed) return "none";
  goal.needs = goal.needs.length > 1 ? goal.needs.slice(1) : NOTHING;
  return goalOf(needed, run);
}

/** Gives the call as a premise, unless it is the command itself. */
function startCall<S>(goal: Goal<S>, { call, procedure, calledAt }: Frame, run: DerivationRun<S>): Goal<S> | undefined {
  const isWhole = callOf(goal.term) === call;
  const calling = isWhole ? goal : { ...goalOf({ kind: "call", node: call }, run), step: calledAt - 1 };
  [calling.use, calling.needs] = [CALL, [bodyOf(procedure)]];
  run.look(procedure.header.end);
  return isWhole ? undefined : calling;
}

function callOf(term: Term): Invocation | undefined {
  if (term.kind === "call") return term.node;
  return term.kind === "simple" && term.node.kind === "perform" ? term.node.call : undefined;
}

/** Decides a goal's rule by the step that its command has just taken. */
function decideRule<S>(goal: Goal<S>, step: Step, run: DerivationRun<S>): undefined {
  const { term } = goal;
  goal.ownStep = run.steps - 1;
  if (term.kind === "if" || term.kind === "while") {
    goal.use = decision(term, step);
    const holds = goal.use.side?.value;
    goal.needs = term.kind === "if" ? [holds ? term.yes : term.no] : holds ? [term.body, term] : NOTHING;
    return;
  }
  goal.use = { rule: term.kind === "simple" ? axiomOf(term) : "skip", printed: step.printed };
  if (step.returned) {
    // A `return` ends in the callee's state. The rule for the call goes back to the caller's.
    const { value } = step.returned;
    goal.exit = { kind: "return", value: typeof value === "object" ? freeze(value) : value };
  } else if (term.kind === "simple" && step.changes.some(alters)) {
    const { span } = term.node;
    run.look(declaresLocal(term.node) ? span.end : span.start, step.changes);
  }
}

/** A premise has returned, so any others are not needed. */
function leaveBy<S>(goal: Goal<S>, exit: Exit): void {
  const { term, use, needs } = goal;
  if (needs.length > 0) goal.use = { ...use, rule: term.kind === "while" ? "while-return" : "seq-return" };
  [goal.exit, goal.needs] = [exit, NOTHING];
}

/** Ends the variables of a block or a call. It gives false if a call's last step cannot be taken. */
function conclude<S>(goal: Goal<S>, run: DerivationRun<S>): boolean {
  const { term, exit } = goal;
  // After a `return`, the memory is the caller's already, so a block's variables stay in the state until the call ends.
  if (term.kind === "block" && !exit) run.look(term.span.start);
  const call = callOf(term);
  if (!call) return true;
  if (!exit) goal.ownStep = run.steps;
  const changes = exit ? NOTHING : run.take()?.changes;
  if (changes) run.look(call.span.start, changes);
  goal.exit = term.kind === "call" ? { kind: "value", value: exit?.value } : undefined;
  return changes !== undefined;
}

export function rootOf<S>(proof: Proof<S>): Inference<S> {
  return proof.at(-1) as Inference<S>;
}

export function premisesOf<S>(proof: Proof<S>, { premises }: Inference<S>): Inference<S>[] {
  return premises.map((id) => proof[id - 1] as Inference<S>);
}
