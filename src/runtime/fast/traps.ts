// What compiled code must not run past, because the debugger has something to decide there.

import type { Expression } from "../../syntax/tree.ts";
import type { Comparison } from "../../values/integer.ts";
import type { Place } from "../change.ts";

/** A test of how often a command has been arrived at. `%` holds at every multiple. */
export interface HitCount {
  readonly operator: Comparison | "%";
  readonly count: number;
}

/** An arrival matters if both parts that it has hold, or if its condition cannot be evaluated. */
export interface ArrivalTrap {
  readonly index: number;
  readonly hits?: HitCount | undefined;
  readonly condition?: Expression | undefined;
}

export interface WriteTrap {
  readonly place: Place;
  /** Whether a write of the value that is already there matters too. */
  readonly evenUnchanged: boolean;
}

export interface Traps {
  readonly arrivals: readonly ArrivalTrap[];
  readonly writes: readonly WriteTrap[];
}

export const NO_TRAPS: Traps = { arrivals: [], writes: [] };
