// Makes users' text safe to show, measures it in terminal cells, and words small things.

import { eastAsianWidth } from "get-east-asian-width";

const TAB = "    ";
const PLAIN = /^[ -~]*$/;

/** Control and invisible characters become visible ones, so that text can never act on a terminal. */
export function printable(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (character === "\t") return TAB;
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}

/**
 * Terminals add up the widths of characters. `string-width` gives a cluster of letters the width of its first, so it
 * finds 4 cells in क्षत्रिय where they use 6. test/tui/terminals.test.ts shows the borders that this puts out of line.
 */
export function cellWidth(text: string): number {
  if (PLAIN.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  // A spacing mark, as in Hindi, takes a cell. Other marks, and the later letters of a Korean syllable, take none.
  return /[\p{Mn}\p{Me}\u1160-\u11ff]/u.test(character) ? 0 : eastAsianWidth(code);
}

/** The cells from `from` up to `to`. Half of a wide character becomes a space. */
export function sliceCells(text: string, from: number, to: number): string {
  if (PLAIN.test(text)) return text.slice(Math.max(0, from), Math.max(0, to));
  if (to <= 0) return "";
  let slice = "";
  let at = 0;
  for (const character of text) {
    const next = at + characterWidth(character);
    // An accent takes no cell, and is kept only if its letter is.
    if (next === at) slice += at > from || from <= 0 ? character : "";
    else if (at >= from && next <= to) slice += character;
    else if (next > from && at < to) slice += " ";
    if (next > to) break;
    at = next;
  }
  return slice;
}

export function padCells(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - cellWidth(text)));
}

/** Breaks text into lines of at most `width` cells, at spaces where it can. */
export function wrapCells(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text;
  while (cellWidth(rest) > width && width > 1) {
    const head = sliceCells(rest, 0, width);
    const most = rest.startsWith(head) ? head.length : head.length - 1;
    const space = rest.lastIndexOf(" ", most);
    const cut = space > most / 2 ? space : most;
    lines.push(rest.slice(0, cut));
    rest = rest.slice(cut).trimStart();
  }
  return [...lines, rest];
}

/** Text as one safe line of at most `width` cells. The cost does not grow with the text. */
export function oneLine(text: string, width: number): string {
  const head = text.slice(0, width * 8);
  const line = printable(head.replace(/\s+/g, " ").trim());
  return head.length === text.length && cellWidth(line) <= width ? line : `${sliceCells(line, 0, width - 1)}…`;
}

/** `1234567` as `1,234,567`. `toLocaleString` would load locale data, which is slow at start-up. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Rows of a term and its explanation, with the explanations lined up. A term longer than `most` sticks out. */
export function aligned(rows: readonly (readonly [string, string])[], most = Number.POSITIVE_INFINITY): string[] {
  const widths = rows.map(([term]) => cellWidth(term)).filter((each) => each <= most);
  const width = widths.reduce((widest, each) => Math.max(widest, each), 0);
  return rows.map(([term, text]) => `${padCells(term, width)}  ${text}`);
}
