// The meaning of commands. Each checks everything before it writes, so one that fails changes nothing.

import { MAX_CELLS } from "../source/limits.ts";
import type { NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import { storedCell, ungrouped } from "../syntax/walk.ts";
import {
  type Collection,
  cellAt,
  copyCollection,
  distinct,
  insert,
  isMember,
  lengthen,
  put,
  remove,
} from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import type { Change } from "./change.ts";
import { evaluator, indexer, reserve } from "./evaluate.ts";
import * as faults from "./faults.ts";
import { bind, cellsOf, type Memory, typeOf, type Value } from "./memory.ts";
import { type Output, print } from "./output.ts";
import type { Evaluator, Scope } from "./scope.ts";

/** A test gives its outcome, and a command what it wrote. `again` says that it has run before. */
export type Action = (memory: Memory, again: boolean, output: Output) => Change | boolean | undefined;

export function actionOf(node: SimpleCommand | Test, scope: Scope): Action {
  switch (node.kind) {
    case "skip":
      return () => undefined;
    case "print":
      return printing(node, scope);
    case "print-text":
      return (_, __, output) => void print(output, node.text);
    case "read":
      return reading(node, scope);
    case "test":
      return node.endless ? endless(node, scope) : evaluator<boolean>(node.condition, scope);
    case "declare":
      return declare(node, scope);
    case "assign":
      return assign(node, scope);
    case "store":
      return node.grows ? growingStore(node, scope) : store(node, scope);
    case "insert":
      return insertion(node, scope);
    case "remove":
      return removal(node, scope);
  }
}

function endless(node: Test, scope: Scope): Action {
  return () => {
    throw faults.endlessLoop(scope, node);
  };
}

function printing(node: NodeOf<"print">, scope: Scope): Action {
  const value = evaluator<Int | boolean>(node.value, scope);
  return (memory, _, output) => void print(output, value(memory));
}

function reading(node: NodeOf<"read">, scope: Scope): Action {
  const { name } = node.target;
  const slot = scope.slots.of(name);
  return (memory) => {
    const after = memory.start.read[memory.taken];
    if (after === undefined) throw faults.noInput(scope, node, memory.start.read);
    if (scope.dryRun) return undefined;
    memory.taken++;
    return { kind: "variable", name, before: bind(memory, slot, after), after };
  };
}

/** Binds a value to a command's target. A collection that another variable holds is copied. */
function binder(
  node: NodeOf<"declare" | "assign">,
  scope: Scope,
): (memory: Memory, value: Value) => Change | undefined {
  const { name } = node.target;
  const slot = scope.slots.of(name);
  const shared = ungrouped(node.value).kind === "variable";
  return (memory, value) => {
    if (typeof value === "object") reserve(boundFor(scope, slot), memory, node.value.span, cellsOf(value));
    if (scope.dryRun) return undefined;
    const after = shared && typeof value === "object" ? copyCollection(value) : value;
    return { kind: "variable", name, before: bind(memory, slot, after), after };
  };
}

/** Spelled out, because spreading takes longer than running most commands. */
function boundFor({ source, dialect, slots, observe }: Scope, target: number): Scope {
  return { source, dialect, slots, observe, target };
}

function valueFor(node: NodeOf<"declare" | "assign">, scope: Scope): Evaluator {
  // A dot product sums a collection that is never stored.
  return evaluator(node.value, node.value.kind === "query" ? scope : boundFor(scope, scope.slots.of(node.target.name)));
}

function declare(node: NodeOf<"declare">, scope: Scope): Action {
  const [slot, value, write] = [scope.slots.of(node.target.name), valueFor(node, scope), binder(node, scope)];
  return (memory, again) => {
    const held = memory.values[slot];
    const fills = node.value.kind === "given" && !again;
    if (held !== undefined && !fills) throw faults.redeclared(scope, memory, node.target, again);
    return write(memory, value(memory));
  };
}

function assign(node: NodeOf<"assign">, scope: Scope): Action {
  const [value, write] = [valueFor(node, scope), binder(node, scope)];
  if (node.mode === "create") return (memory) => write(memory, value(memory));
  const target = evaluator(node.target, scope);
  if (node.mode === "convert") {
    return (memory) => write(memory, converted(node, scope, target(memory) as Collection, value(memory) as Collection));
  }
  return (memory) => {
    const held = target(memory);
    const given = value(memory);
    if ((typeof held !== "number" || typeof given !== "number") && typeOf(held) !== typeOf(given)) {
      throw faults.wrongValue(scope, node, held, given);
    }
    return write(memory, given);
  };
}

function converted(node: NodeOf<"assign">, scope: Scope, held: Collection, given: Collection): Collection {
  if (held.type === "set") return given.type === "set" ? given : distinct(given);
  if (given.type === "set") {
    if (node.value.kind === "variable") throw faults.wrongValue(scope, node, held, given);
    return { ...given, type: "array" };
  }
  if (held.length === given.length) return given;
  throw faults.unequalLengths(scope, node.span, [
    [node.target.span, held],
    [node.value.span, given],
  ]);
}

function store(node: NodeOf<"store">, scope: Scope): Action {
  const { name } = node.target;
  const [target, value] = [evaluator<Collection>(node.target, scope), evaluator<Int>(node.value, scope)];
  const indexIn = indexer(storedCell(scope.source, node), scope);
  return (memory) => {
    const array = target(memory);
    const index = indexIn(memory, array);
    const after = value(memory);
    if (scope.dryRun) return undefined;
    const before = cellAt(array, index);
    put(array, index, after);
    return { kind: "cell", name, index, before, after };
  };
}

/** The array need not exist, nor have that cell yet. */
function growingStore(node: NodeOf<"store">, scope: Scope): Action {
  const { name } = node.target;
  const slot = scope.slots.of(name);
  const target = evaluator<Collection>({ ...node.target, unsetIsZero: true }, scope);
  const [indexIn, value] = [indexer(storedCell(scope.source, node), scope), evaluator<Int>(node.value, scope)];
  return (memory) => {
    const array = target(memory);
    const index = indexIn(memory, array);
    const after = value(memory);
    const added = Math.max(0, index + 1 - array.length);
    if (added > MAX_CELLS - memory.cells) throw faults.tooFarPastTheEnd(scope, memory, node);
    if (scope.dryRun) return undefined;
    const growth = added > 0 ? { from: memory.values[slot] === undefined ? undefined : array.length } : undefined;
    if (growth) {
      bind(memory, slot, array);
      lengthen(array, index + 1);
      memory.cells += added;
    }
    const before = cellAt(array, index);
    put(array, index, after);
    return { kind: "cell", name, index, before, after, growth };
  };
}

function insertion(node: NodeOf<"insert">, scope: Scope): Action {
  const { name } = node.target;
  const [target, evaluate] = [evaluator<Collection>(node.target, scope), evaluator<Int>(node.value, scope)];
  return (memory) => {
    const collection = target(memory);
    const value = evaluate(memory);
    if (memory.cells >= MAX_CELLS && !(collection.type === "set" && isMember(collection, value))) {
      throw faults.tooManyCells(scope, node.span, memory.cells + 1);
    }
    if (scope.dryRun || !insert(collection, value)) return undefined;
    memory.cells++;
    return { kind: "insert", name, type: collection.type, value };
  };
}

function removal(node: NodeOf<"remove">, scope: Scope): Action {
  const { name } = node.target;
  const target = evaluator<Collection>(node.target, scope);
  return (memory) => {
    const collection = target(memory);
    if (collection.length === 0) {
      if (node.whenEmpty === "skip") return undefined;
      throw faults.emptyFault(scope, node.span, name, collection, true);
    }
    if (scope.dryRun) return undefined;
    memory.cells--;
    return { kind: "remove", name, type: collection.type, value: remove(collection) };
  };
}
