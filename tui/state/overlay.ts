// What can stand over the panes. An overlay has the first say on each key, and a key that it does not take closes it.

import type { Key } from "../terminal/input.ts";
import type { Hints } from "./hints.ts";

/** A new kind joins this union, and gets a case in the `Overlay` component. */
export type Overlay = Pager;

export interface TakesKeys {
  readonly hints: Hints;
  /** What the key does here, if anything. */
  actionFor(key: Key): (() => unknown) | undefined;
}

const SCROLLS: ReadonlyMap<Key, number> = new Map(
  Object.entries({ up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, " ": 10 }),
);

/** The help, or an answer too long for the console. */
export class Pager implements TakesKeys {
  top = 0;
  readonly hints: Hints = [
    ["↑ ↓", "scroll", 0],
    ["Esc", "close", 0],
  ];

  constructor(readonly kind: "help" | "answer") {}

  actionFor(key: Key): (() => void) | undefined {
    const by = SCROLLS.get(key);
    return by === undefined ? undefined : () => this.scrollTo(this.top + by);
  }

  scrollTo(top: number): void {
    this.top = Math.max(0, top);
  }
}
