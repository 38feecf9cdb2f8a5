// The help, from the table of keys.

import { Box } from "ink";
import type { ReactElement } from "react";
import { inAscii } from "../ascii.ts";
import { KEY_GROUPS } from "../state/keys.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

type Group = readonly [title: string, entries: readonly { shown: string; help: string; look?: Look }[]];

const COLUMN = 39;

const GROUPS: readonly Group[] = [
  ...Object.entries(KEY_GROUPS),
  [
    "Marks",
    [
      { shown: "[7] *", look: "changed", help: "just written" },
      { shown: "(7) ?", look: "accent", help: "read by the next command" },
      { shown: "▲i", look: "marker", help: "where an index points" },
      { shown: "4×", look: "accent", help: "how often a line has run" },
      { shown: "● ◆ ◇", look: "error", help: "breakpoint, conditional, log" },
    ],
  ],
];

function columnsOf(width: number): (readonly Group[])[] {
  return width < 2 * COLUMN ? [GROUPS] : [GROUPS.slice(0, 2), GROUPS.slice(2)];
}

export function helpHeight(width: number): number {
  return Math.max(
    ...columnsOf(width).map((groups) => groups.reduce((rows, [, entries]) => rows + entries.length + 2, -1)),
  );
}

export function Help({ width, top }: { readonly width: number; readonly top: number }): ReactElement {
  const { ascii } = useTheme();
  return (
    <Box marginTop={-top}>
      {columnsOf(width).map((groups, at, all) => (
        <Box
          key={groups[0]?.[0]}
          width={at < all.length - 1 ? COLUMN : width - at * COLUMN}
          flexDirection="column"
          gap={1}
        >
          {groups.map(([title, entries]) => (
            <Box key={title} flexDirection="column" paddingLeft={1}>
              <Text look="title">{title}</Text>
              {entries.map(({ shown, help, look = "strong" }) => (
                <Text key={shown}>
                  <Text look={look}>{(ascii ? inAscii(shown) : shown).padEnd(9)}</Text>
                  {help}
                </Text>
              ))}
            </Box>
          ))}
        </Box>
      ))}
    </Box>
  );
}
