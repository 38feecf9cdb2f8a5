// The meaning of expressions. Each becomes a closure once, and is then evaluated many times.

import { diagnosticOf } from "../source/diagnostic.ts";
import { MAX_CELLS } from "../source/limits.ts";
import type { Span } from "../source/source.ts";
import type { Expression, Invocation, NodeOf, Variable } from "../syntax/tree.ts";
import { isSameVariable, operandsOf, variablesIn } from "../syntax/walk.ts";
import { build, type Collection, cellAt, copyCollection, distinct, listedAt, zeros } from "../values/collection.ts";
import { add, calculate, compare, type Int, multiply, negate } from "../values/integer.ts";
import * as faults from "./faults.ts";
import { addressOf, type Memory, ownCells, type Start, settledAs, typeOf, type Value, valueAt } from "./memory.ts";
import { call, chain, equality, member } from "./notation.ts";
import { Progress, workOf } from "./progress.ts";
import { limited, quantifier } from "./quantifiers.ts";
import type { Evaluator, Part, Scope } from "./scope.ts";

/** Closures for every element of a longer expression's lists could fill the heap. */
const LONG = 2 ** 16;

/** Builds from the leaves up, since recursion would overflow the stack on the longest expression allowed. */
export function evaluator<T extends Value = Value>(root: Expression, outer: Scope): Evaluator<T> {
  const long = root.span.end - root.span.start > LONG;
  const nodes = [root];
  let quantifies = false;
  for (const node of nodes) {
    quantifies ||= node.kind === "quantifier" || node.kind === "old";
    const isApart = node.kind === "old" || node.kind === "result" || node.kind === "invoke";
    if (!isApart && !(long && node.kind === "list")) for (const each of operandsOf(node)) nodes.push(each);
  }
  const own = quantifies && !outer.progress ? new Progress(false) : undefined;
  const scope = own ? { ...outer, progress: own } : outer;
  const built = new Map<Expression, Evaluator>();
  const part = ((node) => built.get(node) ?? evaluator(node, scope)) as Part;
  for (const node of nodes.reverse()) {
    const meaning = meaningOf(node, scope, part);
    built.set(node, observed(node, scope.resumes && isRead(node) ? resumed(node, meaning, part) : meaning, scope));
  }
  return own ? limited(part<T>(root), own) : part(root);
}

/** Whether a node looks into the memory itself, and so may give another value once a call has run. */
export function isRead({ kind }: Expression): boolean {
  return kind === "variable" || kind === "cell" || kind === "query";
}

function resumed(node: Expression, evaluate: Evaluator, part: Part): Evaluator {
  const index = node.kind === "cell" ? part(node.index) : undefined;
  return (memory) => {
    const value = settledAs(memory, node)?.value;
    if (value === undefined) return evaluate(memory);
    // An observer still learns which cell it was.
    index?.(memory);
    return value;
  };
}

function observed(node: Expression, evaluate: Evaluator, { observe }: Scope): Evaluator {
  if (!observe) return evaluate;
  return (memory) => {
    const value = evaluate(memory);
    observe(node, value);
    return value;
  };
}

function meaningOf(node: Expression, scope: Scope, part: Part): Evaluator {
  switch (node.kind) {
    case "integer":
    case "boolean": {
      const { value } = node;
      return () => value;
    }
    case "variable":
      return scope.old ? firstValue(node, scope, scope.old) : variable(node, scope);
    case "invoke":
      return returned(node, scope);
    case "result":
      return result(node, scope);
    case "given":
      return ({ start }) => {
        const value = start.given.get(node.name) as Value;
        return typeof value === "object" ? copyCollection(value) : value;
      };
    case "group":
      return part(node.operand);
    case "negate": {
      const operand = part<Int>(node.operand);
      return (memory) => negate(operand(memory), node.unbounded);
    }
    case "not": {
      const operand = part<boolean>(node.operand);
      return (memory) => !operand(memory);
    }
    case "arithmetic":
      return arithmetic(node, scope, part);
    case "compare": {
      const [left, right] = [operandOf(node.left, scope, part), operandOf(node.right, scope, part)];
      const { operator } = node;
      return (memory) => compare(operator, read(left, memory), read(right, memory));
    }
    case "logic":
      return logic(node, scope, part);
    case "cell": {
      if (node.grows || node.array.accepts.length > 1) return member(node, node.array, scope, part);
      const [array, index] = [part<Collection>(node.array), indexer(node, scope, part)];
      return (memory) => {
        const collection = array(memory);
        return cellAt(collection, index(memory, collection));
      };
    }
    case "query":
      return query(node, scope, part);
    case "list":
      return list(node, part);
    case "zeros":
      return zeroed(node, scope, part);
    case "distinct": {
      const operand = part<Collection>(node.operand);
      return (memory) => distinct(operand(memory));
    }
    case "scale":
    case "concat":
    case "pairwise":
      return combined(node, scope, part);
    case "equal":
      return equality(node, scope, part);
    case "implies": {
      const [left, right] = [part<boolean>(node.left), part<boolean>(node.right)];
      return (memory) => !left(memory) || right(memory);
    }
    case "chain":
      return chain(node, part);
    case "call":
      return call(node, scope, part);
    case "member":
      return member(node, node.collection, scope, part);
    case "old": {
      // `old` reads the inputs' first values and not the memory, so no observer is told of its parts.
      const old = variablesIn([node]).map(({ name }) => name);
      return evaluator(node.operand, { ...scope, observe: undefined, old });
    }
    case "quantifier":
      return quantifier(node, scope, part);
    case "bound": {
      const counter = (scope.progress as Progress).counter(node.name);
      return () => counter.value;
    }
  }
}

