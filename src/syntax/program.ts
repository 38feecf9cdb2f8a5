// A program that has parsed.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Source } from "../source/source.ts";
import type { Dialect } from "./dialect.ts";
import type { Block, Case, Claim, Local, Variable } from "./tree.ts";

export interface Program {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly body: Block;
  /** The variables of all its blocks and procedures. Only a program that has a block or a procedure has the list. */
  readonly locals?: readonly Local[] | undefined;
  readonly contract?: Contract | undefined;
  /** The file whose contract holds too, and whose commands, if it has any, are the reference solution. */
  readonly spec?: Program | undefined;
  /** It is run by a test, which has the reference solution's run already, and skips an input that breaks an assumption. */
  readonly skipsReference?: true;
  /** What only the reading of the text could see, such as a line that lacks its `;`. */
  readonly warnings?: readonly Diagnostic[] | undefined;
}

/** What a program says of its inputs and its results, wherever in the text it says it. */
export interface Contract {
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly requires: readonly Claim[];
  readonly ensures: readonly Claim[];
  readonly cases: readonly Case[];
}
