// Notices that a run may be going round in a circle, from fingerprints of a few of its states.
//
// Any two samples may match, so a circle of N steps shows after about √N of them, wherever they fall. That lets
// compiled code run undisturbed in between. A match is only a reason to look: proof.ts decides.

import type { Code } from "../runtime/code.ts";
import { depthOf } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { fingerprint, steeringCells, steeringKeys } from "./compare.ts";
import { currentLoops, type RunningLoop, runningLoops } from "./running.ts";

/** A loop whose present state seems to be the one that it had so many steps and passes ago. */
export interface Match {
  readonly running: RunningLoop;
  readonly steps: number;
  readonly passes: number;
}

interface Sample {
  readonly step: number;
  readonly pass: number;
}

/** Finding the loops that wait for a call takes a walk down the stack. The walks pass at most this many frames a step. */
const FRAMES_A_STEP = 8;
const MAX_SAMPLES = 8192;
/** Cells are read for a fingerprint at no more than one for this many steps, beyond a first allowance. */
const STEPS_A_CELL = 64;
const FREE_CELLS = 2 ** 20;
const FREE_READINGS = 8;

export class Samples {
  /** When each fingerprint was last taken. */
  readonly #seen = new Map<number, Sample>();
  #walkedAt = 0;
  #cellsRead = 0;

  constructor(
    private readonly code: Code,
    /** If more cells than this steer a loop, they are read only after all else has matched, which takes one more sample. */
    private readonly fewCells: number = 32,
  ) {}

  take(state: State): Match | undefined {
    if (this.#seen.size > MAX_SAMPLES) this.#seen.clear();
    const { steps, memory } = state;
    const walks = (steps - this.#walkedAt) * FRAMES_A_STEP >= depthOf(memory);
    if (walks) this.#walkedAt = steps;
    for (const running of (walks ? runningLoops : currentLoops)(this.code, state)) {
      const earlier = running.pass > 1 ? this.#earlier(running, state) : undefined;
      if (!earlier || earlier.pass === running.pass) continue;
      return { running, steps: steps - earlier.step, passes: running.pass - earlier.pass };
    }
    return undefined;
  }

  #earlier(running: RunningLoop, { steps: step, pc }: State): Sample | undefined {
    const variables = steeringKeys(this.code, running.loop);
    const [cells, sample] = [steeringCells(variables, running.memory), { step, pass: running.pass }];
    const earlier = this.#note(fingerprint(variables, running, pc, cells <= this.fewCells), sample);
    if (earlier === undefined || cells <= this.fewCells) return earlier;
    if (this.#cellsRead > Math.max(FREE_CELLS, FREE_READINGS * cells) + step / STEPS_A_CELL) return undefined;
    this.#cellsRead += cells;
    return this.#note(fingerprint(variables, running, pc, true), sample);
  }

  #note(print: number, sample: Sample): Sample | undefined {
    const earlier = this.#seen.get(print);
    this.#seen.set(print, sample);
    return earlier;
  }
}
