// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { StopView } from "../../../src/debugger/view.ts";
import { grouped } from "../../../src/source/text.ts";
import type { Workbench } from "../../state/workbench.ts";
import { useTheme } from "../../theme.ts";
import { type Frame, inside, Pane } from "../pane.tsx";
import { Text } from "../text.tsx";
import { ArrayPicture, BarsPicture } from "./array.tsx";
import { QueuePicture, SetPicture, StackPicture } from "./collections.tsx";
import type { Figure } from "./figure.ts";
import { ScalarPicture } from "./scalar.tsx";
import { slotOf, useMemoryWindow } from "./useMemoryWindow.ts";

interface Props {
  readonly bench: Workbench;
  readonly stop: StopView;
  readonly frame: Frame;
}

export function MemoryPane({ bench, stop, frame }: Props): ReactElement {
  const { marks } = useTheme();
  const { width, height } = inside(frame);
  const displays = stop.displays.slice(0, Math.max(1, height >> 1));
  const room = { width, height: Math.max(1, height - displays.length) };
  const { bands, top, goesOn, page, pages } = useMemoryWindow(bench, room);
  const notes = [
    pages > 1 && `page ${grouped(page)} of ${grouped(pages)}`,
    top > 0 && `${marks.up} more`,
    goesOn && `${marks.down} more`,
  ];
  return (
    <Pane frame={frame} title="Memory" focused={bench.focus === "memory"} note={notes.filter(Boolean).join(" ")}>
      {displays.map(([expression, value], at) => (
        <Text key={at}>
          <Text look="accent"> {bench.worded(expression)}</Text>
          <Text look="faint"> = </Text>
          {bench.worded(value)}
        </Text>
      ))}
      {pages === 0 && <Text look="faint"> No variables yet.</Text>}
      <Box height={Math.max(0, height - displays.length)} overflowY="hidden">
        {bands.map(({ figures, top: row }) => (
          <Box key={figures[0]?.view.name} position="absolute" marginTop={row - top} width={width}>
            {figures.map((figure, at) => (
              <Box
                key={figure.view.name}
                flexDirection="column"
                flexShrink={0}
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
