// Pictures of collections. Brackets mark what was just written and parentheses what is read next, so colour is never needed.

import type { CellView, CollectionView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
import { gap, type Line, type Piece, piece, widthOf } from "./line.ts";

const EIGHTHS = " ▁▂▃▄▅▆▇█";

function cell({ text, written, read }: CellView, width: number): Piece {
  const [open, close] = written ? "[]" : read ? "()" : "  ";
  return piece(`${open}${text.padStart(width)}${close}`, written ? "written" : read ? "read" : "plain");
}

function wall(text: string): Piece {
  return piece(text, "faint");
}

function isCut({ from, cells, length }: CollectionView): readonly [before: boolean, after: boolean] {
  return [from > 0, from + cells.length < length];
}

/** What the last step did to it, in words. */
export function changeNote({ type, cells, removed, written, was }: CollectionView): string {
  if (removed !== undefined) return `${type === "stack" ? "popped" : "dequeued"} ${removed}`;
  if (written) return was === undefined ? "new" : `was ${was}`;
  const changed = cells.find((each) => each.written);
  if (!changed) return "";
  if (changed.was !== undefined) return `[${changed.index}] was ${changed.was}`;
  return `${type === "stack" ? "pushed" : type === "queue" ? "enqueued" : "added"} ${changed.text}`;
}

export function extentNote(view: CollectionView): string {
  const { type, from, cells, size, length } = view;
  if (length === 0) return `empty ${type}`;
  return cells.length < length
    ? `${type}, ${grouped(from)}–${grouped(from + cells.length - 1)} of ${grouped(length)}`
    : `${type}, ${size}`;
}

/** The variables that point into a run of cells, each under its cell. `column` says where a cell's mark goes. */
function pointerRow(view: CollectionView, cells: readonly CellView[], column: (offset: number) => number): Line {
  const first = cells[0]?.index ?? 0;
  const last = first + cells.length - 1;
  // An index that has just run off either end is the one most worth seeing.
  const [low, high] = [first === 0 ? -1 : first, last === view.length - 1 ? view.length : last];
  const inside = view.pointers.filter(({ index }) => index >= low && index <= high);
  const row: Piece[] = [];
  const indexes = [...new Set(inside.map(({ index }) => index))].sort((a, b) => a - b);
  for (const index of indexes) {
    const names = inside.filter((each) => each.index === index).map(({ name }) => name);
    const outside = index < 0 || index >= view.length;
    const mark = index < 0 ? "◀" : "▲";
    row.push(gap(column(index - first) - widthOf(row)), piece(mark + names.join(","), outside ? "error" : "marker"));
  }
  return row;
}

/** Pointer labels too long for their cells would push their neighbours aside, so those go on a row of their own. */
function pointerRows(view: CollectionView, cells: readonly CellView[], column: (offset: number) => number): Line[] {
  const rows: CollectionView["pointers"][number][][] = [];
  const endOf = (row: CollectionView["pointers"]): number =>
    widthOf(pointerRow({ ...view, pointers: row }, cells, column));
  for (const pointer of view.pointers.toSorted((a, b) => a.index - b.index)) {
    const start = column(pointer.index - (cells[0]?.index ?? 0));
    const row = rows.find(
      (each) => each.at(-1)?.index === pointer.index || endOf(each) < start || endOf([pointer]) === 0,
    );
    if (row) row.push(pointer);
    else rows.push([pointer]);
  }
  return rows.map((pointers) => pointerRow({ ...view, pointers }, cells, column));
}

/** An array's cells in rows of `perRow`. `lids` closes the cells above and below. */
export function arrayPicture(view: CollectionView, width: number, perRow: number, lids: boolean): Line[] {
  const rows = Array.from({ length: Math.ceil(view.cells.length / perRow) }, (_, row) =>
    view.cells.slice(row * perRow, (row + 1) * perRow),
  );
  const [before, after] = isCut(view);
  return rows.flatMap((cells, row) => {
    const lid = (left: string, joint: string, right: string): Line[] =>
      lids ? [[wall(` ${left}${cells.map(() => "─".repeat(width + 2)).join(joint)}${right}`)]] : [];
    return [
      [wall(` ${cells.map(({ index }) => `${index}`.padStart(width + 2)).join(" ")}`)],
      ...lid("┌", "┬", "┐"),
      [
        wall(before && row === 0 ? "…│" : " │"),
        ...cells.flatMap((each) => [cell(each, width), wall("│")]),
        wall(after && row === rows.length - 1 ? "…" : ""),
      ],
      ...lid("└", "┴", "┘"),
      ...pointerRows(view, cells, (offset) =>
        Math.max(0, offset * (width + 3) + (offset < cells.length ? width + 2 : 2)),
      ),
    ];
  });
}

/** An array as a bar chart, each bar `pitch` cells apart. */
export function barsPicture(view: CollectionView, pitch: number, height: number): Line[] {
  const { cells } = view;
  const values = cells.map(({ text }) => Number(text));
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const thickness = Math.max(1, pitch - 1);
  const styleOf = ({ written, read }: CellView): Piece["style"] => (written ? "changed" : read ? "accent" : "faint");
  const bars = Array.from({ length: height }, (_, row): Line => {
    const blocks = cells.flatMap((each, at) => {
      const eighths = 1 + Math.round((((values[at] ?? 0) - low) / (high - low)) * (height * 8 - 1));
      const block = EIGHTHS.charAt(Math.max(0, Math.min(8, eighths - (height - 1 - row) * 8)));
      return [piece(block.repeat(thickness), styleOf(each)), gap(pitch - thickness)];
    });
    return [gap(1), ...blocks];
  });
  const labelled = cells.every(({ text }) => text.length < pitch);
  const labels = cells.flatMap((each) => {
    const sign = each.written ? "*" : each.read ? "?" : " ";
    const style = each.written ? "written" : each.read ? "read" : "plain";
    return labelled
      ? [piece(each.text.padStart(thickness), style), piece(sign, styleOf(each))]
      : [piece(sign.padEnd(pitch), styleOf(each))];
  });
  return [
    ...bars,
    [gap(1), ...labels],
    ...pointerRows(view, cells, (offset) => Math.max(0, offset * pitch + thickness)),
  ];
}

/** A stack standing in a well of `depth` rows. */
export function stackPicture(view: CollectionView, width: number, depth: number): Line[] {
  const { cells, removed, length, from } = view;
  const row = (content: Piece, ...rest: Line): Line => [wall(" │"), content, wall("│"), ...rest];
  const filled = cells.map((each) => row(cell(each, width), ...(each.index === 0 ? [piece(" ◀ top", "marker")] : [])));
  const spare = Array.from({ length: depth - cells.length }, (_, at) =>
    row(
      gap(width + 2),
      ...(removed !== undefined && at === depth - cells.length - 1 ? [piece(` ↑ ${removed}`, "error")] : []),
    ),
  );
  const below = length - from - cells.length;
  const floor = below > 0 ? ` ┊${"⋮".padStart(width + 1)} ┊ ${grouped(below)} more` : ` ╰${"─".repeat(width + 2)}╯`;
  return [...spare, ...filled, [wall(floor)]];
}

/** Any collection on one line. */
export function rowPicture(view: CollectionView, width: number): Line {
  const [before, after] = isCut(view);
  const members = view.cells.map((each) => cell(each, width));
  const [lead, tail] = [wall(before ? "…" : ""), wall(after ? "…" : "")];
  if (view.type === "set") return [wall(" {"), lead, ...members, tail, wall("}")];
  const walled = [
    lead,
    wall("│"),
    ...members.flatMap((each) => [each, wall("│")]),
    ...(members.length > 0 ? [tail] : [wall(" │")]),
  ];
  if (view.type === "array") return [gap(1), ...walled];
  if (view.type === "stack") return [piece(" top ▶", "marker"), ...walled];
  return [piece(" front ◀", "marker"), ...walled, piece("◀ back", "marker")];
}
