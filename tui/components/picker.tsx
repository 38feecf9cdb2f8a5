// The list of examples that opens when no file is named.

import { useApp } from "ink";
import { type Dispatch, type ReactElement, type SetStateAction, useCallback, useEffect, useState } from "react";
import { clampIndex } from "../../src/entry/session.ts";
import type { Hints } from "../state/hints.ts";
import { Viewport } from "../state/viewport.ts";
import { useListener, useScreen } from "../terminal/hooks.ts";
import type { Listener } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";
import { HintLine } from "./hintLine.tsx";
import { Pane } from "./pane.tsx";
import { Region } from "./region.tsx";
import { Text } from "./text.tsx";
import { useMore, useRoom, useWindow } from "./windows.ts";

export interface Example {
  readonly name: string;
  readonly path: string;
  readonly dialect: string;
  readonly summary: string;
}

interface Props {
  readonly list: () => readonly Example[];
  readonly onPick: (example: Example) => void;
}

const HINTS: Hints = [
  ["↑ ↓", "choose", 0],
  ["Enter", "open", 0],
  ["q", "quit", 0],
];

interface Choice {
  readonly selected: number;
  readonly select: Dispatch<SetStateAction<number>>;
  readonly done: boolean;
}

function useChoice(count: number): Choice {
  const { exit } = useApp();
  const [selected, select] = useState(0);
  const [done, setDone] = useState(false);
  const receive = useCallback<Listener>(
    (key, release): void => {
      if (typeof key === "object" && "gesture" in key) key.perform();
      else if (key === "q" || key === "escape" || key === "ctrl-c") exit();
      else if (key === "up" || key === "k") select((at) => (at + count - 1) % count);
      else if (key === "down" || key === "j") select((at) => (at + 1) % count);
      else if (key === "enter") {
        // The keys that follow are for the program that opens.
        release();
        setDone(true);
      }
    },
    [count, exit],
  );
  useListener(receive);
  return { selected, select, done };
}

export function Picker({ list, onPick }: Props): ReactElement {
  const { marks } = useTheme();
  const [examples] = useState(list);
  const { selected, select, done } = useChoice(examples.length);
  const picked = done ? examples[selected] : undefined;
  useEffect(() => picked && onPick(picked), [picked, onPick]);

  const [room, { slim }] = [useRoom(), useScreen()];
  const { height } = room;
  const [viewport] = useState(() => new Viewport());
  const top = useWindow(viewport, height, examples.length, [selected, selected]);
  const wheel = (by: number): void => select((at) => clampIndex(at + by, examples.length));
  const column = Math.max(...examples.map(({ name }) => name.length));
  return (
    <>
      <Text>
        <Text look="title"> impdb</Text>
        {"  Pick an example, or run: impdb FILE"}
      </Text>
      <Pane room={room} title="Examples" focused notes={[useMore(top, height, examples.length)]} onWheel={wheel}>
        {examples.slice(top, top + height).map((example, row) => (
          <Region key={example.name} onClick={() => onPick(example)}>
            <Text>
              <Text look="marker">{top + row === selected ? marks.cursor : " "}</Text>
              <Text look={top + row === selected ? "selected" : "strong"}>{example.name.padEnd(column)}</Text>
              <Text look="faint"> {!slim && example.dialect.padEnd(9)}</Text>
              {example.summary}
            </Text>
          </Region>
        ))}
      </Pane>
      <HintLine hints={HINTS} />
    </>
  );
}
