// A program's variables, by slot.

import { MAX_BITS } from "../source/limits.ts";
import type { Type } from "../syntax/tree.ts";
import { type Collection, sameCells } from "../values/collection.ts";
import { type Int, isWiderThan } from "../values/integer.ts";

export type Value = Int | boolean | Collection;

/** Gives each name a slot. It only ever grows, so a program, its checkpoints and typed commands can share it. */
export class Slots {
  readonly #slots = new Map<string, number>();
  readonly #names: string[] = [];

  of(name: string): number {
    let slot = this.#slots.get(name);
    if (slot === undefined) {
      slot = this.#names.push(name) - 1;
      this.#slots.set(name, slot);
    }
    return slot;
  }

  nameOf(slot: number): string {
    return this.#names[slot] ?? "";
  }
}

/** `C` is the form that collections have, which is another in a checkpoint. */
export interface Memory<C extends object = Collection> {
  readonly slots: Slots;
  readonly values: (Int | boolean | C | undefined)[];
  /** The slots in use, in the order in which they came to exist. */
  readonly order: number[];
  /** The length of all collections together. */
  cells: number;
  readonly start: Start;
  /** How many of the values to read have been taken. */
  taken: number;
}

/** What a run starts from. All copies of its memory share it. */
export interface Start {
  /** Nothing changes these collections. */
  readonly given: ReadonlyMap<string, Value>;
  /** The values for `read`. More may be added at the end while the run goes on. */
  readonly read: Int[];
  /** The names of the program's inputs. */
  readonly inputs: () => ReadonlySet<string>;
  /** The first value of each variable that is given, or whose data is written in. */
  readonly first: () => Memory;
}

export interface Binding {
  readonly name: string;
  readonly value: Value;
}

export function emptyMemory(slots: Slots = new Slots(), start: Start = emptyStart(slots)): Memory {
  return { slots, values: [], order: [], cells: 0, start, taken: 0 };
}

function emptyStart(slots: Slots): Start {
  return { given: new Map(), read: [], inputs: () => new Set(), first: () => emptyMemory(slots) };
}

export function typeOf(value: Value): Type {
  if (typeof value === "object") return value.type;
  return typeof value === "boolean" ? "bool" : "int";
}

export function cellsOf(value: Value | undefined): number {
  return typeof value === "object" ? value.length : 0;
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return typeof a === "object" && typeof b === "object" ? a.type === b.type && sameCells(a, b) : a === b;
}

export function lookUp(memory: Memory, name: string): Value | undefined {
  return memory.values[memory.slots.of(name)];
}

/** The variables from `from` up to `to`, in the order in which they came to exist. */
export function bindings({ slots, values, order }: Memory, from = 0, to = order.length): Binding[] {
  return order.slice(from, to).map((slot) => ({ name: slots.nameOf(slot), value: values[slot] as Value }));
}

/** Creates or replaces a variable, and gives what it held. */
export function bind(memory: Memory, slot: number, value: Value): Value | undefined {
  const before = memory.values[slot];
  if (before === undefined) memory.order.push(slot);
  memory.values[slot] = value;
  memory.cells += cellsOf(value) - cellsOf(before);
  return before;
}

export function copyMemory<From extends object, To extends object>(
  memory: Memory<From>,
  copy: (collection: From, slot: number) => To,
): Memory<To> {
  const values = memory.values.map((value, slot) => (typeof value === "object" ? copy(value, slot) : value));
  const { slots, order, cells, start, taken } = memory;
  return { slots, values, order: order.slice(), cells, start, taken };
}

/** Roughly what a copy of the memory takes. */
export function bytesOf<C extends object>({ values }: Memory<C>, bytesOfCells: (collection: C) => number): number {
  let bytes = values.length * 32;
  for (const value of values) {
    if (isWiderThan(64, value)) bytes += MAX_BITS / 8;
    if (typeof value === "object") bytes += 512 + bytesOfCells(value);
  }
  return bytes;
}
