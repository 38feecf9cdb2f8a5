// Measures and cuts styled text for Ink. The build puts these in the place of two of its libraries, for faults that
// test/tui/terminals.test.ts shows: `string-width` counts too few cells in Hindi and Thai, which pushes borders out of
// line, and `cli-truncate` ends a text with `…` also under `--ascii`.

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
