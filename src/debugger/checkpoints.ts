// Copies of the state to replay from, within a memory budget, and denser near where the user is.

import { bytesOfState, copyState, type State } from "../runtime/state.ts";
import { partitionPoint } from "../source/source.ts";

export interface HistoryOptions {
  /** Bytes for all copies of the state, the one that a search works on included. */
  readonly budget: number;
  /** The fewest steps between two routine checkpoints. */
  readonly spacing: number;
  /** A jump leaves a checkpoint this many steps before its target, so that stepping back from there is quick. */
  readonly near: number;
}

export const DEFAULT_HISTORY: HistoryOptions = { budget: 192 * 2 ** 20, spacing: 2 ** 20, near: 1024 };

/** More would make no jump noticeably quicker. */
const MAX_COUNT = 512;

interface Checkpoint {
  readonly state: State;
  readonly bytes: number;
}

export class Checkpoints {
  /** In order of steps. The first is the empty state at step 0, and always stays. */
  readonly #kept: Checkpoint[];

  constructor(
    initial: State,
    private readonly options: HistoryOptions,
  ) {
    this.#kept = [{ state: copyState(initial), bytes: 0 }];
  }

  get bytes(): number {
    return this.#kept.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  #countUpTo(step: number): number {
    return partitionPoint(this.#kept, ({ state }) => state.steps <= step);
  }

  /** The latest checkpoint at or before `step`. It must not be changed. */
  upTo(step: number): State {
    return (this.#kept[Math.max(0, this.#countUpTo(step) - 1)] as Checkpoint).state;
  }

  /** When a run from `state` should save next. A larger memory waits longer, so copying stays a small share. */
  nextDue(state: State): number {
    const spacing = Math.max(this.options.spacing, Math.floor(bytesOfState(state) * (this.options.spacing / 2 ** 21)));
    return (Math.floor(state.steps / spacing) + 1) * spacing;
  }

  save(state: State): void {
    const bytes = bytesOfState(state);
    const room = this.options.budget - 2 * bytes;
    if (room < 0 || this.upTo(state.steps).steps === state.steps) return;
    let spare: State | undefined;
    while (this.bytes > room || this.#kept.length >= MAX_COUNT) spare = this.#evict(state.steps);
    this.#kept.splice(this.#countUpTo(state.steps), 0, { state: copyState(state, spare), bytes });
  }

  dropAfter(step: number): void {
    this.#kept.length = this.#countUpTo(step);
  }

  /** Removes the checkpoint whose loss opens the smallest gap, measured against its distance from `position`. */
  #evict(position: number): State | undefined {
    const steps = this.#kept.map(({ state }) => state.steps);
    const losses = steps.map((step, at) => {
      const [before, after] = [steps[at - 1], steps[at + 1] ?? Math.max(step, position)];
      return before === undefined ? Number.POSITIVE_INFINITY : (after - before) / Math.sqrt(Math.abs(step - position));
    });
    return this.#kept.splice(Math.max(1, losses.indexOf(Math.min(...losses))), 1)[0]?.state;
  }
}
