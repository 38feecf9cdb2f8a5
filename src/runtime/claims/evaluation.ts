// Evaluates a claim or a typed expression a little at a time.

import type { Expression } from "../../syntax/tree.ts";
import type { Int } from "../../values/integer.ts";
import { evaluator } from "../evaluate.ts";
import type { Origin } from "../faults.ts";
import type { Memory, Slots, Value } from "../memory.ts";
import { Progress, SUSPENDED } from "../progress.ts";
import { SLICE } from "../quantifiers.ts";
import { mayCancel, type Task } from "../task.ts";

export interface Evaluated {
  readonly value: Value;
  /** If the expression is a `forall` or an `exists` that one value decided, that value. */
  readonly witness: Int;
}

/** Throws a `Failure`, or `Cancelled`. */
export type Evaluation = (memory: Memory) => Task<Evaluated>;

/** Its quantifiers may go through `maxValues` values in all. */
export function evaluation(
  { source, dialect }: Origin,
  expression: Expression,
  slots: Slots,
  maxValues = Number.POSITIVE_INFINITY,
): Evaluation {
  const progress = new Progress(true);
  const evaluate = evaluator(expression, { source, dialect, slots, progress });
  return function* (memory) {
    for (const turn = progress.begin(maxValues); ; yield* mayCancel()) {
      progress.enter(turn, SLICE);
      try {
        return { value: evaluate(memory), witness: progress.witness };
      } catch (thrown) {
        if (thrown !== SUSPENDED) throw thrown;
      }
    }
  };
}
