// Scrolls a pane to something in it. The browser's own way would scroll the whole page too, and any page around it.

interface RevealOptions {
  /** How far past the edge it is brought, if there is room. */
  readonly margin?: number;
  /** Something that sticks to the pane's top, and may lie over the element. */
  readonly under?: Element | null | undefined;
}

/** Of an element too large for the pane, the start is shown. */
export function reveal(
  pane: Element | null | undefined,
  element: Element | null | undefined,
  { margin = 28, under }: RevealOptions = {},
): void {
  if (!pane || !element) return;
  const [outer, inner, cover] = [pane, element, under].map((each) => each?.getBoundingClientRect());
  if (!outer || !inner) return;
  const shift = (before: number, after: number): number => {
    const spare = Math.max(0, Math.min(margin, before - after));
    return before < 0 ? before - spare : after > 0 ? Math.min(before, after + spare) : 0;
  };
  pane.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.left - pane.clientWidth),
    shift(inner.top - outer.top - (cover?.height ?? 0), inner.bottom - outer.top - pane.clientHeight),
  );
}
