// The frame around a pane, and the window that a pane keeps on a long list.

import { Box, type BoxProps, type DOMElement, measureElement } from "ink";
import { type ReactElement, type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { cellWidth } from "../../src/source/text.ts";
import { useScreen } from "../terminal/hooks.ts";
import type { Size } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

export interface Room extends Size {
  readonly ref: RefObject<DOMElement | null>;
}

/** The size that Ink gives to the box with this `ref`, so that only what shows in it need be rendered. It starts at 0. */
export function useRoom(): Room {
  const ref = useRef<DOMElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const { width, height } = ref.current ? measureElement(ref.current) : size;
    // A hidden box has no width, and keeps the size that it had.
    if (width > 0 && (width !== size.width || height !== size.height)) setSize({ width, height });
  });
  return { ref, ...size };
}

interface Props extends BoxProps {
  readonly room: Room;
  readonly title: string;
  readonly focused?: boolean;
  /** A few words for the top border, such as what is out of view. The first give way when room is short. */
  readonly notes?: readonly (string | false | undefined)[];
  /** A rule above the pane and no other border, as in a narrow terminal. */
  readonly ruled?: boolean;
  readonly children: ReactNode;
}

/** It fills the room that it is given, whatever it holds. */
export function Pane({ room, title, focused = false, notes = [], ruled, children, ...layout }: Props): ReactElement {
  const { border, marks } = useTheme();
  const sides = !(useScreen().slim || ruled);
  const label = focused ? ` ${title} ${marks.focus} ` : ` ${title} `;
  const note = notes
    .map((_, at) => notes.slice(at).filter(Boolean).join(` ${marks.dot} `))
    .find((each) => cellWidth(each + label) + 5 < room.width);
  return (
    // Ink does not lay a border out again when only its sides change, hence the key.
    <Box key={`${sides}`} flexGrow={1} {...layout}>
      <Box
        {...border[focused ? "focused" : "resting"]}
        borderLeft={sides}
        borderRight={sides}
        borderBottom={sides}
        flexGrow={1}
      >
        <Box ref={room.ref} flexGrow={1} overflowY="hidden">
          <Box position="absolute" width={room.width} flexDirection="column">
            {room.height > 0 && children}
          </Box>
        </Box>
      </Box>
      <Box
        position="absolute"
        marginLeft={sides ? 1 : 0}
        width={room.width}
        paddingX={1}
        justifyContent="space-between"
      >
        <Text look={focused ? "title" : "strong"}>{label}</Text>
        {note && <Text look="faint"> {note} </Text>}
      </Box>
    </Box>
  );
}

/** The first row of a window of `size` rows on `total`, which moves as little as it can to hold the rows `wanted`. */
export function useWindow(size: number, total: number, wanted?: readonly [first: number, last: number]): number {
  const [before, remember] = useState(0);
  const [first, last] = wanted && size > 0 ? wanted : [before, before - size];
  const top = Math.max(0, Math.min(first, Math.max(before, last + 1 - size), total - size));
  if (top !== before) remember(top);
  return top;
}

/** The notes that say which way there is more. */
export function useMore(top: number, size: number, total: number): string {
  const { marks } = useTheme();
  const ways = (top > 0 ? marks.up : "") + (top + size < total ? marks.down : "");
  return ways && `${ways} more`;
}
