// What moves between the pictures of two stops. A spot is a place in the picture, such as `x` or `a[3]`.

import type { CollectionView, MemoryView, ScalarView } from "../../src/entry/debugging.ts";

export interface Journey {
  readonly from: string;
  readonly to: string;
  /** The value that flies there. Without one, the thing at `to` itself slides into place. */
  readonly carries?: string;
}

/** The index of the member that has just been taken out of a stack or a queue, which is drawn before the first. */
export const REMOVED = -1;

export function cellSpot(name: string, index: number): string {
  return `${name}[${index}]`;
}

export function pointerSpot(array: string, pointer: string): string {
  return `${array} at ${pointer}`;
}

/** Only neighbouring stops have values moving between them. Going back, each returns the way it came. */
export function journeys(before: MemoryView, after: MemoryView): Journey[] {
  const pointers = collectionsIn(after).flatMap(({ name, pointers }) =>
    pointers.map((each) => pointerSpot(name, each.name)).map((spot) => ({ from: spot, to: spot })),
  );
  const by = after.stop.step - before.stop.step;
  if (by === 1) return [...pointers, ...ofStep(before, after)];
  if (by !== -1) return pointers;
  return [...pointers, ...ofStep(after, before).map((each) => ({ ...each, from: each.to, to: each.from }))];
}

function ofStep(earlier: MemoryView, later: MemoryView): Journey[] {
  if (later.stop.edited) return [];
  const target = valuesIn(later).find(([, { written }]) => written)?.[0];
  const flights = valuesIn(earlier).flatMap(([from, { feeds, text }]) =>
    feeds && target ? { from, to: target, carries: text } : [],
  );
  return [...flights, ...collectionsIn(later).flatMap(shifts)];
}

/** Members are counted from the top or the front, so the others' spots change when one comes or goes there. */
function shifts({ name, type, cells, back, removed }: CollectionView): Journey[] {
  const shift = (index: number, by: number): Journey => ({
    from: cellSpot(name, index - by),
    to: cellSpot(name, index),
  });
  if (removed !== undefined)
    return [REMOVED, ...[...cells, ...back].map(({ index }) => index)].map((index) => shift(index, -1));
  return type === "stack" && cells[0]?.written ? cells.slice(1).map(({ index }) => shift(index, 1)) : [];
}

function collectionsIn({ variables }: MemoryView): CollectionView[] {
  return variables.filter((each) => "cells" in each);
}

type Valued = readonly [spot: string, value: Pick<ScalarView, "text" | "written" | "feeds">];

/** Every value in the picture, with each collection as a whole too, since a command may copy or sum it. */
function valuesIn({ variables }: MemoryView): Valued[] {
  return variables.flatMap((each): Valued[] => {
    if (!("cells" in each)) return [[each.name, each]];
    const cells = [...each.cells, ...each.back].map((cell): Valued => [cellSpot(each.name, cell.index), cell]);
    return [[each.name, { ...each, text: each.name }], ...cells];
  });
}
