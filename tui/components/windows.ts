// The room that Ink gives to a box, and the window that a pane keeps on more than fits in it.

import { type DOMElement, measureElement } from "ink";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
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

export type Wanted = readonly [first: number, last: number];

/** The first row of a window of `size` rows on `total`, which moves as little as it can to hold the rows `wanted`. */
export function placed(before: number, size: number, total: number, wanted: Wanted | undefined): number {
  const [first, last] = wanted && size > 0 ? wanted : [before, before - size];
  return Math.max(0, Math.min(first, Math.max(before, last + 1 - size), total - size));
}

/** A window on a list, whose rows are known before they are laid out. */
export function useWindow(size: number, total: number, wanted?: Wanted): number {
  const [before, remember] = useState(0);
  const top = placed(before, size, total, wanted);
  if (top !== before) remember(top);
  return top;
}

/** The notes that say which way there is more. */
export function useMore(top: number, size: number, total: number): string {
  const { marks } = useTheme();
  const ways = (top > 0 ? marks.up : "") + (top + size < total ? marks.down : "");
  return ways && `${ways} more`;
}
