// The frame around a pane, and the window that a pane keeps on a long list.

import { Box } from "ink";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Size } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";
import { Text } from "./text.tsx";

export interface Frame extends Size {
  /** A rule above the pane and no other border, for a small terminal. */
  readonly slim?: boolean;
}

interface Props {
  readonly frame: Frame;
  readonly title: string;
  readonly focused?: boolean;
  /** A few words for the top border, such as what is out of view. */
  readonly note?: string | false;
  readonly children: ReactNode;
}

/** The room inside the border. */
export function inside({ width, height, slim }: Frame): Size {
  return { width: Math.max(1, slim ? width : width - 2), height: Math.max(1, height - (slim ? 1 : 2)) };
}

export function Pane({ frame, title, focused = false, note, children }: Props): ReactElement | null {
  const { border, marks } = useTheme();
  const { width, height, slim = false } = frame;
  if (height < (slim ? 1 : 2) || width < 2) return null;
  const label = focused ? ` ${title} ${marks.focus} ` : ` ${title} `;
  const sides = { borderLeft: !slim, borderRight: !slim, borderBottom: !slim };
  return (
    // Ink does not lay a border out again when only its sides change, hence the key.
    <Box key={`${slim}`} width={width} height={height} flexShrink={0}>
      <Box
        {...border[focused ? "focused" : "resting"]}
        {...sides}
        width="100%"
        flexDirection="column"
        overflowY="hidden"
      >
        <Box flexDirection="column" flexShrink={0}>
          {children}
        </Box>
      </Box>
      <Box position="absolute" width={width} paddingX={slim ? 1 : 2} justifyContent="space-between">
        <Text look={focused ? "title" : "strong"}>{label}</Text>
        {note && note.length + label.length + 5 < inside(frame).width && <Text look="faint"> {note} </Text>}
      </Box>
    </Box>
  );
}

/** The first row of a window of `size` rows on `total`, which moves as little as it can to hold the rows `wanted`. */
export function useWindow(
  size: number,
  total: number,
  wanted: readonly [first: number, last: number] | undefined,
): number {
  const [before, remember] = useState(0);
  const [first, last] = wanted ?? [before, before];
  const top = Math.max(0, Math.min(first, Math.max(before, last + 1 - size), total - size));
  if (top !== before) remember(top);
  return top;
}
