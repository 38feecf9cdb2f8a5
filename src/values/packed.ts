// A collection as a checkpoint keeps it: in the narrowest cells that hold most of its values, and the rest apart.

import { bytesOfHuge, type Collection, type CollectionType, put } from "./collection.ts";
import { toInt } from "./integer.ts";

export interface Packed {
  readonly type: CollectionType;
  readonly start: number;
  readonly length: number;
  readonly cells: Int8Array | Int32Array | Float64Array;
  /** The places whose values `cells` cannot hold, and those values. */
  readonly places: Int32Array;
  readonly outliers: BigInt64Array;
  /** Those of the outliers that have more than 64 bits. */
  readonly huge: Collection["huge"];
}

/** An outlier takes 12 bytes, so wider cells are better once more than this share of the values are outliers. */
const OUTLIERS = 1 / 8;

export function pack({ type, start, length, cells: all, wide, huge }: Collection): Packed {
  const { cells, outlying } = narrowed(all);
  const [places, outliers] = [new Int32Array(outlying), new BigInt64Array(outlying)];
  for (let place = 0, at = 0; at < outlying; place++) {
    const value = all[place] as number;
    if (cells[place] === value) continue;
    places[at] = place;
    outliers[at++] = Number.isNaN(value) ? (wide?.[place] ?? 0n) : BigInt(value);
  }
  return {
    type,
    start,
    length,
    cells,
    places,
    outliers,
    huge: huge && new Map([...huge].filter(([place]) => Number.isNaN(all[place]))),
  };
}

/** A copy in the narrowest cells that hold most of the values, and the number of those that they cannot hold. */
function narrowed(all: Float64Array): { readonly cells: Packed["cells"]; readonly outlying: number } {
  let beyond8 = 0;
  let beyond32 = 0;
  let beyondDouble = 0;
  for (let place = 0; place < all.length; place++) {
    const value = all[place] as number;
    if (value >= -128 && value < 128) continue;
    beyond8++;
    if ((value | 0) !== value) beyond32++;
    if (Number.isNaN(value)) beyondDouble++;
  }
  if (beyond8 <= all.length * OUTLIERS) return { cells: new Int8Array(all), outlying: beyond8 };
  if (beyond32 <= all.length * OUTLIERS) return { cells: new Int32Array(all), outlying: beyond32 };
  return { cells: all.slice(), outlying: beyondDouble };
}

/** Writes over `spare`'s buffer if that fits, since fresh pages cost more than the copy itself. */
export function unpack({ type, start, length, cells, places, outliers, huge }: Packed, spare?: Collection): Collection {
  const copy = spare?.cells.length === cells.length ? spare.cells : new Float64Array(cells.length);
  copy.set(cells);
  const collection: Collection = {
    type,
    cells: copy,
    wide: undefined,
    huge: undefined,
    start: 0,
    length,
    table: undefined,
  };
  places.forEach((place, at) => {
    put(collection, place, huge?.get(place) ?? toInt(outliers[at] as bigint));
  });
  collection.start = start;
  return collection;
}

export function bytesOfPacked({ cells, places, outliers, huge }: Packed): number {
  return cells.byteLength + places.byteLength + outliers.byteLength + bytesOfHuge(huge);
}
