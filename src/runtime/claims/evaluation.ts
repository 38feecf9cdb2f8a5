// Evaluates a claim, or a part of one, a little at a time.

import type { Expression } from "../../syntax/tree.ts";
import type { Int } from "../../values/integer.ts";
import { evaluator } from "../evaluate.ts";
import type { Origin } from "../faults.ts";
import type { Memory, Slots, Value } from "../memory.ts";
import { Progress, SUSPENDED } from "../progress.ts";
import { SLICE } from "../quantifiers.ts";

/** Work that yields often. Whoever wants it to stop just drops it. */
export type Slow<T> = Generator<undefined, T, unknown>;

export interface Evaluated {
  readonly value: Value;
  /** If the expression is a `forall` or an `exists` that one value decided, that value. */
  readonly witness: Int;
}

/** Throws a `Failure`. */
export type Evaluation = (memory: Memory) => Slow<Evaluated>;

export function evaluation({ source, dialect }: Origin, expression: Expression, slots: Slots): Evaluation {
  const progress = new Progress(true);
  const evaluate = evaluator(expression, { source, dialect, slots, progress });
  return function* (memory) {
    for (const turn = progress.nextTurn(); ; yield) {
      progress.enter(turn, SLICE);
      try {
        return { value: evaluate(memory), witness: progress.witness };
      } catch (thrown) {
        if (thrown !== SUSPENDED) throw thrown;
      }
    }
  };
}
