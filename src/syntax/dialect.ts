// A dialect: the language that the parser reads, and what users know it by.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Source } from "../source/source.ts";
import type { Language, ParserOptions } from "./parser.ts";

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
  readonly fit?: (source: Source, options: ParserOptions) => Dialect;
  /** For a fitted dialect: a looser way to read the same text, which is tried if this one fails. */
  readonly widen?: (() => Dialect) | undefined;
  /** The dialect that the writer may have meant, if the content chose this one. */
  readonly rival?: Rival;
}

export interface Rival extends Pick<Dialect, "id" | "name"> {
  /** What kept it from being chosen, if it was tried first. */
  readonly error?: Diagnostic;
  /** Whether it reads the text when it is asked for. */
  readonly reads: boolean;
}
