// Where a value comes from, when an expression only moves it and computes nothing.

import { evaluator } from "../runtime/evaluate.ts";
import { type Address, addressOf, type Memory, settledAs } from "../runtime/memory.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Expression, Variable } from "../syntax/tree.ts";
import { operandsOf, ungrouped } from "../syntax/walk.ts";
import type { Collection } from "../values/collection.ts";
import { RESULT } from "./writers.ts";

/** When a write happened. A step's own has ordinal 0, and the user's at the stop after it count on from 1. */
export interface Stamp {
  readonly step: number;
  readonly ordinal: number;
}

/** A position counts from an array's start, a stack's bottom or a queue's front. */
export type ValuePart = "whole" | "length" | number;

export interface Location {
  readonly address: Address;
  readonly part: ValuePart;
  /** When it was read, if that was before its command's present step. The value may have been replaced since. */
  readonly at?: Stamp | undefined;
}

/** When a command read what it settled at a step: a result just after its return, and a variable just before a call. */
export function readAt(address: Address, step: number): Stamp {
  return { step, ordinal: address === RESULT ? 1 : 0 };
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
export function sourcesOf(expression: Expression): Variable[] {
  const node = ungrouped(expression);
  return rearranges(node) ? operandsOf(node).flatMap(sourcesOf) : [lookedInto(node) ?? []].flat();
}

/** The flow of an expression in the step that follows the first `done`. It keeps nothing of the memory before that step. */
export type FlowFinder = (memory: Memory, done: number) => Flow;

export function flowOf(expression: Expression, scope: Scope): FlowFinder {
  const node = ungrouped(expression);
  if (node.kind === "invoke") {
    return (memory, done) => {
      const step = settledAs(memory, node)?.step;
      return step === undefined ? NO_FLOW : copyOf(RESULT, step === done ? undefined : readAt(RESULT, step));
    };
  }
  const variable = lookedInto(node);
  if (variable) {
    const [key, partIn] = [scope.slots.keyOf(variable), node === variable ? undefined : partRead(node, scope)];
    return (memory) => {
      const [address, settled] = [addressOf(memory, key), settledAs(memory, node)];
      const at = settled && readAt(address, settled.step);
      if (!partIn) return copyOf(address, at);
      const location = { address, part: partIn(memory), at };
      return () => location;
    };
  }
  if (!rearranges(node)) return () => NO_FLOW;
  const operands = operandsOf(node).map((each) => flowOf(each, scope));
  const left = node.kind === "concat" ? evaluator<Collection>(node.left, scope) : undefined;
  return (memory, done) => {
    const [flows, split] = [operands.map((each) => each(memory, done)), left?.(memory).length];
    return (part) => {
      if (typeof part !== "number") return undefined;
      if (split === undefined) return flows[part]?.("whole");
      return part < split ? flows[0]?.(part) : flows[1]?.(part - split);
    };
  };
}

/** The flow of a value that is taken whole from an address. */
export function copyOf(address: Address, at?: Stamp): Flow {
  return (part) => ({ address, part, at });
}

function partRead(node: Expression, scope: Scope): (memory: Memory) => ValuePart {
  if (node.kind === "cell") return evaluator<number>(node.index, scope);
  if (node.kind !== "query" || node.query === "length") return () => "length";
  const collection = evaluator<Collection>(node.operand, scope);
  return (memory) => (node.query === "top" ? collection(memory).length - 1 : 0);
}
