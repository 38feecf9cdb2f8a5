// The functions that claims may call. All are exact.

import { type Collection, cellAt, listedAt } from "./collection.ts";
import { calculate, type Int, magnitude } from "./integer.ts";

/** An invariant asks for much the same ones on every pass. The limit on bits ends the table at about 6,000. */
const FACTORIALS: Int[] = [1];

/** Of a number that is not negative. */
export function factorial(n: Int): Int | "limit" {
  while (FACTORIALS.length <= n) {
    const next = calculate("*", FACTORIALS.at(-1) as Int, FACTORIALS.length, true);
    if (typeof next === "string") return "limit";
    FACTORIALS.push(next);
  }
  return FACTORIALS[n as number] as Int;
}

export function gcd(left: Int, right: Int): Int {
  let [a, b] = [magnitude(left), magnitude(right)];
  while (b !== 0) [a, b] = [b, calculate("%", a, b, true) as Int];
  return a;
}

export function sum(collection: Collection): Int | "limit" {
  let result: Int | "limit" = 0;
  for (let index = 0; index < collection.length && result !== "limit"; index++) {
    result = calculate("+", result, cellAt(collection, index), true) as Int | "limit";
  }
  return result;
}

/** Of a collection that is not empty. */
export function extreme(which: "min" | "max", collection: Collection): Int {
  let result = cellAt(collection, 0);
  for (let index = 1; index < collection.length; index++) {
    const cell = cellAt(collection, index);
    if (which === "min" ? cell < result : cell > result) result = cell;
  }
  return result;
}

/** The first index in the listing whose value is greater than the next one. There is none if it is sorted. */
export function firstDescent(collection: Collection): number | undefined {
  for (let index = 0; index + 1 < collection.length; index++) {
    if (listedAt(collection, index) > listedAt(collection, index + 1)) return index;
  }
  return undefined;
}

/** The first index at which two listings differ, or at which only one goes on. */
export function firstDifference(a: Collection, b: Collection): number | undefined {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) if (listedAt(a, index) !== listedAt(b, index)) return index;
  return a.length === b.length ? undefined : shared;
}

export function isPermutation(a: Collection, b: Collection): boolean {
  if (a.length !== b.length) return false;
  const [left, right] = [inOrder(a), inOrder(b)];
  for (let index = 0; index < a.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/** The least value that `a` has more often than `b`. */
export function surplus(a: Collection, b: Collection): Int | undefined {
  const [left, right] = [inOrder(a), inOrder(b)];
  for (let index = 0, other = 0; index < a.length; index++, other++) {
    while (other < b.length && (right[other] as Int) < (left[index] as Int)) other++;
    if (left[index] !== right[other]) return left[index];
  }
  return undefined;
}

export function occurrences(collection: Collection, value: Int): number {
  let count = 0;
  for (let index = 0; index < collection.length; index++) if (cellAt(collection, index) === value) count++;
  return count;
}

function inOrder(collection: Collection): ArrayLike<Int> {
  const { length, wide, huge } = collection;
  if (wide || huge) {
    return Array.from({ length }, (_, index) => cellAt(collection, index)).sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
  }
  const cells = new Float64Array(length);
  for (let index = 0; index < length; index++) cells[index] = cellAt(collection, index) as number;
  return cells.sort();
}

/** Collections of any two types are equal if their listings are. Beside a set, the order does not matter. */
export function sameListing(a: Collection, b: Collection): boolean {
  return a.type === "set" || b.type === "set" ? isPermutation(a, b) : firstDifference(a, b) === undefined;
}
