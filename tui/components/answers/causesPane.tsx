// The tree of causes: each value, the step that produced it, and the command that did.

import { Box } from "ink";
import { memo, type ReactElement, useCallback } from "react";
import { type CauseRow, whyNoCauses } from "../../../src/entry/explaining.ts";
import { cellWidth, createSource, type Dialect, Highlighter, oneLine } from "../../../src/entry/language.ts";
import type { CausesAnswer } from "../../../src/entry/session.ts";
import { useUi } from "../../state/useUi.tsx";
import { useScreen } from "../../terminal/hooks.ts";
import { lookOfToken, type Theme, useTheme } from "../../theme.ts";
import { Region } from "../region.tsx";
import { type Spot, Spots, Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { ListPane, RowMark } from "./listPane.tsx";

/** When every row in view is indented by more columns than this, the tree slides to the left by the excess. */
const INDENT = 6;

export function CausesPane({ answer }: { readonly answer: CausesAnswer }): ReactElement {
  const ui = useUi();
  const [room, { slim }] = [useRoom(), useScreen()];
  const { rows, tree, at: selected } = answer;
  const [{ debug }, { worded }] = [ui, useTheme()];
  const question = worded(oneLine(tree.question, Math.max(8, room.width >> 1)));
  const lit = ui.focus === "answer" ? rows[selected] : undefined;
  const path = pathTo(rows, selected);
  const unfold = useCallback((row: CauseRow) => ui.session.browse(() => answer.toggle(row)), [ui, answer]);
  // A narrow pane leaves the command to the code above, where it is lit.
  const dialect = slim ? undefined : debug.program.dialect;
  return (
    <ListPane room={room} selected={selected} title={`Causes of ${question}`} rows={Math.max(1, rows.length)}>
      {(from, to) => {
        if (rows.length === 0) return <Text look="faint"> It {whyNoCauses(tree)}.</Text>;
        const shown = rows.slice(from, to);
        const slid = Math.max(0, Math.min(...shown.map(({ guide }) => guide.length)) - INDENT);
        const labelRoom = roomForLabels(shown, room.width + slid, !slim);
        return (
          <Box>
            <Box flexDirection="column" marginRight={2}>
              {shown.map((row, at) => (
                <Label
                  key={from + at}
                  selected={row === lit}
                  now={row.state !== "note" && row.stop === debug.state.steps}
                  remark={remarkOn(row, labelRoom)}
                  turn={path.get(from + at)}
                  {...{ row, slid, worded }}
                />
              ))}
            </Box>
            <Box flexDirection="column" marginRight={slim ? 1 : 2} flexShrink={0}>
              {shown.map((row, at) => (
                <Text key={from + at} look={row === lit ? "accent" : "faint"}>
                  {row.when || " "}
                </Text>
              ))}
            </Box>
            <Box flexDirection="column" flexGrow={1} flexBasis={0} minWidth={slim ? 1 : room.width >> 2}>
              {shown.map((row, at) => (
                <Command key={from + at} {...{ row, dialect, worded, unfold }} />
              ))}
            </Box>
          </Box>
        );
      }}
    </ListPane>
  );
}

/** The columns of a row that hold no words: the cursor's, the two gaps, and the dots of a folded cause. */
const TRIM = 7;

/** How wide the labels can be without cutting a command. */
function roomForLabels(rows: readonly CauseRow[], width: number, hasCommands: boolean): number {
  const widest = (text: (row: CauseRow) => string): number => Math.max(...rows.map((row) => cellWidth(text(row))));
  const commands = widest(({ command, working, outcome }) => [command, working, outcome].filter(Boolean).join(" → "));
  const free = width - TRIM - widest(({ when }) => when) - (hasCommands ? commands : 0);
  return Math.max(
    free,
    widest(({ guide, label }) => guide + label),
  );
}

/** Where a remark such as `index, from pass 2` has no room, only an index is still told from a value. */
function remarkOn({ guide, label, remark, role }: CauseRow, room: number): string | undefined {
  if (!remark || cellWidth(`${guide}${label} (${remark})`) <= room) return remark;
  return role === "index" ? role : undefined;
}

/** The way from the top of the tree down to a row: for each row that it passes, the column of the guide that it takes. */
function pathTo(rows: readonly CauseRow[], end: number): Map<number, number> {
  const path = new Map<number, number>();
  for (let at = end, depth = rows[end]?.depth ?? 0; depth > 0; at--) {
    depth = Math.min(depth, rows[at]?.depth ?? 0);
    if (depth > 0) path.set(at, 2 * (depth - 1));
  }
  return path;
}

interface RowProps {
  readonly row: CauseRow;
  readonly worded: Theme["worded"];
}

interface LabelProps extends RowProps {
  readonly selected: boolean;
  readonly now: boolean;
  readonly remark: string | undefined;
  /** The column of its guide that lies on the way to the selected cause. */
  readonly turn: number | undefined;
  readonly slid: number;
}

/** In a row that is too long, the tree's lines are cut before the words are. */
const Label = memo(({ row, selected, now, remark, turn, slid, worded }: LabelProps): ReactElement => {
  const { more } = useTheme().marks;
  const { subject, value, role } = row;
  const aside = row.state === "note" || (row.role === "index" && row.state !== "open");
  const guide = [...worded(row.guide)].map((mark, at): Spot => [at === turn ? "title" : "faint", mark]);
  return (
    <Box>
      <Box flexShrink={0}>
        <RowMark now={now} selected={selected} />
      </Box>
      <Box flexShrink={1000} minWidth={Math.min(INDENT, guide.length)}>
        <Spots wrap="truncate-start" spots={slid > 0 ? [["faint", more], ...guide.slice(slid + 1)] : guide} />
      </Box>
      <Text look={selected ? "lit" : aside ? "faint" : role === "test" ? "decision" : "strong"}>
        {worded(subject)}
        {value !== undefined && <Text look={selected || aside ? "plain" : "constant"}> = {worded(value)}</Text>}
        {remark && ` (${worded(remark)})`}
      </Text>
    </Box>
  );
});

interface CommandProps extends RowProps {
  /** Without one the command is left out, and only the sign of a folded or repeated cause is drawn. */
  readonly dialect: Dialect | undefined;
  readonly unfold: (row: CauseRow) => unknown;
}

const Command = memo(({ row, dialect, worded, unfold }: CommandProps): ReactElement => {
  const { state, working, outcome } = row;
  const [text, arrow] = [
    worded(row.command),
    <Text key="arrow" look="faint">
      {worded(" → ")}
    </Text>,
  ];
  return (
    <Box height={1}>
      {dialect && (
        <Text>
          {new Highlighter(createSource("", text), dialect)
            .pieces({ start: 0, end: text.length })
            .map(({ start, end, colour }) => (
              <Text key={start} look={lookOfToken(colour)}>
                {text.slice(start, end)}
              </Text>
            ))}
          {working && arrow}
          {working && <Text look="title">{worded(working)}</Text>}
        </Text>
      )}
      <Box flexShrink={0}>
        {outcome && dialect && arrow}
        {outcome && <Text look="decision">{outcome}</Text>}
        {state === "folded" && (
          <Region onClick={() => unfold(row)}>
            <Text look="marker">{worded(dialect && text ? " …" : "…")}</Text>
          </Region>
        )}
        {state === "repeated" && (
          <Text look="faint">
            {dialect ? ` (see ${row.see?.where})` : worded(row.see?.where === "below" ? "↓" : "↑")}
          </Text>
        )}
      </Box>
    </Box>
  );
});
