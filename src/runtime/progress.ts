// How far the quantifiers of one expression have got, so that its evaluation can stop and go on.

import type { Int } from "../values/integer.ts";
import { cellsOf, type Value } from "./memory.ts";

/** Thrown by a quantifier that has done its share of work. Evaluating again in the same turn goes on from there. */
export const SUSPENDED = Symbol("suspended");

/** The least integers of 2, 4, 8 and so on up to 1,024 words of 64 bits. */
const SIZES = Array.from({ length: 10 }, (_, power) => 1n << BigInt(64 << power));

/** The work of going through a value: a collection's cells, or roughly the words of a large integer. */
export function workOf(value: Value | undefined): number {
  if (typeof value !== "bigint") return cellsOf(value);
  const size = value < 0n ? -value : value;
  return 2 ** (SIZES.findLastIndex((least) => size >= least) + 1);
}

export class Progress {
  /** The work that may still be done: 1 for each value of a quantifier, and `workOf` what its body computes with. */
  left = 0;
  /** How many more values the quantifiers may go through. */
  values = 0;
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

  /** Gives the turn of a new evaluation. */
  begin(maxValues: number): number {
    this.values = maxValues;
    return this.nextTurn();
  }

  spend(work: number): void {
    this.left -= work;
  }

  /** Starts or goes on with the evaluation that has this turn. */
  enter(turn: number, work: number): void {
    this.turn = turn;
    this.left = work;
  }
}
