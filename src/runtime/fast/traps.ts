// What compiled code must not run past, because the debugger has something to decide there, and what it must report.

import type { Expression, Invocation, SimpleCommand } from "../../syntax/tree.ts";
import type { Comparison, Int } from "../../values/integer.ts";
import type { Place } from "../change.ts";
import type { Address, Value } from "../memory.ts";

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

/** A variable, or one cell of an array, under any name and in whichever call has that address. */
export interface WriteTrap extends Place {
  /** With no address, the place is in the program's own variable of that name. */
  readonly address?: Address | undefined;
}

/**
 * Is told of a write: the step, the position in its target that it wrote, filled or emptied, and the position that its
 * value was read from, if that is a cell or a member. `target` is the address of the variable that was written.
 * `source` is that of the variable in a value such as `x`, `a[i]`, `top s` or a length, and means nothing for any other.
 * `value` is what was written. A removal has none, nor has a `return` without one.
 * `settled` is the step of the value's `Settled`, for an argument such as `x` in `f(x, g())`, and else `NaN`.
 */
export type WriteListener = (
  step: number,
  at: number,
  from: number,
  target: Address,
  source: Address,
  value: Value | undefined,
  settled: number,
) => void;

/** Is told an integer's value, or a collection's length, at each stop before one of its variables is written. */
interface Sampler {
  readonly expression: Expression;
  readonly tell: (step: number, value: Int) => void;
}

export interface Traps {
  readonly arrivals: readonly ArrivalTrap[];
  /** A write matters only if it changes the value. */
  readonly writes: readonly WriteTrap[];
  /** For a command's own step. That of a `return` has a source, but no target. */
  readonly listenerFor?: (node: SimpleCommand) => WriteListener | undefined;
  /** For the step of a call, which binds a plain parameter, or that of its return, which copies a `res` one back. */
  readonly parameterListenerFor?: (call: Invocation, parameter: number) => WriteListener | undefined;
  readonly sampler?: Sampler;
}

export const NO_TRAPS: Traps = { arrivals: [], writes: [] };
