// A dialect: the language that the parser reads, and what users know it by.

import type { Source } from "../source/source.ts";
import type { Language } from "./parser.ts";

export interface Dialect extends Language {
  readonly id: string;
  /** The usual one first. */
  readonly extensions: readonly [string, ...string[]];
  /** The same as `extensions[0]`. */
  readonly extension: string;
  /** The grammar, as the shell prints it. */
  readonly reference: string;
  /** Lines to try in the shell. They run in order. */
  readonly samples: readonly string[];
  /** The dialect as one text writes it, if texts differ. So dialects are the same when their ids are. */
  readonly fit?: (source: Source, typed: boolean) => Dialect;
  /** Another dialect that also reads the text, if only its content chose this one. */
  readonly rival?: Pick<Dialect, "id" | "name">;
}
