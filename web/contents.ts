// What `impdb page` puts into the file, beside the debugger itself.

import type { Work } from "./stored/work.ts";

export const CONTENTS_ID = "contents";

export interface Sample {
  readonly name: string;
  readonly summary: string;
  /** The dialect's name. */
  readonly dialect: string;
  readonly text: string;
}

export interface Contents {
  /** What the page opens on. Without it, the page offers the examples. */
  readonly program?: Work | undefined;
  /** The change that helps on a suspect's line is never shown. It is no part of a work, so no link or draft can undo it. */
  readonly hidesChanges?: boolean | undefined;
  readonly examples: readonly Sample[];
}
