// What the answers that are lists share: a pane as tall as its list, with a cursor, and a mark on the row of this step.

import type { ReactElement, ReactNode } from "react";
import { grouped } from "../../../src/entry/language.ts";
import { useUi } from "../../state/useUi.tsx";
import { useScreen } from "../../terminal/hooks.ts";
import { useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Region } from "../region.tsx";
import { Text } from "../text.tsx";
import { type Room, useMore, useWindow } from "../windows.ts";

interface Props {
  readonly room: Room;
  readonly title: string;
  /** Lines that stay above the list as it scrolls. */
  readonly lead?: readonly ReactNode[];
  /** More rows come when the cursor moves up from the first, or down from the last. */
  readonly hasEarlier?: boolean;
  readonly hasLater?: boolean;
  readonly note?: string | false;
  readonly rows: number;
  readonly selected: number;
  /** Renders the rows from `from` up to `to`. */
  readonly children: (from: number, to: number) => ReactNode;
}

/** The most of the screen that an answer takes, so that the code stays in view. */
export const SHARE = 0.48;

export function ListPane({
  room,
  title,
  lead = [],
  hasEarlier,
  hasLater,
  rows,
  selected,
  ...props
}: Props): ReactElement {
  const [ui, screen] = [useUi(), useScreen()];
  const viewport = ui.viewports.answer;
  const size = Math.max(1, room.height - lead.length);
  const top = useWindow(viewport, size, rows, size > 2 ? [selected - 1, selected + 1] : [selected, selected]);
  const [above, below] = [hasEarlier ? 1 : 0, hasLater ? 1 : 0];
  const notes = [
    ui.answer && `asked at step ${grouped(ui.answer.step)}`,
    props.note,
    useMore(top + above, size, above + rows + below),
  ];
  const height = Math.min(
    lead.length + rows + (screen.slim ? 1 : 2),
    Math.floor(screen.height * SHARE) - (ui.debug.problem ? 1 : 0),
  );
  const select = (index: number): Promise<void> => ui.session.browse((answer) => answer.move(index - selected));
  const goTo = async (index: number): Promise<void> => {
    ui.focusOn("answer");
    viewport.hold();
    await select(index);
    await ui.session.goToSelection();
  };
  const wheel = (by: number): unknown => {
    const listsMore = by < 0 ? hasEarlier && top === 0 : hasLater && top + size >= rows;
    if (!listsMore) return viewport.scroll(by);
    viewport.release();
    return select(by < 0 ? -1 : rows);
  };
  return (
    <Pane
      onClick={() => ui.focusOn("answer")}
      onWheel={wheel}
      room={room}
      title={title}
      focused={ui.focus === "answer"}
      notes={notes}
      height={height}
      flexGrow={0}
    >
      {lead.map((text, at) => (
        <Text key={at}> {text}</Text>
      ))}
      <Region flexDirection="column" onClick={({ row }) => goTo(top + row)}>
        {props.children(top, top + size)}
      </Region>
    </Pane>
  );
}

export function RowMark({ now, selected }: { readonly now: boolean; readonly selected: boolean }): ReactElement {
  const { marks } = useTheme();
  return <Text look="marker">{now ? marks.current : selected ? marks.cursor : " "}</Text>;
}
