// The tree of the run's calls, each with its arguments and its result.

import type { ReactElement } from "react";
import { grouped } from "../../../src/entry/language.ts";
import type { CallsAnswer } from "../../../src/entry/session.ts";
import { useUi } from "../../state/useUi.tsx";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import { useRoom } from "../windows.ts";
import { ListPane, RowMark } from "./listPane.tsx";

export function CallTreePane({ answer }: { readonly answer: CallsAnswer }): ReactElement {
  const [ui, room, { worded }] = [useUi(), useRoom(), useTheme()];
  const { current, rows } = answer;
  const digits = grouped(answer.stops.at(-1) ?? 0).length;
  return (
    <ListPane room={room} title="Call tree" rows={rows.length} selected={answer.at}>
      {(from, to) =>
        rows.slice(from, to).map(({ key, guide, label, outcome, state, stop }, at) => {
          const selected = from + at === answer.at && ui.focus === "answer";
          const step = stop === undefined ? "" : `step ${grouped(stop).padStart(digits)}`;
          return (
            <Text key={key}>
              <RowMark now={from + at === current} selected={selected} />
              <Text look="faint">{`${step.padEnd(digits + 5)}  ${worded(guide)}`}</Text>
              <Text look={selected ? "lit" : state === "more" ? "faint" : "strong"}>{worded(label)}</Text>
              {outcome && <Text look="constant"> {worded(outcome)}</Text>}
              {state === "folded" && <Text look="marker">{worded(" …")}</Text>}
            </Text>
          );
        })
      }
    </ListPane>
  );
}
