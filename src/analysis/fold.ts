// Constant folding: an operator whose operands are all constant becomes its value, unless it would fail.

import type { Expression } from "../syntax/tree.ts";
import { operandsOf } from "../syntax/walk.ts";
import { COMPARISONS, type Int, negate, operationOf } from "../values/integer.ts";

export type Constant = Int | boolean;

/** The value of an expression that folds to one. */
export function constantOf(node: Expression): Constant | undefined {
  return literalValue(fold(node));
}

export function fold(node: Expression): Expression {
  const folded = withFoldedOperands(node);
  const value = apply(folded, operandsOf(folded).map(literalValue));
  if (value === undefined) return folded;
  const { span } = node;
  return typeof value === "boolean" ? { kind: "boolean", span, value } : { kind: "integer", span, value, wraps: false };
}

function withFoldedOperands(node: Expression): Expression {
  if ("left" in node) return { ...node, left: fold(node.left), right: fold(node.right) };
  if ("operand" in node) return { ...node, operand: fold(node.operand) };
  if (node.kind === "cell") return { ...node, index: fold(node.index) };
  if (node.kind === "zeros") return { ...node, size: fold(node.size) };
  return node.kind === "list" ? { ...node, elements: node.elements.map(fold) } : node;
}

function literalValue(node: Expression): Constant | undefined {
  return node.kind === "integer" || node.kind === "boolean" ? node.value : undefined;
}

/** The value of an operator, if those of its operands are all known and it would not fail. */
export function apply(node: Expression, operands: readonly (Constant | undefined)[]): Constant | undefined {
  const [left, right] = operands;
  if (node.kind === "group") return left;
  if (typeof left === "boolean") {
    if (node.kind === "not") return !left;
    if (node.kind !== "logic" || typeof right !== "boolean") return undefined;
    return node.operator === "and" ? left && right : left || right;
  }
  if (left === undefined) return undefined;
  if (node.kind === "negate") return negate(left, node.unbounded);
  if (right === undefined || typeof right === "boolean") return undefined;
  if (node.kind === "compare") return COMPARISONS[node.operator](left, right);
  const result = node.kind === "arithmetic" ? operationOf(node.operator, node.unbounded)(left, right) : undefined;
  return typeof result === "string" ? undefined : result;
}
