// Carries each collection's window from one view of the memory to the next.

import type { MemoryView, Windows } from "./stop.ts";

/** Keeps the windows where they are, but for the one that the user has scrolled, if any. */
export interface HeldWindows {
  readonly name?: string;
  readonly from?: number;
}

/** Unless they are `held`, the windows follow the program. */
export function windowsAfter(view: MemoryView | undefined, held?: HeldWindows): Windows {
  return (view?.variables ?? [])
    .filter((each) => "cells" in each)
    .map(({ name, from }) => [name, { from: name === held?.name ? (held.from ?? from) : from, follow: !held }]);
}
