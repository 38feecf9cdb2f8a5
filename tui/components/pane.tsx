// The frame around a pane.

import { Box, type BoxProps } from "ink";
import type { ReactElement, ReactNode } from "react";
import { cellWidth } from "../../src/entry/language.ts";
import { useScreen } from "../terminal/hooks.ts";
import type { MouseHandlers } from "../terminal/mouse.ts";
import { useTheme } from "../theme.ts";
import { Region } from "./region.tsx";
import { Text } from "./text.tsx";
import type { Room } from "./windows.ts";

/** The handlers are for the whole pane, with its border. */
interface Props extends BoxProps, MouseHandlers {
  readonly room: Room;
  readonly title: string;
  readonly focused?: boolean;
  /** A few words for the top border, such as what is out of view. The first give way when room is short. */
  readonly notes?: readonly (string | false | undefined)[];
  readonly children: ReactNode;
}

/** A pane fills the room that it is given, whatever it holds. In a narrow terminal its only border is a rule above it. */
export function Pane({ room, title, focused = false, notes = [], children, ...layout }: Props): ReactElement {
  const { border, marks } = useTheme();
  const sides = !useScreen().slim;
  const label = focused ? ` ${title} ${marks.focus} ` : ` ${title} `;
  const note = notes
    .map((_, at) => notes.slice(at).filter(Boolean).join(` ${marks.dot} `))
    .find((each) => cellWidth(each + label) + 5 < room.width);
  return (
    // Ink does not lay a border out again when only its sides change, hence the key.
    <Region key={`${sides}`} flexGrow={1} {...layout}>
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
    </Region>
  );
}
