// Constant folding: an operator whose operands are all constant becomes its value, unless it would fail.

import type { Expression } from "../syntax/tree.ts";
import { COMPARISONS, type Int, negate, operationOf } from "../values/integer.ts";

type Constant = Int | boolean;

/** The value of an expression that folds to one. */
export function constantOf(node: Expression): Constant | undefined {
  return literalValue(fold(node));
}

export function fold(node: Expression): Expression {
  const folded = withFoldedOperands(node);
  const value = apply(folded);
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

function apply(node: Expression): Constant | undefined {
  if (node.kind === "group") return literalValue(node.operand);
  if (node.kind === "not" && node.operand.kind === "boolean") return !node.operand.value;
  if (node.kind === "negate" && node.operand.kind === "integer") return negate(node.operand.value, node.unbounded);
  if (!("left" in node)) return undefined;
  const { left, right } = node;
  if (node.kind === "logic" && left.kind === "boolean" && right.kind === "boolean") {
    return node.operator === "and" ? left.value && right.value : left.value || right.value;
  }
  if (left.kind !== "integer" || right.kind !== "integer") return undefined;
  if (node.kind === "compare") return COMPARISONS[node.operator](left.value, right.value);
  const result =
    node.kind === "arithmetic" ? operationOf(node.operator, node.unbounded)(left.value, right.value) : undefined;
  return typeof result === "string" ? undefined : result;
}
