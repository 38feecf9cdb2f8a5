// Notices that a run may be going round in a circle, from fingerprints of a few of its states.
//
// Any two samples may match, so a circle of N steps shows after about √N of them, wherever they fall. That lets
// compiled code run undisturbed in between. A match is only a reason to look: proof.ts decides.

import type { Code, FlatLoop } from "../runtime/code.ts";
import { passOf, type State } from "../runtime/state.ts";
import { fingerprint, steeringCells, steeringSlots } from "./compare.ts";

/** A loop whose present state seems to be the one that it had `distance` steps ago. */
export interface Match {
  readonly loop: FlatLoop;
  readonly distance: number;
}

const MAX_SAMPLES = 8192;
/** Cells are read for a fingerprint at no more than one for this many steps, beyond a first allowance. */
const STEPS_A_CELL = 64;
const FREE_CELLS = 2 ** 20;
const FREE_READINGS = 8;

export class Samples {
  /** The latest step at which each fingerprint was taken. */
  readonly #steps = new Map<number, number>();
  #cellsRead = 0;

  constructor(
    private readonly code: Code,
    /** If more cells than this steer a loop, they are read only after all else has matched, which takes one more sample. */
    private readonly fewCells: number = 32,
  ) {}

  take(state: State): Match | undefined {
    if (this.#steps.size > MAX_SAMPLES) this.#steps.clear();
    for (let loop = this.code.instructions[state.pc]?.loop; loop; loop = loop.parent) {
      const distance = passOf(state, loop) > 1 ? this.#distance(loop, state) : undefined;
      if (distance) return { loop, distance };
    }
    return undefined;
  }

  #distance(loop: FlatLoop, state: State): number | undefined {
    const variables = steeringSlots(this.code, loop);
    const cells = steeringCells(variables, state.memory);
    const distance = this.#note(fingerprint(variables, loop, state, cells <= this.fewCells), state.steps);
    if (distance === undefined || cells <= this.fewCells) return distance;
    if (this.#cellsRead > Math.max(FREE_CELLS, FREE_READINGS * cells) + state.steps / STEPS_A_CELL) return undefined;
    this.#cellsRead += cells;
    return this.#note(fingerprint(variables, loop, state, true), state.steps);
  }

  #note(print: number, step: number): number | undefined {
    const earlier = this.#steps.get(print);
    this.#steps.set(print, step);
    return earlier === undefined ? undefined : step - earlier;
  }
}
