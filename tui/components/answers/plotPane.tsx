// A value over the whole run. Each column of dots reaches from its lowest value to its highest, so no spike is lost.

import { Box } from "ink";
import { type ReactElement, useLayoutEffect, useMemo } from "react";
import { type PlotPoint, resampled } from "../../../src/entry/explaining.ts";
import { grouped, oneLine } from "../../../src/entry/language.ts";
import { clampIndex, type PlotAnswer } from "../../../src/entry/session.ts";
import { useUi } from "../../state/useUi.tsx";
import { useScreen } from "../../terminal/hooks.ts";
import type { Point } from "../../terminal/mouse.ts";
import { type Look, useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Region } from "../region.tsx";
import { type Spot, Spots, Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { DOTS, traced } from "./dots.ts";
import { SHARE } from "./listPane.tsx";

const TALLEST = 20;
const LONGEST_LABEL = 12;

export function PlotPane({ answer }: { readonly answer: PlotAnswer }): ReactElement {
  const ui = useUi();
  const [room, chart, screen, { marks, ascii, worded }] = [useRoom(), useRoom(), useScreen(), useTheme()];
  const { plot, point } = answer;
  const columns = useMemo(() => resampled(plot, chart.width * DOTS.across), [plot, chart.width]);
  const rows = useMemo(() => traced(columns, chart.height, ascii), [columns, chart.height, ascii]);
  useLayoutEffect(() => {
    answer.width = chart.width || answer.width;
  });

  // A step of a short run is several columns wide, and its mark stands in their middle.
  const under = (step: number): number =>
    Math.floor(
      (columns.findIndex(({ to }) => to >= step) + columns.findLastIndex(({ from }) => from <= step)) / 2 / DOTS.across,
    );
  const { steps } = ui.debug.state;
  const [now, picked] = [steps > plot.steps ? chart.width : under(steps), point && under(point.step)];
  const lookAt = (at: number): Look =>
    at === now ? "marker" : at === picked ? "pointed" : at < now ? "accent" : "plain";
  const spotOf = (dots: string, at: number): Spot => [lookAt(at), dots === " " && at === now ? marks.now : dots];
  const axis = Array.from(
    { length: chart.width },
    (_, at): Spot =>
      at === now || at === picked ? [lookAt(at), at === now ? marks.pointer : marks.caret] : ["faint", marks.rule],
  );
  const scrub = ({ column }: Point): Promise<void> =>
    ui.session.scrub(columns[clampIndex(column * DOTS.across, columns.length)]?.from ?? 0);
  const extent = `steps 0${marks.dash}${grouped(plot.steps)}${plot.complete ? "" : "+"}`;
  return (
    <Pane
      room={room}
      title={`Plot of ${worded(oneLine(plot.title, Math.max(8, room.width >> 1)))}`}
      focused={ui.focus === "answer"}
      notes={[point ? `${worded(point.text)} at step ${grouped(point.step)}` : extent]}
      height={Math.min(TALLEST, Math.floor(screen.height * SHARE))}
      flexGrow={0}
      onClick={() => ui.focusOn("answer")}
    >
      <Box height={room.height} paddingX={1} gap={1}>
        <Box flexDirection="column-reverse" justifyContent="space-between" alignItems="flex-end" paddingBottom={1}>
          <Text look="strong">{scaleLabel(plot.low)}</Text>
          {plot.high.height > 0 && <Text look="strong">{scaleLabel(plot.high)}</Text>}
        </Box>
        <Region flexDirection="column" flexGrow={1} flexBasis={0} onClick={scrub} onDrag={scrub}>
          <Box ref={chart.ref} flexGrow={1}>
            <Box position="absolute" width={chart.width} flexDirection="column">
              {rows.map((row, at) => (
                <Spots key={at} spots={row.map(spotOf)} />
              ))}
            </Box>
          </Box>
          <Spots spots={axis} />
        </Region>
      </Box>
    </Pane>
  );
}

/** A long integer would take the plot's room, so the scale gives only its size. */
function scaleLabel({ text, digits, negative }: PlotPoint): string {
  return text.length > LONGEST_LABEL ? `${grouped(digits)} digits${negative ? ", < 0" : ""}` : text;
}
