// The making and shrinking of candidates, with predicates in place of programs.

import fc from "fast-check";
import { expect, test } from "vitest";
import { search } from "../../src/counterexamples/search.ts";
import { sizeOf, smallestFirst } from "../../src/counterexamples/smallest.ts";
import { fit, keyOf, unconstrained } from "../../src/counterexamples/space.ts";
import { complete } from "../../src/runtime/task.ts";

const [INT, LIST] = [unconstrained("n", "int"), unconstrained("a", "array")];
const sum = (list) => list.reduce((total, each) => total + each, 0);

function find(space, fails, plan = {}) {
  const judged = [];
  const task = search(
    { space, first: [], constants: [], runs: 2000, seed: 0, work: 1e9, ...plan },
    function* (candidate) {
      yield;
      judged.push(keyOf(candidate));
      return fails(...candidate) ? { kind: "failed", work: 1, run: candidate } : { kind: "passed", work: 1 };
    },
  );
  return { ...complete(task), judged };
}

test("a finite space is listed whole, each candidate once", () => {
  const bounds = (low, high, most) =>
    fc.tuple(fc.integer({ min: low, max: high }), fc.nat(most)).map(([min, more]) => ({ min, max: min + more }));
  const dimension = fc
    .tuple(fc.constantFrom("int", "bool", "array"), bounds(-4, 3, 3), bounds(0, 1, 2))
    .map(([type, values, length]) => ({ ...unconstrained("x", type), values, length }));
  fc.assert(
    fc.property(fc.array(dimension, { maxLength: 2 }), (space) => {
      fc.pre(sizeOf(space) < 1000);
      const keys = [...smallestFirst(space)].map((candidate) => keyOf(fit(space, candidate)));
      expect([keys.length, new Set(keys).size]).toEqual([sizeOf(space), sizeOf(space)]);
    }),
  );
});

test("integers start at the allowed value nearest to 0", () => {
  const firstOf = (values) =>
    find([{ ...INT, values }], () => false, { runs: 10 })
      .judged.slice(0, 5)
      .join(" ");
  expect([INT.values, { min: -1, max: 99 }, { min: 7, max: 99 }, { min: -99, max: -2 }].map(firstOf)).toEqual([
    "0 1 -1 2 -2",
    "0 1 -1 2 3",
    "7 8 9 10 11",
    "-2 -3 -4 -5 -6",
  ]);
});

test.each([
  ["a threshold", [INT], (n) => n > 54_321, [10n ** 18n], [54_322]],
  ["a remainder", [INT], (n) => n > 50_000 && n % 5 === 3, [50_008], [50_003]],
  ["a difference", [INT, INT], (a, b) => a > 500 && b - a === 7, [9000, 9007], [501, 508]],
  ["a sum of cells", [LIST], (a) => sum(a) > 900 && a.length > 0, [[400, 300, 200, 100]], [[901]]],
  ["a length", [LIST], (a) => a.length > 20, [Array.from({ length: 90 }, (_, at) => at)], [Array(21).fill(0)]],
  ["a member", [LIST, INT], (a, x) => x > 70 && a.includes(x), [[5, 600, 9], 600], [[71], 71]],
  ["an index", [LIST, INT], (a, i) => a[i] > 80, [[1, 2, 3, 4, 99], 4], [[81], 0]],
  ["a tied length", [LIST, { ...INT, follows: 0 }], (a) => a.includes(77), [[1, 77, 3], 3], [[77], 1]],
])("%s is shrunk to its least", (_, space, fails, first, least) => {
  expect(find(space, fails, { first: [first] })).toMatchObject({ tried: 1, failure: least });
});

test("constants and their neighbours are among the random values", () => {
  const fails = (a, b) => a === 123_457 && b < 0;
  expect(find([INT, INT], fails).end).toBe("runs");
  expect(find([INT, INT], fails, { constants: [123_456] }).failure).toEqual([123_457, -1]);
});

test("no candidate is judged twice, and the seed alone decides which are", () => {
  const judged = (seed) => find([LIST, INT], () => false, { seed, runs: 300 }).judged;
  expect(new Set(judged(1)).size).toBe(300);
  expect(judged(1)).toEqual(judged(1));
  expect(judged(1)).not.toEqual(judged(2));
});
