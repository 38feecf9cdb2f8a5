// Makes random candidates. Most are small, since small inputs run fast, and their values often meet.

import type { InputValue } from "../inputs/given.ts";
import type { Int } from "../values/integer.ts";
import { nth } from "./smallest.ts";
import {
  ascending,
  type Bounds,
  type Candidate,
  contains,
  countOf,
  type Dimension,
  exact,
  leaderOf,
  type Space,
} from "./space.ts";

/** A candidate draws all its values from one of these numbers of the smallest ones. */
const WIDTHS = [3, 5, 8, 12, 20, 40, 100, 200, 1000, 10_000];
/** The widest `WIDTHS` come late, so that a program whose runs are long shows that on narrow integers first. */
const WIDTH_GROWS = { from: 7, every: 200 };
/** A candidate's lists have at most one of these numbers of cells beyond those that they need. */
const LENGTHS = [3, 4, 5, 5, 6, 6, 7, 8, 10, 12];
/** One candidate in this many may have much longer lists. */
const LONG = { every: 50, length: 40 };
/** One in `every` has lists as long as a constant. A length comes up in several `rounds`, until it has had its `cells`. */
const CONSTANT_LENGTHS = { every: 10, most: 20_000, rounds: 6, cells: 300 };
/** One candidate in this many takes values from the constants. */
const WITH_CONSTANTS = 3;
/** One candidate in this many has all its values at the ends of their bounds, or among the two nearest to 0. */
const AT_ENDS = 6;

/** Gives a whole number below its argument. */
type Dice = (sides: number) => number;

/** A counter, mixed by the last step of MurmurHash3. */
function diceFor(seed: number, index: number): Dice {
  const mix = (word: number): number => {
    const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let counter = mix(mix(mix(seed) + Math.floor(seed / 2 ** 32)) + index);
  return (sides) => {
    counter = (counter + 0x9e3779b9) | 0;
    return Math.floor((mix(counter) / 2 ** 32) * sides);
  };
}

/** Each candidate has dice of its own, so programs with different constants still share most of their candidates. */
export function* randomCandidates(space: Space, constants: readonly Int[], seed: number): Generator<Candidate> {
  const lengths = lengthsAmong(constants, space);
  for (let index = 0; ; index++) {
    const widths = WIDTHS.slice(0, WIDTH_GROWS.from + Math.ceil(index / WIDTH_GROWS.every));
    const length = index % CONSTANT_LENGTHS.every === CONSTANT_LENGTHS.every - 1 ? lengths.shift() : undefined;
    yield draw(space, widths, index % WITH_CONSTANTS === 0 ? constants : [], length, diceFor(seed, index));
  }
}

/** The lengths at and around each constant, to be tried in turn. A short one comes up more often than a long one. */
function lengthsAmong(constants: readonly Int[], space: Space): number[] {
  const { most, rounds, cells } = CONSTANT_LENGTHS;
  const lists = space.filter(({ type, fixed }) => fixed === undefined && type !== "int" && type !== "bool");
  const near = [1, 0, -1].flatMap((offset) => constants.map((constant) => Number(constant) + offset));
  const lengths = near.filter(
    (count) => count > 0 && count <= most && lists.some(({ length }) => contains(length, count)),
  );
  return Array.from({ length: rounds }, (_, round) => lengths.filter((count) => round * count <= cells)).flat();
}

/** `wanted` is a length for every list that can have it. */
function draw(
  space: Space,
  widths: readonly number[],
  constants: readonly Int[],
  wanted: number | undefined,
  roll: Dice,
): Candidate {
  const pick = <T>(items: readonly T[]): T => items[roll(items.length)] as T;
  const near = (value: Int): Int => exact(value, "+", pick([-1, 0, 0, 1]));
  const width = pick(widths);
  const longest = roll(LONG.every) === 0 ? LONG.length : pick(LENGTHS);
  // Drawing a minus sign for each cell alone would hardly ever give a long list with none, or with only those.
  const sign = pick([0, 0, 0, 0, 1, 1, 1, -1]);
  const atEnds = roll(AT_ENDS) === 0;
  const drawn: Int[] = [];

  const special = (bounds: Bounds): Int | undefined => {
    const { min, max } = bounds;
    // Bounds of ±2^63, which are bigints, mean that there is no bound, so they are not tried.
    if (atEnds)
      return pick([nth(bounds, 0), nth(bounds, 1), ...[min, max, max].filter((end) => typeof end === "number")]);
    const kind = roll(16);
    if (kind < 3) return drawn.length > 0 ? near(pick(drawn)) : undefined;
    if (constants.length === 0 || kind > 12) return undefined;
    if (kind === 3) return near(exact(pick(constants), pick(["+", "-", "*"] as const), pick(constants)));
    if (kind === 4) return exact(pick(constants), "*", roll(12) - 1);
    return near(kind === 5 && min < 0 ? exact(0, "-", pick(constants)) : pick(constants));
  };

  const integer = (bounds: Bounds): Int => {
    let value = special(bounds);
    if (value === undefined || !contains(bounds, value)) {
      value = nth(bounds, roll(Math.min(width, countOf(bounds))));
      const opposite = exact(0, "-", value);
      if (Number(value) * sign < 0 && contains(bounds, opposite)) value = opposite;
    }
    drawn.push(value);
    return value;
  };

  const list = (dimension: Dimension, earlier: Candidate): Int[] => {
    const { values, length } = dimension;
    const leader = leaderOf(space, dimension, earlier);
    let count = Number(length.min) + roll(Math.min(longest + 1, countOf(length)));
    if (wanted !== undefined && contains(length, wanted)) count = wanted;
    if (typeof leader === "object") count = leader.length;
    const cells: Int[] = [];
    while (cells.length < count) cells.push(integer(values));
    // Lists in order, in reverse order and with mirrored halves are where many programs take another path.
    const shape = roll(16);
    if (shape === 0) return cells.sort(ascending);
    if (shape === 1) return cells.sort(ascending).reverse();
    return shape === 2 ? cells.map((cell, at) => (2 * at < count ? cell : (cells[count - 1 - at] as Int))) : cells;
  };

  const choices: InputValue[] = [];
  for (const dimension of space) {
    const { fixed, type, values } = dimension;
    choices.push(
      fixed !== undefined
        ? 0
        : type === "bool"
          ? roll(2) === 1
          : type === "int"
            ? integer(values)
            : list(dimension, choices),
    );
  }
  return choices;
}
