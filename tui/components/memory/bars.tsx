// An array as a bar chart. A negative value's bar is hatched.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { CollectionView } from "../../../src/entry/debugging.ts";
import { type Look, useTheme } from "../../theme.ts";
import { Lines, Text } from "../text.tsx";
import { ClickableCells, lookOf } from "./cells.tsx";
import { Edge, Strip } from "./parts.tsx";
import { Pointers } from "./pointers.tsx";
import { type PictureProps, roomForCells, useView, WIDE } from "./variable.ts";

export function BarsPicture(props: PictureProps): ReactElement {
  const { marks } = useTheme();
  const { variable, share } = props;
  const room = roomForCells(props, 3);
  const pitch = Math.max(1, Math.min(share.width < WIDE ? 5 : 12, Math.floor(room / variable.open(1).length)));
  const view = useView(variable, Math.max(1, Math.floor(room / pitch)));
  const thickness = Math.max(1, pitch - 1);
  // The title, the values and the indexes take a row each. So may each pointer, but the bars keep half.
  const depth = share.compact ? 1 : Math.max((share.height - 2) >> 1, share.height - 3 - (view.pointers.length || 1));
  const tallest = Math.max(1, ...view.cells.map(({ magnitude }) => Math.abs(magnitude)));
  const labelled = view.cells.every(({ text }) => text.length < pitch);
  const blocksOf = (value: number): string[] => {
    const eighths = 1 + Math.round((Math.abs(value) / tallest) * (depth * 8 - 1));
    return Array.from({ length: Math.ceil(eighths / 8) }, (_, row) =>
      (value < 0 ? marks.negative : marks.eighths.charAt(Math.min(8, eighths - row * 8))).repeat(thickness),
    ).reverse();
  };
  const signs: Partial<Record<Look, readonly [sign: string, tint: Look]>> = {
    lit: [marks.picked.charAt(0), "marker"],
    written: ["*", "changed"],
    read: ["?", "accent"],
  };
  return (
    <>
      <Strip {...{ variable, share, view }}>
        <ClickableCells
          {...{ variable, pitch }}
          cells={view.cells}
          start={1}
          flexShrink={0}
          height={depth + 1}
          alignItems="flex-end"
        >
          <Box width={1}>
            <Edge view={view} end="first" />
          </Box>
          {view.cells.map((cell, at) => {
            const look = lookOf(cell, variable.picked);
            // Bars that touch are told apart by their shade.
            const [sign, tint] = signs[look] ?? [" ", pitch === 1 && cell.index % 2 === 1 ? "plain" : "faint"];
            const label = labelled ? cell.text.padStart(thickness) : "";
            const after = sign.padEnd(pitch - label.length);
            return (
              <Text key={at}>
                <Lines look={tint} lines={blocksOf(cell.magnitude)} />
                {look === "plain" ? label : <Text look={look}>{label}</Text>}
                {look === "plain" ? after : <Text look={tint}>{after}</Text>}
              </Text>
            );
          })}
          <Edge view={view} end="last" />
        </ClickableCells>
      </Strip>
      {!share.compact && <Text look="faint">{indexRow(view, pitch, thickness)}</Text>}
      {!share.compact && (
        <Pointers view={view} cells={view.cells} room={share.width} columnOf={(at) => at * pitch + thickness} />
      )}
    </>
  );
}

/** Each index ends under its bar. Where they would touch, only the round ones are written. */
function indexRow({ cells }: CollectionView, pitch: number, thickness: number): string {
  const widest = `${cells.at(-1)?.index}`.length;
  const every = [1, 2, 5, 10, 20].find((each) => each * pitch > widest) ?? 50;
  return cells.reduce((row, { index }, at) => {
    const start = at * pitch + thickness + 1 - `${index}`.length;
    return index % every === 0 && start >= row.length ? `${row.padEnd(start)}${index}` : row;
  }, "");
}
