// The top line: the file, and where its run stands.

import { basename } from "node:path";
import { Box } from "ink";
import type { ReactElement } from "react";
import type { Debugger, StopView } from "../../src/entry/debugging.ts";
import { cellWidth, grouped } from "../../src/entry/language.ts";
import type { Ui } from "../state/ui.ts";
import { useStop, useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

/** The words on loops are shortened before the file's name and dialect get less room than this. */
const NAME_ROOM = 20;

function activityOf({ session, debug }: Ui, { note = "" }: StopView): [string, Look] {
  if (session.player.isPlaying) return [`playing, ${grouped(session.player.speed)}/s`, "changed"];
  if (session.isRunning) return [session.activity ?? "running…", "changed"];
  if (debug.stop.reads !== undefined) return ["waiting for a value", "marker"];
  if (debug.problem) return [debug.problem.kind, "error"];
  if (debug.stop.reason === "end") return ["the end", "changed"];
  return [debug.stop.hits[0]?.trouble ? "condition failed" : note, "marker"];
}

/** Ways to say which pass of which loop the run is in, the fullest first. The later ones leave outer loops out. */
function loopWordings({ loops }: Debugger): string[] {
  const words = (loop: string, { pass, line }: (typeof loops)[number]): string =>
    `${pass === 0 ? "before any pass" : `pass ${grouped(pass)}`} of ${loop}line ${line}`;
  const short = loops.map((each) => words("", each));
  const full = loops.map((each, at) => words(at === 0 ? "the loop on " : "", each));
  return [full, ...short.map((_, dropped) => short.slice(0, short.length - dropped))].map((each) => each.join(", in "));
}

export function Header(): ReactElement {
  const [ui, stop, { width }] = [useUi(), useStop(), useScreen()];
  const { source, dialect } = ui.debug.program;
  const { marks, worded } = useTheme();
  const dot = <Text look="faint"> {marks.dot} </Text>;
  const nameRoom = Math.min(NAME_ROOM, cellWidth(`${basename(source.name)} - ${dialect.name}`));
  const step = `step ${grouped(stop.step)}`;
  const [activity, look] = activityOf(ui, stop);
  const loop = loopWordings(ui.debug).find(
    (each) => cellWidth([step, each, activity].filter(Boolean).join(" - ")) + 3 + nameRoom <= width,
  );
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
        {loop && dot}
        {loop}
        {activity && dot}
        <Text look={look}>{worded(activity)}</Text>
      </Text>
    </Box>
  );
}
