// A collection as a checkpoint keeps it: in the narrowest cells that hold most of its values, and the rest apart.

import { type Collection, type CollectionType, put } from "./collection.ts";
import { toInt } from "./integer.ts";

export interface Packed {
  readonly type: CollectionType;
  readonly start: number;
  readonly length: number;
  readonly cells: Int8Array | Int32Array | Float64Array;
  /** The places whose values `cells` cannot hold, and those values. */
  readonly places: Int32Array;
  readonly outliers: BigInt64Array;
}

/** An outlier takes 12 bytes, so wider cells are better once more than this share of the values are outliers. */
const OUTLIERS = 1 / 8;

export function pack({ type, start, length, cells: all, wide }: Collection): Packed {
  const { cells, places } =
    narrowed(all, new Int8Array(all.length), OUTLIERS) ??
    narrowed(all, new Int32Array(all.length), OUTLIERS) ??
    (narrowed(all, new Float64Array(all.length), 1) as Narrowed);
  const outliers = new BigInt64Array(places.length);
  places.forEach((place, at) => {
    outliers[at] = Number.isNaN(all[place]) ? (wide?.[place] as bigint) : BigInt(all[place] as number);
  });
  return { type, start, length, cells, places, outliers };
}

type Narrowed = Pick<Packed, "cells" | "places">;

/** Fills `cells`, unless they get more than a share of the values wrong. */
function narrowed(all: Float64Array, cells: Packed["cells"], share: number): Narrowed | undefined {
  const places = new Int32Array(Math.floor(all.length * share));
  let count = 0;
  for (let place = 0; place < all.length; place++) {
    cells[place] = all[place] as number;
    if (cells[place] === all[place]) continue;
    if (count === places.length) return undefined;
    places[count++] = place;
  }
  return { cells, places: places.slice(0, count) };
}

/** Writes over `spare`'s buffer if that fits, since fresh pages cost more than the copy itself. */
export function unpack({ type, start, length, cells, places, outliers }: Packed, spare?: Collection): Collection {
  const copy = spare?.cells.length === cells.length ? spare.cells : new Float64Array(cells.length);
  copy.set(cells);
  const collection: Collection = { type, cells: copy, wide: undefined, start: 0, length, table: undefined };
  places.forEach((place, at) => {
    put(collection, place, toInt(outliers[at] as bigint));
  });
  collection.start = start;
  return collection;
}

export function bytesOfPacked({ cells, places, outliers }: Packed): number {
  return cells.byteLength + places.byteLength + outliers.byteLength;
}
