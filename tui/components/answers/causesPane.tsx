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
import { lookOfToken } from "../../theme.ts";
import { useRoom } from "../pane.tsx";
import { Text } from "../text.tsx";
import { type Answering, ListPane, RowMark } from "./listPane.tsx";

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
        const labels = Math.max(...shown.map((row) => cellWidth(worded(row.guide + causeLabel(row)))));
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
            {...{ row, labelWidth, whenWidth, worded }}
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
  readonly labelWidth: number;
  readonly whenWidth: number;
  /** Given where there is room for the command. */
  readonly dialect: Dialect | undefined;
  readonly worded: Workbench["worded"];
}

const Cause = memo(({ row, selected, now, turn, labelWidth, whenWidth, dialect, worded }: CauseProps): ReactElement => {
  const { state, role, when, command, working } = row;
  const guide = worded(row.guide);
  const cut = turn ?? guide.length;
  const [, name, value] = /^(.*?)( = .*)?$/s.exec(worded(causeLabel(row))) ?? [];
  const aside = state === "note" || (role === "index" && state !== "open");
  return (
    <Box>
      <Box width={labelWidth + 3} paddingRight={2} flexShrink={0}>
        <Box flexShrink={0}>
          <RowMark now={now} selected={selected} />
        </Box>
        {/* Far down a branch, the tree's lines give way before its words do. */}
        <Box flexShrink={1000}>
          <Text wrap="truncate-start">
            <Text look="faint">{guide.slice(0, cut)}</Text>
            <Text look="title">{guide.charAt(cut)}</Text>
            <Text look="faint">{guide.slice(cut + 1)}</Text>
          </Text>
        </Box>
        <Text look={selected ? "lit" : aside ? "faint" : "strong"}>
          {name}
          <Text look={selected || aside ? "plain" : "constant"}>{value}</Text>
        </Text>
      </Box>
      <Box width={whenWidth + 1} marginRight={dialect ? 1 : 0} flexShrink={0}>
        <Text look={selected ? "accent" : "faint"}>{when}</Text>
      </Box>
      {dialect && <Command text={worded(command)} dialect={dialect} />}
      {dialect && working && (
        <Box flexShrink={0.001}>
          <Text>
            <Text look="faint">{worded(" → ")}</Text>
            <Text look="title">{worded(working)}</Text>
          </Text>
        </Box>
      )}
      <Box flexShrink={0}>
        {state === "folded" && <Text look="marker">{worded(dialect ? " …" : "…")}</Text>}
        {state === "repeated" && <Text look="faint">{dialect ? " (see above)" : worded("↑")}</Text>}
      </Box>
    </Box>
  );
});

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
