// Moves spare cursors about in one loop.

import { type Code, encloses, type FlatLoop } from "../runtime/code.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { copyState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { steeringSlots } from "./compare.ts";

/** A move gives false if it was paused or could not be made. */
export class LoopWalker {
  readonly #free: Runner;
  readonly #stopping: Runner;

  constructor(
    private readonly code: Code,
    private readonly loop: FlatLoop,
  ) {
    this.#free = new Runner(code);
    this.#stopping = new Runner(code, { arrivals: [{ index: loop.test }], writes: [] });
  }

  /** A copy that shares the collections which the loop does not write, and so must not be run beyond the loop. */
  copy({ state }: Cursor): Cursor {
    const { memory } = state;
    const written = new Set(steeringSlots(this.code, this.loop).map(({ slot }) => slot));
    const values = memory.values.map((value, slot) => (written.has(slot) ? value : undefined));
    const copy = copyState({ ...state, memory: { ...memory, values } });
    for (const slot of memory.order) copy.memory.values[slot] ??= memory.values[slot];
    return cursorAt(copy);
  }

  *toStep(cursor: Cursor, step: number): Task<boolean> {
    return (yield* this.#free.run(cursor, step)) === "arrived" && !(yield);
  }

  /** To the next arrival at the loop's test, unless the cursor is there. It must come by step `latest`. */
  *toTest(cursor: Cursor, latest: number): Task<boolean> {
    return cursor.state.pc === this.loop.test || (yield* this.toNextTest(cursor, latest));
  }

  *toNextTest(cursor: Cursor, latest: number): Task<boolean> {
    const { loop } = this;
    if (cursor.state.steps >= latest) return false;
    const stops = ({ state: { pc } }: Cursor): boolean => pc === loop.test || !encloses(loop, pc);
    const outcome = yield* this.#stopping.run(cursor, latest, stops);
    return (outcome === "halted" || outcome === "arrived") && cursor.state.pc === loop.test && !(yield);
  }
}
