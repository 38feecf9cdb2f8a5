// The inputs that a search may try, and what it means for one to be smaller than another.

import type { InputValue } from "../inputs/given.ts";
import type { Type } from "../syntax/tree.ts";
import { calculate, type Int, magnitude } from "../values/integer.ts";

/** One choice for each dimension of a space, in the same order. A fixed one has 0, so that a long list costs nothing. */
export type Candidate = readonly InputValue[];

/** Both ends are included. */
export interface Bounds {
  readonly min: Int;
  readonly max: Int;
}

export interface Dimension {
  readonly name: string;
  readonly type: Type;
  /** Of an integer, or of each cell. */
  readonly values: Bounds;
  readonly length: Bounds;
  readonly sorted: boolean;
  /** The one choice that there is. */
  readonly fixed?: InputValue | undefined;
  /** The position of a list whose length this integer is, or this list has too. */
  readonly follows?: number | undefined;
}

/** The name of the dimension that holds the values to read. No variable can have it. */
export const READ = "<read>";

export type Space = readonly Dimension[];

/** The integers that every dialect has, so that any input can be given to any program. */
export const INTEGERS: Bounds = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
const LENGTHS: Bounds = { min: 0, max: 100_000 };

export function unconstrained(name: string, type: Type): Dimension {
  return { name, type, values: INTEGERS, length: LENGTHS, sorted: false };
}

export function isList(choice: InputValue | undefined): choice is readonly Int[] {
  return typeof choice === "object";
}

export function intersect(a: Bounds, b: Bounds): Bounds {
  return { min: [a.min, b.min].sort(ascending)[1] as Int, max: [a.max, b.max].sort(ascending)[0] as Int };
}

export function contains({ min, max }: Bounds, value: Int): boolean {
  return value >= min && value <= max;
}

/** How many integers lie within the bounds. */
export function countOf({ min, max }: Bounds): number {
  const count = typeof min === "bigint" && typeof max === "bigint" ? Number(max - min) : Number(max) - Number(min);
  return Math.max(0, count + 1);
}

/** The value nearest to 0. */
export function originOf({ min, max }: Bounds): Int {
  return min > 0 ? min : max < 0 ? max : 0;
}

/** Exact arithmetic, which leaves `a` as it is where there is no answer. */
export function exact(a: Int, operator: "+" | "-" | "*" | "/", b: Int): Int {
  const result = calculate(operator, a, b, true);
  return typeof result === "string" ? a : result;
}

export function ascending(a: Int, b: Int): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Makes a candidate fit the space's order, ties and fixed choices. There is none if it is out of bounds. */
export function fit(space: Space, candidate: Candidate): Candidate | undefined {
  const fitted = space.map((dimension, at) => arrange(dimension, candidate[at] as InputValue));
  for (let at = 0; at < space.length; at++) {
    const dimension = space[at] as Dimension;
    if (dimension.fixed !== undefined) continue;
    const leader = leaderOf(space, dimension, fitted);
    if (isList(leader)) fitted[at] = arrange(dimension, withLength(dimension, fitted[at] as InputValue, leader.length));
    if (!allows(dimension, fitted[at] as InputValue)) return undefined;
  }
  return fitted;
}

/** The list whose length a dimension follows. */
export function leaderOf(space: Space, { follows }: Dimension, candidate: Candidate): InputValue | undefined {
  return follows === undefined ? undefined : (space[follows]?.fixed ?? candidate[follows]);
}

function arrange({ fixed, type, sorted }: Dimension, choice: InputValue): InputValue {
  if (fixed !== undefined || !isList(choice)) return fixed === undefined ? choice : 0;
  const cells = type === "set" ? [...new Set(choice)] : choice;
  return sorted ? cells.toSorted(ascending) : cells;
}

function withLength({ values }: Dimension, choice: InputValue, length: number): InputValue {
  return isList(choice) ? Array.from({ length }, (_, at) => choice[at] ?? originOf(values)) : length;
}

function allows({ values, length }: Dimension, choice: InputValue): boolean {
  if (isList(choice)) return contains(length, choice.length) && choice.every((cell) => contains(values, cell));
  return typeof choice === "boolean" || contains(values, choice);
}

/** Equal candidates of one space have the same key. */
export function keyOf(candidate: Candidate): string {
  return candidate.join(";");
}

/** Every integer of a candidate, in order, with a boolean as 0 or 1. */
export function integersOf(candidate: Candidate): Int[] {
  return candidate.flatMap((choice) => (typeof choice === "boolean" ? Number(choice) : choice));
}

const SMALL = 100;

/** Whether every integer lies within ±100, and no list has more than 100 cells. */
export function isSmall(candidate: Candidate): boolean {
  const isNear = (value: Int | boolean): boolean => typeof value === "boolean" || (value >= -SMALL && value <= SMALL);
  return candidate.every((choice) =>
    isList(choice) ? choice.length <= SMALL && choice.every(isNear) : isNear(choice),
  );
}

/** How many integers a candidate has. */
export function cellsOf(candidate: Candidate): number {
  return candidate.reduce<number>((sum, choice) => sum + (isList(choice) ? choice.length : 1), 0);
}

/** Fewest cells first, then the least sum of magnitudes, then the fewest minus signs, then the smallest first values. */
export function isSmaller(a: Candidate, b: Candidate): boolean {
  const [these, those] = [measure(a), measure(b)];
  const at = these.findIndex((each, index) => each !== those[index]);
  return at >= 0 && (these[at] as Int) < (those[at] as Int);
}

function measure(candidate: Candidate): Int[] {
  const integers = integersOf(candidate);
  const magnitudes = integers.map(magnitude);
  const total = magnitudes.reduce((sum, each) => exact(sum, "+", each), 0);
  return [integers.length, total, integers.filter((each) => each < 0).length, ...magnitudes];
}
