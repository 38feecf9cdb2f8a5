// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import { watchedText } from "../../../src/debugger/breakpoints.ts";
import type { Debugger } from "../../../src/debugger/debugger.ts";
import { show } from "../../../src/debugger/expression.ts";
import type { StopView } from "../../../src/debugger/view.ts";
import { grouped } from "../../../src/source/text.ts";
import type { Workbench } from "../../state/workbench.ts";
import { type Marks, useTheme } from "../../theme.ts";
import { Pane, useMore, useRoom } from "../pane.tsx";
import { Text } from "../text.tsx";
import { ArrayPicture, BarsPicture } from "./array.tsx";
import { QueuePicture, SetPicture, StackPicture } from "./collections.tsx";
import type { Figure } from "./figure.ts";
import { ScalarPicture } from "./scalar.tsx";
import { slotOf, useMemoryWindow } from "./useMemoryWindow.ts";

interface Props {
  readonly bench: Workbench;
  readonly stop: StopView;
}

export function MemoryPane({ bench, stop }: Props): ReactElement {
  const [room, { marks }] = [useRoom(), useTheme()];
  const displays = [...stop.displays, ...watchedValues(bench.session, marks)].slice(0, Math.max(1, room.height >> 1));
  const height = Math.max(0, room.height - displays.length);
  const { bands, top, total, page, pages } = useMemoryWindow(bench, { width: room.width, height });
  const notes = [
    bench.memory.cell !== undefined && bench.picked,
    pages > 1 && `page ${grouped(page)} of ${grouped(pages)}`,
    useMore(top, height, total),
  ];
  return (
    <Pane room={room} title="Memory" focused={bench.focus === "memory"} notes={notes}>
      {displays.map(([expression, value], at) => (
        <Text key={at}>
          <Text look="accent"> {bench.worded(expression)}</Text>
          <Text look="faint"> = </Text>
          {bench.worded(value)}
        </Text>
      ))}
      {pages === 0 && <Text look="faint"> No variables yet.</Text>}
      <Box height={pages === 0 ? 0 : height} overflowY="hidden">
        {bands.map(({ figures, top: row }) => (
          <Box key={figures[0]?.view.name} position="absolute" marginTop={row - top} width={room.width}>
            {figures.map((figure, at) => (
              <Box
                key={figure.view.name}
                flexDirection="column"
                width={at < figures.length - 1 ? slotOf(figure) : 0}
                flexGrow={at < figures.length - 1 ? 0 : 1}
              >
                <Picture figure={figure} />
              </Box>
            ))}
          </Box>
        ))}
      </Box>
    </Pane>
  );
}

/** A watched expression is shown as a displayed one is, with the mark that a watched variable has. */
function watchedValues({ breakpoints, code, memory }: Debugger, marks: Marks): [string, string][] {
  return breakpoints.watches.flatMap((watch): [string, string][] =>
    watch.kind === "value" ? [[watchedText(watch) + marks.breakpoint, show(code, memory, watch.expression)]] : [],
  );
}

function Picture({ figure }: { readonly figure: Figure }): ReactElement {
  switch (figure.kind) {
    case "scalar":
      return <ScalarPicture figure={figure} />;
    case "array":
      return <ArrayPicture figure={figure} />;
    case "bars":
      return <BarsPicture figure={figure} />;
    case "stack":
      return <StackPicture figure={figure} />;
    case "queue":
      return <QueuePicture figure={figure} />;
    case "set":
      return <SetPicture figure={figure} />;
  }
}
