// An array as a bar chart. A negative value's bar is hatched.

import { Box } from "ink";
import type { ReactElement } from "react";
import { clamp } from "../../state/answer.ts";
import { type Look, useTheme } from "../../theme.ts";
import { type Spot, Spots } from "../text.tsx";
import { lookOf } from "./cells.tsx";
import { Strip } from "./parts.tsx";
import { Pointers } from "./pointers.tsx";
import { type PictureProps, roomForCells, useView, WIDE } from "./variable.ts";

export function BarsPicture(props: PictureProps): ReactElement {
  const { marks } = useTheme();
  const { variable, share } = props;
  const room = roomForCells(props, 3);
  const pitch = Math.max(1, Math.min(share.width < WIDE ? 5 : 12, Math.floor(room / variable.open(1).length)));
  const view = useView(variable, Math.max(1, Math.floor(room / pitch)));
  const thickness = Math.max(1, pitch - 1);
  // The title and the values take a row each. So may each pointer, but the bars keep half.
  const depth = share.compact ? 1 : Math.max((share.height - 1) >> 1, share.height - 2 - (view.pointers.length || 1));
  const tallest = Math.max(1, ...view.cells.map(({ text }) => Math.abs(Number(text))));
  const labelled = view.cells.every(({ text }) => text.length < pitch);
  const signs: Partial<Record<Look, readonly [sign: string, tint: Look]>> = {
    lit: [marks.picked.charAt(0), "marker"],
    written: ["*", "changed"],
    read: ["?", "accent"],
  };
  const bars = view.cells.map((cell) => {
    const [look, value] = [lookOf(cell, variable.picked), Number(cell.text)];
    // Bars that touch are told apart by their shade.
    const [sign, tint] = signs[look] ?? [" ", pitch === 1 && cell.index % 2 === 1 ? "plain" : "faint"];
    const eighths = 1 + Math.round((Math.abs(value) / tallest) * (depth * 8 - 1));
    const label = labelled ? cell.text.padStart(thickness) : "";
    const foot: Spot[] = [
      [look, label],
      [tint, sign.padEnd(pitch - label.length)],
    ];
    const storey = (row: number): Spot => {
      const block = value < 0 && eighths > row * 8 ? marks.negative : marks.eighths[clamp(eighths - row * 8, 9)];
      return [tint, `${block}`.repeat(thickness).padEnd(pitch)];
    };
    return { foot, storey };
  });
  return (
    <>
      <Strip {...{ variable, share, view }}>
        <Box paddingLeft={1} flexShrink={0} flexDirection="column-reverse">
          <Spots spots={bars.flatMap(({ foot }) => foot)} />
          {Array.from({ length: depth }, (_, row) => (
            <Spots key={row} spots={bars.map(({ storey }) => storey(row))} />
          ))}
        </Box>
      </Strip>
      {!share.compact && (
        <Pointers view={view} cells={view.cells} room={share.width} columnOf={(at) => at * pitch + thickness} />
      )}
    </>
  );
}
