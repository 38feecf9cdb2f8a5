// The lines to look at, as data, and as the command's JSON and the library give them.

import type { Change } from "./change.ts";

export interface Suspect {
  readonly line: number;
  readonly kind: Change["kind"];
  /** All the lines of its change. A missing command's are those before and after its place. */
  readonly lines: readonly number[];
  /** The change mends so many `of` the failing inputs that were kept, and `breaks` so many of those that passed. */
  readonly mends: number;
  readonly of: number;
  readonly breaks: number;
  /** Whether the changed program passes the whole test. */
  readonly passes: boolean;
  /** The text of the whole changed program. It is the answer to the homework, so it is shown only when asked for. */
  readonly changed: string;
}

export interface Suspects {
  /** Up to three, the likeliest first and each line once. */
  readonly found: readonly Suspect[];
  /** Changes were left untried if the search ran out of `work` or was `paused`. With `no-claims` none was made. */
  readonly end: "done" | "work" | "paused" | "no-claims";
}

export interface JsonSuspect extends Pick<Suspect, "line" | "kind" | "mends" | "of"> {
  /** The whole changed program, if that passes the test. */
  readonly source: string | null;
}

export function jsonSuspect({ line, kind, mends, of, passes, changed }: Suspect): JsonSuspect {
  return { line, kind, mends, of, source: passes ? changed : null };
}
