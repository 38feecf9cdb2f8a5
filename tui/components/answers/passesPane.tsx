// The latest runs of a line, each with its reduction, or the test that kept the line from running.

import type { ReactElement } from "react";
import { grouped, wrapCells } from "../../../src/source/text.ts";
import type { PassesCursor } from "../../state/answer.ts";
import type { Workbench } from "../../state/workbench.ts";
import { useRoom } from "../pane.tsx";
import { Stages } from "../reduction.tsx";
import { Text } from "../text.tsx";
import { ListPane, RowMark } from "./listPane.tsx";

export function PassesPane({
  bench,
  cursor,
}: {
  readonly bench: Workbench;
  readonly cursor: PassesCursor;
}): ReactElement {
  const room = useRoom();
  const { line, heading, passes } = cursor.passes;
  const lead = wrapCells(bench.worded(heading), room.width - 1).map((text, at) => (
    <Text key={`lead ${at}`}> {text}</Text>
  ));
  const digits = grouped(passes.at(-1)?.step ?? 0).length;
  const runs = passes.map(({ step, stages }, at) => {
    const label = `step ${grouped(step).padStart(digits)}`;
    const selected = at === cursor.at && bench.focus === "answer";
    return (
      <Text key={step}>
        <RowMark now={step === bench.session.state.steps} selected={selected} />
        <Text look={selected ? "lit" : "faint"}>{label}</Text>
        {"  "}
        <Stages stages={stages.map(bench.worded)} width={room.width - label.length - 3} />
      </Text>
    );
  });
  const rows = [...lead, ...runs];
  return (
    <ListPane
      {...{ bench, room }}
      title={`Passes of line ${line}`}
      rows={rows.length}
      selected={lead.length + cursor.at}
    >
      {(from, to) => rows.slice(from, to)}
    </ListPane>
  );
}
