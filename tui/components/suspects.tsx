// The lines that are suspected of the failure. A click on a sentence goes to a run of its line.

import { Box } from "ink";
import type { ReactElement } from "react";
import { wrapCells } from "../../src/entry/language.ts";
import { useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Region } from "./region.tsx";
import { Text } from "./text.tsx";

/** A screen with fewer rows shows only one sentence. */
const TALL = 30;

export function Suspects(): ReactElement | null {
  const [{ debug, session }, { width, height }, { marks, worded }] = [useUi(), useScreen(), useTheme()];
  const { sentences, isSearching, marks: suspects } = debug.suspects;
  if (isSearching) return <Text look="faint">{worded(" looking for the line to change…")}</Text>;
  const chosen = suspects.find(({ isChosen }) => isChosen)?.text;
  const shown = height >= TALL ? sentences : [chosen ?? sentences[0] ?? []].flat();
  return (
    <Box flexDirection="column" flexShrink={0}>
      {shown.map((sentence) => {
        const line = suspects.find(({ text }) => text === sentence)?.line;
        const rows = wrapCells(worded(sentence), width - 4);
        return (
          <Region key={sentence} flexDirection="column" onClick={() => line && session.perform(`:suspect ${line}`)}>
            {rows.map((row, at) => (
              <Text
                key={at}
                look={line ? "pointed" : "faint"}
              >{` ${line && at === 0 ? marks.suspect : " "} ${row}`}</Text>
            ))}
          </Region>
        );
      })}
    </Box>
  );
}
