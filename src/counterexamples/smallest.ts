// Lists a space's candidates from the smallest up.
//
// Each choice has a weight: an integer's is its place in the order 0, 1, -1, 2, ..., and a list's is that of its cells
// and one for each cell that it need not have. All candidates of one total weight come before those of the next.

import type { InputValue } from "../inputs/given.ts";
import type { Int } from "../values/integer.ts";
import { type Bounds, type Candidate, countOf, type Dimension, exact, originOf, type Space } from "./space.ts";

/** The candidates are not fitted yet, so some of them may turn out equal or out of bounds. */
export function* smallestFirst(space: Space): Generator<Candidate> {
  const most = space.map(heaviest);
  if (most.some((weight) => weight < 0)) return;
  /** The most weight that the dimensions after each one can take. */
  const room = most.map(() => 0);
  for (let at = most.length - 2; at >= 0; at--) room[at] = (room[at + 1] as number) + (most[at + 1] as number);
  const lightest = space.map((dimension) => weighing(dimension, 0).next().value as InputValue);

  // Only a dimension that gets some weight takes a level of the stack, so there may be thousands of them.
  function* from(start: number, weight: number, chosen: Candidate): Generator<Candidate> {
    if (weight === 0) return yield chosen;
    for (let at = space.length - 1; at >= start; at--) {
      const greatest = Math.min(weight, most[at] as number);
      for (let own = Math.max(1, weight - (room[at] as number)); own <= greatest; own++) {
        for (const choice of weighing(space[at] as Dimension, own))
          yield* from(at + 1, weight - own, chosen.with(at, choice));
      }
    }
  }

  for (let weight = 0, last = sum(most); weight <= last; weight++) yield* from(0, weight, lightest);
}

/** How many candidates `smallestFirst` gives, or infinity if they are many. */
export function sizeOf(space: Space): number {
  return space.reduce((size, dimension) => size * choicesOf(dimension), 1);
}

function choicesOf(dimension: Dimension): number {
  const { type, values, length } = dimension;
  if (isDecided(dimension)) return 1;
  if (type === "bool") return 2;
  if (type === "int") return countOf(values);
  if (length.max > 64) return Number.POSITIVE_INFINITY;
  return sum(Array.from({ length: countOf(length) }, (_, extra) => countOf(values) ** (Number(length.min) + extra)));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function isDecided({ fixed, follows, type }: Dimension): boolean {
  return fixed !== undefined || (follows !== undefined && type === "int");
}

/** Negative if the dimension has no choice at all. */
function heaviest(dimension: Dimension): number {
  const { type, values, length } = dimension;
  if (isDecided(dimension)) return 0;
  if (type === "bool") return 1;
  if (type === "int") return countOf(values) - 1;
  if (countOf(length) === 0) return -1;
  if (length.max === 0 || countOf(values) === 0) return length.min > 0 ? -1 : 0;
  return Number(length.max) * countOf(values) - Number(length.min);
}

function* weighing(dimension: Dimension, weight: number): Generator<InputValue> {
  const { type, values, length } = dimension;
  if (isDecided(dimension)) return yield 0;
  if (type === "bool") return yield weight === 1;
  if (type === "int") return yield nth(values, weight);
  for (let extra = 0; extra <= weight && extra < countOf(length); extra++) {
    const cells = new Array<Int>(Number(length.min) + extra).fill(originOf(values));
    yield* spread(cells, 0, weight - extra, values);
  }
}

/** Every way to share a weight among the cells from `start` on, which hold the origin before and after. */
function* spread(cells: Int[], start: number, weight: number, values: Bounds): Generator<Int[]> {
  if (weight === 0) return yield cells.slice();
  const most = countOf(values) - 1;
  for (let at = cells.length - 1; at >= start; at--) {
    const room = at === cells.length - 1 ? 0 : (cells.length - 1 - at) * most;
    for (let own = Math.max(1, weight - room); own <= Math.min(weight, most); own++) {
      cells[at] = nth(values, own);
      yield* spread(cells, at + 1, weight - own, values);
    }
    cells[at] = originOf(values);
  }
}

/** The values within the bounds, by their distance from 0, and of two the positive one first. */
export function nth({ min, max }: Bounds, place: number): Int {
  if (min >= 0) return exact(min, "+", place);
  if (max <= 0) return exact(max, "-", place);
  const both = Math.min(-Number(min), Number(max));
  if (place <= 2 * both) return place % 2 === 1 ? (place + 1) / 2 : 0 - place / 2;
  return max > both ? place - both : both - place;
}
