// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { Debugger } from "../../../src/debugger/debugger.ts";
import { focusOf } from "../../../src/debugger/variableView.ts";
import type { StopView } from "../../../src/debugger/view.ts";
import type { ClaimStatus } from "../../../src/runtime/claims/checking.ts";
import { lookUp } from "../../../src/runtime/memory.ts";
import { grouped } from "../../../src/source/text.ts";
import { PAGE } from "../../state/memoryCursor.ts";
import { useStop, useUi } from "../../state/useUi.tsx";
import { type Glyphs, LOOK_OF_CLAIM, useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Text } from "../text.tsx";
import { useMore, useRoom } from "../windows.ts";
import { useScroll } from "./useScroll.ts";
import { Variables } from "./variables.tsx";

export function MemoryPane(): ReactElement {
  const [ui, stop, room, { marks, worded }] = [useUi(), useStop(), useRoom(), useTheme()];
  const { memory: cursor, debug, selecting } = ui;
  const { order, slots } = debug.memory;
  const displays = shownAt(stop, debug, marks).slice(0, Math.max(1, Math.floor(room.height * 0.4)));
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
      {displays.map(({ expression, value, status }, at) => (
        <Text key={at}>
          {status && <Text look={LOOK_OF_CLAIM[status]}> {marks[status]}</Text>}
          <Text look="accent"> {worded(expression)}</Text>
          {value !== undefined && <Text look="faint"> = </Text>}
          {worded(value ?? "")}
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

interface Shown {
  readonly expression: string;
  readonly value?: string | undefined;
  readonly status?: ClaimStatus;
}

/** What has no picture and no line of its own: variants, displays, watched expressions, and the claims of a spec. */
function shownAt({ claims, displays, watches }: StopView, { memory }: Debugger, marks: Glyphs): Shown[] {
  const ofSpec = claims.filter(({ inSpec }) => inSpec);
  return [
    ...claims.flatMap(({ text, value }) => (value === undefined ? [] : { expression: `variant ${text}`, value })),
    ...displays.map(([expression, value]) => ({ expression, value })),
    ...watches
      .filter(({ text }) => lookUp(memory, text) === undefined)
      .map(({ text, value, change }) => ({ expression: text + marks.breakpoint, value: change ?? value })),
    ...ofSpec.map(({ role, text, status }) => ({ expression: `${role} ${text}`, status })),
  ];
}
