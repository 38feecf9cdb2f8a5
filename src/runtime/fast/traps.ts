// What compiled code must not run past, because the debugger has something to decide there, and what it must report.

import type { Expression, SimpleCommand } from "../../syntax/tree.ts";
import type { Comparison, Int } from "../../values/integer.ts";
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
  /** If given, compiled code does not hand back, but tells the step that the command is about to take. */
  readonly tell?: ((step: number) => void) | undefined;
}

/**
 * Is told of a command's write: the step, the position in its target that it wrote, filled or emptied,
 * and the position that its value was read from, if that is a cell or a member.
 */
export type WriteListener = (step: number, at: number, from: number) => void;

/** Is told an integer's value, or a collection's length, at each stop before one of its variables is written. */
export interface Sampler {
  readonly expression: Expression;
  readonly tell: (step: number, value: Int) => void;
}

export interface Traps {
  readonly arrivals: readonly ArrivalTrap[];
  /** A write matters only if it changes the value. */
  readonly writes: readonly Place[];
  readonly listenerFor?: (node: SimpleCommand) => WriteListener | undefined;
  readonly sampler?: Sampler;
}

export const NO_TRAPS: Traps = { arrivals: [], writes: [] };
