// Arrays, stacks, queues and sets, all as one ring buffer of integers. A stack's top is its last cell.

import { MAX_BITS, MAX_CELLS } from "../source/limits.ts";
import { type Int, isWiderThan } from "./integer.ts";

export type CollectionType = "array" | "stack" | "queue" | "set";

export interface Collection {
  readonly type: CollectionType;
  /** NaN marks an integer that is kept in `wide`, or in `huge` if it has more than 64 bits. */
  cells: Float64Array;
  wide: BigInt64Array | undefined;
  /** By index; an entry counts only while its cell is NaN. Only an array can have any. */
  huge: Map<number, bigint> | undefined;
  /** Where the first cell lies. Only a queue's moves. */
  start: number;
  length: number;
  /** A set's hash table of positions plus one, built on demand. JavaScript's `Set` stops short of our limit. */
  table: Int32Array | undefined;
  /** Nothing may change it, so parameters, results and checkpoints all share it. A copy is not frozen. */
  readonly frozen?: true;
}

/** A buffer this small is not worth shrinking. */
const SMALL = 64;

export function zeros(type: CollectionType, length: number): Collection {
  return {
    type,
    cells: new Float64Array(length),
    wide: undefined,
    huge: undefined,
    start: 0,
    length,
    table: undefined,
  };
}

export function build(type: CollectionType, length: number, cell: (index: number) => Int): Collection {
  const collection = zeros(type, length);
  for (let index = 0; index < length; index++) put(collection, index, cell(index));
  return collection;
}

function placeOf({ start, cells }: Collection, index: number): number {
  return start + index < cells.length ? start + index : start + index - cells.length;
}

export function cellAt(collection: Collection, index: number): Int {
  const place = placeOf(collection, index);
  const value = collection.cells[place] as number;
  return Number.isNaN(value) ? ((collection.huge?.get(place) ?? collection.wide?.[place]) as bigint) : value;
}

/** The cell at `index` in the order of a listing, where a stack's top comes first. */
export function listedAt(collection: Collection, index: number): Int {
  return cellAt(collection, storedIndex(collection, index));
}

export function storedIndex({ type, length }: Collection, listedIndex: number): number {
  return type === "stack" ? length - 1 - listedIndex : listedIndex;
}

export function put(collection: Collection, index: number, value: Int): void {
  const place = placeOf(collection, index);
  if (typeof value === "number") {
    collection.cells[place] = value;
    return;
  }
  collection.cells[place] = Number.NaN;
  if (isWiderThan(64, value)) {
    collection.huge ??= new Map();
    collection.huge.set(place, value);
    return;
  }
  collection.huge?.delete(place);
  collection.wide ??= new BigInt64Array(collection.cells.length);
  collection.wide[place] = value;
}

/** Lengthens an array with zeros. It keeps spare cells, which are zeros too, so that growing by one is cheap. */
export function lengthen(array: Collection, length: number): void {
  if (length > array.cells.length) resize(array, Math.max(8, length, Math.min(array.length * 2, MAX_CELLS)));
  array.length = length;
}

/** An array's buffer without its spare cells. */
export function cellsInUse({ cells, length }: Collection): Float64Array {
  return cells.length === length ? cells : cells.subarray(0, length);
}

/** Pushes, enqueues or adds. False if a set has the value already. */
export function insert(collection: Collection, value: Int): boolean {
  if (collection.type === "set") {
    const table = tableOf(collection);
    const entry = probe(collection, table, value);
    if (table[entry] !== 0) return false;
    table[entry] = collection.length + 1;
  }
  if (collection.length === collection.cells.length) resize(collection, Math.max(8, collection.length * 2));
  put(collection, collection.length++, value);
  return true;
}

/** Pops or dequeues. The collection is not empty. */
export function remove(collection: Collection): Int {
  const value = listedAt(collection, 0);
  drop(collection);
  return value;
}

