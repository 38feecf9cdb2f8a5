// Works out a command's next call, and a return. A command is evaluated from its start at each of its steps, and what
// it has settled stands in for the calls that it has made, so a call needs no stack of JavaScript's.

import { MAX_CALL_DEPTH } from "../source/limits.ts";
import type { Expression, Invocation, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import { callsIn, descendants, expressionsOf, operandsOf, storedCell, ungrouped } from "../syntax/walk.ts";
import { zeros } from "../values/collection.ts";
import { evaluator, indexer, isRead, reserve } from "./evaluate.ts";
import * as faults from "./faults.ts";
import { cellsOf, type Memory, ownCells, settledAs, type Value } from "./memory.ts";
import type { Evaluator, Scope } from "./scope.ts";

export interface Call {
  readonly kind: "call";
  readonly node: Invocation;
  /** One for each operand that is passed by value. Collections are the live ones. */
  readonly values: readonly (Value | undefined)[];
  /** What the command has read to the left of the call, and has not settled yet. */
  readonly reads: ReadonlyMap<Expression, Value>;
}

export interface Return {
  readonly kind: "return";
  readonly value: Value | undefined;
}

/** An operand that is evaluated before a call. If it has the value `decides`, an `and` or an `or` skips the call. */
interface Earlier {
  readonly node: Expression;
  readonly decides: boolean | undefined;
}

/** The operands to the left of a call, in the order of evaluation. */
export function operandsBefore(command: SimpleCommand | Test, call: Invocation): Earlier[] {
  const earlier: Earlier[] = [];
  const holds = ({ span }: Expression): boolean => span.start <= call.span.start && call.span.end <= span.end;
  for (
    let [parent, operands]: [Expression | undefined, readonly Expression[]] = [undefined, expressionsOf(command)];
    ;
  ) {
    const at = operands.findIndex(holds);
    const decides = parent?.kind === "logic" ? parent.operator === "or" : undefined;
    for (const [place, node] of operands.slice(0, at).entries()) {
      // An array is looked into only once its index is known, and a variable that is lent is not read at all.
      const isLent = parent?.kind === "invoke" && parent.passing[place] !== "value";
      if (!isLent && parent?.kind !== "cell") earlier.push({ node, decides });
    }
    parent = operands[at] as Expression;
    if (parent === call) return earlier;
    operands = operandsOf(parent);
  }
}

/** Gives the next call of a command, or nothing once its own step is due. Throws a `Failure`. */
export function calling(command: SimpleCommand | Test, scope: Scope): (memory: Memory) => Call | undefined {
  const calls = callsIn(command);
  const attempts: ReturnType<typeof calling>[] = [];
  return (memory) => {
    // The latest thing to be settled is always a call, and those before it have been made or skipped.
    for (let at = calls.indexOf(memory.settled?.node as Invocation) + 1; at < calls.length; at++) {
      attempts[at] ??= attempt(command, calls[at] as Invocation, scope);
      const call = attempts[at]?.(memory);
      if (call) return call;
    }
    return undefined;
  };
}

function attempt(command: SimpleCommand | Test, node: Invocation, scope: Scope): ReturnType<typeof calling> {
  const before = operandsBefore(command, node);
  const kept = keptIn(before.map((each) => each.node));
  let reads = new Map<Expression, Value>();
  const observe = (part: Expression, value: Value): void => {
    if (kept.has(part)) reads.set(part, value);
    scope.observe?.(part, value);
  };
  const earlier = before.map(({ node, decides }) => ({
    evaluate: operand(command, node, { ...scope, observe }),
    decides,
  }));
  const operands = node.operands.map((each, at) => (node.passing[at] === "value" ? evaluator(each, scope) : undefined));
  return (memory) => {
    if (reads.size > 0) reads = new Map();
    for (const { evaluate, decides } of earlier) if (evaluate(memory) === decides) return undefined;
    const values = operands.map((evaluate) => evaluate?.(memory));
    if (memory.frame?.depth === MAX_CALL_DEPTH) throw faults.tooDeep(scope, memory.frame, node);
    for (const part of reads.keys()) if (settledAs(memory, part)) reads.delete(part);
    let copied = memory.cells;
    for (const value of values) copied += ownCells(value);
    for (const value of reads.values()) copied += ownCells(value);
    reserve(scope, memory, node.span, copied + cellsOf(memory.settled?.value));
    return { kind: "call", node, values, reads };
  };
}

/** The reads in some operands whose values must outlast a call. An array that is only looked into is not among them. */
export function keptIn(operands: readonly Expression[]): Set<Expression> {
  const nodes = descendants(operands) as Expression[];
  const kept = new Set(nodes.filter(isRead));
  for (const node of nodes) {
    if (node.kind === "cell") kept.delete(node.array);
    if (node.kind === "query") kept.delete(ungrouped(node.operand));
  }
  return kept;
}

/** A store checks its index before it evaluates its value, and so before the calls in that. */
function operand(command: SimpleCommand | Test, node: Expression, scope: Scope): Evaluator {
  if (command.kind !== "store" || node !== command.index) return evaluator(node, scope);
  const [indexIn, none] = [indexer(storedCell(scope.source, command), scope), zeros("array", 0)];
  return (memory) => indexIn(memory, none);
}

export function returning({ value }: NodeOf<"return">, scope: Scope): (memory: Memory) => Return {
  const evaluate = value && evaluator(value, scope);
  return (memory) => ({ kind: "return", value: evaluate?.(memory) });
}
