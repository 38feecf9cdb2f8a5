// The line that shows where this stop lies in the whole run.

import type { ReactElement } from "react";
import type { StopView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

export function Timeline({ stop }: { readonly stop: StopView }): ReactElement {
  const { width } = useScreen();
  const { marks } = useTheme();
  const { step, extent } = stop;
  const total = Math.max(step, extent.steps);
  const label = ` ${grouped(step).padStart(grouped(total).length)} / ${grouped(total)}${extent.complete ? "" : "+"} `;
  const track = Math.max(1, width - label.length - 2);
  const done = total === 0 ? 0 : Math.round((step / total) * track);
  return (
    <Text>
      <Text look="accent"> {marks.past.repeat(done)}</Text>
      <Text look="title">{marks.breakpoint}</Text>
      <Text look="faint">{marks.rule.repeat(track - done)}</Text>
      {label}
    </Text>
  );
}
