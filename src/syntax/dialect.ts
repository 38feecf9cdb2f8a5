// A dialect: the language that the parser reads, and what users know it by.

import type { Source } from "../source/source.ts";
import type { Language, ParserOptions } from "./parser.ts";

export interface Dialect extends Language {
  readonly id: string;
  /** The usual one first. */
  readonly extensions: readonly [string, ...string[]];
  /** The grammar, as the shell prints it. */
  readonly reference: string;
  /** Lines to try in the shell. They run in order. */
  readonly samples: readonly string[];
  /** The dialect as one text writes it, if texts differ. So dialects are the same when their ids are. */
  readonly fit?: (source: Source, options: ParserOptions) => Dialect;
  /** For a fitted dialect: the reading in which a line's end may stand for a `;`, which is tried if this one fails. */
  readonly byLines?: (() => Dialect) | undefined;
}
