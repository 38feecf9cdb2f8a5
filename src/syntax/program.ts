// A program that has parsed.

import type { Source } from "../source/source.ts";
import type { Int } from "../values/integer.ts";
import type { Dialect } from "./dialect.ts";
import type { Block } from "./tree.ts";

export interface Program {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly body: Block;
  /** The memory at step 0. */
  readonly given?: ReadonlyMap<string, Int> | undefined;
}
