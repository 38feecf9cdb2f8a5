// The console pane: what the console and the keys have said.

import type { ReactElement } from "react";
import { wrapCells } from "../../src/source/text.ts";
import { logInAscii } from "../ascii.ts";
import { useWorkbench } from "../state/useWorkbench.tsx";
import { useScreen } from "../terminal/hooks.ts";
import type { Look } from "../theme.ts";
import { Pane } from "./pane.tsx";
import { Text, visible } from "./text.tsx";
import { useRoom } from "./windows.ts";

export interface Row {
  readonly text: string;
  readonly look: Look;
}

/** The news, or the last `count` entries if that is more, wrapped to a width. */
export function useRows(width: number, count = 0): Row[] {
  const { transcript, worded, around } = useWorkbench();
  return transcript.latest(count).flatMap(({ text, look, logged }) => {
    const spelt = logged && around.ascii ? logInAscii(text) : worded(text);
    return wrapCells(visible(spelt, around.ascii), width - 1).map((row) => ({ text: ` ${row}`, look }));
  });
}

export function Rows({ rows }: { readonly rows: readonly Row[] }): ReactElement[] {
  return rows.map(({ text, look }, at) => (
    <Text key={at} look={look}>
      {text}
    </Text>
  ));
}

export function ConsolePane(): ReactElement {
  const room = useRoom();
  const rows = useRows(room.width, room.height);
  return (
    <Pane room={room} title="Console" height={9} flexGrow={0}>
      {rows.length === 0 && <Text look="faint"> Press : to evaluate an expression or change a variable.</Text>}
      <Rows rows={rows.slice(-room.height)} />
    </Pane>
  );
}

/** The console of a small terminal, which opens only for the answer to the latest key. */
export function News(): ReactElement | null {
  const [room, screen] = [useRoom(), useScreen()];
  const rows = useRows(screen.width);
  const most = Math.max(1, (screen.height >> 1) - 3);
  // The start of a complaint says the most; of anything else, such as a log, the end does.
  const shown = rows[0]?.look === "error" ? rows.slice(0, most) : rows.slice(-most);
  if (rows.length === 0) return null;
  return (
    <Pane room={room} title="Console" ruled height={shown.length + 1} flexGrow={0} flexShrink={0}>
      <Rows rows={shown} />
    </Pane>
  );
}
