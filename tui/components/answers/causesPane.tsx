// The tree of causes: each value, the step that produced it, and the command that did.

import { Box } from "ink";
import { memo, type ReactElement } from "react";
import { causeLabel } from "../../../src/console/answers.ts";
import type { CauseRow } from "../../../src/explain/causeTree.ts";
import { createSource } from "../../../src/source/source.ts";
import { cellWidth, oneLine } from "../../../src/source/text.ts";
import type { Dialect } from "../../../src/syntax/dialect.ts";
import { Highlighter } from "../../../src/syntax/highlight.ts";
import type { CausesCursor } from "../../state/answer.ts";
import type { Workbench } from "../../state/workbench.ts";
import { useScreen } from "../../terminal/hooks.ts";
import { lookOfToken, useTheme } from "../../theme.ts";
import { type Spot, Spots, Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { type Answering, ListPane, RowMark } from "./listPane.tsx";

/** The most of the tree's lines that all the rows in view may have in common. The rest slides out to the left. */
const INDENT = 6;

export function CausesPane({ bench, cursor }: Answering<CausesCursor>): ReactElement {
  const [room, { slim }] = [useRoom(), useScreen()];
  const { rows, tree, at: selected } = cursor;
  const { worded, session } = bench;
  const question = worded(oneLine(tree.question, Math.max(8, room.width >> 1)));
  return (
    <ListPane {...{ bench, room, selected }} title={`Causes of ${question}`} rows={Math.max(1, rows.length)}>
      {(from, to) => {
        if (rows.length === 0) return <Text look="faint"> It reads nothing from the memory.</Text>;
        const shown = rows.slice(from, to);
        const whenWidth = Math.max(...shown.map(({ when }) => when.length));
        const slid = Math.max(0, Math.min(...shown.map(({ guide }) => guide.length)) - INDENT);
        const labels = Math.max(...shown.map((row) => cellWidth(worded(row.guide + causeLabel(row))))) - slid;
        // A narrow pane leaves the command to the code above, where it is lit.
        const labelWidth = Math.min(labels, slim ? room.width - whenWidth - 5 : room.width >> 1);
        const path = pathTo(rows, selected);
        return shown.map((row, at) => (
          <Cause
            key={from + at}
            selected={from + at === selected && bench.focus === "answer"}
            turn={path.get(from + at)}
            now={row.state !== "note" && row.stop === session.state.steps}
            dialect={slim ? undefined : session.program.dialect}
            {...{ row, slid, labelWidth, whenWidth, worded }}
          />
        ));
      }}
    </ListPane>
  );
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

interface CauseProps {
  readonly row: CauseRow;
  readonly selected: boolean;
  readonly now: boolean;
  /** The column of its guide that lies on the way to the selected cause. */
  readonly turn: number | undefined;
  readonly slid: number;
  readonly labelWidth: number;
  readonly whenWidth: number;
  /** Given where there is room for the command. */
  readonly dialect: Dialect | undefined;
  readonly worded: Workbench["worded"];
}

const Cause = memo((props: CauseProps): ReactElement => {
  const { row, selected, now, labelWidth, whenWidth, dialect, worded } = props;
  const { state, when, command, working } = row;
  return (
    <Box>
      <Box width={labelWidth + 1} marginRight={2} flexShrink={0}>
        <Text>
          <RowMark now={now} selected={selected} />
          <Label {...props} />
        </Text>
      </Box>
      <Box width={whenWidth + 1} marginRight={dialect ? 1 : 0} flexShrink={0}>
        <Text look={selected ? "accent" : "faint"}>{when}</Text>
      </Box>
      {dialect && (
        <Text>
          <Command text={worded(command)} dialect={dialect} />
          {working && <Text look="faint">{worded(" → ")}</Text>}
          {working && <Text look="title">{worded(working)}</Text>}
        </Text>
      )}
      <Box flexShrink={0}>
        {state === "folded" && <Text look="marker">{worded(dialect ? " …" : "…")}</Text>}
        {state === "repeated" && <Text look="faint">{dialect ? " (see above)" : worded("↑")}</Text>}
      </Box>
    </Box>
  );
});

function Label({ row, selected, turn, slid, labelWidth, worded }: CauseProps): ReactElement {
  const { more } = useTheme().marks;
  const label = worded(causeLabel(row));
  const [, name, value] = /^(.*?)( = .*)?$/s.exec(label) ?? [];
  const aside = row.state === "note" || (row.role === "index" && row.state !== "open");
  // Far down a branch, the tree's lines give way before its words do.
  const hidden = Math.max(slid, row.guide.length - Math.max(INDENT, labelWidth - cellWidth(label)));
  const guide = [...worded(row.guide)].map((mark, at): Spot => [at === turn ? "title" : "faint", mark]);
  return (
    <>
      <Spots spots={hidden > 0 ? [["faint", more], ...guide.slice(hidden + 1)] : guide} />
      <Text look={selected ? "lit" : aside ? "faint" : "strong"}>
        {name}
        <Text look={selected || aside ? "plain" : "constant"}>{value}</Text>
      </Text>
    </>
  );
}

function Command({ text, dialect }: { readonly text: string; readonly dialect: Dialect }): ReactElement {
  const pieces = new Highlighter(createSource("", text), dialect).pieces({ start: 0, end: text.length });
  return (
    <Text>
      {pieces.map(({ start, end, colour }) => (
        <Text key={start} look={lookOfToken(colour)}>
          {text.slice(start, end)}
        </Text>
      ))}
    </Text>
  );
}
