// The natural semantics: a run as the nodes of a proof tree.

import { axiomOf } from "./rules.ts";
import type { DerivationRun, Use } from "./run.ts";
import type { Term } from "./terms.ts";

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
  readonly use: Use;
}

/** A whole tree: each node is at its `id` less one, so the root is last. */
export type Proof<S> = readonly Inference<S>[];

interface Goal<S> extends Pick<Inference<S>, "term" | "before" | "step" | "use"> {
  readonly needs: readonly Term[];
  premises: readonly number[];
}

const SEQUENCE: Use = { rule: "seq" };
const NOTHING: readonly never[] = [];

/** Premises come first. The tree is as deep as its loops are long, so the open goals are a list and not calls. */
export function* inferences<S>(program: Term, run: DerivationRun<S>): Generator<Inference<S>> {
  const open: Goal<S>[] = [];
  for (let [id, goal] = [0, goalOf(program, run)]; goal; ) {
    const needed = goal.needs[goal.premises.length];
    if (needed) {
      open.push(goal);
      goal = goalOf(needed, run);
      continue;
    }
    const { premises, term, before, step, use } = goal;
    yield { id: ++id, premises, term, before, after: run.state, step, use };
    goal = open.pop();
    // `concat`, since `push` reserves room for many more premises in each node of a large tree.
    if (goal) goal.premises = goal.premises.concat(id);
  }
}

function goalOf<S>(term: Term, run: DerivationRun<S>): Goal<S> | undefined {
  const { state: before, steps: step } = run;
  const by = (use: Use | undefined, needs: readonly Term[] = NOTHING): Goal<S> | undefined =>
    use && { term, before, step, use, needs, premises: NOTHING };
  switch (term.kind) {
    case "skip":
      return by(run.skip(term, "skip"));
    case "simple":
      return by(run.execute(axiomOf(term)));
    case "sequence":
      return by(SEQUENCE, [term.first, term.rest]);
    case "if": {
      const use = run.decide(term);
      return by(use, [use?.side?.value ? term.yes : term.no]);
    }
    case "while": {
      const use = run.decide(term);
      return by(use, use?.side?.value ? [term.body, term] : NOTHING);
    }
  }
}

export function rootOf<S>(proof: Proof<S>): Inference<S> {
  return proof.at(-1) as Inference<S>;
}

export function premisesOf<S>(proof: Proof<S>, { premises }: Inference<S>): Inference<S>[] {
  return premises.map((id) => proof[id - 1] as Inference<S>);
}
