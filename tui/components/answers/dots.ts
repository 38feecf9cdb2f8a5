// Draws a plot's line in Braille characters, each of which is a small grid of dots.

import type { PlotColumn } from "../../../src/entry/explaining.ts";

export const DOTS = { across: 2, down: 4 } as const;

/** Unicode's bit for each dot of a character: the left column and the right, from the top. */
const BITS = [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];
const [BLANK, UPPER_HALF, LOWER_HALF] = [0x2800, 0x1b, 0xe4];

/** The characters of each row, from the top. */
export function traced(columns: readonly PlotColumn[], height: number, ascii: boolean): string[][] {
  const grid = Array.from({ length: height }, () => new Array<number>(columns.length / DOTS.across).fill(0));
  const dotOf = (share: number): number => Math.round((1 - share) * (height * DOTS.down - 1));
  columns.forEach(({ low, high }, at) => {
    if (!low || !high || height === 0) return;
    // Each column reaches to the height of the one before, so that a jump leaves no gap in the line.
    const before = columns[at - 1];
    const top = dotOf(Math.max(high.height, before?.low?.height ?? 0));
    const bottom = dotOf(Math.min(low.height, before?.high?.height ?? 1));
    for (let dot = top; dot <= bottom; dot++) {
      const [row, cell] = [grid[Math.floor(dot / DOTS.down)] as number[], Math.floor(at / DOTS.across)];
      row[cell] = (row[cell] ?? 0) | (BITS[(at % DOTS.across) * DOTS.down + (dot % DOTS.down)] ?? 0);
    }
  });
  return grid.map((row) => row.map((bits) => characterOf(bits, ascii)));
}

function characterOf(bits: number, ascii: boolean): string {
  if (ascii || bits === 0) return " '.:".charAt((bits & UPPER_HALF ? 1 : 0) + (bits & LOWER_HALF ? 2 : 0));
  return String.fromCharCode(BLANK + bits);
}
