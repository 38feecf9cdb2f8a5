// An array: as cells, or as a bar chart.

import { Box } from "ink";
import { Fragment, type ReactElement, type ReactNode } from "react";
import type { CellView } from "../../../src/debugger/view.ts";
import { type Look, useTheme } from "../../theme.ts";
import { Lines, Text } from "../text.tsx";
import type { ArrayFigure, BarsFigure } from "./figure.ts";
import { bracketsOf, Cell, Cells, lookOf, Name, type Pictured, Strip, Title, Wall } from "./parts.tsx";
import type { Pointer } from "./pointers.ts";

export function ArrayPicture({ figure }: { readonly figure: ArrayFigure }): ReactElement {
  if (figure.compact) {
    return (
      <Strip figure={figure}>
        {" "}
        <Cells figure={figure} />
      </Strip>
    );
  }
  return (
    <>
      <Title figure={figure} />
      {figure.shelves.map(({ cells, pointers }, row) => (
        <Fragment key={row}>
          <Shelf figure={figure} cells={cells} />
          <Pointers rows={pointers} />
        </Fragment>
      ))}
    </>
  );
}

/** One row of cells under their indexes. Neighbours share a wall, which borders of Ink's cannot do. */
function Shelf({ figure, cells }: { readonly figure: ArrayFigure; readonly cells: readonly CellView[] }): ReactElement {
  const { marks } = useTheme();
  const { view, cell: width, lids, tight } = figure;
  const inner = tight ? width : width + 2;
  const lid = ([left, joint, right]: string): ReactNode =>
    lids && <Text look="faint">{` ${left}${cells.map(() => marks.rule.repeat(inner)).join(joint)}${right}`}</Text>;
  return (
    <>
      <Text look="faint">{(tight ? " " : "") + cells.map(({ index }) => `${index}`.padStart(inner + 1)).join("")}</Text>
      {lid(marks.lid)}
      <Text>
        <Text look="faint">{view.from > 0 && cells[0] === view.cells[0] ? marks.more : " "}</Text>
        {cells.map((cell, at) => (
          <Fragment key={at}>
            {tight ? <TightWall figure={figure} left={cells[at - 1]} right={cell} /> : <Wall />}
            {tight ? (
              <Text look={lookOf(cell, figure)}>{cell.text.padStart(width)}</Text>
            ) : (
              <Cell cell={cell} figure={figure} />
            )}
          </Fragment>
        ))}
        {tight ? <TightWall figure={figure} left={cells.at(-1)} /> : <Wall />}
        {cells.at(-1) === view.cells.at(-1) && view.from + view.cells.length < view.length && (
          <Text look="faint">{marks.more}</Text>
        )}
      </Text>
      {lid(marks.base)}
    </>
  );
}

/** The bracket of a marked cell on either side, or else a wall. */
function TightWall({
  figure,
  left,
  right,
}: Pictured & Readonly<Partial<Record<"left" | "right", CellView | undefined>>>): ReactElement {
  const { marks } = useTheme();
  const marked = ["lit", "written", "read"]
    .flatMap((look) => [right, left].filter((cell) => cell && lookOf(cell, figure) === look))
    .at(0);
  if (!marked) return <Wall />;
  return (
    <Text look={lookOf(marked, figure)}>{bracketsOf(marked, figure, marks).charAt(marked === right ? 0 : 1)}</Text>
  );
}

function Pointers({ rows }: { readonly rows: readonly Pointer[][] }): ReactElement[] {
  const { marks } = useTheme();
  return rows.map((pointers, row) => (
    <Text key={row}>
      {pointers.length === 0 && " "}
      {pointers.map(({ names, column, place }, at) => (
        <Text key={names} look={place === "inside" ? "marker" : "error"}>
          {" ".repeat(column - (pointers[at - 1]?.end ?? 0)) +
            (place === "before" ? marks.left : marks.pointer) +
            names}
        </Text>
      ))}
    </Text>
  ));
}

function tintOf({ index, written, read }: CellView, { picked }: BarsFigure): Look {
  return index === picked ? "marker" : written ? "changed" : read ? "accent" : "faint";
}

/** A negative value's bar is hatched. */
export function BarsPicture({ figure }: { readonly figure: BarsFigure }): ReactElement {
  const { marks } = useTheme();
  const { view, cell: pitch, depth, compact, pointers } = figure;
  const thickness = Math.max(1, pitch - 1);
  const tallest = Math.max(1, ...view.cells.map(({ text }) => Math.abs(Number(text))));
  const labelled = view.cells.every(({ text }) => text.length < pitch);
  const blocksOf = (value: number): string[] => {
    const eighths = 1 + Math.round((Math.abs(value) / tallest) * (depth * 8 - 1));
    return Array.from({ length: Math.ceil(eighths / 8) }, (_, row) =>
      (value < 0 ? marks.negative : marks.eighths.charAt(Math.min(8, eighths - row * 8))).repeat(thickness),
    ).reverse();
  };
  return (
    <>
      {!compact && <Title figure={figure} />}
      <Box>
        {compact && (
          <Text>
            <Name figure={figure} />
          </Text>
        )}
        <Box paddingLeft={1} flexShrink={0}>
          {view.cells.map((cell, at) => {
            const sign =
              cell.index === figure.picked ? marks.picked.charAt(0) : cell.written ? "*" : cell.read ? "?" : " ";
            // Bars that touch are told apart by their shade.
            const look = pitch === 1 && cell.index % 2 === 1 && sign === " " ? "plain" : tintOf(cell, figure);
            return (
              <Box key={at} width={pitch} height={depth + 1} flexDirection="column" justifyContent="flex-end">
                <Lines look={look} lines={blocksOf(Number(cell.text))} />
                <Text>
                  {labelled && <Text look={lookOf(cell, figure)}>{cell.text.padStart(thickness)}</Text>}
                  <Text look={tintOf(cell, figure)}>{sign}</Text>
                </Text>
              </Box>
            );
          })}
        </Box>
      </Box>
      <Pointers rows={pointers} />
    </>
  );
}
