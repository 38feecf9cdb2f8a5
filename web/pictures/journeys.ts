// What moves between the pictures of two stops. A spot is a place in the picture: a variable's key, and perhaps an index.

import type { CollectionView, MemoryView, ScalarView, VariableView } from "../../src/entry/debugging.ts";

export interface Journey {
  readonly from: string;
  readonly to: string;
  /** The value that flies there. Without one, the thing at `to` itself slides into place. */
  readonly carries?: string;
}

/** The index of the member that has just been taken out of a stack or a queue, which is drawn before the first. */
export const REMOVED = -1;

export function cellSpot(key: string, index: number): string {
  return `${key}[${index}]`;
}

export function pointerSpot(array: string, pointer: string): string {
  return `${array} at ${pointer}`;
}

/** Only neighbouring stops have values moving between them. Going back, each returns the way it came. */
export function journeys(before: MemoryView, after: MemoryView): Journey[] {
  const pointers = collectionsIn(after).flatMap(({ key, pointers }) =>
    pointers.map((each) => pointerSpot(key, each.name)).map((spot) => ({ from: spot, to: spot })),
  );
  const by = after.stop.step - before.stop.step;
  if (by === 1) return [...pointers, ...ofStep(before, after)];
  if (by !== -1) return pointers;
  return [...pointers, ...ofStep(after, before).map((each) => ({ ...each, from: each.to, to: each.from }))];
}

function ofStep(earlier: MemoryView, later: MemoryView): Journey[] {
  // What a `return` reads goes into its result, and not into a variable.
  if (later.stop.edited || later.stop.stack.returned) return [];
  const [target, other] = valuesIn(later).flatMap(([spot, { written }]) => (written ? spot : []));
  // A call may bind several parameters, and the view does not say which value goes into which.
  if (other) return [];
  const flights = valuesIn(earlier).flatMap(([from, { feeds, text }]) =>
    feeds && target ? { from, to: target, carries: text } : [],
  );
  return [...flights, ...collectionsIn(later).flatMap(shifts)];
}

/** Members are counted from the top or the front, so the others' spots change when one comes or goes there. */
function shifts({ key, type, cells, back, removed }: CollectionView): Journey[] {
  const shift = (index: number, by: number): Journey => ({
    from: cellSpot(key, index - by),
    to: cellSpot(key, index),
  });
  if (removed !== undefined)
    return [REMOVED, ...[...cells, ...back].map(({ index }) => index)].map((index) => shift(index, -1));
  return type === "stack" && cells[0]?.written ? cells.slice(1).map(({ index }) => shift(index, 1)) : [];
}

/** A `var` parameter is left out, since its value is drawn at the variable that it stands for. */
export function drawnIn({ variables, locals }: MemoryView): VariableView[] {
  return [...variables, ...locals.flat()].filter(({ standsFor }) => !standsFor);
}

function collectionsIn(view: MemoryView): CollectionView[] {
  return drawnIn(view).filter((each) => "cells" in each);
}

type Valued = readonly [spot: string, value: Pick<ScalarView, "text" | "written" | "feeds">];

/** Every value in the picture, with each collection as a whole too, since a command may copy or sum it. */
function valuesIn(view: MemoryView): Valued[] {
  return drawnIn(view).flatMap((each): Valued[] => {
    if (!("cells" in each)) return [[each.key, each]];
    const cells = [...each.cells, ...each.back].map((cell): Valued => [cellSpot(each.key, cell.index), cell]);
    return [[each.key, { ...each, text: each.name }], ...cells];
  });
}
