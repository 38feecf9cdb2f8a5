// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import { watchedText } from "../../../src/debugger/breakpoints.ts";
import type { Debugger } from "../../../src/debugger/debugger.ts";
import { show } from "../../../src/debugger/expression.ts";
import { grouped } from "../../../src/source/text.ts";
import { variablesIn } from "../../../src/syntax/walk.ts";
import { PAGE } from "../../state/memoryCursor.ts";
import { useStop, useWorkbench } from "../../state/useWorkbench.tsx";
import { type Marks, useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Text } from "../text.tsx";
import { useMore, useRoom } from "../windows.ts";
import { useScroll } from "./useScroll.ts";
import { Variables } from "./variables.tsx";

export function MemoryPane(): ReactElement {
  const [bench, stop, room, { marks }] = [useWorkbench(), useStop(), useRoom(), useTheme()];
  const { memory: cursor, session, selecting } = bench;
  const { order, slots } = session.memory;
  const displays = [...stop.displays, ...watchedValues(session, marks)].slice(0, Math.max(1, room.height >> 1));
  const size = { width: room.width, height: Math.max(0, room.height - displays.length) };
  const subject = selecting ? cursor.selected?.name : subjectOf(session);
  const scroll = useScroll(size.height, subject);
  const position = selecting || subject === undefined ? cursor.position : Math.max(0, order.indexOf(slots.of(subject)));
  const pages = Math.ceil(order.length / PAGE);
  const notes = [
    cursor.cell !== undefined && bench.picked,
    pages > 1 && `page ${grouped(Math.floor(position / PAGE) + 1)}/${grouped(pages)}`,
    useMore(scroll.top, size.height, scroll.total),
  ];
  return (
    <Pane room={room} title="Memory" focused={bench.focus === "memory"} notes={notes}>
      {displays.map(([expression, value], at) => (
        <Text key={at}>
          <Text look="accent"> {bench.worded(expression)}</Text>
          <Text look="faint"> = </Text>
          {bench.worded(value)}
        </Text>
      ))}
      {pages === 0 && <Text look="faint"> No variables yet.</Text>}
      <Box height={size.height} overflowY="hidden">
        <Box ref={scroll.ref} position="absolute" marginTop={-scroll.top} width={room.width} flexDirection="column">
          <Variables size={size} scroll={scroll} page={cursor.page(position)} />
        </Box>
      </Box>
    </Pane>
  );
}

/** A watched expression is shown as a displayed one is, with the mark that a watched variable has. */
function watchedValues({ breakpoints, code, memory }: Debugger, marks: Marks): [string, string][] {
  return breakpoints.watches.flatMap((watch): [string, string][] =>
    watch.kind === "value" ? [[watchedText(watch) + marks.breakpoint, show(code, memory, watch.expression)]] : [],
  );
}

/** The variable to keep in view: the one at fault, or just written, or read next. */
function subjectOf({ error, current, lastChange, preview }: Debugger): string | undefined {
  const atFault = error && current && variablesIn([current.node]).find(({ span }) => span.start >= error.span.start);
  return (atFault || lastChange || preview.reads[0])?.name;
}
