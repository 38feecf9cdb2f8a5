// The top line: the file, and where its run stands.

import { basename } from "node:path";
import { Box } from "ink";
import type { ReactElement } from "react";
import type { StopView } from "../../src/entry/debugging.ts";
import { cellWidth, grouped } from "../../src/entry/language.ts";
import { claimFailure } from "../../src/entry/running.ts";
import type { Ui } from "../state/ui.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

/** The loop is left out before the file's name gets less room than this. */
const NAME_ROOM = 12;

function activityOf({ session, debug }: Ui, { note = "" }: StopView): [string, Look] {
  if (session.player.isPlaying) return [`playing, ${grouped(session.player.speed)}/s`, "changed"];
  if (session.isRunning) return [session.activity ?? "running…", "changed"];
  if (debug.stop.reads !== undefined) return ["waiting for a value", "marker"];
  if (debug.problem) return [debug.problem.kind, "error"];
  if (debug.stop.reason === "end") return ["the end", "changed"];
  return [debug.stop.hits[0]?.trouble ? "condition failed" : note, "marker"];
}

export function Header(): ReactElement {
  const [ui, stop, { width }] = [useUi(), useStop(), useScreen()];
  const { source, dialect } = ui.debug.program;
  const { marks, worded } = useTheme();
  const dot = <Text look="faint"> {marks.dot} </Text>;
  // A broken invariant names the pass that has just ended, and this would name the next.
  const [step, loop] = [`step ${grouped(stop.step)}`, claimFailure(ui.debug.error) ? undefined : stop.loops[0]];
  const [activity, look] = activityOf(ui, stop);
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
        <Text look={look}>{worded(activity)}</Text>
      </Text>
    </Box>
  );
}
