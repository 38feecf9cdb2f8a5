// A run's variables: the program's own by slot, and those of blocks and calls in frames.

import { MAX_BITS } from "../source/limits.ts";
import type { Expression, Invocation, Local, Procedure, Type, Variable } from "../syntax/tree.ts";
import { type Collection, sameCells } from "../values/collection.ts";
import { type Int, isWiderThan } from "../values/integer.ts";

export type Value = Int | boolean | Collection;

/** Where a variable lies during a run: a slot of `values`, or as `~index` a cell of `locals`, which later calls use again. */
export type Address = number;

/** What a use of a name resolves to before the run. A local has an address only in a frame. */
export type Key = number | Local;

/** A use of a name, or a name alone, which means the program's own variable. */
export type Named = Pick<Variable, "name" | "local">;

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

  keyOf({ name, local }: Named): Key {
    return local ?? this.of(name);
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
  /** The cells of all frames, the outermost first. A frozen collection is the same object in every copy. */
  readonly locals: (Int | boolean | C | Collection | undefined)[];
  /** The innermost call, if one is running. Names are looked up from here. */
  frame: Frame | undefined;
  /** What the current command has settled so far. There is something only between a return and the command's next step. */
  settled: Settled | undefined;
  /** The length of all collections together. */
  cells: number;
  readonly start: Start;
  /** How many of the values to read have been taken. */
  taken: number;
}

/** One call. It never changes, so all copies of a memory share it; its variables lie in `locals`. */
export interface Frame {
  readonly procedure: Procedure;
  readonly call: Invocation;
  /** The instruction that waits for it. */
  readonly site: number;
  /** The step that made it, which tells it from every other call of the run. */
  readonly calledAt: number;
  /** From 1. */
  readonly depth: number;
  /** Where its cells start in `locals`. */
  readonly base: number;
  readonly caller: Frame | undefined;
  /** The call of the procedure in which its own is defined. */
  readonly outer: Frame | undefined;
  /** For each `var` or `res` parameter, the caller's variable. */
  readonly addresses: readonly (Address | undefined)[];
  /** The value at the call of each variable that the procedure `remembers`. Collections are frozen, or left out. */
  readonly first: readonly (Value | undefined)[];
  /** What the caller's command had settled. */
  readonly waiting: Settled | undefined;
  /** How far each loop around the call had got, innermost first, since a recursive call runs the same loops. */
  readonly loops: readonly LoopProgress[];
  /** The length of the collections that were frozen for it. */
  readonly cells: number;
}

export interface LoopProgress {
  readonly enteredAt: number;
  /** How often its test has run since then. */
  readonly tests: number;
  /** The values of its variants when the pass started. */
  readonly variants: readonly (Int | boolean | undefined)[];
}

/**
 * A part of a command whose value is fixed before the command's own step: a call that has returned, or what was read
 * before a call. In `c + tick()`, `c` keeps the value that it had before `tick` changed it.
 */
export interface Settled {
  readonly node: Expression;
  /** A function that ends without `return` gives none. A collection is frozen. */
  readonly value: Value | undefined;
  /** The step of the return, or that of the call just before which it was read. */
  readonly step: number;
  /** The `first` of the call's frame, which starts with its arguments. */
  readonly given: Frame["first"] | undefined;
  readonly earlier: Settled | undefined;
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
  return { slots, values: [], order: [], locals: [], frame: undefined, settled: undefined, cells: 0, start, taken: 0 };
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

/** The program's own variable of that name. */
export function lookUp(memory: Memory, name: string): Value | undefined {
  return memory.values[memory.slots.of(name)];
}

/** How many calls are running. */
export function depthOf({ frame }: Pick<Memory, "frame">): number {
  return frame?.depth ?? 0;
}

/** The innermost call of a procedure that the current frame can see: itself, or one in which it is defined. */
export function frameOf({ frame }: Pick<Memory, "frame">, procedure: number | undefined): Frame | undefined {
  if (procedure === undefined) return undefined;
  let found = frame;
  while (found && found.procedure.id !== procedure) found = found.outer;
  return found;
}

/** A `var` parameter has the address of the caller's variable. */
export function addressOf(memory: Pick<Memory, "frame">, key: Key): Address {
  if (typeof key === "number") return key;
  const frame = frameOf(memory, key.owner);
  return key.origin === "var" ? (frame?.addresses[key.offset] as Address) : ~((frame?.base ?? 0) + key.offset);
}

/** The address of a variable, as the current frame sees it. */
export function addressIn(memory: Memory, variable: Named): Address {
  return addressOf(memory, memory.slots.keyOf(variable));
}

export function valueAt({ values, locals }: Memory, address: Address): Value | undefined {
  return address < 0 ? locals[~address] : values[address];
}

/** The value of a variable, as the current frame sees it. */
export function valueIn(memory: Memory, variable: Named): Value | undefined {
  return valueAt(memory, addressIn(memory, variable));
}

export function settledAs({ settled }: Pick<Memory, "settled">, node: Expression): Settled | undefined {
  let found = settled;
  while (found && found.node !== node) found = found.earlier;
  return found;
}

/** The variables from `from` up to `to`, in the order in which they came to exist. */
export function bindings({ slots, values, order }: Memory, from = 0, to = order.length): Binding[] {
  return order.slice(from, to).map((slot) => ({ name: slots.nameOf(slot), value: values[slot] as Value }));
}

/** Creates or replaces a variable, and gives what it held. */
export function bind(memory: Memory, address: Address, value: Value): Value | undefined {
  const before = valueAt(memory, address);
  if (address < 0) memory.locals[~address] = value;
  else {
    if (before === undefined) memory.order.push(address);
    memory.values[address] = value;
  }
  memory.cells += ownCells(value) - ownCells(before);
  return before;
}

/** A frozen collection is counted once, by the frame that it was frozen for, however many variables share it. */
export function ownCells(value: Value | undefined): number {
  return typeof value === "object" && !value.frozen ? value.length : 0;
}

export function copyMemory<From extends object, To extends object>(
  memory: Memory<From>,
  copy: (collection: From, address: Address) => To,
): Memory<To> {
  const values = memory.values.map((value, slot) => (typeof value === "object" ? copy(value, slot) : value));
  const locals = memory.locals.map((value, index) =>
    typeof value === "object" && !isFrozen(value) ? copy(value, ~index) : value,
  );
  const { slots, order, frame, settled, cells, start, taken } = memory;
  return { slots, values, order: order.slice(), locals, frame, settled, cells, start, taken };
}

function isFrozen(collection: object): collection is Collection {
  return "frozen" in collection;
}

const FRAME_BYTES = 256;

/** Roughly what a copy of the memory takes. */
export function bytesOf<C extends object>(memory: Memory<C>, bytesOfCells: (collection: C) => number): number {
  const { values, locals, frame } = memory;
  let bytes = values.length * 32 + locals.length * 8 + (frame?.depth ?? 0) * FRAME_BYTES;
  for (const list of [values, locals]) {
    for (const value of list) {
      if (isWiderThan(64, value)) bytes += MAX_BITS / 8;
      if (typeof value === "object" && !isFrozen(value)) bytes += 512 + bytesOfCells(value);
    }
  }
  return bytes;
}
