// A dialect: the language that the parser reads, and what users know it by.

import type { Language } from "./parser.ts";

export interface Dialect extends Language {
  readonly id: string;
  readonly extension: string;
  /** The grammar, as the shell prints it. */
  readonly reference: string;
  /** Lines to try in the shell. They run in order. */
  readonly samples: readonly string[];
}
