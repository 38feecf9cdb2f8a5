// What a format for readers is given, and what it gives.

import type { Proof } from "./big.ts";
import type { Naming } from "./names.ts";
import type { RowPage } from "./pages.ts";
import type { ShownState } from "./states.ts";

/** How a run stands once its derivation is written. */
export interface Close {
  /** The last state written whole, if the derivation gave it only as an update. */
  readonly last: ShownState | undefined;
  /** Why the derivation stops short, if it does. */
  readonly trouble: string | undefined;
}

/** Writes a derivation in one format, as lines. `small` may call `close` only once it has used up the pages. */
export interface Writer {
  /** The room that a piece of code takes, in characters. */
  readonly measure: (code: string) => number;
  readonly small: (naming: Naming, pages: Iterable<RowPage>, close: () => Close) => Iterable<string>;
  readonly big: (naming: Naming, proof: Proof<ShownState>, close: Close) => Iterable<string>;
}
