// Scrolls a pane to something in it. The browser's own way would scroll the whole page too.

export function reveal(pane: Element | null | undefined, element: Element | null | undefined, margin = 28): void {
  if (!pane || !element) return;
  const [outer, inner] = [pane.getBoundingClientRect(), element.getBoundingClientRect()];
  const shift = (before: number, after: number): number =>
    before < 0 ? before - margin : after > 0 ? Math.min(before, after + margin) : 0;
  pane.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.right),
    shift(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}
