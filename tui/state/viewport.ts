// The window that a pane keeps on more rows than fit in it.

export type Wanted = readonly [first: number, last: number];

/** The first row of a window of `size` rows on `total`, which moves as little as it can to hold the rows `wanted`. */
export function placed(before: number, size: number, total: number, wanted: Wanted | undefined): number {
  const [first, last] = wanted && size > 0 ? wanted : [before, before - size];
  return Math.max(0, Math.min(first, Math.max(before, last + 1 - size), total - size));
}

export class Viewport {
  /** The first row in view. The pane keeps it up to date. */
  top = 0;
  /** It stays where the mouse has left it, and does not follow the cursor. */
  isHeld = false;

  /** A click holds it too, so that the row under the mouse stays there. */
  hold(): void {
    this.isHeld = true;
  }

  readonly scroll = (rows: number): void => {
    this.hold();
    this.top = Math.max(0, this.top + rows);
  };

  release(): void {
    this.isHeld = false;
  }
}