function variable(node: Variable, scope: Scope): Evaluator {
  const key = scope.slots.keyOf(node);
  const [main] = node.accepts;
  return (memory) => {
    const value = typeof key === "number" ? memory.values[key] : valueAt(memory, addressOf(memory, key));
    return value !== undefined && typeOf(value) === main ? value : accepted(node, scope, memory, value);
  };
}

function accepted(node: Variable, scope: Scope, memory: Memory, value: Value | undefined): Value {
  const { accepts, unsetIsZero } = node;
  if (value !== undefined && accepts.includes(typeOf(value))) return value;
  if (value === undefined && unsetIsZero && accepts.includes("int")) return 0;
  if (value === undefined && unsetIsZero && accepts.includes("array")) return zeros("array", 0);
  throw faults.unusable(scope, memory, node, value);
}

/** The call has been made by an earlier step. */
function returned(node: Invocation, scope: Scope): Evaluator {
  return (memory) => {
    const value = settledAs(memory, node)?.value;
    if (value === undefined) throw faults.noResult(scope, node.span, node.name);
    if (!node.accepts.includes(typeOf(value))) throw faults.wrongResult(scope, node, value);
    return value;
  };
}

function result(node: NodeOf<"result">, scope: Scope): Evaluator {
  const operand = node.operand && evaluator(node.operand, { ...scope, old: undefined, resumes: true });
  return (memory) => {
    const value = operand?.(memory);
    if (value === undefined) throw faults.noResult(scope, node.span, memory.frame?.procedure.name ?? "");
    if (!node.accepts.includes(typeOf(value))) throw faults.wrongResult(scope, node, value);
    return value;
  };
}

/**
 * Whether a name inside `old` means its first value. Beside an input, any other name means its present one,
 * as `i` does in `old(a[i])`.
 */
export function meansFirst(start: Start, name: string, together: readonly string[]): boolean {
  const inputs = start.inputs();
  return inputs.has(name) || !together.some((each) => inputs.has(each));
}

function firstValue(node: Variable, scope: Scope, together: readonly string[]): Evaluator {
  const [slot, valueIn] = [scope.slots.of(node.name), variable(node, scope)];
  return (memory) => {
    const { frame } = memory;
    const at = frame?.procedure.remembers.findIndex((each) => isSameVariable(each.variable, node)) ?? -1;
    if (frame && at >= 0) {
      const isLost = frame.first[at] === undefined && !frame.procedure.remembers[at]?.isAsked;
      if (isLost) throw faults.notRemembered(scope, node);
      return accepted(node, scope, memory, frame.first[at]);
    }
    if (node.local || !meansFirst(memory.start, node.name, together)) return valueIn(memory);
    const first = memory.start.first();
    if (first.values[slot] === undefined && !node.unsetIsZero) throw faults.noFirstValue(scope, node);
    return valueIn(first);
  };
}

/** An integer to be read. Most are a literal or a variable, and reading those in place saves half of all calls. */
interface Operand {
  readonly literal: Int | undefined;
  readonly slot: number | undefined;
  readonly evaluate: Evaluator<Int>;
}

function operandOf(node: Expression, { slots, observe, old, resumes }: Scope, part: Part): Operand {
  const isDirect = !observe && !old && !resumes;
  return {
    literal: !observe && node.kind === "integer" ? node.value : undefined,
    slot: isDirect && node.kind === "variable" && !node.local ? slots.of(node.name) : undefined,
    evaluate: part<Int>(node),
  };
}

function read({ literal, slot, evaluate }: Operand, memory: Memory): Int {
  const value = slot === undefined ? literal : memory.values[slot];
  return typeof value === "number" ? value : evaluate(memory);
}

