// The latest runs of a line, each with its reduction, or the test that kept the line from running.

import type { ReactElement } from "react";
import { grouped, wrapCells } from "../../../src/source/text.ts";
import type { PassesCursor } from "../../state/answer.ts";
import { useWorkbench } from "../../state/useWorkbench.tsx";
import { Stages } from "../reduction.tsx";
import { Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { ListPane, RowMark } from "./listPane.tsx";

export function PassesPane({ cursor }: { readonly cursor: PassesCursor }): ReactElement {
  const bench = useWorkbench();
  const room = useRoom();
  const { line, heading, passes } = cursor.passes;
  const lead = wrapCells(bench.worded(heading), room.width - 1);
  const digits = grouped(passes.at(-1)?.step ?? 0).length;
  const runs = passes.map(({ step, stop, stages }, at) => {
    const label = `step ${grouped(step).padStart(digits)}`;
    const selected = at === cursor.at && bench.focus === "answer";
    return (
      <Text key={step}>
        <RowMark now={stop === bench.session.state.steps} selected={selected} />
        <Text look={selected ? "lit" : "faint"}>{label}</Text>
        {"  "}
        <Stages stages={stages} width={room.width - label.length - 3} />
      </Text>
    );
  });
  return (
    <ListPane room={room} lead={lead} title={`Passes of line ${line}`} rows={runs.length} selected={cursor.at}>
      {(from, to) => runs.slice(from, to)}
    </ListPane>
  );
}
