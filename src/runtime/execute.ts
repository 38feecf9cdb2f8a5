// The meaning of commands. Each checks everything before it writes, so one that fails changes nothing.

import { MAX_CELLS } from "../source/limits.ts";
import type { NodeOf, SimpleCommand, Test, Variable } from "../syntax/tree.ts";
import { callsIn, storedCell, ungrouped } from "../syntax/walk.ts";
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
import { type Call, calling, type Return, returning } from "./calls.ts";
import type { Change } from "./change.ts";
import { evaluator, indexer, reserve } from "./evaluate.ts";
import * as faults from "./faults.ts";
import { addressOf, bind, cellsOf, type Key, type Memory, typeOf, type Value, valueAt } from "./memory.ts";
import { type Output, print } from "./output.ts";
import type { Evaluator, Scope } from "./scope.ts";

/**
 * Takes a command's next step. A test gives its outcome, and a command what it wrote. A call or a return is only
 * described, and the interpreter makes it. `again` says that the command has run before.
 */
export type Action = (memory: Memory, again: boolean, output: Output) => Change | Call | Return | boolean | undefined;

export function actionOf(node: SimpleCommand | Test, scope: Scope): Action {
  if (callsIn(node).length === 0) return ownStep(node, scope);
  const resuming = { ...scope, resumes: true };
  const [call, own] = [calling(node, resuming), ownStep(node, resuming)];
  return (memory, again, output) => call(memory) ?? own(memory, again, output);
}

function ownStep(node: SimpleCommand | Test, scope: Scope): Action {
  switch (node.kind) {
    case "skip":
    case "perform":
      return () => undefined;
    case "return":
      return returning(node, scope);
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
  const key = scope.slots.keyOf(node.target);
  return (memory) => {
    const after = memory.start.read[memory.taken];
    if (after === undefined) throw faults.noInput(scope, node, memory.start.read);
    if (scope.dryRun) return undefined;
    memory.taken++;
    return written(memory, node.target, key, after);
  };
}

/** A local's cell may still hold what it had on an earlier pass, but its declaration makes a new variable. */
function written(memory: Memory, { name, declared, local }: Variable, key: Key, after: Value): Change {
  const address = addressOf(memory, key);
  const before = bind(memory, address, after);
  return { kind: "variable", name, address, before: declared && local ? undefined : before, after };
}

/** Binds a value to a command's target. A collection that another variable holds is copied. */
function binder(
  node: NodeOf<"declare" | "assign">,
  scope: Scope,
): (memory: Memory, value: Value) => Change | undefined {
  const key = scope.slots.keyOf(node.target);
  const shared = ["variable", "invoke"].includes(ungrouped(node.value).kind);
  return (memory, value) => {
    if (typeof value === "object") reserve(boundFor(scope, key), memory, node.value.span, cellsOf(value));
    if (scope.dryRun) return undefined;
    return written(memory, node.target, key, shared && typeof value === "object" ? copyCollection(value) : value);
  };
}

/** Spelled out, because spreading takes longer than running most commands. */
function boundFor({ source, dialect, slots, observe, resumes }: Scope, target: Key): Scope {
  return { source, dialect, slots, observe, resumes, target };
}

function valueFor(node: NodeOf<"declare" | "assign">, scope: Scope): Evaluator {
  // A dot product sums a collection that is never stored.
  return evaluator(node.value, node.value.kind === "query" ? scope : boundFor(scope, scope.slots.keyOf(node.target)));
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
  const key = scope.slots.keyOf(node.target);
  const [target, value] = [evaluator<Collection>(node.target, scope), evaluator<Int>(node.value, scope)];
  const indexIn = indexer(storedCell(scope.source, node), scope);
  return (memory) => {
    const array = target(memory);
    const index = indexIn(memory, array);
    const after = value(memory);
    if (scope.dryRun) return undefined;
    const before = cellAt(array, index);
    put(array, index, after);
    return { kind: "cell", name, address: addressOf(memory, key), index, before, after };
  };
}

/** The array need not exist, nor have that cell yet. */
function growingStore(node: NodeOf<"store">, scope: Scope): Action {
  const { name } = node.target;
  const key = scope.slots.keyOf(node.target);
  const target = evaluator<Collection>({ ...node.target, unsetIsZero: true }, scope);
  const [indexIn, value] = [indexer(storedCell(scope.source, node), scope), evaluator<Int>(node.value, scope)];
  return (memory) => {
    const held = target(memory);
    const index = indexIn(memory, held);
    const after = value(memory);
    const added = Math.max(0, index + 1 - held.length);
    if (added > MAX_CELLS - memory.cells) throw faults.tooFarPastTheEnd(scope, memory, node);
    if (scope.dryRun) return undefined;
    const address = addressOf(memory, key);
    const growth = added > 0 ? { from: valueAt(memory, address) === undefined ? undefined : held.length } : undefined;
    // A parameter shares its frozen array until an edit, or a call that has it as `var`, stores into it.
    const array = held.frozen ? copyCollection(held) : held;
    if (growth || held.frozen) bind(memory, address, array);
    if (growth) {
      lengthen(array, index + 1);
      memory.cells += added;
    }
    const before = cellAt(array, index);
    put(array, index, after);
    return { kind: "cell", name, address, index, before, after, growth };
  };
}

function insertion(node: NodeOf<"insert">, scope: Scope): Action {
  const { name } = node.target;
  const key = scope.slots.keyOf(node.target);
  const [target, evaluate] = [evaluator<Collection>(node.target, scope), evaluator<Int>(node.value, scope)];
  return (memory) => {
    const collection = target(memory);
    const value = evaluate(memory);
    if (memory.cells >= MAX_CELLS && !(collection.type === "set" && isMember(collection, value))) {
      throw faults.tooManyCells(scope, node.span, memory.cells + 1);
    }
    if (scope.dryRun || !insert(collection, value)) return undefined;
    memory.cells++;
    return { kind: "insert", name, address: addressOf(memory, key), type: collection.type, value };
  };
}

function removal(node: NodeOf<"remove">, scope: Scope): Action {
  const { name } = node.target;
  const key = scope.slots.keyOf(node.target);
  const target = evaluator<Collection>(node.target, scope);
  return (memory) => {
    const collection = target(memory);
    if (collection.length === 0) {
      if (node.whenEmpty === "skip") return undefined;
      throw faults.emptyFault(scope, node.span, name, collection, true);
    }
    if (scope.dryRun) return undefined;
    memory.cells--;
    return { kind: "remove", name, address: addressOf(memory, key), type: collection.type, value: remove(collection) };
  };
}
