// The room that Ink gives to a box, and the window that a pane keeps on more than fits in it.

import { type DOMElement, measureElement } from "ink";
import { type RefCallback, type RefObject, useLayoutEffect, useRef, useState } from "react";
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

type Wanted = readonly [first: number, last: number];

/** The first row of a window of `size` rows on `total`, which moves as little as it can to hold the rows `wanted`. */
function placed(before: number, size: number, total: number, wanted: Wanted | undefined): number {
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

export interface Scroll {
  readonly top: number;
  /** The height of the content, or 0 while it all shows. */
  readonly total: number;
  /** The boxes that are out of view, and need only keep their size. */
  readonly away: ReadonlyMap<string | undefined, Size>;
  readonly ref: Room["ref"];
  readonly refOf: (name: string) => RefCallback<DOMElement>;
}

/** A window on the box `ref`, which holds the box named `target`, wherever Ink has put it. */
export function useScroll(size: number, target: string | undefined): Scroll {
  const ref = useRef<DOMElement>(null);
  const [boxes] = useState(new Map<string | undefined, DOMElement>());
  const [place, setPlace] = useState({ top: 0, total: 0, away: new Map() });
  const topOf = (box: DOMElement | undefined): number =>
    box?.yogaNode && box !== ref.current ? box.yogaNode.getComputedTop() + topOf(box.parentNode) : 0;
  const rowsOf = (box: DOMElement): Wanted => [topOf(box), topOf(box) + measureElement(box).height - 1];
  useLayoutEffect(() => {
    if (!ref.current || measureElement(ref.current).width === 0) return;
    const [{ height }, wanted] = [measureElement(ref.current), boxes.get(target)];
    const top = placed(place.top, size, height, wanted && rowsOf(wanted));
    const away = [...boxes].flatMap(([name, box]) => {
      const [first, last] = rowsOf(box);
      return name !== target && (last < top || first >= top + size) ? [[name, measureElement(box)] as const] : [];
    });
    const next = { top, total: height > size ? height : 0, away: new Map(away) };
    const same = away.length === place.away.size && away.every(([name]) => place.away.has(name));
    if (!same || top !== place.top || next.total !== place.total) setPlace(next);
  });
  const refOf =
    (name: string): RefCallback<DOMElement> =>
    (box) =>
      void (box ? boxes.set(name, box) : boxes.delete(name));
  return { ...place, ref, refOf };
}

/** The notes that say which way there is more. */
export function useMore(top: number, size: number, total: number): string {
  const { marks } = useTheme();
  const ways = (top > 0 ? marks.up : "") + (top + size < total ? marks.down : "");
  return ways && `${ways} more`;
}
