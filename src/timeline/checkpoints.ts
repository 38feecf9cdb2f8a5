// Copies of the state to replay from, within a memory budget, and denser near where the user is.

import { bytesOfPackedState, bytesOfState, type PackedState, packState, type State } from "../runtime/state.ts";
import { partitionPoint } from "../source/source.ts";

export interface HistoryOptions {
  /**
   * Bytes for all copies of the state, the one that a search works on included.
   * A memory too large for that may take its own size again in checkpoints.
   */
  readonly budget: number;
  /** The fewest steps between two routine checkpoints. */
  readonly spacing: number;
  /** A jump leaves a checkpoint this many steps before its target, so that stepping back from there is quick. */
  readonly near: number;
}

/** The budget is well under the promised 256 MB, since dropped copies linger until the garbage collector comes. */
export const DEFAULT_HISTORY: HistoryOptions = { budget: 128 * 2 ** 20, spacing: 2 ** 22, near: 1024 };

/** More checkpoints would make no jump noticeably quicker. */
const MAX_COUNT = 512;
const SPACING_MS = 100;
const BYTES_PER_SPACING = 2 ** 23;

interface Checkpoint {
  readonly state: PackedState;
  readonly bytes: number;
}

export class Checkpoints {
  /** The checkpoints, in order of steps. The first is the state at step 0, and always stays. */
  readonly #kept: Checkpoint[];

  constructor(
    initial: State,
    private readonly options: HistoryOptions,
  ) {
    this.#kept = [{ state: packState(initial), bytes: 0 }];
  }

  get bytes(): number {
    return this.#kept.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  #countUpTo(step: number): number {
    return partitionPoint(this.#kept, ({ state }) => state.steps <= step);
  }

  /** The latest checkpoint at or before `step`. */
  upTo(step: number): PackedState {
    return (this.#kept[Math.max(0, this.#countUpTo(step) - 1)] as Checkpoint).state;
  }

  /** The earliest checkpoint at or after `step`. */
  from(step: number): PackedState | undefined {
    return this.#kept[this.#countUpTo(step - 1)]?.state;
  }

  /** The next step at which a run should offer its state. */
  nextDue({ steps }: State): number {
    return (Math.floor(steps / this.options.spacing) + 1) * this.options.spacing;
  }

  /**
   * Saves if the last checkpoint is many steps behind, or was `elapsed` milliseconds of slow steps ago.
   * A larger memory waits longer, so that copying stays a small share of the time.
   */
  offer(state: State, elapsed: number): boolean {
    const overdue = Math.max((state.steps - this.upTo(state.steps).steps) / this.options.spacing, elapsed / SPACING_MS);
    if (overdue < 1 || overdue < bytesOfState(state) / BYTES_PER_SPACING) return false;
    this.save(state);
    return true;
  }

  save(state: State): void {
    if (this.upTo(state.steps).steps === state.steps) return;
    const packed = packState(state);
    const [bytes, whole] = [bytesOfPackedState(packed), bytesOfState(state)];
    const room = Math.max(this.options.budget - whole, whole, bytes) - bytes;
    while (this.bytes > room || this.#kept.length >= MAX_COUNT) this.#evict(state.steps);
    this.#kept.splice(this.#countUpTo(state.steps), 0, { state: packed, bytes });
  }

  dropAfter(step: number): void {
    this.#kept.length = this.#countUpTo(step);
  }

  /** Removes the checkpoint whose loss opens the smallest gap, measured against its distance from `position`. */
  #evict(position: number): void {
    const steps = this.#kept.map(({ state }) => state.steps);
    const losses = steps.map((step, at) => {
      const [before, after] = [steps[at - 1], steps[at + 1] ?? Math.max(step, position)];
      return before === undefined ? Number.POSITIVE_INFINITY : (after - before) / Math.sqrt(Math.abs(step - position));
    });
    this.#kept.splice(Math.max(1, losses.indexOf(Math.min(...losses))), 1);
  }
}
