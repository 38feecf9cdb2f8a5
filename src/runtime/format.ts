// Spells values as a dialect does, and as JSON.

import { counted } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Type } from "../syntax/tree.ts";
import { lentAt } from "../syntax/walk.ts";
import { type Collection, type CollectionType, listedAt } from "../values/collection.ts";
import { type Int, type JsonInt, jsonInt, spellInt } from "../values/integer.ts";
import { type Binding, bindings, type Frame, frameOf, type Memory, typeOf, type Value } from "./memory.ts";

const SUMMARY_CELLS = 12;
/** For a value that the user has asked for at a prompt. */
export const PRINTED_CELLS = 100;
const LISTING_CELLS = 1000;

const ORDER: Partial<Record<CollectionType, string>> = { stack: "top first", queue: "front first" };

export const A_TYPE: Readonly<Record<Type, string>> = {
  int: "an integer",
  bool: "a boolean",
  array: "an array",
  stack: "a stack",
  queue: "a queue",
  set: "a set",
};

/** The value alone, with at most `limit` cells of a collection. */
export function spell(value: Value, dialect: Dialect, limit: number = SUMMARY_CELLS): string {
  if (typeof value === "boolean") return dialect.spelling[`${value}`][0];
  if (typeof value !== "object") return spellInt(value);
  const cells = cellList(value, limit).join(", ") + (value.length > limit ? ", …" : "");
  return value.type === "set" ? `{${cells}}` : `[${cells}]`;
}

/** The value, with a note of its size if it is cut short, and of which end comes first. */
export function describe(value: Value, dialect: Dialect, limit: number = SUMMARY_CELLS): string {
  const text = spell(value, dialect, limit);
  if (typeof value !== "object") return text;
  const notes = [value.length > limit && sizeOf(value), value.length > 0 && ORDER[value.type]].filter(Boolean);
  return notes.length > 0 ? `${text} (${notes.join(", ")})` : text;
}

export function sizeOf({ type, length }: Pick<Collection, "type" | "length">): string {
  return counted(length, type === "array" ? "cell" : type === "set" ? "member" : "item");
}

export function listMemory(memory: Memory, dialect: Dialect): string[] {
  const lines = bindings(memory).map(({ name, value }) => `${name} = ${describe(value, dialect, LISTING_CELLS)}`);
  return lines.length > 0 ? lines : ["(no variables)"];
}

/** The first cells of a listing. */
export function cellList(collection: Collection, limit: number = collection.length): Int[] {
  return Array.from({ length: Math.min(limit, collection.length) }, (_, index) => listedAt(collection, index));
}

export type JsonValue = JsonInt | boolean | JsonInt[];

export interface JsonVariable {
  readonly name: string;
  readonly type: Type;
  readonly value: JsonValue;
}

export function jsonValue(value: Value): JsonValue {
  if (typeof value === "object") return cellList(value).map(jsonInt);
  return typeof value === "boolean" ? value : jsonInt(value);
}

export function jsonVariables(memory: Memory): JsonVariable[] {
  return bindings(memory).map(jsonVariable);
}

export function jsonVariable({ name, value }: Binding): JsonVariable {
  return { name, type: typeOf(value), value: jsonValue(value) };
}

/** A call with its arguments, as in `fib(n = 3)` or `swap(a → v, i = 0, j = 2)`, where `a` stands for `v`. */
export function callText(frame: Frame, dialect: Dialect): string {
  const { procedure, first } = frame;
  const parameters = procedure.parameters.map(({ variable: { name }, passing }, at) =>
    passing === "value" ? `${name} = ${spell(first[at] as Value, dialect, 4)}` : `${name} → ${lentName(frame, at)}`,
  );
  return `${procedure.name}(${parameters.join(", ")})`;
}

const LENT_NAMES = new WeakMap<Frame, string[]>();

/** The variable that a `var` or `res` parameter finally stands for, through any callers that have only passed it on. */
function lentName(innermost: Frame, parameter: number): string {
  const passed: (readonly [names: string[], at: number])[] = [];
  for (let [frame, at] = [innermost, parameter]; ; ) {
    const names = LENT_NAMES.get(frame) ?? [];
    LENT_NAMES.set(frame, names);
    passed.push([names, at]);
    const { name, local } = lentAt(frame.call, at);
    if (names[at] === undefined && local?.origin === "var") {
      [frame, at] = [frameOf({ frame: frame.caller }, local.owner) as Frame, local.offset];
      continue;
    }
    const found = names[at] ?? name;
    for (const [each, place] of passed) each[place] = found;
    return found;
  }
}
