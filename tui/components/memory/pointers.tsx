// The variables that point into a run of cells, each under its cell.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { CellView, CollectionView } from "../../../src/entry/debugging.ts";
import { cellWidth } from "../../../src/entry/language.ts";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";

interface Props {
  readonly view: CollectionView;
  readonly cells: readonly CellView[];
  readonly room: number;
  /** The column under a cell, which is counted from the first of `cells`. */
  readonly columnOf: (at: number) => number;
}

/** A label that would run into its neighbour goes on another row. */
export function Pointers({ view: { pointers, length }, cells, room, columnOf }: Props): ReactElement {
  const { marks } = useTheme();
  const [first, last] = [cells[0]?.index ?? 0, cells.at(-1)?.index ?? -1];
  // An index that has just run off either end is the one most worth seeing.
  const [low, high] = [first === 0 ? -1 : first, last === length - 1 ? length : last];
  const indexes = new Set(pointers.map(({ index }) => index).filter((index) => index >= low && index <= high));
  // Where each row's labels end. An empty row stays while every pointer is out of view, so the picture does not jump.
  const ends = pointers.length > 0 ? [-1] : [];
  const labels = [...indexes]
    .sort((a, b) => a - b)
    .map((index) => {
      const names = pointers.flatMap((each) => (each.index === index ? each.name : [])).join(",");
      const column = Math.max(0, columnOf(index - first));
      const row = [...ends, -1].findIndex((end) => end < column);
      const width = 1 + cellWidth(names);
      ends[row] = column + width;
      return (
        <Box key={names} position="absolute" marginLeft={column} marginTop={row} width={Math.min(width, room - column)}>
          <Text look={index < 0 || index >= length ? "error" : "marker"}>
            {(index < 0 ? marks.left : marks.pointer) + names}
          </Text>
        </Box>
      );
    });
  return <Box height={ends.length}>{labels}</Box>;
}
