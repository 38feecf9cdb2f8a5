// The table of a loop's passes: the memory each time that the loop comes to its test.

import { type ReactElement, useLayoutEffect, useMemo } from "react";
import type { PassTable } from "../../../src/entry/explaining.ts";
import { cellWidth, grouped, oneLine } from "../../../src/entry/language.ts";
import type { TableAnswer } from "../../../src/entry/session.ts";
import { useUi } from "../../state/useUi.tsx";
import { type Look, type Theme, useTheme } from "../../theme.ts";
import { type Spot, Spots, Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { ListPane, RowMark } from "./listPane.tsx";

/** Its texts are padded to its width, which includes the gap after it. */
interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  readonly width: number;
}

const GAP = 2;

export function TablePane({ answer }: { readonly answer: TableAnswer }): ReactElement {
  const [ui, room, { worded }] = [useUi(), useRoom(), useTheme()];
  const { table, current } = answer;
  const { rows, line, hasEarlier, hasLater } = table;
  const { counters, values, free } = useMemo(
    () => columnsOf(table, room.width - 1, worded),
    [table, room.width, worded],
  );
  const last = values.findIndex((_, at) => widthOf(values.slice(at)) <= free);
  const left = Math.min(ui.tableColumn, last < 0 ? values.length - 1 : last);
  useLayoutEffect(() => {
    ui.tableColumn = left;
  });
  const shown = values.slice(left);
  const heading = [...counters, ...shown].map(({ title }) => title).join("");
  const row = (at: number): ReactElement => {
    const selected = at === answer.at && ui.focus === "answer";
    const spot = ({ cells }: Column, look: Look): Spot => [look, cells[at] ?? ""];
    const spots = [
      ...counters.map((column) => spot(column, selected ? "lit" : rows[at]?.pass === 0 ? "marker" : "faint")),
      ...shown.map((column) => spot(column, column.cells[at] === column.cells[at - 1] ? "faint" : "strong")),
    ];
    return (
      <Text key={at}>
        <RowMark now={at === current} selected={selected} />
        <Spots spots={spots} />
      </Text>
    );
  };
  return (
    <ListPane
      {...{ room, hasEarlier, hasLater }}
      title={`Passes of the loop on line ${line}`}
      lead={[
        rows.length > 0 ? (
          <Text key="heading" look="accent">
            {heading}
          </Text>
        ) : (
          "The run does not come to this loop."
        ),
      ]}
      note={left > 0 && `from column ${left + 1}`}
      rows={rows.length}
      selected={answer.at}
    >
      {(from, to) => rows.slice(from, to).map((_, at) => row(from + at))}
    </ListPane>
  );
}

function widthOf(columns: readonly Column[]): number {
  return columns.reduce((sum, { width }) => sum + width, 0);
}

interface Columns {
  /** The pass and the step, which never scroll. */
  readonly counters: readonly Column[];
  readonly values: readonly Column[];
  /** The room that is left for the values. */
  readonly free: number;
}

/** When the values do not all fit, those that are the same in every row go last. */
function columnsOf({ columns, rows }: PassTable, room: number, worded: Theme["worded"]): Columns {
  const column = (title: string, texts: readonly string[]): Column => {
    const all = [title, ...texts].map((text) => worded(oneLine(text, Math.max(8, room >> 1))));
    const widest = all.reduce((most, text) => Math.max(most, cellWidth(text)), 0);
    const isNumeric = texts.every((text) => /^[-\d,]*$/.test(text));
    const [heading = "", ...cells] = all.map((text) => {
      const spare = " ".repeat(widest - cellWidth(text));
      return (isNumeric ? spare + text : text + spare) + " ".repeat(GAP);
    });
    return { title: heading, cells, width: widest + GAP };
  };
  const counters = (["pass", "step"] as const).map((name) =>
    column(
      name,
      rows.map((row) => grouped(row[name])),
    ),
  );
  const values = columns.map((title, at) =>
    column(
      title,
      rows.map(({ cells }) => cells[at] ?? ""),
    ),
  );
  const free = room - widthOf(counters);
  const isConstant = ({ cells }: Column): number => Number(cells.every((text) => text === cells[0]));
  return {
    counters,
    free,
    values: widthOf(values) <= free ? values : values.toSorted((a, b) => isConstant(a) - isConstant(b)),
  };
}
