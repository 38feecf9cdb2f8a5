// An array: rows of cells, each with its indexes above it and its pointers below.

import { Box } from "ink";
import { Fragment, type ReactElement } from "react";
import type { CellView } from "../../../src/entry/debugging.ts";
import { useTheme } from "../../theme.ts";
import { type Spot, Spots, Text } from "../text.tsx";
import { Cells, spotOf } from "./cells.tsx";
import { Edge, Title } from "./parts.tsx";
import { Pointers } from "./pointers.tsx";
import { digitsOf, type Fit, fitCells, type PictureProps, roomForCells, useView } from "./variable.ts";

/** The last wall, and the marks at either end. */
const TRIM = 3;
const MOST_ROWS = 6;
/** The height of a title and one row of cells, with its indexes and pointers: without lids, and with them. */
export const [BARE, LIDDED] = [4, 6];

/** An array that can be squeezed onto one row reads better there than on two. */
function squeezed(props: PictureProps): Fit | undefined {
  const { length } = props.variable.open(1);
  const digits = Math.floor(roomForCells(props, TRIM) / length) - 1;
  if (digits < 1) return undefined;
  const needed = digitsOf(props.variable.open(length), 0);
  return needed <= digits && needed + 2 > digits ? { digits, perRow: length } : undefined;
}

export function ArrayPicture(props: PictureProps): ReactElement {
  const { variable, share } = props;
  const lids = share.height >= LIDDED;
  const rows = lids ? Math.min(MOST_ROWS, Math.floor((share.height - 1) / (LIDDED - 1))) : 1;
  const tight = squeezed(props);
  const { digits, perRow } = tight ?? fitCells(props, TRIM, rows);
  const view = useView(variable, perRow * rows);
  const shelves = Array.from({ length: Math.ceil(view.cells.length / perRow) }, (_, row) =>
    view.cells.slice(row * perRow, (row + 1) * perRow),
  );
  // From one cell to the next, and from the pane's edge to the first one's last digit.
  const [pitch, lastDigit] = tight ? [digits + 1, digits + 1] : [digits + 3, digits + 2];
  return (
    <>
      <Title {...{ variable, share, view }} />
      {shelves.map((cells, row) => (
        <Fragment key={row}>
          {tight ? (
            <MarkedIndexes {...{ cells, digits }} picked={variable.picked} />
          ) : (
            <Text look="faint">{cells.map(({ index }) => `${index}`.padStart(pitch)).join("")}</Text>
          )}
          <Box alignItems="center">
            <Box width={1} flexShrink={0}>
              {row === 0 && <Edge view={view} end="first" />}
            </Box>
            <Cells {...{ variable, cells, digits, lids }} tight={tight !== undefined} />
            {row === shelves.length - 1 && <Edge view={view} end="last" />}
          </Box>
          <Pointers
            view={view}
            cells={cells}
            room={share.width}
            columnOf={(at) => at * pitch + (at < cells.length ? lastDigit : 2)}
          />
        </Fragment>
      ))}
    </>
  );
}

interface IndexesProps {
  readonly cells: readonly CellView[];
  readonly picked: number | undefined;
  readonly digits: number;
}

/** The indexes of a squeezed array bear the brackets for which its cells have no room. */
function MarkedIndexes({ cells, picked, digits }: IndexesProps): ReactElement {
  const { marks } = useTheme();
  const spots = new Array<Spot>(cells.length * (digits + 1) + 2).fill(["faint", " "]);
  cells.forEach((cell, at) => {
    const [look, label] = spotOf({ ...cell, text: `${cell.index}` }, picked, 0, marks);
    // A closing bracket stands above the cell's right wall.
    const start = (at + 1) * (digits + 1) + 2 - label.length;
    [...label].forEach((mark, offset) => {
      if (mark !== " ") spots[start + offset] = [look === "plain" ? "faint" : look, mark];
    });
  });
  return <Spots spots={spots} />;
}
