// The memory pane: the displayed expressions, and a picture of each variable.

import { Box } from "ink";
import type { ReactElement } from "react";
import { focusOf } from "../../../src/entry/debugging.ts";
import { grouped } from "../../../src/entry/language.ts";
import { PAGE } from "../../state/memoryCursor.ts";
import { useStop, useUi } from "../../state/useUi.tsx";
import { LOOK_OF_CLAIM, useTheme } from "../../theme.ts";
import { Pane } from "../pane.tsx";
import { Region } from "../region.tsx";
import { Text } from "../text.tsx";
import { useMore, useRoom } from "../windows.ts";
import { Sections } from "./sections.tsx";
import { useScroll } from "./useScroll.ts";

export function MemoryPane(): ReactElement {
  const [ui, stop, room, { marks, worded }] = [useUi(), useStop(), useRoom(), useTheme()];
  const { memory: cursor, debug, selecting } = ui;
  const { order } = debug.memory;
  const lines = [
    ...stop.shown.map(({ label, expression, text, isWatched }) => (
      <Region key={label} onClick={() => ui.session.ask("causes", expression)}>
        <Text>
          <Text look="accent"> {worded(label) + (isWatched ? marks.breakpoint : "")}</Text>
          <Text look="faint"> = </Text>
          {worded(text)}
        </Text>
      </Region>
    )),
    // The claims of a spec have no line in the code pane.
    ...stop.claims
      .filter(({ inSpec }) => inSpec)
      .map(({ role, text, status, span }) => (
        <Text key={span.start}>
          <Text look={LOOK_OF_CLAIM[status]}> {marks[status]}</Text>
          <Text look="accent"> {worded(`${role} ${text}`)}</Text>
        </Text>
      )),
  ].slice(0, Math.max(1, Math.floor(room.height * 0.4)));
  const size = { width: room.width, height: Math.max(0, room.height - lines.length) };
  const subjects = selecting
    ? [cursor.selected?.key ?? []].flat()
    : focusOf(debug).map(({ address }) => cursor.keyAt(address));
  const scroll = useScroll(ui.viewports.memory, size.height, subjects);
  const slot = selecting ? undefined : focusOf(debug).find(({ address }) => address >= 0)?.address;
  const position = slot === undefined ? cursor.position : order.indexOf(slot);
  const pages = Math.ceil(order.length / PAGE);
  const notes = [
    cursor.cell !== undefined && ui.picked,
    pages > 1 && `page ${grouped(Math.floor(position / PAGE) + 1)}/${grouped(pages)}`,
    useMore(scroll.top, size.height, scroll.total),
  ];
  return (
    <Pane
      room={room}
      title="Memory"
      focused={ui.focus === "memory"}
      notes={notes}
      onClick={() => ui.focusOn("memory")}
      onWheel={ui.viewports.memory.scroll}
    >
      {lines}
      <Box height={size.height} overflowY="hidden">
        <Box ref={scroll.ref} position="absolute" marginTop={-scroll.top} width={room.width} flexDirection="column">
          <Sections size={size} scroll={scroll} page={cursor.page(position)} />
        </Box>
      </Box>
    </Pane>
  );
}
