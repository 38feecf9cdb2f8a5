// Builds new expressions, each as a node and as text in the program's spelling.

import { joinSpans, type Span } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Expression } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { operandsOf } from "../syntax/walk.ts";
import type { ArithmeticOperator, Comparison, Int } from "../values/integer.ts";
import type { Phrase } from "./change.ts";

/** An expression, and how to write it. */
export interface Piece {
  readonly node: Expression;
  readonly text: Phrase;
}

export function kept(node: Expression): Piece {
  return { node, text: (quote) => quote(node) };
}

export function integer(value: Int, span: Span): Piece {
  return { node: { kind: "integer", span, value, wraps: false }, text: () => `${value}` };
}

export function arithmetic(dialect: Dialect, left: Piece, operator: ArithmeticOperator, right: Piece): Piece {
  const { unbounded } = dialect.grammar;
  const span = spanOf(left, right);
  const node = { kind: "arithmetic", span, operator, left: left.node, right: right.node, unbounded } as const;
  return { node, text: infix(left, spelt(dialect, operator), right) };
}

export function comparison(dialect: Dialect, left: Piece, operator: Comparison, right: Piece): Piece {
  const node = { kind: "compare", span: spanOf(left, right), operator, left: left.node, right: right.node } as const;
  return { node, text: infix(left, dialect.spelling[operator][0], right) };
}

export function logic(dialect: Dialect, left: Piece, operator: "and" | "or", right: Piece): Piece {
  const [{ shortCircuit }, span] = [dialect.grammar, spanOf(left, right)];
  const node = { kind: "logic", span, operator, shortCircuit, left: left.node, right: right.node } as const;
  return { node, text: infix(left, dialect.spelling[operator][0], right) };
}

export function negation(dialect: Dialect, operand: Expression): Piece {
  if (operand.kind === "not") return kept(operand.operand);
  const [not] = dialect.spelling.not;
  const node = { kind: "not", span: operand.span, operand } as const;
  return { node, text: (quote) => `${not}${/\w$/.test(not) ? " " : ""}${quote(operand)}` };
}

export function hasCall(node: Expression): boolean {
  return node.kind === "invoke" || operandsOf(node).some(hasCall);
}

/** The interpreter finds the way to a call by spans, so a new node's span must hold the calls in it and no others. */
function spanOf(left: Piece, right: Piece): Span {
  const [first = left, last = first] = [left, right].filter(({ node }) => hasCall(node));
  return joinSpans(first.node.span, last.node.span);
}

function infix(left: Piece, sign: string, right: Piece): Phrase {
  return (quote) => `${left.text(quote)} ${sign} ${right.text(quote)}`;
}

export function bracketed({ node, text }: Piece): Piece {
  return { node, text: (quote) => `(${text(quote)})` };
}
