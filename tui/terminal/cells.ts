// Measures, splits and cuts styled text for Ink. The build puts these in the place of `string-width`, `cli-truncate` and
// `Intl.Segmenter`, which take a cluster of Hindi or Thai letters for one cell, where a terminal gives it several.
// With any of the three left in, the Hindi and Thai comments of test/tui/terminals.test.ts push borders out of line.

import { cellWidth, sliceCells } from "../../src/entry/language.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: a style is an escape code
const STYLE = /(\x1b\[[\d;]*m)/g;

let ellipsis = "…";

/** Ink has no option for the mark that ends a text which it has cut. */
export function setEllipsis(mark: string): void {
  ellipsis = mark;
}

export function stringWidth(styled: string): number {
  return cellWidth(styled.length > 1 ? styled.replace(STYLE, "") : styled);
}

/** Every style code is kept, so those that open still close. */
function slice(styled: string, from: number, to: number): string {
  let at = 0;
  const parts = styled.split(STYLE).map((part, index) => {
    if (index % 2 === 1) return part;
    const start = at;
    at += cellWidth(part);
    return sliceCells(part, from - start, to - start);
  });
  return parts.join("");
}

export function truncate(styled: string, columns: number, { position }: { readonly position: string }): string {
  const [width, kept] = [stringWidth(styled), Math.floor(columns) - 1];
  if (width <= columns) return styled;
  if (kept < 0) return "";
  const head = position === "start" ? 0 : position === "middle" ? kept >> 1 : kept;
  return slice(styled, 0, head) + ellipsis + (head < kept ? slice(styled, width - kept + head, width) : "");
}

interface Cell {
  segment: string;
  readonly index: number;
}

/** Splits text into what a cell holds: a character, and the marks that take no room after it. */
class Segmenter {
  segment(text: string): Cell[] {
    const cells: Cell[] = [];
    let index = 0;
    for (const character of text) {
      const last = cellWidth(character) === 0 ? cells.at(-1) : undefined;
      if (last) last.segment += character;
      else cells.push({ segment: character, index });
      index += character.length;
    }
    return cells;
  }
}

export { Segmenter as "Intl.Segmenter" };
