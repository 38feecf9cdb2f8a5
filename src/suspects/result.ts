// The lines to look at, as data.

import type { Change } from "./change.ts";
import type { Patch } from "./text.ts";

export interface Suspect {
  readonly line: number;
  readonly kind: Change["kind"];
  /** All the lines of its change. A missing command's are those before and after its place. */
  readonly lines: readonly number[];
  /** How many commands are `missing`. */
  readonly added: number;
  /** The change mends so many `of` the failing inputs that were kept, and `breaks` so many of those that passed. */
  readonly mends: number;
  readonly of: number;
  readonly breaks: number;
  /** Whether the changed program passes the whole test. */
  readonly passes: boolean;
  /** The change in the program's text. It is the answer to the homework, so it is shown only when asked for. */
  readonly patch: Patch;
}

export interface Suspects {
  /** Up to three, the likeliest first and each line once. */
  readonly found: readonly Suspect[];
  /** Changes were left untried if the search ran out of `work` or was `paused`. With `no-claims` none was made. */
  readonly end: "done" | "work" | "paused" | "no-claims";
}
