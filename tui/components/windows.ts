// The room that Ink gives to a box, and the window that a pane keeps on more than fits in it.

import { type DOMElement, measureElement } from "ink";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { placed, type Viewport, type Wanted } from "../state/viewport.ts";
import type { Size } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";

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

/** The first row in view of a list whose rows are known before they are laid out. */
export function useWindow(viewport: Viewport, size: number, total: number, wanted: Wanted): number {
  const top = placed(viewport.top, size, total, viewport.isHeld ? undefined : wanted);
  useLayoutEffect(() => {
    viewport.top = top;
  });
  return top;
}

/** The notes that say which way there is more. */
export function useMore(top: number, size: number, total: number): string {
  const { marks } = useTheme();
  const ways = (top > 0 ? marks.up : "") + (top + size < total ? marks.down : "");
  return ways && `${ways} more`;
}
