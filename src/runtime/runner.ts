// Runs long stretches: the generator takes every step that someone may ask about, and compiled code the rest.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Code, Instruction } from "./code.ts";
import { FastForward, WARM_UP } from "./fast/forward.ts";
import { NO_TRAPS, type Traps } from "./fast/traps.ts";
import { interpret, type Step } from "./interpreter.ts";
import type { State } from "./state.ts";
import type { Task } from "./task.ts";

/** A run in progress. */
export interface Cursor {
  state: State;
  /** The step that led here, unless compiled code took it. */
  last: Step | undefined;
  /** Set once the current command has been tried, and has failed. */
  error: Diagnostic | undefined;
}

/** `arrived` at the step asked for, `halted` by the caller, `paused` by the user, or `ended` by the program. */
export type Outcome = "arrived" | "halted" | "paused" | "ended";

/** The time between two chances to pause. */
const SLICE_MS = 1;
/** Reading the clock takes as long as a simple step, so among simple steps it is read only once in this many. */
const LIGHT_STEPS = 64;

export function cursorAt(state: State): Cursor {
  return { state, last: undefined, error: undefined };
}

/** What was compiled with no traps serves every later run of the same code. */
const PLAIN = new WeakMap<Code, FastForward>();

export class Runner {
  readonly #fast: FastForward;
  /** A trap may evaluate the user's expressions, which can take any time. */
  readonly #trapped: boolean;

  constructor(
    private readonly code: Code,
    traps: Traps = NO_TRAPS,
    warmUp: number = WARM_UP,
  ) {
    const isPlain =
      warmUp === WARM_UP &&
      traps.arrivals.length + traps.writes.length === 0 &&
      !traps.listenerFor &&
      !traps.parameterListenerFor &&
      !traps.sampler;
    this.#fast = (isPlain && PLAIN.get(code)) || new FastForward(code, traps, warmUp);
    if (isPlain) PLAIN.set(code, this.#fast);
    this.#trapped = traps.arrivals.length + traps.writes.length > 0 || traps.sampler !== undefined;
  }

  /**
   * Runs until `until` steps are done. `halts` sees the stops on the way that the traps ask for, and maybe
   * others, but not the stop at `until`. The generator takes the step before an arrival or a pause.
   * A run that arrives at the program's end also checks the claims there, and may so have an error.
   */
  *run(cursor: Cursor, until: number, halts?: (cursor: Cursor) => boolean): Task<Outcome> {
    cursor.error = undefined;
    if (cursor.state.steps >= until && !this.#isAtEnd(cursor.state)) return "arrived";
    for (let steps = interpret(this.code, cursor.state); ; ) {
      const outcome = this.#slice(cursor, steps, until, halts);
      if (outcome) return outcome;
      if (yield) return "paused";
      // V8 resumes a young generator faster than an old one. A new one loses nothing, except in the middle of a claim.
      if (cursor.state.due === 0) steps = interpret(this.code, cursor.state);
    }
  }

  #isAtEnd({ pc }: State): boolean {
    return pc === this.code.instructions.length;
  }

  #slice(
    cursor: Cursor,
    steps: ReturnType<typeof interpret>,
    until: number,
    halts?: (cursor: Cursor) => boolean,
  ): Outcome | undefined {
    const { state } = cursor;
    const deadline = Date.now() + SLICE_MS;
    const { instructions } = this.code;
    const fast = this.#fast;
    const weight = this.#trapped ? LIGHT_STEPS : 1;
    for (let unclocked = instructions[state.pc]?.bulk ? LIGHT_STEPS : 0; ; ) {
      const { done, value } = steps.next();
      if (done) {
        cursor.error = value;
        return state.steps >= until ? "arrived" : "ended";
      }
      if (value === undefined) {
        if (Date.now() > deadline) return undefined;
        continue;
      }
      cursor.last = value;
      if (state.steps === until) {
        if (this.#isAtEnd(state)) continue;
        return "arrived";
      }
      if (halts?.(cursor)) return "halted";
      if (value.next === undefined) continue;
      unclocked += weight;
      if (unclocked >= LIGHT_STEPS) {
        if (Date.now() > deadline) return undefined;
        unclocked = 0;
      }
      const next = instructions[state.pc] as Instruction;
      if (next.bulk || state.due !== 0) unclocked = LIGHT_STEPS;
      const root = fast.dueAt(next, state);
      if (!root || !fast.run(root, state, until - state.steps - 1)) continue;
      [cursor.last, unclocked] = [undefined, LIGHT_STEPS];
      if (halts?.(cursor)) return "halted";
    }
  }
}