/** Removes the top or the first member without reading it. */
export function drop(collection: Collection): void {
  const capacity = collection.cells.length;
  if (capacity > SMALL && collection.length * 4 <= capacity) resize(collection, collection.length * 2);
  if (collection.type === "queue") collection.start = placeOf(collection, 1);
  collection.length--;
}

function resize(collection: Collection, capacity: number): void {
  const { cells, wide, start, length } = collection;
  const head = Math.min(length, cells.length - start);
  collection.cells = new Float64Array(capacity);
  collection.cells.set(cells.subarray(start, start + head));
  collection.cells.set(cells.subarray(0, length - head), head);
  collection.wide = wide && new BigInt64Array(capacity);
  collection.wide?.set(wide?.subarray(start, start + head) ?? []);
  collection.wide?.set(wide?.subarray(0, length - head) ?? [], head);
  collection.start = 0;
}

export function isMember(set: Collection, value: Int): boolean {
  const table = tableOf(set);
  return table[probe(set, table, value)] !== 0;
}

function tableOf(set: Collection): Int32Array {
  if (set.table && set.length * 2 < set.table.length) return set.table;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(set.length * 3 + 8)));
  for (let index = 0; index < set.length; index++) table[probe(set, table, cellAt(set, index))] = index + 1;
  set.table = table;
  return table;
}

/** The entry that holds `value`, or the free one where it belongs. */
function probe(set: Collection, table: Int32Array, value: Int): number {
  let entry = hashOf(value) & (table.length - 1);
  while (table[entry] !== 0 && cellAt(set, (table[entry] as number) - 1) !== value)
    entry = (entry + 1) & (table.length - 1);
  return entry;
}

const WHOLE = new BigInt64Array(1);
const HALVES = new Int32Array(WHOLE.buffer);

/** Every bit of the value reaches every bit of the hash, so no stride makes members collide. */
function hashOf(value: Int): number {
  if (typeof value === "number") return stirred(stirred(value | 0) ^ (value / 2 ** 32));
  WHOLE[0] = value;
  return stirred(stirred(HALVES[0] as number) ^ (HALVES[1] as number));
}

function stirred(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x9e3779b1);
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca6b);
  return twice ^ (twice >>> 16);
}

/** A set of the members, keeping the last of equal ones. */
export function distinct(collection: Collection): Collection {
  const reversed = zeros("set", 0);
  for (let index = collection.length - 1; index >= 0; index--) insert(reversed, cellAt(collection, index));
  return build("set", reversed.length, (index) => cellAt(reversed, reversed.length - 1 - index));
}

export function copyCollection({ type, cells, wide, huge, start, length }: Collection): Collection {
  return {
    type,
    cells: cells.slice(),
    wide: wide?.slice(),
    huge: huge && new Map(huge),
    start,
    length,
    table: undefined,
  };
}

export function freeze(collection: Collection): Collection {
  return collection.frozen ? collection : { ...copyCollection(collection), frozen: true };
}

export function bytesOfCopy({ cells, wide }: Collection): number {
  return cells.byteLength + (wide?.byteLength ?? 0);
}

/** `wide` is left out: until it is copied, only those of its pages that hold a value take any memory. */
export function bytesOfCollection({ cells, huge }: Collection): number {
  return cells.byteLength + bytesOfHuge(huge);
}

export function bytesOfHuge(huge: Collection["huge"]): number {
  let bytes = 0;
  for (const value of huge?.values() ?? []) bytes += isWiderThan(1024, value) ? MAX_BITS / 8 : 192;
  return bytes;
}

/** A collection whose listing is these values. Of a set's equal ones, the last is kept. */
export function fromListing(type: CollectionType, values: readonly Int[]): Collection {
  const listed = build(type, values.length, (index) => values.at(type === "stack" ? -1 - index : index) as Int);
  return type === "set" ? distinct(listed) : listed;
}

export function sameCells(a: Collection, b: Collection): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (cellAt(a, index) !== cellAt(b, index)) return false;
  return true;
}
