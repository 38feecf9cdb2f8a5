// Questions that any pass may ask of the tree: a node's children, and an expression's type.

import type { Source } from "../source/source.ts";
import {
  type Command,
  type Expression,
  type Loop,
  type NodeOf,
  ONLY,
  type Test,
  type Type,
  type Variable,
} from "./tree.ts";

export type AnyNode = Command | Test | Expression;

/** An expression's operands, in the order in which they are evaluated. */
export function operandsOf(node: Expression): readonly Expression[] {
  if ("left" in node) return [node.left, node.right];
  if ("operand" in node) return [node.operand];
  if (node.kind === "cell") return [node.array, node.index];
  if (node.kind === "zeros") return [node.size];
  return node.kind === "list" ? node.elements : [];
}

/** The expressions that one step evaluates. Its target is not among them. */
export function inputsOf(node: Command | Test): readonly Expression[] {
  if (node.kind === "test") return [node.condition];
  if (node.kind === "store") return [node.index, node.value];
  return "value" in node ? [node.value] : [];
}

export function childrenOf(node: AnyNode): readonly AnyNode[] {
  switch (node.kind) {
    case "if":
      return [node.test, ...node.consequent, ...node.alternative];
    case "loop":
      return [node.init, node.test, ...node.body, node.update].filter((child) => child !== undefined);
    case "skip":
    case "print":
    case "test":
      return inputsOf(node);
    default:
      return "target" in node ? [node.target, ...inputsOf(node)] : operandsOf(node);
  }
}

/** The given nodes and all below them, parents first. */
export function descendants(roots: readonly AnyNode[]): AnyNode[] {
  const found: AnyNode[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    const children = childrenOf(node);
    for (let at = children.length - 1; at >= 0; at--) pending.push(children[at] as AnyNode);
  }
  return found;
}

export function variablesIn(roots: readonly AnyNode[]): Variable[] {
  return descendants(roots).filter((node) => node.kind === "variable");
}

export function ungrouped(node: Expression): Expression {
  return node.kind === "group" ? ungrouped(node.operand) : node;
}

/** The types that an expression can have. Only a variable can have more than one. */
export function typesOf(node: Expression): readonly Type[] {
  switch (node.kind) {
    case "variable":
      return node.accepts;
    case "group":
      return typesOf(node.operand);
    case "integer":
    case "negate":
    case "arithmetic":
    case "cell":
      return ONLY.int;
    case "boolean":
    case "not":
    case "compare":
    case "logic":
      return ONLY.bool;
    case "query":
      return node.query === "empty" ? ONLY.bool : ONLY.int;
    case "list":
      return ONLY[node.type];
    case "distinct":
      return ONLY.set;
    case "zeros":
    case "scale":
    case "concat":
    case "pairwise":
      return ONLY.array;
  }
}

export function testsFirst({ keyword }: Loop): boolean {
  return keyword === "while" || keyword === "for";
}

/** Whether the node is a command that can bring its target into being. */
export function creates(node: AnyNode): node is NodeOf<"declare" | "assign"> {
  return node.kind === "declare" || (node.kind === "assign" && node.mode === "create");
}

/** Whether the command is one name of IMP's `int a, b`, which assigns a 0 that the text does not hold. */
export function isBareDeclaration(node: Command): boolean {
  return node.kind === "assign" && node.value.kind === "integer" && node.value.span.start === node.span.start;
}

/** The left side of a store, as the expression that would read the same cell. */
export function storedCell({ text }: Source, { target, index }: NodeOf<"store">): NodeOf<"cell"> {
  return {
    kind: "cell",
    span: { start: target.span.start, end: text.indexOf("]", index.span.end) + 1 },
    array: target,
    index,
  };
}
