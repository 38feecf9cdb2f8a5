// A line of styled text, measured in terminal cells. All that is drawn passes through here.

import { cellWidth, printable, sliceCells } from "../../src/source/text.ts";

/** Each style's SGR codes: with colour, and without. The sixteen basic colours follow the user's theme. */
const STYLES = {
  plain: ["", ""],
  strong: ["1", "1"],
  faint: ["2", "2"],
  accent: ["36", ""],
  title: ["1;36", "1"],
  keyword: ["35", "1"],
  constant: ["32", ""],
  comment: ["2", "2"],
  current: ["30;43", "7"],
  marker: ["1;33", "1"],
  selected: ["7", "7"],
  written: ["1;30;42", "1;7"],
  changed: ["1;32", "1"],
  read: ["1;4;36", "4"],
  error: ["1;31", "1"],
  failing: ["97;41", "7"],
} as const;

export type Style = keyof typeof STYLES;

export interface Piece {
  readonly text: string;
  readonly style: Style;
}

export type Line = readonly Piece[];

/** The only way to make a piece, so that no control character can reach the terminal. */
export function piece(text: string, style: Style = "plain"): Piece {
  return { text: printable(text), style };
}

export function gap(width: number): Piece {
  return piece(" ".repeat(Math.max(0, width)));
}

export function widthOf(line: Line): number {
  return line.reduce((sum, { text }) => sum + cellWidth(text), 0);
}

/** The cells from `from` up to `to`. */
export function crop(line: Line, from: number, to: number): Line {
  let at = 0;
  return line.flatMap(({ text, style }) => {
    const start = at;
    at += cellWidth(text);
    if (at <= from || start >= to) return [];
    return { text: start >= from && at <= to ? text : sliceCells(text, from - start, to - start), style };
  });
}

/** Exactly `width` cells: padded, or cut with an ellipsis. */
export function fit(line: Line, width: number): Line {
  const spare = width - widthOf(line);
  if (spare >= 0) return [...line, gap(spare)];
  return width > 0 ? [...crop(line, 0, width - 1), piece("…", "faint")] : [];
}

/** `left` and `right` at the two ends of a line. If they do not fit, `left` gives way. */
export function spread(left: Line, right: Line, width: number): Line {
  return fit([...fit(left, width - widthOf(right)), ...right], width);
}

/** Blocks of lines side by side. Each block's lines are equally wide. */
export function beside(...blocks: readonly (readonly Line[])[]): Line[] {
  const height = Math.max(...blocks.map((block) => block.length));
  return Array.from({ length: height }, (_, row) =>
    blocks.flatMap((block) => block[row] ?? gap(widthOf(block[0] ?? []))),
  );
}

/** The first row of a window of `size` rows that moves as little as it can to hold the rows `first` to `last`. */
export function scrolled(from: number, size: number, [first, last]: readonly [number, number], total: number): number {
  return Math.max(0, Math.min(first, Math.max(from, last + 1 - size), total - size));
}

/** The styles that can be seen on a space. */
const SHOW_ON_SPACES: readonly Style[] = ["current", "selected", "written", "read", "failing"];

/** Ink's time goes with the length of a row, so spaces change the style only where that would show. */
export function toAnsi(line: Line, colour: boolean): string {
  let ansi = "";
  let open: Style = "plain";
  for (const { text, style } of line) {
    const unseen: boolean =
      text === "" || (text.trim() === "" && !SHOW_ON_SPACES.includes(style) && !SHOW_ON_SPACES.includes(open));
    if (style !== open && !unseen) {
      const codes = STYLES[style][colour ? 0 : 1];
      ansi += (open === "plain" ? "" : "\x1b[0m") + (codes && `\x1b[${codes}m`);
      open = style;
    }
    ansi += text;
  }
  return open === "plain" ? ansi : `${ansi}\x1b[0m`;
}

/** Some styled text, and the column where it starts. */
export interface Island {
  readonly column: number;
  readonly ansi: string;
}

const WIDE_GAP = 12;

/** A line without its wide gaps. Most of a large screen is gaps, and Ink pays for every cell that it is given. */
export function islandsOf(line: Line, colour: boolean): Island[] {
  const islands: { column: number; pieces: Piece[] }[] = [{ column: 0, pieces: [] }];
  let column = 0;
  for (const each of line) {
    column += cellWidth(each.text);
    const isGap = each.style === "plain" && each.text.length >= WIDE_GAP && each.text.trim() === "";
    if (isGap) islands.push({ column, pieces: [] });
    else islands.at(-1)?.pieces.push(each);
  }
  return islands
    .map(({ column, pieces }) => ({ column, ansi: toAnsi(pieces, colour) }))
    .filter(({ ansi }) => ansi !== "");
}
