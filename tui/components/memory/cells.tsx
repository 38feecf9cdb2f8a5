// The cells of a collection. Brackets mark what was just written and parentheses what is read next, so colour is never needed.

import { Box } from "ink";
import { memo, type ReactElement } from "react";
import type { CellView } from "../../../src/entry/debugging.ts";
import { type Glyphs, type Look, useTheme } from "../../theme.ts";
import { type Spot, Spots } from "../text.tsx";

export function lookOf({ index, written, read }: CellView, picked: number | undefined): Look {
  return index === picked ? "lit" : written ? "written" : read ? "read" : "plain";
}

/** A value between its brackets, or between spaces. */
export function spotOf(cell: CellView, picked: number | undefined, digits: number, marks: Glyphs): Spot {
  const look = lookOf(cell, picked);
  const [open, close] = look === "lit" ? marks.picked : cell.written ? "[]" : cell.read ? "()" : "  ";
  return [look, `${open}${cell.text.padStart(digits)}${close}`];
}

interface Props {
  readonly cells: readonly CellView[];
  readonly picked: number | undefined;
  readonly digits: number;
  /** Brackets stand in the place of walls, which saves two columns a cell. */
  readonly tight?: boolean;
  readonly lids?: boolean;
}

/** Cells side by side. They are one text, since a screen can hold hundreds and Ink pays for every box. */
export function Cells({ cells, picked, digits, tight, lids }: Props): ReactElement {
  const { marks } = useTheme();
  const wall: Spot = ["faint", marks.wall];
  const spots: Spot[] = cells.length > 0 ? [wall] : [wall, ["plain", " "], wall];
  for (const [look, text] of cells.map((cell) => spotOf(cell, picked, digits, marks))) {
    if (!tight) spots.push([look, text], wall);
    else if (look === "plain") spots.push([look, text.slice(1, -1)], wall);
    else spots.splice(-1, 1, [look, text.slice(0, -1)], [look, text.slice(-1)]);
  }
  if (!lids) return <Spots spots={spots} />;
  return (
    <Box>
      <Lids count={cells.length} width={tight ? digits : digits + 2} />
      <Box position="absolute" marginTop={1} width="100%">
        <Spots spots={spots} />
      </Box>
    </Box>
  );
}

/** The empty boxes behind the values. Neighbours share a wall: the right border of the first. */
const Lids = memo(({ count, width }: { readonly count: number; readonly width: number }): ReactElement[] => {
  const { border } = useTheme();
  return Array.from({ length: count }, (_, at) => {
    const style = border[at < count - 1 ? "cell" : "lastCell"];
    // Ink does not lay a border out again when only its style changes, hence the key.
    return (
      <Box key={`${at} ${count}`} {...style} borderLeft={at === 0} width={width + (at === 0 ? 2 : 1)} height={3} />
    );
  });
});
