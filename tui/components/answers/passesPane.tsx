// The latest runs of a line, each with its working, or the test that kept the line from running.

import type { ReactElement } from "react";
import { grouped, wrapCells } from "../../../src/entry/language.ts";
import type { PassesAnswer } from "../../../src/entry/session.ts";
import { useUi } from "../../state/useUi.tsx";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { Stages } from "../working.tsx";
import { ListPane, RowMark } from "./listPane.tsx";

export function PassesPane({ answer }: { readonly answer: PassesAnswer }): ReactElement {
  const ui = useUi();
  const room = useRoom();
  const { line, heading, passes, earlier } = answer.passes;
  const lead = wrapCells(useTheme().worded(heading), room.width - 1);
  const digits = grouped(passes.at(-1)?.step ?? 0).length;
  const runs = passes.map(({ step, stages }, at) => {
    const label = `step ${grouped(step).padStart(digits)}`;
    const selected = at === answer.at && ui.focus === "answer";
    return (
      <Text key={step}>
        <RowMark now={step === ui.debug.state.steps} selected={selected} />
        <Text look={selected ? "lit" : "faint"}>{label}</Text>
        {"  "}
        <Stages stages={stages} width={room.width - label.length - 3} />
      </Text>
    );
  });
  return (
    <ListPane
      room={room}
      hasEarlier={earlier !== undefined}
      lead={lead}
      title={`Runs of line ${line}`}
      rows={runs.length}
      selected={answer.at}
    >
      {(from, to) => runs.slice(from, to)}
    </ListPane>
  );
}
