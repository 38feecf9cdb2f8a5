// The help, from the table of keys.

import { Box } from "ink";
import type { ReactElement } from "react";
import { inAscii } from "../ascii.ts";
import { KEY_GROUPS } from "../state/keys.ts";
import { type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

type Group = readonly [title: string, entries: readonly (readonly [shown: string, help: string, look?: Look])[]];

const COLUMN = 39;

const GROUPS: readonly Group[] = [
  ...Object.entries(KEY_GROUPS).map(([title, keys]): Group => [title, keys.map(([shown, help]) => [shown, help])]),
  [
    "Marks",
    [
      ["[7] *", "just written", "changed"],
      ["(7) ?", "read by the next command", "accent"],
      ["‹7›", "the picked cell", "marker"],
      ["▲i", "where an index points", "marker"],
      ["4×", "how often a line has run", "accent"],
      ["○ ◉", "the steps of an answer", "marker"],
      ["● ◆ ◇", "breakpoint, conditional, log", "error"],
    ],
  ],
];

/** Two columns, which stand one above the other where the terminal is narrow. */
export function Help(): ReactElement {
  const { ascii } = useTheme();
  return (
    <Box flexWrap="wrap" rowGap={1} flexGrow={1}>
      {[GROUPS.slice(0, 3), GROUPS.slice(3)].map((groups, at) => (
        <Box key={at} width={COLUMN} flexDirection="column" gap={1} paddingLeft={1}>
          {groups.map(([title, entries]) => (
            <Box key={title} flexDirection="column">
              <Text look="title">{title}</Text>
              {entries.map(([shown, help, look = "strong"]) => (
                <Text key={shown}>
                  <Text look={look}>{(ascii ? inAscii(shown) : shown).padEnd(9)}</Text>
                  {ascii ? inAscii(help) : help}
                </Text>
              ))}
            </Box>
          ))}
        </Box>
      ))}
    </Box>
  );
}
