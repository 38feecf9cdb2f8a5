// The cells of a collection. Brackets mark what was just written and parentheses what is read next, so colour is never needed.

import { Box, type BoxProps } from "ink";
import { memo, type ReactElement, type ReactNode } from "react";
import type { CellView } from "../../../src/entry/debugging.ts";
import type { Point } from "../../terminal/mouse.ts";
import { type Glyphs, type Look, useTheme } from "../../theme.ts";
import { Region } from "../region.tsx";
import { type Spot, Spots } from "../text.tsx";
import type { Pictured } from "./variable.ts";

export function lookOf({ index, written, read }: CellView, picked: number | undefined): Look {
  return index === picked ? "lit" : written ? "written" : read ? "read" : "plain";
}

/** A value between its brackets, or between spaces. */
export function spotOf(cell: CellView, picked: number | undefined, digits: number, marks: Glyphs): Spot {
  const look = lookOf(cell, picked);
  const [open, close] = look === "lit" ? marks.picked : cell.written ? "[]" : cell.read ? "()" : "  ";
  return [look, `${open}${cell.text.padStart(digits)}${close}`];
}

interface RunProps {
  readonly variable: Pictured;
  readonly cells: readonly CellView[];
}

interface ClickableProps extends RunProps, BoxProps {
  /** The column at which the first cell starts, and the columns from each cell to the next. */
  readonly start: number;
  readonly pitch: number;
  readonly children: ReactNode;
}

/** Cells side by side, however they are drawn. A click on one asks why it has its value. */
export function ClickableCells({ variable, cells, start, pitch, ...box }: ClickableProps): ReactElement {
  const click = ({ column }: Point): unknown => {
    const cell = cells[Math.floor((column - start) / pitch)];
    return cell && variable.askWhy(cell.index);
  };
  return <Region {...box} onClick={click} />;
}

interface Props extends RunProps {
  readonly digits: number;
  /** The cells have no room for brackets, which saves two columns each. */
  readonly tight?: boolean;
  readonly lids?: boolean;
}

/** Cells between walls. They are one text, since a screen can hold hundreds and Ink pays for every box. */
export function Cells({ variable, cells, digits, tight, lids }: Props): ReactElement {
  const { marks } = useTheme();
  const width = tight ? digits : digits + 2;
  const wall: Spot = ["faint", marks.wall];
  const values = cells.map((cell): Spot => {
    const [look, text] = spotOf(cell, variable.picked, digits, marks);
    return [look, tight ? text.slice(1, -1) : text];
  });
  const spots: Spot[] =
    cells.length > 0 ? [wall, ...values.flatMap((value) => [value, wall])] : [wall, ["plain", " "], wall];
  return (
    <ClickableCells {...{ variable, cells }} start={1} pitch={width + 1}>
      {lids && <Lids count={cells.length} width={width} />}
      <Box {...(lids && { position: "absolute", marginTop: 1, width: "100%" })}>
        <Spots spots={spots} />
      </Box>
    </ClickableCells>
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
