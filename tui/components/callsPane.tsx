// The call stack: a row for each call, the innermost on top, with its own variables and the line at which it waits.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { Debugger, FrameView, Held, StackView } from "../../src/entry/debugging.ts";
import { counted, grouped } from "../../src/entry/language.ts";
import { describe } from "../../src/entry/running.ts";
import { useUi } from "../state/useUi.tsx";
import { useScreen } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Pane } from "./pane.tsx";
import { Region } from "./region.tsx";
import { Text } from "./text.tsx";
import { useRoom } from "./windows.ts";

/** The largest share of the screen's rows that the calls take: alone, and above an answer. */
const SHARE = { alone: 0.3, answered: 0.15 };
/** More than these never fit in a row. */
const MAX_VARIABLES = 20;

/** A frame, or how many calls are left out there. */
type Row = FrameView | number;

/** As many frames as fit, with their gaps. The chosen one goes last, and before it the innermost and the program. */
function rowsOf({ frames, chosen, depth }: StackView, most: number): Row[] {
  const distance = (frame: FrameView): number =>
    frame.isChosen ? -1 : Math.min(depth - frame.depth, 2 * frame.depth + 0.5, Math.abs(chosen - frame.depth) + 1);
  const byWorth = frames.toSorted((a, b) => distance(a) - distance(b));
  for (let count = frames.length; ; count--) {
    const kept = frames.filter((frame) => byWorth.indexOf(frame) < count);
    const rows = kept.flatMap((frame, at): Row[] => {
      const gap = frame.depth - (kept[at + 1]?.depth ?? -1) - 1;
      return gap > 0 && count > 1 ? [frame, gap] : [frame];
    });
    if (rows.length <= most || count === 1) return rows;
  }
}

export function CallsPane({ stack }: { readonly stack: StackView }): ReactElement {
  const [{ session, answer }, room, screen, { marks, worded }] = [useUi(), useRoom(), useScreen(), useTheme()];
  const most = Math.max(1, Math.floor(screen.height * SHARE[answer || screen.slim ? "answered" : "alone"]));
  const returned = most > 2 ? stack.returned : undefined;
  const rows = rowsOf(stack, most - (returned ? 1 : 0));
  return (
    <Pane
      room={room}
      title="Calls"
      notes={[stack.depth > 0 && `${grouped(stack.depth)} deep`]}
      height={rows.length + (returned ? 1 : 0) + (screen.slim ? 1 : 2)}
      flexGrow={0}
      flexShrink={0}
      onWheel={(by) => session.choose(Math.max(0, Math.min(stack.depth, stack.chosen - Math.sign(by))))}
    >
      {returned && (
        <Text>
          <Text look="faint">{worded(` ${returned.name} `)}</Text>
          <Text look="changed">{worded(`returned ${returned.value ?? ""}`)}</Text>
        </Text>
      )}
      {rows.map((row, at) =>
        typeof row === "number" ? (
          <Text key={`gap ${at}`} look="faint">{` ${marks.deeper} ${counted(row, "more call")}`}</Text>
        ) : (
          <Call key={row.depth} frame={row} isInnermost={row.depth === stack.depth} />
        ),
      )}
    </Pane>
  );
}

function Call({ frame, isInnermost }: { readonly frame: FrameView; readonly isInnermost: boolean }): ReactElement {
  const [{ session, debug }, { marks, worded }] = [useUi(), useTheme()];
  const { depth, name, line, isChosen } = frame;
  return (
    <Region onClick={() => session.choose(depth)}>
      <Box flexGrow={1} flexBasis={0}>
        <Text>
          <Text look="marker">{isInnermost ? marks.current : isChosen ? marks.cursor : " "}</Text>
          <Text look={isChosen ? "title" : "plain"}>{worded(name)}</Text>
          <Text look="faint">{worded(`  ${variablesBeside(debug, depth).join(", ")}`)}</Text>
        </Text>
      </Box>
      <Box flexShrink={0}>
        <Text look="faint">{line === undefined ? "" : ` line ${line} `}</Text>
      </Box>
    </Region>
  );
}

/** A frame's variables, less the parameters that its name shows as they still are. */
function variablesBeside({ stack, program }: Debugger, depth: number): string[] {
  const frame = stack.at(depth);
  const { procedure, first = [] } = frame.frame ?? {};
  const isInName = ({ name, value, standsFor, isHidden }: Held): boolean =>
    standsFor !== undefined ||
    (!isHidden && value === first[procedure?.parameters.findIndex(({ variable }) => variable.name === name) ?? -1]);
  const own = stack.localsOf(frame).filter((each) => !isInName(each));
  return own.slice(0, MAX_VARIABLES).map(({ name, value }) => `${name} = ${describe(value, program.dialect, 4)}`);
}
