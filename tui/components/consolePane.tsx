// The console pane: what the console and the keys have said.

import { basename } from "node:path";
import { Box } from "ink";
import { type ReactElement, useLayoutEffect } from "react";
import { currentLine } from "../../src/entry/debugging.ts";
import { lineOf, renderLine, wrapCells } from "../../src/entry/language.ts";
import type { TranscriptLine } from "../../src/entry/session.ts";
import { CONTROLS } from "../controls.ts";
import type { Ui } from "../state/ui.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { type Look, useTheme } from "../theme.ts";
import { Pane } from "./pane.tsx";
import { Text, visible } from "./text.tsx";
import { useMore, useRoom } from "./windows.ts";

export interface TextRow {
  readonly text: string;
  readonly look: Look;
}

const MAX_WARNINGS = 20;
/** The most rows that the pane shows. */
const TALLEST = 7;

const LOOKS: Readonly<Record<TranscriptLine["tone"], Look>> = {
  typed: "faint",
  logged: "plain",
  plain: "plain",
  error: "error",
};

/** The warnings to show: all of them just after the file was read, and later those of the line that the user has put the cursor on. */
function warningsDue({ session, debug, isFresh, focus }: Ui): TextRow[] {
  const pointedAt = focus === "code" && session.cursorLine !== currentLine(debug) ? session.cursorLine : undefined;
  return session.warnings
    .filter(({ source, span }) => isFresh || (source === debug.program.source && lineOf(source, span) === pointedAt))
    .slice(0, MAX_WARNINGS)
    .map((each) => renderLine({ ...each, source: { ...each.source, name: basename(each.source.name) } }, CONTROLS))
    .map((text) => ({ text, look: "marker" }));
}

/** The rows of a difference, such as `- 7 | x := 1`, have its colours. */
function lookOfNotice(text: string): Look {
  const sign = /^([-+]) [\d ]*\|/.exec(text)?.[1];
  return sign === "-" ? "error" : sign === "+" ? "changed" : "accent";
}

/** What answers the latest key, wrapped to a width. With `count`, at least that many of the console's last lines. */
export function useRows(width: number, count = 0): TextRow[] {
  const [ui, { worded, ascii }] = [useUi(), useTheme()];
  const { transcript, notice } = ui.session;
  // A notice may quote the details of the stop or a suspect's sentence, which are on the screen already.
  const details = [...useStop().details, ...ui.debug.suspects.sentences].map((text) => text.trim());
  const noticed = notice?.text.split("\n").filter((text) => !details.includes(text.trim())) ?? [];
  const lines = count > transcript.unread.length ? transcript.lines.slice(-count) : transcript.unread;
  const rows: TextRow[] = [
    ...lines.map(({ text, tone }) => ({ text: tone === "typed" ? `: ${text}` : text, look: LOOKS[tone] })),
    ...noticed.map((text): TextRow => ({ text, look: notice?.isError ? "error" : lookOfNotice(text) })),
    ...warningsDue(ui),
  ];
  return rows.flatMap(({ text, look }) =>
    wrapCells(visible(worded(text), ascii), width - 1).map((row) => ({ text: ` ${row}`, look })),
  );
}

export function Rows({ rows }: { readonly rows: readonly TextRow[] }): ReactElement[] {
  return rows.map(({ text, look }, at) => (
    <Text key={at} look={look}>
      {text}
    </Text>
  ));
}

/** The pane grows with its lines, and leaves the rest to the code. */
export function ConsolePane(): ReactElement {
  const [{ console: cursor }, room] = [useUi(), useRoom()];
  const rows = useRows(room.width, TALLEST + cursor.back + 1);
  const size = Math.max(1, Math.min(TALLEST, rows.length));
  const last = Math.max(0, rows.length - size);
  const top = Math.max(0, last - cursor.back);
  useLayoutEffect(() => cursor.shown(last - top));
  const notes = [useMore(top, size, rows.length)];
  return (
    <Pane room={room} title="Console" notes={notes} height={size + 2} flexGrow={0} onWheel={(by) => cursor.move(by)}>
      {rows.length === 0 && <Text look="faint"> Press : to evaluate an expression or change a variable.</Text>}
      <Rows rows={rows.slice(top, top + size)} />
    </Pane>
  );
}

/** The console of a small terminal, which opens only for the reply to the latest key. */
export function News(): ReactElement | null {
  const { width, height } = useScreen();
  const rows = useRows(width);
  const most = Math.max(1, (height >> 1) - 2);
  // The start of a complaint says the most; of anything else, such as a log, the end does.
  const shown = rows[0]?.look === "error" || rows[0]?.look === "marker" ? rows.slice(0, most) : rows.slice(-most);
  if (rows.length === 0) return null;
  return (
    <Box flexDirection="column" flexShrink={0}>
      <Rows rows={shown} />
    </Box>
  );
}
