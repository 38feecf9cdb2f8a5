// The one way to make a part of the screen answer the mouse.

import { Box, type BoxProps } from "ink";
import type { ReactElement, ReactNode } from "react";
import { HANDLERS, type MouseHandlers } from "../terminal/mouse.ts";

interface Props extends BoxProps, MouseHandlers {
  readonly children?: ReactNode;
}

/** A `Box` with handlers. They are told the cell within it, so a whole list needs only one region. */
export function Region({ onClick, onDrag, onWheel, ...box }: Props): ReactElement {
  return <Box {...box} ref={(element) => void (element && HANDLERS.set(element, { onClick, onDrag, onWheel }))} />;
}
