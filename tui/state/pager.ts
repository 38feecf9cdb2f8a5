// The help, or a reply too long for the console. It stands over the panes, until a key that does not scroll it.

import type { Key } from "../terminal/input.ts";

export const SCROLLS: ReadonlyMap<Key, number> = new Map(
  Object.entries({ up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, " ": 10 }),
);

export class Pager {
  top = 0;

  constructor(readonly kind: "basics" | "keys" | "reply") {}

  scrollTo(top: number): void {
    this.top = Math.max(0, top);
  }
}
