// Moves spare cursors about in one run of a loop.

import { type Code, encloses, type FlatLoop, loopsAround } from "../runtime/code.ts";
import { depthOf } from "../runtime/memory.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { copyState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { copyOf } from "../timeline/run.ts";
import { steeringKeys } from "./compare.ts";
import { isAtTest, type RunningLoop } from "./running.ts";

/** A move gives false if it was paused or could not be made. */
export class LoopWalker {
  readonly #free: Runner;
  readonly #stopping: Runner;
  readonly #depth: number;

  constructor(
    private readonly code: Code,
    private readonly running: RunningLoop,
  ) {
    this.#free = new Runner(code);
    this.#stopping = new Runner(code, { arrivals: [{ index: running.loop.test }], writes: [] });
    this.#depth = depthOf(running.memory);
  }

  /** A copy that may share the collections which no loop around here writes, and so must not be run beyond those. */
  copy(cursor: Cursor): Cursor {
    const { code } = this;
    if (code.program.locals) return copyOf(cursor);
    const { state } = cursor;
    const { memory } = state;
    const outermost = loopsAround(code.instructions[this.running.loop.test]).at(-1) as FlatLoop;
    const written = new Set(steeringKeys(code, outermost).map(({ key }) => key));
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
    return isAtTest(this.running, cursor.state) || (yield* this.toNextTest(cursor, latest));
  }

  *toNextTest(cursor: Cursor, latest: number): Task<boolean> {
    const { running } = this;
    if (cursor.state.steps >= latest) return false;
    const stops = ({ state }: Cursor): boolean => {
      const deeper = depthOf(state.memory) - this.#depth;
      return deeper < 0 || (deeper === 0 && (isAtTest(running, state) || !encloses(running.loop, state.pc)));
    };
    const outcome = yield* this.#stopping.run(cursor, latest, stops);
    return (outcome === "halted" || outcome === "arrived") && isAtTest(running, cursor.state) && !(yield);
  }
}
