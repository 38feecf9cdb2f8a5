// How far the quantifiers of one expression have got, so that its evaluation can stop and go on.

import type { Int } from "../values/integer.ts";

/** Thrown by a quantifier that has done its share of work. Evaluating again in the same turn goes on from there. */
export const SUSPENDED = Symbol("suspended");

export class Progress {
  /** The work that may still be done, counted in values of quantifiers and in cells. */
  left = 0;
  /** Identifies the value that the innermost running quantifier is at; outside all of them, the evaluation. */
  turn = 0;
  /** The value that decided the `forall` or `exists` that ended last. */
  witness: Int = 0;
  #turns = 0;
  readonly #counters = new Map<string, { value: Int }>();

  constructor(readonly pausable: boolean) {}

  /** Holds the value of a bound name. */
  counter(name: string): { value: Int } {
    const counter = this.#counters.get(name) ?? { value: 0 };
    this.#counters.set(name, counter);
    return counter;
  }

  nextTurn(): number {
    return ++this.#turns;
  }

  /** Starts an evaluation, or goes on with the one that has this turn. */
  enter(turn: number, work: number): void {
    this.turn = turn;
    this.left = work;
  }
}
