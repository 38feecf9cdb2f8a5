// Where a value comes from, when an expression only moves it and computes nothing.

import { evaluator } from "../runtime/evaluate.ts";
import type { Memory } from "../runtime/memory.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Expression, Variable } from "../syntax/tree.ts";
import { operandsOf, ungrouped } from "../syntax/walk.ts";
import type { Collection } from "../values/collection.ts";

/** A position counts from an array's start, a stack's bottom or a queue's front. */
export type ValuePart = "whole" | "length" | number;

export interface Location {
  readonly name: string;
  readonly part: ValuePart;
}

/** Where a part of a value lay before the step. Nothing, if the step computed it or wrote it down. */
export type Flow = (part: ValuePart) => Location | undefined;

export const NO_FLOW: Flow = () => undefined;

/** The variable that an expression only looks into: `x`, `a[i]`, `top s`, `first q` or a length. */
export function lookedInto(expression: Expression): Variable | undefined {
  const node = ungrouped(expression);
  if (node.kind === "variable") return node;
  if (node.kind === "cell") return node.array;
  const looks = node.kind === "query" && ["top", "first", "length"].includes(node.query);
  return looks && node.operand.kind === "variable" ? node.operand : undefined;
}

function rearranges(node: Expression): boolean {
  return node.kind === "concat" || (node.kind === "list" && node.type !== "set");
}

/** The variables from which an expression can move a value. */
export function sourcesOf(expression: Expression): string[] {
  const node = ungrouped(expression);
  return rearranges(node) ? operandsOf(node).flatMap(sourcesOf) : [lookedInto(node)?.name ?? []].flat();
}

/** Gives a function from the memory before a step to the expression's flow. The flow keeps nothing of that memory. */
export function flowOf(expression: Expression, scope: Scope): (memory: Memory) => Flow {
  const node = ungrouped(expression);
  const name = lookedInto(node)?.name;
  if (name !== undefined) {
    if (node.kind === "variable") return () => (part) => ({ name, part });
    const partIn = partRead(node, scope);
    return (memory) => {
      const location = { name, part: partIn(memory) };
      return () => location;
    };
  }
  if (!rearranges(node)) return () => NO_FLOW;
  const operands = operandsOf(node).map((each) => flowOf(each, scope));
  const left = node.kind === "concat" ? evaluator<Collection>(node.left, scope) : undefined;
  return (memory) => {
    const [flows, split] = [operands.map((each) => each(memory)), left?.(memory).length];
    return (part) => {
      if (typeof part !== "number") return undefined;
      if (split === undefined) return flows[part]?.("whole");
      return part < split ? flows[0]?.(part) : flows[1]?.(part - split);
    };
  };
}

function partRead(node: Expression, scope: Scope): (memory: Memory) => ValuePart {
  if (node.kind === "cell") return evaluator<number>(node.index, scope);
  if (node.kind !== "query" || node.query === "length") return () => "length";
  const collection = evaluator<Collection>(node.operand, scope);
  return (memory) => (node.query === "top" ? collection(memory).length - 1 : 0);
}