function arithmetic(node: NodeOf<"arithmetic">, scope: Scope, part: Part): Evaluator {
  const [left, right] = [operandOf(node.left, scope, part), operandOf(node.right, scope, part)];
  const { operator, unbounded } = node;
  return (memory) => {
    const a = read(left, memory);
    const b = read(right, memory);
    const result = calculate(operator, a, b, unbounded);
    if (typeof result === "string") throw faults.arithmeticFault(scope, memory, node, result, [a, b]);
    if (typeof result !== "number" || typeof a !== "number") scope.progress?.spend(workOf(a) + workOf(result));
    return result;
  };
}

function logic(node: NodeOf<"logic">, scope: Scope, part: Part): Evaluator {
  const [left, right] = [part<boolean>(node.left), part<boolean>(node.right)];
  const decisive = node.operator === "or";
  const { shortCircuit } = node;
  return (memory) => {
    if (left(memory) !== decisive) return right(memory);
    try {
      if (!shortCircuit) right(memory);
    } catch (thrown) {
      throw faults.unguarded(scope, node, diagnosticOf(thrown));
    }
    return decisive;
  };
}

/** Evaluates an index, and checks it against the array. */
export function indexer(
  place: NodeOf<"cell">,
  scope: Scope,
  part: Part = (node) => evaluator(node, scope),
): (memory: Memory, array: Collection) => number {
  const operand = operandOf(place.index, scope, part);
  return (memory, { length }) => {
    const index = read(operand, memory);
    if (index >= 0 && index < length) return index as number;
    if (index >= 0 && place.grows) return Number(index);
    throw faults.outOfBounds(scope, memory, place, index, length);
  };
}

function query(node: NodeOf<"query">, scope: Scope, part: Part): Evaluator {
  const operand = part<Collection>(node.operand);
  switch (node.query) {
    case "length":
      return (memory) => operand(memory).length;
    case "empty":
      return (memory) => operand(memory).length === 0;
    case "sum":
      return (memory) => total(scope, operand(memory), add, 0);
    case "product":
      return (memory) => total(scope, operand(memory), multiply, 1);
    case "top":
    case "first":
      return (memory) => {
        const collection = operand(memory);
        if (collection.length > 0) return listedAt(collection, 0);
        throw faults.emptyFault(scope, node.span, faults.quote(scope, node.operand.span), collection, false);
      };
  }
}

function total({ progress }: Scope, collection: Collection, operate: (a: Int, b: Int) => Int, unit: Int): Int {
  progress?.spend(collection.length);
  let result = unit;
  for (let index = 0; index < collection.length; index++) result = operate(result, cellAt(collection, index));
  return result;
}

/** Checks the limit on cells for a new collection of `size`, before it is allocated. */
export function reserve(scope: Scope, memory: Memory, span: Span, size: Int): number {
  const { target } = scope;
  const others = target === undefined ? 0 : memory.cells - ownCells(valueAt(memory, addressOf(memory, target)));
  if (size > MAX_CELLS - others) throw faults.tooManyCells(scope, span, BigInt(size) + BigInt(others));
  scope.progress?.spend(size as number);
  return size as number;
}

function list({ type, elements }: NodeOf<"list">, part: Part): Evaluator {
  return (memory) => {
    const cells = build(type, elements.length, (index) => part<Int>(elements[index] as Expression)(memory));
    return type === "set" ? distinct(cells) : cells;
  };
}

function zeroed(node: NodeOf<"zeros">, scope: Scope, part: Part): Evaluator {
  const evaluate = part<Int>(node.size);
  return (memory) => {
    const size = evaluate(memory);
    if (node.minimum !== undefined && size < node.minimum) throw faults.invalidSize(scope, memory, node, size);
    return zeros("array", size < 0 ? 0 : reserve(scope, memory, node.span, size));
  };
}

function combined(node: NodeOf<"scale" | "concat" | "pairwise">, scope: Scope, part: Part): Evaluator {
  const [left, right] = [part<Collection>(node.left), part<Collection | Int>(node.right)];
  return (memory) => {
    const [a, b] = [left(memory), right(memory)];
    const array = (length: number, cell: (index: number) => Int): Collection =>
      build("array", reserve(scope, memory, node.span, length), cell);
    if (typeof b !== "object") return array(a.length, (index) => multiply(cellAt(a, index), b));
    if (node.kind !== "pairwise") {
      return array(a.length + b.length, (index) => (index < a.length ? cellAt(a, index) : cellAt(b, index - a.length)));
    }
    if (node.lengths === "equal" && a.length !== b.length) {
      throw faults.unequalLengths(scope, node.span, [
        [node.left.span, a],
        [node.right.span, b],
      ]);
    }
    const operate = node.operator === "+" ? add : multiply;
    return array(Math.min(a.length, b.length), (index) => operate(cellAt(a, index), cellAt(b, index)));
  };
}
