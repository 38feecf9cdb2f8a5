// The top line: the file, and where its run stands.

import { basename } from "node:path";
import { Box } from "ink";
import type { ReactElement } from "react";
import type { StopView } from "../../src/debugger/view.ts";
import { cellWidth, grouped } from "../../src/source/text.ts";
import { useStop, useWorkbench } from "../state/useWorkbench.tsx";
import type { Workbench } from "../state/workbench.ts";
import { useScreen } from "../terminal/hooks.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

/** The loop is left out before the file's name gets less room than this. */
const NAME_ROOM = 12;

function activityOf({ running, playing, speed, session }: Workbench, { note = "" }: StopView): [string, Look] {
  if (playing) return [`playing, ${grouped(speed)}/s`, "changed"];
  if (running) return ["running…", "changed"];
  if (session.error) return [session.error.kind, "error"];
  if (session.stop.reason === "end") return ["the end", "changed"];
  return [session.stop.hits[0]?.trouble ? "condition failed" : note, "marker"];
}

export function Header(): ReactElement {
  const [bench, stop, { width }] = [useWorkbench(), useStop(), useScreen()];
  const { source, dialect } = bench.session.program;
  const dot = <Text look="faint"> {useTheme().marks.dot} </Text>;
  const [step, loop] = [`step ${grouped(stop.step)}`, stop.loops[0]];
  const [activity, look] = activityOf(bench, stop);
  const showsLoop = loop && cellWidth([step, loop, activity].filter(Boolean).join(" - ")) + 2 + NAME_ROOM <= width;
  return (
    <Box paddingX={1} gap={1} flexShrink={0}>
      <Box flexGrow={1} flexBasis={0}>
        <Text>
          <Text look="strong">{basename(source.name)}</Text>
          {dot}
          <Text look="faint">{dialect.name}</Text>
        </Text>
      </Box>
      <Text>
        <Text look="strong">{step}</Text>
        {showsLoop && dot}
        {showsLoop && loop}
        {activity && dot}
        <Text look={look}>{bench.worded(activity)}</Text>
      </Text>
    </Box>
  );
}
