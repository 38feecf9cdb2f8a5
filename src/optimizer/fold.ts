// Constant folding: an operator whose operands are all constant becomes its value, unless it would fail.

import type { Expression } from "../syntax/tree.ts";
import { operandsOf } from "../syntax/walk.ts";
import { calculate, compare, type Int, negate } from "../values/integer.ts";

export type Constant = Int | boolean;

/** The kinds of node that `constantOf` looks inside. */
const OPERATORS: readonly Expression["kind"][] = ["group", "negate", "not", "arithmetic", "compare", "logic"];

/** The value of an expression that folds to one. `known` remembers the parts that have been worked out. */
export function constantOf(node: Expression, known?: Map<Expression, Constant | undefined>): Constant | undefined {
  if (!OPERATORS.includes(node.kind)) return literalValue(node);
  if (known?.has(node)) return known.get(node);
  const [left, right] = operandsOf(node) as readonly [Expression, Expression?];
  const second = right && constantOf(right, known);
  const value = right && second === undefined ? undefined : apply(node, constantOf(left, known), second);
  known?.set(node, value);
  return value;
}

/** The result shares the nodes that do not change. It takes one stack frame a level, so that the deepest expression fits. */
export function fold(node: Expression): Expression {
  switch (node.kind) {
    case "arithmetic":
    case "compare":
    case "equal":
    case "logic":
    case "scale":
    case "concat":
    case "pairwise":
      return evaluated(revised(node, { left: fold(node.left), right: fold(node.right) }));
    case "group":
    case "negate":
    case "not":
    case "query":
    case "distinct":
      return evaluated(revised(node, { operand: fold(node.operand) }));
    case "cell":
      return revised(node, { index: fold(node.index) });
    case "zeros":
      return revised(node, { size: fold(node.size) });
    case "list":
      return { ...node, elements: node.elements.map(fold) };
    case "invoke":
      return { ...node, operands: node.operands.map(fold) };
    // The notation of claims is left as it is written.
    case "implies":
    case "chain":
    case "call":
    case "member":
    case "old":
    case "result":
    case "quantifier":
    case "bound":
    case "variable":
    case "integer":
    case "boolean":
    case "given":
      return node;
  }
}

/** An operator whose operands have been folded. */
function evaluated(node: Expression): Expression {
  const [left, right] = operandsOf(node);
  const value = left && apply(node, literalValue(left), right && literalValue(right));
  if (value === undefined) return node;
  const { span } = node;
  return typeof value === "boolean" ? { kind: "boolean", span, value } : { kind: "integer", span, value, wraps: false };
}

/** The node itself if the fields are as they were, since the heap may not hold the largest tree twice. */
export function revised<Node extends object>(node: Node, fields: Partial<Node>): Node {
  for (const key in fields) if (fields[key] !== node[key]) return Object.assign({ ...node }, fields);
  return node;
}

function literalValue(node: Expression): Constant | undefined {
  return node.kind === "integer" || node.kind === "boolean" ? node.value : undefined;
}

/** The value of an operator, if those of its operands are all known and it would not fail. */
export function apply(node: Expression, left: Constant | undefined, right?: Constant): Constant | undefined {
  if (node.kind === "group") return left;
  if (typeof left === "boolean") {
    if (node.kind === "not") return !left;
    if (node.kind !== "logic" || typeof right !== "boolean") return undefined;
    return node.operator === "and" ? left && right : left || right;
  }
  if (left === undefined) return undefined;
  if (node.kind === "negate") return negate(left, node.unbounded);
  if (right === undefined || typeof right === "boolean") return undefined;
  if (node.kind === "compare" || node.kind === "equal") return compare(node.operator, left, right);
  const result = node.kind === "arithmetic" ? calculate(node.operator, left, right, node.unbounded) : undefined;
  return typeof result === "string" ? undefined : result;
}
