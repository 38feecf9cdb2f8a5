// The output pane: what the program has printed up to this step, each line with its number.

import { type ReactElement, useLayoutEffect } from "react";
import type { StopView } from "../../src/entry/debugging.ts";
import { counted, wrapCells } from "../../src/entry/language.ts";
import { useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Pane } from "./pane.tsx";
import { Text } from "./text.tsx";
import { useMore, useRoom } from "./windows.ts";

interface Props {
  readonly output: NonNullable<StopView["output"]>;
}

export function OutputPane({ output: { lines, count } }: Props): ReactElement {
  const [ui, room, { marks, worded }] = [useUi(), useRoom(), useTheme()];
  const screen = useScreen();
  const gutter = `${count}`.length + 4;
  const rows = lines.flatMap((line, at) =>
    wrapCells(worded(line), room.width - gutter - 1).map((text, part) => ({
      text,
      number: part === 0 ? `${count - lines.length + at + 1}` : "",
      latest: at === lines.length - 1,
    })),
  );
  const last = Math.max(0, rows.length - room.height);
  const top = Math.max(0, last - ui.output.back);
  useLayoutEffect(() => ui.output.shown(last - top));
  // The pane grows with its lines, and leaves the rest to the memory.
  const most = Math.floor(screen.height * (screen.slim || ui.answer || ui.debug.problem ? 0.1 : 0.3));
  const height = Math.max(1, Math.min(rows.length, most)) + (screen.slim ? 1 : 2);
  const notes = [count > 0 && counted(count, "line"), useMore(top, room.height, rows.length)];
  return (
    <Pane
      room={room}
      title="Output"
      focused={ui.focus === "output"}
      notes={notes}
      onClick={() => ui.focusOn("output")}
      onWheel={(by) => ui.output.move(by)}
      flexGrow={0}
      flexShrink={0}
      height={height}
    >
      {count === 0 && <Text look="faint"> Nothing printed yet.</Text>}
      {rows.slice(top, top + room.height).map(({ text, number, latest }, at) => (
        <Text key={at} look={latest ? "strong" : "plain"}>
          <Text look="faint">{`${number.padStart(gutter - 3)} ${marks.wall} `}</Text>
          {text}
        </Text>
      ))}
    </Pane>
  );
}
