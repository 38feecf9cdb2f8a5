// The line that shows where this step lies in the whole run, and the steps that an answer names.

import type { ReactElement } from "react";
import { grouped } from "../../src/entry/language.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import type { Point } from "../terminal/mouse.ts";
import { useTheme } from "../theme.ts";
import { Region } from "./region.tsx";
import { type Spot, Spots, Text } from "./text.tsx";

export function Timeline(): ReactElement {
  const { answer, session } = useUi();
  const { width } = useScreen();
  const { marks } = useTheme();
  const { step, extent } = useStop();
  const total = Math.max(step, extent.steps);
  const label = ` ${grouped(step).padStart(grouped(total).length)} / ${grouped(total)}${extent.complete ? "" : "+"} `;
  const track = Math.max(1, width - label.length - 2);
  const columnOf = (at: number): number => (total === 0 ? 0 : Math.round((at / total) * track));
  const now = columnOf(step);
  const signs = new Map<number, Spot>();
  for (const each of answer?.stops ?? []) signs.set(columnOf(each), ["plain", marks.named]);
  if (answer?.stop !== undefined) signs.set(columnOf(answer.stop), ["marker", marks.chosen]);
  signs.set(now, ["title", marks.breakpoint]);
  const spots = Array.from(
    { length: track + 1 },
    (_, at): Spot => signs.get(at) ?? (at < now ? ["accent", marks.past] : ["faint", marks.rule]),
  );
  // A column stands for many steps. Where it bears the mark of an answer's step, that is the one meant.
  const stepAt = (column: number): number =>
    answer?.stops.find((each) => columnOf(each) === column) ??
    Math.round((Math.max(0, Math.min(track, column)) / track) * total);
  const scrub = ({ column }: Point): Promise<void> => session.scrub(stepAt(column - 1));
  return (
    <Region flexShrink={0} onClick={scrub} onDrag={scrub}>
      <Text>
        {" "}
        <Spots spots={spots} />
        {label}
      </Text>
    </Region>
  );
}
