// What the causes and the passes share: a pane as tall as its list, with a cursor, and a mark on the row of this step.

import type { ReactElement, ReactNode } from "react";
import { grouped } from "../../../src/entry/language.ts";
import { useUi } from "../../state/useUi.tsx";
import { useScreen } from "../../terminal/hooks.ts";
import { useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Text } from "../text.tsx";
import { type Room, useMore, useWindow } from "../windows.ts";

interface Props {
  readonly room: Room;
  readonly title: string;
  /** Lines that stay above the list as it scrolls. */
  readonly lead?: readonly string[];
  /** More rows come when the cursor moves up from the first. */
  readonly hasEarlier?: boolean;
  readonly rows: number;
  readonly selected: number;
  /** Renders the rows from `from` up to `to`. */
  readonly children: (from: number, to: number) => ReactNode;
}

/** The most of the screen that an answer takes, so that the code stays in view. */
export const SHARE = 0.48;

export function ListPane({ room, title, lead = [], hasEarlier, rows, selected, children }: Props): ReactElement {
  const [ui, screen] = [useUi(), useScreen()];
  const size = Math.max(1, room.height - lead.length);
  const top = useWindow(size, rows, size > 2 ? [selected - 1, selected + 1] : [selected, selected]);
  const above = hasEarlier ? 1 : 0;
  const notes = [ui.answer && `asked at step ${grouped(ui.answer.step)}`, useMore(top + above, size, rows + above)];
  const height = Math.min(
    lead.length + rows + (screen.slim ? 1 : 2),
    Math.floor(screen.height * SHARE) - (ui.debug.problem ? 1 : 0),
  );
  return (
    <Pane room={room} title={title} focused={ui.focus === "answer"} notes={notes} height={height} flexGrow={0}>
      {lead.map((text, at) => (
        <Text key={at}> {text}</Text>
      ))}
      {children(top, top + size)}
    </Pane>
  );
}

export function RowMark({ now, selected }: { readonly now: boolean; readonly selected: boolean }): ReactElement {
  const { marks } = useTheme();
  return <Text look="marker">{now ? marks.current : selected ? marks.cursor : " "}</Text>;
}
