// Fits one variable to the room that it is given: which picture, how many cells, and how much room that takes.

import type { CollectionView, ScalarView, VariableView } from "../../../src/debugger/view.ts";
import { cellWidth, wrapCells } from "../../../src/source/text.ts";
import { changeNote, depthNote, extentNote, scalarNote } from "./notes.ts";
import { type Pointer, pointerRows } from "./pointers.ts";

/** How much height a picture may take. */
export interface Detail {
  /** Each collection on a single line. */
  readonly compact: boolean;
  /** An array's cells are closed above and below. */
  readonly lids: boolean;
  /** How many rows of cells an array may wrap over. */
  readonly rows: number;
  /** The height of a stack or a bar chart. */
  readonly depth: number;
}

export interface Standing {
  readonly selected: boolean;
  /** The index of the cell that the cursor is on. */
  readonly picked: number | undefined;
  readonly watched: boolean;
  readonly bars: boolean;
}

interface Fitted<Kind, View> extends Standing {
  readonly kind: Kind;
  readonly view: View;
  readonly width: number;
  readonly height: number;
}

/** What follows the name, or an indent. */
type ScalarRow = Record<"lead" | "value" | "note", string>;

export interface ScalarFigure extends Fitted<"scalar", ScalarView> {
  readonly rows: readonly ScalarRow[];
}

export interface CollectionFigure<Kind = string> extends Fitted<Kind, CollectionView>, Detail {
  /** The width of a cell's text, or from one bar to the next. */
  readonly cell: number;
}

export interface ArrayFigure extends CollectionFigure<"array"> {
  /** The marks stand in for the walls, which saves two columns a cell. */
  readonly tight: boolean;
  readonly shelves: readonly { readonly cells: CollectionView["cells"]; readonly pointers: readonly Pointer[][] }[];
}

export interface BarsFigure extends CollectionFigure<"bars"> {
  readonly pointers: readonly Pointer[][];
}

export type Figure = ScalarFigure | ArrayFigure | BarsFigure | CollectionFigure<"stack" | "queue" | "set">;

/** The width that a row of cells spends on other things. */
const TRIM = { array: 3, set: 5, stack: 9, queue: 17 } as const;
/** A pane at least this wide spends its spare room on wider cells and bars. */
const WIDE = 72;
const WIDE_CELL = 5;
/** A well is deeper than this only when its stack fills it. */
const WELL = 12;

export function nameWidth({ name }: VariableView, { watched }: Standing): number {
  return 1 + cellWidth(name) + (watched ? 1 : 0);
}

/** Digits are never cut: what does not fit beside the name goes on the lines below. */
export function fitScalar(view: ScalarView, standing: Standing, room: number): ScalarFigure {
  const [name, note] = [nameWidth(view, standing), scalarNote(view)];
  const blank: ScalarRow = { lead: "", value: "", note: "" };
  const widthOf = (row: ScalarRow, at: number): number => (at === 0 ? name : 2) + Object.values(row).join("").length;
  const below = wrapCells(view.text, room - 2).map((value) => ({ ...blank, value }));
  const rows =
    name + 3 + view.text.length <= room
      ? [{ ...blank, lead: " = ", value: view.text }]
      : [{ ...blank, lead: " =" }, ...below];
  const last = { ...blank, ...rows.at(-1), note };
  if (note === "" || widthOf(last, rows.length - 1) <= room) rows.splice(-1, 1, last);
  else rows.push(...wrapCells(note.trim(), room - 3).map((part) => ({ ...blank, note: ` ${part}` })));
  return { kind: "scalar", view, ...standing, rows, width: Math.max(...rows.map(widthOf)), height: rows.length };
}

/** `open` gives the view through a window of so many cells. */
export function fitCollection(
  open: (size: number) => CollectionView,
  standing: Standing,
  detail: Detail,
  width: number,
): Figure {
  const probe = open(1);
  const { type, length } = probe;
  const { compact } = detail;
  const common = { ...standing, ...detail, width };
  const room = width - TRIM[type] - (compact ? nameWidth(probe, standing) : 0);

  if (standing.bars && type === "array" && length > 0) {
    const cell = Math.max(1, Math.min(width < WIDE ? 5 : 12, Math.floor(room / length)));
    const view = open(Math.max(1, Math.floor(room / cell)));
    const pointers = compact ? [] : pointerRows(view, view.cells, (at) => at * cell + Math.max(1, cell - 1));
    const depth = compact ? 1 : detail.depth;
    return {
      kind: "bars",
      ...common,
      view,
      cell,
      pointers,
      depth,
      height: (compact ? 1 : 2) + depth + pointers.length,
    };
  }
  if (type === "stack" && !compact) {
    const depth = Math.min(detail.depth, Math.max(WELL, length));
    const view = open(depth);
    const cell = Math.max(width < WIDE ? 2 : WIDE_CELL, widest(view, false));
    const beside = Math.max(length > 0 ? " < top".length : 0, 3 + (view.removed?.length ?? -3), depthNote(view).length);
    const title = nameWidth(view, standing) + 3 + (changeNote(view) || extentNote(view)).length;
    return {
      kind: "stack",
      ...common,
      view,
      cell,
      depth,
      width: Math.max(title, cell + 5 + beside),
      height: depth + 2,
    };
  }

  const indexed = type === "array" && !compact;
  if (indexed && length * 2 < width) {
    // An array that can be squeezed onto one row reads better there than on two.
    const view = open(length);
    const [needed, cell] = [widest(view, true), Math.floor(room / length) - 1];
    if (needed <= cell && needed + 2 > cell) return shelved({ kind: "array", ...common, view, cell }, length, true);
  }
  const walls = type === "set" ? 2 : 3;
  const perRow = (cell: number): number => Math.max(1, Math.floor(room / (cell + walls)));
  const rows = indexed ? detail.rows : 1;
  // The window depends on the cells' width and that on the window, so widen until they agree.
  let cell =
    width < WIDE || compact || type === "set" ? 1 : Math.max(1, Math.min(WIDE_CELL, Math.floor(room / length) - walls));
  let view = open(perRow(cell) * rows);
  while (widest(view, indexed) > cell) view = open(perRow(++cell) * rows);
  if (type === "array") return shelved({ kind: type, ...common, view, cell }, perRow(cell), false);
  return { kind: type, ...common, view, cell, height: compact ? 1 : 2 };
}

/** Shares an array's cells out among rows, each with its indexes above it and its pointers below. */
function shelved(figure: Omit<CollectionFigure<"array">, "height">, perRow: number, tight: boolean): ArrayFigure {
  const { view, cell, lids, compact } = figure;
  const pitch = cell + (tight ? 1 : 3);
  const shelves = Array.from({ length: Math.ceil(view.cells.length / perRow) }, (_, row) => {
    const cells = view.cells.slice(row * perRow, (row + 1) * perRow);
    const lastDigit = (at: number): number => at * pitch + (at < cells.length ? cell + (tight ? 1 : 2) : 2);
    return { cells, pointers: pointerRows(view, cells, lastDigit) };
  });
  const height = compact ? 1 : shelves.reduce((rows, { pointers }) => rows + (lids ? 4 : 2) + pointers.length, 1);
  return { ...figure, tight, shelves, height };
}

function widest({ cells }: CollectionView, indexed: boolean): number {
  return Math.max(1, ...cells.map(({ text, index }) => Math.max(text.length, indexed ? `${index}`.length - 1 : 0)));
}
