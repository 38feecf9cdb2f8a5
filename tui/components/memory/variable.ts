// What a picture is given to draw, and how it asks for as many cells as it has room for.

import { useLayoutEffect } from "react";
import type { CellView, CollectionView } from "../../../src/entry/debugging.ts";
import { cellWidth } from "../../../src/entry/language.ts";
import type { Size } from "../../terminal/terminal.ts";

export interface Pictured<View = CollectionView> {
  readonly name: string;
  /** What follows the name: that another variable hides it, or which one it stands for. */
  readonly note: string;
  readonly selected: boolean;
  /** The index of the cell that the cursor is on. */
  readonly picked: number | undefined;
  readonly watched: boolean;
  /** What the last step did to a collection, in words, whether or not that cell is in view. */
  readonly change: string;
  /** Its view through a window of so many cells. */
  readonly open: (size: number) => View;
  /** Asks for the causes of the variable's value, or of one cell's. */
  readonly askWhy: (cell?: number) => unknown;
  readonly onShow: (view: CollectionView) => void;
}

export interface Share extends Size {
  /** Rows are so scarce that each collection lies on one line, beside its name. */
  readonly compact: boolean;
}

export interface PictureProps {
  readonly variable: Pictured;
  readonly share: Share;
}

/** A pane at least this wide spends its spare room on wider cells and bars. */
export const WIDE = 72;
export const WIDE_CELL = 5;

export function useView({ open, onShow }: Pictured, size: number): CollectionView {
  const view = open(size);
  useLayoutEffect(() => onShow(view));
  return view;
}

export function nameWidth({ name, note, watched }: Pictured): number {
  return 1 + cellWidth(note ? `${name} ${note}` : name) + (watched ? 1 : 0);
}

/** The columns that are left for the cells, when a picture spends `trim` on other things. */
export function roomForCells({ variable, share }: PictureProps, trim: number): number {
  return share.width - trim - (share.compact ? nameWidth(variable) : 0);
}

/** The digits of the longest value in view, or of the longest index, less the `overhang` that an index may have. */
export function digitsOf({ cells, back }: CollectionView, overhang = Number.POSITIVE_INFINITY): number {
  const widthOf = ({ text, index }: CellView): number => Math.max(text.length, `${index}`.length - overhang);
  return Math.max(1, ...[...cells, ...back].map(widthOf));
}

export interface Fit {
  readonly digits: number;
  readonly perRow: number;
}

/** Cells for `rows` rows. Wider cells change which values are in view, so they widen until the values in view fit. */
export function fitCells(props: PictureProps, trim: number, rows = 1): Fit {
  const { variable, share } = props;
  const { type, length } = variable.open(1);
  const [room, walls] = [roomForCells(props, trim), type === "set" ? 2 : 3];
  const generous = share.width >= WIDE && !share.compact && type !== "set";
  for (let digits = generous ? Math.min(WIDE_CELL, Math.floor(room / length) - walls) : 1; ; digits++) {
    const perRow = Math.max(1, Math.floor(room / (Math.max(1, digits) + walls)));
    const needed = digitsOf(variable.open(perRow * rows), type === "array" && !share.compact ? 1 : undefined);
    if (needed <= digits || perRow === 1) return { digits: Math.max(needed, digits), perRow };
  }
}
