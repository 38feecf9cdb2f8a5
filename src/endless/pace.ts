// Decides when the next sample of a run is due. Samples cost time, so a run that is plainly getting somewhere has few.

import type { Code } from "../runtime/code.ts";
import { depthOf } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { steeringKeys, valueIn } from "./compare.ts";
import { type RunningLoop, runningLoops } from "./running.ts";

/** A short run is never sampled. */
export const FIRST_GAP = 4096;
const MAX_GAP = 2 ** 22;

/** The least and the most that each steering variable has been seen to hold, since its loop was entered. */
interface Extremes {
  readonly entry: number;
  readonly least: number[];
  readonly most: number[];
}

export class Pace {
  /** For each loop at each depth of calls. */
  readonly #extremes = new Map<number, Extremes>();
  /** How many times the usual gap the next one is. */
  #stretch = 1;

  constructor(private readonly code: Code) {}

  /** The steps to let by after a sample of this state, when the search has been watching for `done` steps. */
  gapAfter(state: State, done: number): number {
    const usual = Math.max(8 * Math.sqrt(done), done / 256);
    this.#stretch = this.#breaksRecord(state) ? Math.max(1, Math.min(2 * this.#stretch, done / 4 / usual)) : 1;
    // With equal gaps, no two samples might ever fall on the same point of a repeat.
    const scatter = 0.5 + (Math.imul(done ^ (done >>> 7), 0x9e3779b1) >>> 0) / 2 ** 32;
    return Math.ceil(Math.min(MAX_GAP, usual * this.#stretch) * scatter);
  }

  /**
   * Whether the innermost loop that was running at an earlier sample too has a value beyond all those seen before.
   * A counter does so at every sample, and a loop that goes round in a circle soon stops.
   */
  #breaksRecord(state: State): boolean {
    let broken: boolean | undefined;
    for (const running of runningLoops(this.code, state)) {
      const own = running.pass > 1 ? this.#note(running) : undefined;
      broken ??= own;
    }
    return broken ?? true;
  }

  #note({ loop, entry, memory }: RunningLoop): boolean | undefined {
    const sizes = steeringKeys(this.code, loop).map((variable) => {
      const value = variable.aspect === "type" ? 0 : (valueIn(memory, variable) ?? 0);
      return typeof value === "object" ? value.length : Number(value);
    });
    const place = depthOf(memory) * this.code.loops.length + loop.id;
    const known = this.#extremes.get(place);
    if (known?.entry !== entry) return void this.#extremes.set(place, { entry, least: sizes, most: sizes.slice() });
    let broken = false;
    sizes.forEach((size, at) => {
      const [least, most] = [known.least[at] as number, known.most[at] as number];
      broken ||= size < least || size > most;
      [known.least[at], known.most[at]] = [Math.min(least, size), Math.max(most, size)];
    });
    return broken;
  }
}
