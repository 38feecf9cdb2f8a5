// How long a run is, as far as anyone knows.

import type { Code } from "../runtime/code.ts";
import { interpret } from "../runtime/interpreter.ts";
import { copyState, type State } from "../runtime/state.ts";

export interface Extent {
  /** The furthest step known to exist. */
  readonly steps: number;
  /** Whether the run stops there, at its end or at an error. */
  readonly complete: boolean;
}

/** How many steps a scout takes. A step that works through whole collections counts for more. */
const EFFORT = 20_000;
const CELLS_PER_STEP = 100;

/** Runs a copy a little way ahead, which is enough to find the end of a learner's program. */
export function scout(code: Code, from: State): Extent {
  if (from.memory.cells > EFFORT) return { steps: from.steps, complete: false };
  const state = copyState(from);
  const steps = interpret(code, state);
  for (let effort = 0; effort < EFFORT; ) {
    const bulk = code.instructions[state.pc]?.bulk;
    const { done, value } = steps.next();
    if (done) return { steps: state.steps, complete: true };
    if (!value) break;
    effort += bulk || state.due !== 0 ? 1 + state.memory.cells / CELLS_PER_STEP : 1;
  }
  return { steps: state.steps, complete: false };
}
