// Places the variables that point into a run of cells, each under its cell.

import type { CellView, CollectionView } from "../../../src/debugger/view.ts";
import { cellWidth } from "../../../src/source/text.ts";

export interface Pointer {
  readonly names: string;
  /** Where its mark stands, and the column after its names. */
  readonly column: number;
  readonly end: number;
  readonly place: "before" | "inside" | "after";
}

/** A label that would run into its neighbour goes on another row. `columnOf` counts cells from the first given. */
export function pointerRows(
  view: CollectionView,
  cells: readonly CellView[],
  columnOf: (at: number) => number,
): Pointer[][] {
  const first = cells[0]?.index ?? 0;
  const last = first + cells.length - 1;
  // An index that has just run off either end is the one most worth seeing.
  const [low, high] = [first === 0 ? -1 : first, last === view.length - 1 ? view.length : last];
  const indexes = new Set(view.pointers.map(({ index }) => index).filter((index) => index >= low && index <= high));
  // The row is there even while they all point elsewhere, so that the picture does not jump.
  const rows: Pointer[][] = view.pointers.length > 0 ? [[]] : [];
  for (const index of [...indexes].sort((a, b) => a - b)) {
    const names = view.pointers.flatMap((each) => (each.index === index ? each.name : [])).join(",");
    const column = Math.max(0, columnOf(index - first));
    const place = index < 0 ? "before" : index < view.length ? "inside" : "after";
    const pointer: Pointer = { names, column, end: column + 1 + cellWidth(names), place };
    const row = rows.find((each) => (each.at(-1)?.end ?? -1) < column);
    if (row) row.push(pointer);
    else rows.push([pointer]);
  }
  return rows;
}
