// What the closures of expressions are made with.

import type { Expression } from "../syntax/tree.ts";
import type { Origin } from "./faults.ts";
import type { Key, Memory, Slots, Value } from "./memory.ts";
import type { Progress } from "./progress.ts";

export interface Scope extends Origin {
  readonly slots: Slots;
  /** The variable that a new collection is bound for. Without one it is a passing value, which joins no memory. */
  readonly target?: Key | undefined;
  /** The command has calls, so what it read before one of them has the value that was settled then. */
  readonly resumes?: boolean | undefined;
  /** Told the value of each part of the expression, in the order of evaluation. */
  readonly observe?: ((node: Expression, value: Value) => void) | undefined;
  /** With this, quantifiers can be paused. Without it, they may do only a moment's work. */
  readonly progress?: Progress | undefined;
  /** Inside `old`: the names in its operand. */
  readonly old?: readonly string[] | undefined;
  /** A command does all its evaluating and checking, and then writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** Throws a `Failure`. It never changes the memory. */
export type Evaluator<T extends Value = Value> = (memory: Memory) => T;

/** The grammar and each variable's `accepts` settle an expression's type, so the caller may name it as `T`. */
export type Part = <T extends Value>(node: Expression) => Evaluator<T>;
