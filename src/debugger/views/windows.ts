// Carries each collection's window from one view of the memory to the next.

import type { MemoryView, Windows } from "./stop.ts";

/** Keeps the windows where they are, but for the one that the user has scrolled, if any. */
export interface HeldWindows {
  /** The variable's key. */
  readonly name?: string;
  readonly from?: number;
}

/** Unless they are `held`, the windows follow the program. */
export function windowsAfter(view: MemoryView | undefined, held?: HeldWindows): Windows {
  return (view ? [...view.variables, ...view.locals.flat()] : [])
    .filter((each) => "cells" in each)
    .map(({ key, from }) => [key, { from: key === held?.name ? (held.from ?? from) : from, follow: !held }]);
}
