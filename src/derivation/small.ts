// The two structural semantics: a run as a stream of configurations.

import { axiomOf, type Rule, type SmallStyle } from "./rules.ts";
import type { DerivationRun, Use } from "./run.ts";
import { SKIP, sequence, type Term } from "./terms.ts";

export interface Configuration<S> {
  /** What remains to run. A final state has nothing. */
  readonly term: Term | undefined;
  readonly state: S;
  /** How many steps of the run are done. */
  readonly step: number;
  /** The axiom that led here, and then each rule that carried it out through a sequence. */
  readonly rules: readonly Rule[];
  readonly use: Use | undefined;
}

interface Transition {
  readonly next: Term | undefined;
  readonly use: Use;
  readonly rules: Rule[];
}

/** Ends at a final configuration, or at one whose step fails or is one too many. */
export function* configurations<S>(
  program: Term,
  run: DerivationRun<S>,
  style: SmallStyle,
): Generator<Configuration<S>> {
  const groups = run.code.program.dialect.layout.group !== undefined;
  const done = style === "small" ? undefined : SKIP;

  const by = (use: Use | undefined, next: Term | undefined): Transition | undefined =>
    use && { next, use, rules: [use.rule] };

  function transition(term: Term): Transition | undefined {
    switch (term.kind) {
      case "skip":
        return by(run.skip(term, "skip"), undefined);
      case "simple":
        return by(run.execute(axiomOf(term)), done);
      case "if": {
        const use = run.decide(term);
        return by(use, use?.side?.value ? term.yes : term.no);
      }
      case "while": {
        const { span, condition, body } = term;
        // Reaching an `endless` loop is itself the error, so that one does not unfold.
        if (style === "small" && !condition.test.endless) {
          return by({ rule: "while" }, { kind: "if", span, condition, yes: sequence(body, term), no: SKIP });
        }
        const use = run.decide(term);
        return by(use, use?.side?.value ? sequence(body, term) : SKIP);
      }
      case "block":
      case "call":
        throw new Error("a small style has no rule for this");
      case "sequence": {
        const { first, rest } = term;
        if (style === "small-skip" && first.kind === "skip") return by(run.skip(first, "seq-skip"), rest);
        const inner = transition(first);
        if (!inner) return undefined;
        // A dialect without brackets writes `(a; b); c` as `a; b; c`, and the rules are those of what is written.
        if (groups || first.kind !== "sequence") inner.rules.push(inner.next ? "seq-step" : "seq-done");
        return { next: inner.next ? sequence(inner.next, rest) : rest, use: inner.use, rules: inner.rules };
      }
    }
  }

  let term: Term | undefined = program;
  yield { term, state: run.state, step: 0, rules: [], use: undefined };
  while (term) {
    // A final `skip` has no transition, but if the program wrote it, the run has a step for it.
    if (style === "small-skip" && term.kind === "skip") return void run.skip(term, "skip");
    const taken = transition(term);
    if (!taken) return;
    term = taken.next;
    yield { term, state: run.state, step: run.steps, rules: taken.rules, use: taken.use };
  }
}
