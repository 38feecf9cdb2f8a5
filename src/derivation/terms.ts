// Commands as the rules see them: simple ones, sequences of two, `if` with both branches, `while`, blocks and calls.

import type { Span } from "../source/source.ts";
import type { Block, Command, Invocation, Loop, Procedure, SimpleCommand, Test } from "../syntax/tree.ts";
import { targetOf, testsFirst } from "../syntax/walk.ts";

export interface Condition {
  readonly kind: "condition";
  readonly test: Test;
  /** Whether the condition is the opposite of the written test: `repeat c until b` means `c; while not b do c`. */
  readonly negated: boolean;
}

export type Term =
  /** A `skip` that the program holds has a `node`, and is a step of the run. One that a rule supplies is not a step. */
  | { readonly kind: "skip"; readonly node?: SimpleCommand }
  | { readonly kind: "simple"; readonly node: Exclude<SimpleCommand, { kind: "skip" }> }
  | { readonly kind: "sequence"; readonly first: Term; readonly rest: Term }
  | { readonly kind: "if"; readonly span: Span; readonly condition: Condition; readonly yes: Term; readonly no: Term }
  | { readonly kind: "while"; readonly span: Span; readonly condition: Condition; readonly body: Term }
  /** Commands that declare a variable, which lasts to their end. */
  | { readonly kind: "block"; readonly span: Span; readonly body: Term }
  /** A call in an expression. It is in no other term, but is a premise of the command that makes it. */
  | { readonly kind: "call"; readonly node: Invocation };

export type TermOf<Kind> = Extract<Term, { kind: Kind }>;

export const SKIP: Term = { kind: "skip" };

export function sequence(first: Term, rest: Term): Term {
  return { kind: "sequence", first, rest };
}

export function termOf(block: Block): Term {
  return chained(termsOf(block));
}

const BODIES = new WeakMap<Procedure, Term>();

/** The rule for a call ends the variables of the body, and takes the step of the `return` that stands for its end. */
export function bodyOf(procedure: Procedure): Term {
  const term = BODIES.get(procedure) ?? termOf(procedure.body.slice(0, -1));
  BODIES.set(procedure, term);
  return term;
}

/** The terms of a group or a body: one block, if it declares a variable. */
function scoped(block: Block): Term[] {
  const terms = termsOf(block);
  const [first, last] = [block[0], block.at(-1)];
  if (!first || !last || !block.some(declaresLocal)) return terms;
  return [{ kind: "block", span: { start: first.span.start, end: last.span.end }, body: chained(terms) }];
}

export function declaresLocal(node: Command): boolean {
  const target = targetOf(node);
  return target?.declared === true && target.local !== undefined;
}

function chained(terms: readonly Term[]): Term {
  return terms.reduceRight((rest, first) => sequence(first, rest));
}

function termsOf(block: Block): Term[] {
  const terms = block.flatMap(meaningOf);
  return terms.length === 0 ? [SKIP] : terms;
}

function meaningOf(node: Command): Term[] {
  if (node.kind === "claim" || node.kind === "procedure") return [];
  if (node.kind === "block") return scoped(node.body);
  if (node.kind === "loop") return meaningOfLoop(node);
  if (node.kind === "skip") return [{ kind: "skip", node }];
  if (node.kind !== "if") return [{ kind: "simple", node }];
  const condition: Condition = { kind: "condition", test: node.test, negated: false };
  return [
    {
      kind: "if",
      span: node.span,
      condition,
      yes: chained(scoped(node.consequent)),
      no: chained(scoped(node.alternative)),
    },
  ];
}

/** `for` is its first part and a `while`; `do` and `repeat` are their body and a `while`. */
function meaningOfLoop(node: Loop): Term[] {
  const { span, init, test, update, keyword } = node;
  const body = scoped(node.body).concat(update ? meaningOf(update) : []);
  const before = testsFirst(node) ? (init ? meaningOf(init) : []) : body;
  return [
    ...before,
    { kind: "while", span, condition: { kind: "condition", test, negated: keyword === "repeat" }, body: chained(body) },
  ];
}

/** What remains of `term` when `next` is about to run, if `next` is in it. The small styles have no blocks or calls. */
export function remainder(term: Term, next: SimpleCommand | Test): Term | undefined {
  let chain = term;
  for (; chain.kind === "sequence"; chain = chain.rest) {
    const first = remainder(chain.first, next);
    if (first) return first === chain.first ? chain : sequence(first, chain.rest);
  }
  if (chain.kind === "skip" || chain.kind === "simple") return chain.node === next ? chain : undefined;
  if (chain.kind === "block" || chain.kind === "call") return undefined;
  if (chain.condition.test === next) return chain;
  if (next.span.start < chain.span.start || next.span.end > chain.span.end) return undefined;
  if (chain.kind === "if") return remainder(chain.yes, next) ?? remainder(chain.no, next);
  const pass = remainder(chain.body, next);
  return pass && sequence(pass, chain);
}
