// Pictures of collections.
//
// Brackets mark what was just written and parentheses what is read next, so colour is never needed.

import type { CellView, CollectionView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
import { gap, type Line, type Piece, piece, type Style, widthOf } from "./line.ts";

const EIGHTHS = " ▁▂▃▄▅▆▇█";

function marksOf({ written, read }: CellView): string {
  return written ? "[]" : read ? "()" : "  ";
}

function styleOf({ written, read }: CellView): Style {
  return written ? "written" : read ? "read" : "plain";
}

function cell(view: CellView, width: number): Piece {
  const [open, close] = marksOf(view);
  return piece(`${open}${view.text.padStart(width)}${close}`, styleOf(view));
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

export function extentNote({ type, from, cells, size, length }: CollectionView): string {
  if (length === 0) return `empty ${type}`;
  if (type === "stack") return `stack of ${grouped(length)}`;
  return type === "array" && cells.length < length
    ? `[${from}..${from + cells.length - 1}] of ${size}`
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

export interface Grid {
  /** The width of a cell's text. */
  readonly width: number;
  readonly perRow: number;
  /** The cells are closed above and below. */
  readonly lids: boolean;
  /** The marks stand in for the walls, which saves two columns a cell. */
  readonly tight: boolean;
}

function walledCells(cells: readonly CellView[], { width, tight }: Grid): Line {
  if (!tight) return [wall("│"), ...cells.flatMap((each) => [cell(each, width), wall("│")])];
  const boundary = (at: number): Piece => {
    const [left, right] = [cells[at - 1], cells[at]];
    const opens = right?.written || (right?.read && !left?.written);
    const marked = opens ? right : left?.written || left?.read ? left : undefined;
    return marked ? piece(marksOf(marked).charAt(opens ? 0 : 1), styleOf(marked)) : wall("│");
  };
  return [
    ...cells.flatMap((each, at) => [boundary(at), piece(each.text.padStart(width), styleOf(each))]),
    boundary(cells.length),
  ];
}

export function arrayPicture(view: CollectionView, grid: Grid): Line[] {
  const { width, perRow, lids, tight } = grid;
  const [inner, inset] = tight ? [width, 0] : [width + 2, 1];
  const rows = Array.from({ length: Math.ceil(view.cells.length / perRow) }, (_, row) =>
    view.cells.slice(row * perRow, (row + 1) * perRow),
  );
  const [before, after] = isCut(view);
  return rows.flatMap((cells, row) => {
    const lid = (left: string, joint: string, right: string): Line[] =>
      lids ? [[wall(` ${left}${cells.map(() => "─".repeat(inner)).join(joint)}${right}`)]] : [];
    const lastDigit = (offset: number): number =>
      offset * (inner + 1) + (offset < cells.length ? 1 + inner - inset : 2);
    return [
      [wall(`${tight ? " " : ""}${cells.map(({ index }) => `${index}`.padStart(inner + 1)).join("")}`)],
      ...lid("┌", "┬", "┐"),
      [
        wall(before && row === 0 ? "…" : " "),
        ...walledCells(cells, grid),
        wall(after && row === rows.length - 1 ? "…" : ""),
      ],
      ...lid("└", "┴", "┘"),
      ...pointerRows(view, cells, (offset) => Math.max(0, lastDigit(offset))),
    ];
  });
}

/** An array as a bar chart, each bar `pitch` cells apart. A negative value's bar is hatched. */
export function barsPicture(view: CollectionView, pitch: number, height: number): Line[] {
  const { cells } = view;
  const values = cells.map(({ text }) => Number(text));
  const tallest = Math.max(1, ...values.map(Math.abs));
  const thickness = Math.max(1, pitch - 1);
  const tint = ({ written, read }: CellView): Style => (written ? "changed" : read ? "accent" : "faint");
  const bars = Array.from({ length: height }, (_, row): Line => {
    const blocks = cells.flatMap((each, at) => {
      const value = values[at] ?? 0;
      const eighths = 1 + Math.round((Math.abs(value) / tallest) * (height * 8 - 1)) - (height - 1 - row) * 8;
      const block = value < 0 && eighths > 0 ? "░" : EIGHTHS.charAt(Math.max(0, Math.min(8, eighths)));
      // Bars that touch are told apart by their shade.
      const style = pitch === 1 && each.index % 2 === 1 && tint(each) === "faint" ? "plain" : tint(each);
      return [piece(block.repeat(thickness), style), gap(pitch - thickness)];
    });
    return [gap(1), ...blocks];
  });
  const labelled = cells.every(({ text }) => text.length < pitch);
  const labels = cells.flatMap((each) => {
    const sign = each.written ? "*" : each.read ? "?" : " ";
    return labelled
      ? [piece(each.text.padStart(thickness), styleOf(each)), piece(sign, tint(each))]
      : [piece(sign.padEnd(pitch), tint(each))];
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
