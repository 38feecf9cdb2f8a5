// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import { watchedText } from "../../../src/debugger/breakpoints.ts";
import type { Debugger } from "../../../src/debugger/debugger.ts";
import { show } from "../../../src/debugger/expression.ts";
import { focusOf } from "../../../src/debugger/variableView.ts";
import { grouped } from "../../../src/source/text.ts";
import { PAGE } from "../../state/memoryCursor.ts";
import { useStop, useUi } from "../../state/useUi.tsx";
import { type Glyphs, useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Text } from "../text.tsx";
import { useMore, useRoom } from "../windows.ts";
import { useScroll } from "./useScroll.ts";
import { Variables } from "./variables.tsx";

export function MemoryPane(): ReactElement {
  const [ui, stop, room, { marks, worded }] = [useUi(), useStop(), useRoom(), useTheme()];
  const { memory: cursor, debug, selecting } = ui;
  const { order, slots } = debug.memory;
  const displays = [...stop.displays, ...watchedValues(debug, marks)].slice(0, Math.max(1, room.height >> 1));
  const size = { width: room.width, height: Math.max(0, room.height - displays.length) };
  const subjects = (selecting ? [cursor.selected ?? []].flat() : focusOf(debug)).map(({ name }) => name);
  const [subject] = subjects;
  const scroll = useScroll(size.height, subjects);
  const position = selecting || subject === undefined ? cursor.position : Math.max(0, order.indexOf(slots.of(subject)));
  const pages = Math.ceil(order.length / PAGE);
  const notes = [
    cursor.cell !== undefined && ui.picked,
    pages > 1 && `page ${grouped(Math.floor(position / PAGE) + 1)}/${grouped(pages)}`,
    useMore(scroll.top, size.height, scroll.total),
  ];
  return (
    <Pane room={room} title="Memory" focused={ui.focus === "memory"} notes={notes}>
      {displays.map(([expression, value], at) => (
        <Text key={at}>
          <Text look="accent"> {worded(expression)}</Text>
          <Text look="faint"> = </Text>
          {worded(value)}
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
function watchedValues({ breakpoints, code, memory }: Debugger, marks: Glyphs): [string, string][] {
  return breakpoints.watches.flatMap((watch): [string, string][] =>
    watch.kind === "value" ? [[watchedText(watch) + marks.breakpoint, show(code, memory, watch.expression)]] : [],
  );
}
