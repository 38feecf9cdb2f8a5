// Fits one variable to the room that it is given.

import type { CollectionView, ScalarView, VariableView } from "../../src/debugger/view.ts";
import { gap, type Line, type Piece, piece, widthOf } from "./line.ts";
import { arrayPicture, barsPicture, changeNote, extentNote, rowPicture, stackPicture } from "./pictures.ts";

/** How much height a picture may take. */
export interface Detail {
  /** Each collection on a single line. */
  readonly compact: boolean;
  readonly lids: boolean;
  /** How many rows of cells an array or a set may wrap over. */
  readonly rows: number;
  /** The height of a stack or a bar chart. */
  readonly depth: number;
}

/** From the most generous down. */
export const DETAILS: readonly Detail[] = [
  { compact: false, lids: true, rows: 4, depth: 12 },
  { compact: false, lids: true, rows: 2, depth: 8 },
  { compact: false, lids: true, rows: 1, depth: 5 },
  { compact: false, lids: false, rows: 2, depth: 6 },
  { compact: false, lids: false, rows: 1, depth: 4 },
  { compact: false, lids: false, rows: 1, depth: 3 },
  { compact: true, lids: false, rows: 1, depth: 3 },
];

export interface Look {
  readonly selected: boolean;
  readonly watched: boolean;
  readonly bars: boolean;
}

/** The width that a one-line picture spends on things other than cells. */
const TRIM = { array: 3, set: 5, stack: 9, queue: 17 } as const;

function label({ name, read }: VariableView, { selected, watched }: Look): Piece[] {
  const style = selected ? "selected" : read ? "read" : "strong";
  return [piece(selected ? "›" : " ", "marker"), piece(name, style), piece(watched ? "●" : "", "error")];
}

/** Digits are never cut: what does not fit beside the name goes on the lines below. */
export function scalarLines(view: ScalarView, look: Look, width: number): Line[] {
  const { text, written, was } = view;
  const note = was === undefined ? " (new)" : was === text ? " (unchanged)" : ` (was ${was})`;
  const parts: Line[] = [
    [piece(" = ", "faint"), piece(text, written ? "written" : "plain")],
    written ? [piece(note, "changed")] : [],
  ];
  const lines: Line[] = [label(view, look)];
  for (const part of parts.filter((each) => each.length > 0)) {
    const joined = [...(lines.at(-1) ?? []), ...part];
    if (widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push([piece("  "), ...part]);
  }
  return lines;
}

/** `open` gives the view through a window of so many cells. */
export function collectionLines(
  open: (size: number) => CollectionView,
  look: Look,
  detail: Detail,
  width: number,
): Line[] {
  const probe = open(1);
  const { type, length } = probe;
  const name = label(probe, look);
  const titled = (view: CollectionView, picture: readonly Line[], room = width): Line[] => {
    const note = changeNote(view);
    const [extent, change] = [piece(` · ${extentNote(view)}`, "faint"), piece(note && ` · ${note}`, "changed")];
    // If both do not fit, what changed matters more than the size.
    const crowded = note && widthOf([...name, extent, change]) > room;
    return [crowded ? [...name, change] : [...name, extent, change], ...picture];
  };

  if (look.bars && type === "array" && length > 0) {
    const room = width - 3 - (detail.compact ? widthOf(name) : 0);
    const pitch = Math.max(1, Math.min(5, Math.floor(room / length)));
    const view = open(Math.max(1, Math.floor(room / pitch)));
    if (!detail.compact) return titled(view, barsPicture(view, pitch, detail.depth));
    const [bars = [], labels = []] = barsPicture(view, pitch, 1);
    return [
      [...name, ...bars],
      [gap(widthOf(name)), ...labels],
    ];
  }
  if (type === "stack" && !detail.compact) {
    const view = open(detail.depth);
    // The title is kept short, so that stacks can stand side by side.
    return titled(view, stackPicture(view, Math.max(2, widest(view, false)), detail.depth), 0);
  }

  const indexed = type === "array" && !detail.compact;
  if (indexed && length * 2 < width) {
    // An array that can be squeezed onto one row reads better there than on two.
    const whole = open(length);
    const room = Math.floor((width - 3) / length) - 1;
    const needed = widest(whole, true);
    if (needed <= room && needed + 2 > room) {
      return titled(whole, arrayPicture(whole, { width: room, perRow: length, lids: detail.lids, tight: true }));
    }
  }
  const rows = indexed ? detail.rows : 1;
  const room = width - TRIM[type] - (detail.compact ? widthOf(name) : 0);
  const perRow = (cell: number): number => Math.max(1, Math.floor(room / (cell + (type === "set" ? 2 : 3))));
  // The window depends on the cells' width and that on the window, so widen until they agree.
  let cell = 1;
  let view = open(perRow(cell) * rows);
  while (widest(view, indexed) > cell) view = open(perRow(++cell) * rows);

  const grid = { width: cell, perRow: perRow(cell), lids: detail.lids, tight: false };
  if (detail.compact) return [[...name, ...rowPicture(view, cell), piece(` ${changeNote(view)}`, "changed")]];
  return titled(view, indexed ? arrayPicture(view, grid) : [rowPicture(view, cell)]);
}

function widest({ cells }: CollectionView, indexed: boolean): number {
  return Math.max(1, ...cells.map(({ text, index }) => Math.max(text.length, indexed ? `${index}`.length - 1 : 0)));
}
