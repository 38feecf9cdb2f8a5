// The window on the memory's pictures, whose sizes are known only once Ink has laid them out.

import { type DOMElement, measureElement } from "ink";
import { type RefCallback, useLayoutEffect, useRef, useState } from "react";
import { placed, type Viewport, type Wanted } from "../../state/viewport.ts";
import type { Size } from "../../terminal/terminal.ts";
import type { Room } from "../windows.ts";

interface Measurements {
  readonly total: number;
  readonly boxes: ReadonlyMap<string, { readonly size: Size; readonly rows: Wanted }>;
}

interface Placing {
  readonly top: number;
  /** The height of the content, or 0 while it all shows. */
  readonly total: number;
  /** The boxes that are out of view, and need only keep their size. */
  readonly away: ReadonlyMap<string, Size>;
}

export interface Scroll extends Placing {
  readonly ref: Room["ref"];
  readonly refOf: (name: string) => RefCallback<DOMElement>;
}

function placingOf(
  { total, boxes }: Measurements,
  before: Viewport,
  size: number,
  targets: readonly string[],
): Placing {
  const top = (before.isHeld ? [] : targets).reduceRight(
    (from, name) => placed(from, size, total, boxes.get(name)?.rows),
    placed(before.top, size, total, undefined),
  );
  const away = [...boxes].filter(([name, { rows }]) => name !== targets[0] && (rows[1] < top || rows[0] >= top + size));
  return { top, total: total > size ? total : 0, away: new Map(away.map(([name, box]) => [name, box.size])) };
}

function topWithin(outer: DOMElement, box: DOMElement | undefined): number {
  return box?.yogaNode && box !== outer ? box.yogaNode.getComputedTop() + topWithin(outer, box.parentNode) : 0;
}

/**
 * A window on the box `ref`, which holds the first of the boxes named `targets`, and the others where they fit.
 * It trusts the sizes of the last layout, so a key costs a second layout only if they have changed.
 */
export function useScroll(viewport: Viewport, size: number, targets: readonly string[]): Scroll {
  const ref = useRef<DOMElement>(null);
  const [elements] = useState(new Map<string, DOMElement>());
  const last = useRef<Measurements>({ total: 0, boxes: new Map() });
  const [, renderAgain] = useState<Placing>();
  const placing = placingOf(last.current, viewport, size, targets);
  useLayoutEffect(() => {
    const content = ref.current;
    if (!content || measureElement(content).width === 0) return;
    const boxes = [...elements].map(([name, box]) => {
      const [top, size] = [topWithin(content, box), measureElement(box)];
      return [name, { size, rows: [top, top + size.height - 1] }] as const;
    });
    viewport.top = placing.top;
    last.current = { total: measureElement(content).height, boxes: new Map(boxes) };
    const right = placingOf(last.current, viewport, size, targets);
    const missing = [...placing.away.keys()].some((name) => !right.away.has(name));
    if (missing || right.top !== placing.top || right.total !== placing.total) renderAgain(right);
  });
  const refOf =
    (name: string): RefCallback<DOMElement> =>
    (box) =>
      void (box ? elements.set(name, box) : elements.delete(name));
  return { ...placing, ref, refOf };
}
