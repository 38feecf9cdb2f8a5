// Makes changed copies of expressions.

import type { Expression, Variable } from "./tree.ts";

/** The node with `change` applied to each of its operands. A cell whose array is no longer a variable becomes a member. */
export function mapOperands(node: Expression, change: (operand: Expression) => Expression): Expression {
  switch (node.kind) {
    case "variable":
    case "integer":
    case "boolean":
    case "given":
    case "bound":
      return node;
    case "group":
    case "negate":
    case "not":
    case "query":
    case "distinct":
    case "old":
      return { ...node, operand: change(node.operand) };
    case "arithmetic":
    case "compare":
    case "equal":
    case "logic":
    case "implies":
    case "scale":
    case "concat":
    case "pairwise":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "cell": {
      const [array, index] = [change(node.array), change(node.index)];
      if (array.kind === "variable") return { ...node, array, index };
      return { kind: "member", span: node.span, collection: array, index, grows: node.grows };
    }
    case "member":
      return { ...node, collection: change(node.collection), index: change(node.index) };
    case "zeros":
      return { ...node, size: change(node.size) };
    case "list":
      return { ...node, elements: node.elements.map(change) };
    case "result":
      return node.operand ? { ...node, operand: change(node.operand) } : node;
    case "chain":
    case "call":
    case "invoke":
      return { ...node, operands: node.operands.map(change) };
    case "quantifier": {
      const from = { ...node.from, value: change(node.from.value) };
      return { ...node, from, to: { ...node.to, value: change(node.to.value) }, body: change(node.body) };
    }
  }
}

export function mapVariables(node: Expression, change: (use: Variable) => Expression): Expression {
  return node.kind === "variable" ? change(node) : mapOperands(node, (operand) => mapVariables(operand, change));
}
