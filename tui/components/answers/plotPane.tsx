// A value over the whole run. A column is solid up to its lowest value and shaded up to its highest, so no spike is lost.

import { Box } from "ink";
import { type ReactElement, useLayoutEffect, useMemo } from "react";
import { type PlotColumn, type PlotPoint, resampled } from "../../../src/explain/plot.ts";
import { grouped, oneLine } from "../../../src/source/text.ts";
import type { PlotCursor } from "../../state/answer.ts";
import type { Workbench } from "../../state/workbench.ts";
import { useScreen } from "../../terminal/hooks.ts";
import { type Look, type Marks, useTheme } from "../../theme.ts";
import { Pane, useRoom } from "../pane.tsx";
import { Lines, Text } from "../text.tsx";
import { SHARE } from "./listPane.tsx";

const TALLEST = 20;

export function PlotPane({ bench, cursor }: { readonly bench: Workbench; readonly cursor: PlotCursor }): ReactElement {
  const [room, chart, screen, { marks }] = [useRoom(), useRoom(), useScreen(), useTheme()];
  const { plot, point } = cursor;
  const { worded } = bench;
  const now = bench.session.state.steps;
  const columns = useMemo(() => resampled(plot, chart.width), [plot, chart.width]);
  const rows = useMemo(() => rowsOf(columns, chart.height, marks), [columns, chart.height, marks]);
  useLayoutEffect(() => {
    cursor.points = pointsOf(columns);
  }, [cursor, columns]);

  const looks = columns.map(({ from, to }): Look => {
    if (point && point.step >= from && point.step <= to) return "pointed";
    return to < now ? "accent" : from > now ? "faint" : "marker";
  });
  const starts = looks.flatMap((look, at) => (look === looks[at - 1] ? [] : at));
  const under = (step: number | undefined): number =>
    (columns.findIndex(({ to }) => to >= (step ?? Number.NaN)) +
      columns.findLastIndex(({ from }) => from <= (step ?? Number.NaN))) >>
    1;
  const [nowAt, pointAt] = [now <= plot.steps ? under(now) : -1, under(point?.step)];
  const axis = columns.map((_, at) => (at === nowAt ? marks.pointer : at === pointAt ? marks.caret : marks.rule));
  const extent = `steps 0${marks.dash}${grouped(plot.steps)}${plot.complete ? "" : "+"}`;
  return (
    <Pane
      room={room}
      title={`Plot of ${worded(oneLine(plot.title, Math.max(8, room.width >> 1)))}`}
      focused={bench.focus === "answer"}
      notes={[point ? `${worded(point.text)} at step ${grouped(point.step)}` : extent]}
      height={Math.min(TALLEST, Math.floor(screen.height * SHARE))}
      flexGrow={0}
    >
      <Box height={room.height} paddingX={1} gap={1}>
        <Box flexDirection="column-reverse" justifyContent="space-between" alignItems="flex-end" paddingBottom={1}>
          <Text look="strong">{worded(plot.low.text)}</Text>
          {plot.high.height > 0 && <Text look="strong">{worded(plot.high.text)}</Text>}
        </Box>
        <Box flexDirection="column" flexGrow={1} flexBasis={0} minWidth={room.width >> 1}>
          <Box ref={chart.ref} flexGrow={1}>
            {starts.map((start, at) => (
              <Box key={start} position="absolute" marginLeft={start}>
                <Lines look={looks[start] as Look} lines={rows.map((row) => row.slice(start, starts[at + 1]))} />
              </Box>
            ))}
          </Box>
          <Text>
            {starts.map((start, at) => (
              <Text key={start} look={looks[start]}>
                {axis.slice(start, starts[at + 1]).join("")}
              </Text>
            ))}
          </Text>
        </Box>
      </Box>
    </Pane>
  );
}

function pointsOf(columns: readonly PlotColumn[]): PlotPoint[] {
  const points = columns.flatMap(({ low, high }) => (low && high ? [low, high] : []));
  return [...new Map(points.map((point) => [point.step, point])).values()].sort((a, b) => a.step - b.step);
}

/** From the top down. */
function rowsOf(columns: readonly PlotColumn[], height: number, marks: Marks): string[] {
  const cell = ({ low, high }: PlotColumn, row: number): string => {
    if (!low || !high) return " ";
    const [least, most] = [low, high].map((point) => 1 + Math.round(point.height * (height * 8 - 1)) - row * 8) as [
      number,
      number,
    ];
    return most > 0 && least < 8 && most - least > 4
      ? marks.shade
      : marks.eighths.charAt(Math.max(0, Math.min(8, most)));
  };
  return Array.from({ length: height }, (_, at) => columns.map((column) => cell(column, height - 1 - at)).join(""));
}
