// A collection as a checkpoint keeps it: in the narrowest cells that hold most of its values, and the rest apart.

import { bytesOfHuge, type Collection, type CollectionType, cellAt, put } from "./collection.ts";
import { isWiderThan, toInt } from "./integer.ts";

export interface Packed {
  readonly type: CollectionType;
  /** How many cells its buffer had, spare ones included. */
  readonly capacity: number;
  /** The cells that are in use, from the first. */
  readonly cells: Int8Array | Int32Array | Float64Array;
  /** The places whose values `cells` cannot hold, and those values. */
  readonly places: Int32Array;
  readonly outliers: BigInt64Array;
  /** Those of the outliers that have more than 64 bits. */
  readonly huge: Collection["huge"];
}

/** An outlier takes 12 bytes, so wider cells are better once more than this share of the values are outliers. */
const OUTLIERS = 1 / 8;

export function pack(collection: Collection): Packed {
  const { type, start, length, cells: buffer } = collection;
  const head = buffer.subarray(start, start + length);
  const parts = [head, buffer.subarray(0, length - head.length)];
  const { cells, outlying } = narrowest(parts, length);
  cells.set(head);
  cells.set(parts[1] as Float64Array, head.length);
  const [places, outliers] = [new Int32Array(outlying), new BigInt64Array(outlying)];
  let huge: Collection["huge"];
  for (let place = 0, at = 0; at < outlying; place++) {
    if (cells[place] === buffer[place < head.length ? start + place : place - head.length]) continue;
    const value = BigInt(cellAt(collection, place));
    if (collection.huge && isWiderThan(64, value)) huge = (huge ?? new Map()).set(place, value);
    places[at] = place;
    outliers[at++] = value;
  }
  return { type, capacity: buffer.length, cells, places, outliers, huge };
}

/** Empty cells of the narrowest kind that holds most of the values, and the number of those that they cannot hold. */
function narrowest(
  parts: readonly Float64Array[],
  length: number,
): { readonly cells: Packed["cells"]; readonly outlying: number } {
  let beyond8 = 0;
  let beyond32 = 0;
  let beyondDouble = 0;
  for (const part of parts) {
    for (let place = 0; place < part.length; place++) {
      const value = part[place] as number;
      if (value >= -128 && value < 128) continue;
      beyond8++;
      if ((value | 0) === value) continue;
      beyond32++;
      if (Number.isNaN(value)) beyondDouble++;
    }
  }
  if (beyond8 <= length * OUTLIERS) return { cells: new Int8Array(length), outlying: beyond8 };
  if (beyond32 <= length * OUTLIERS) return { cells: new Int32Array(length), outlying: beyond32 };
  return { cells: new Float64Array(length), outlying: beyondDouble };
}

/** Writes over `spare`'s buffer if that fits, since fresh pages cost more than the copy itself. */
export function unpack({ type, capacity, cells, places, outliers, huge }: Packed, spare?: Collection): Collection {
  const copy = spare?.cells.length === capacity ? spare.cells : new Float64Array(capacity);
  copy.set(cells);
  // An array grows into its spare cells, which must be zeros.
  if (type === "array" && copy === spare?.cells) copy.fill(0, cells.length);
  const collection: Collection = {
    type,
    cells: copy,
    wide: undefined,
    huge: undefined,
    start: 0,
    length: cells.length,
    table: undefined,
  };
  places.forEach((place, at) => {
    put(collection, place, huge?.get(place) ?? toInt(outliers[at] as bigint));
  });
  return collection;
}

export function bytesOfPacked({ cells, places, outliers, huge }: Packed): number {
  return cells.byteLength + places.byteLength + outliers.byteLength + bytesOfHuge(huge);
}
