// A program that has parsed.

import type { Source } from "../source/source.ts";
import type { Dialect } from "./dialect.ts";
import type { Block } from "./tree.ts";

export interface Program {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly body: Block;
}
