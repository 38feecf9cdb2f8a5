// The console pane: what the console and the keys have said.

import type { ReactElement } from "react";
import { wrapCells } from "../../src/source/text.ts";
import { logInAscii } from "../ascii.ts";
import type { Workbench } from "../state/workbench.ts";
import type { Look } from "../theme.ts";
import { type Frame, inside, Pane } from "./pane.tsx";
import { Text, visible } from "./text.tsx";

export interface Row {
  readonly text: string;
  readonly look: Look;
}

/** The news, or the last `count` entries if that is more, wrapped to a width. */
export function rowsOf({ transcript, worded, around }: Workbench, width: number, count = 0): Row[] {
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

/** A slim one shows only the news. */
export function ConsolePane({ bench, frame }: { readonly bench: Workbench; readonly frame: Frame }): ReactElement {
  const { width, height } = inside(frame);
  const rows = rowsOf(bench, width, frame.slim ? 0 : height);
  // The start of a complaint says the most; of anything else, such as a log, the end does.
  const shown = frame.slim && rows[0]?.look === "error" ? rows.slice(0, height) : rows.slice(-height);
  return (
    <Pane frame={frame} title="Console">
      {rows.length === 0 && <Text look="faint"> Press : to evaluate an expression or change a variable.</Text>}
      <Rows rows={shown} />
    </Pane>
  );
}
