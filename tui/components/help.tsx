// The help, from the session's table of actions: first the few keys that a beginner needs, and then all of them.

import { Box } from "ink";
import type { ReactElement } from "react";
import { ACTIONS, type ActionId, actionsOf, GROUPS, keysOf } from "../../src/entry/session.ts";
import { type Glyphs, type Look, useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

type HelpLine = readonly [shown: string, help: string, look?: Look];

const COLUMN = 39;
const KEY_WIDTH = 10;

function entriesOf(wanted: (id: ActionId) => boolean, keys: number): HelpLine[] {
  return actionsOf("terminal")
    .filter(wanted)
    .map((id) => [keysOf(id).slice(0, keys).join(" "), ACTIONS[id].help]);
}

function legend(marks: Glyphs): HelpLine[] {
  const [open, close] = marks.picked;
  return [
    ["[7] *", "just written", "changed"],
    ["(7) ?", "read by the next command", "accent"],
    [`${open}7${close}`, "the picked cell", "marker"],
    [`${marks.pointer}i`, "where an index points", "marker"],
    [`4${marks.times}`, "how often a line has run", "accent"],
    [`${marks.named} ${marks.chosen}`, "the steps of an answer", "marker"],
    [`${marks.breakpoint} ${marks.conditional} ${marks.log}`, "breakpoint, condition, log", "error"],
    [
      `${marks.holding} ${marks.broken} ${marks.unreached}`,
      "a claim holds, is broken, or is not yet reached",
      "constant",
    ],
    [marks.suspect, "a line that may need a change", "pointed"],
    [marks.warning, "a warning: put the cursor here", "marker"],
  ];
}

export function Basics(): ReactElement {
  return (
    <Box flexDirection="column" gap={1} paddingLeft={1}>
      <Text wrap="wrap">Run the program, ask why a value is wrong, mend the file, and reload it.</Text>
      <Entries entries={entriesOf((id) => ACTIONS[id].basic === true, 1)} />
      <Box flexDirection="column">
        <Text wrap="wrap">The arrows move the cursor, and the bottom line offers what fits each step.</Text>
        <Text wrap="wrap">A number repeats a move, as in 10n.</Text>
        <Text wrap="wrap">Click a value to ask why, or the margin to set a breakpoint.</Text>
      </Box>
    </Box>
  );
}

/** Two columns, which stand one above the other where the terminal is narrow. */
export function AllKeys(): ReactElement {
  const groups = [
    ...GROUPS.map((title) => ({ title, entries: entriesOf((id) => ACTIONS[id].group === title, 3) })),
    { title: "Marks", entries: legend(useTheme().marks) },
  ];
  return (
    <Box flexWrap="wrap" rowGap={1} flexGrow={1}>
      {[groups.slice(0, 3), groups.slice(3)].map((column, at) => (
        <Box key={at} width={COLUMN} flexDirection="column" gap={1} paddingLeft={1}>
          {column.map(({ title, entries }) => (
            <Box key={title} flexDirection="column">
              <Text look="title">{title}</Text>
              <Entries entries={entries} />
            </Box>
          ))}
        </Box>
      ))}
    </Box>
  );
}

function Entries({ entries }: { readonly entries: readonly HelpLine[] }): ReactElement {
  const { worded } = useTheme();
  return (
    <Box flexDirection="column">
      {entries.map(([shown, help, look = "strong"]) => (
        <Box key={shown}>
          <Box width={KEY_WIDTH} flexShrink={0}>
            <Text look={look}>{worded(shown)}</Text>
          </Box>
          <Text wrap="wrap">{worded(help)}</Text>
        </Box>
      ))}
    </Box>
  );
}
