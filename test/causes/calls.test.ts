// How causes and reductions read in and around calls. The tagging interpreter checks that the causes are the true ones.

import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { complete } from "../../src/runtime/task.ts";
import { causesOf, linesOf, runOf, treeOf } from "./asking.ts";

const FIB = "function fib(n) {\nif n < 2 then { return n };\nreturn fib(n - 1) + fib(n - 2)\n};\nx := fib(4)";

test.each([
  [0, "x := fib(4) → call fib(n = 4)"],
  [2, "return fib(n - 1) + fib(n - 2) → return fib(4 - 1) + fib(n - 2) → return fib(3) + fib(n - 2) → call fib(n = 3)"],
  [
    17,
    "return fib(n - 1) + fib(n - 2) → return fib(3) + fib(4 - 2) → return 2 + fib(4 - 2) → return 2 + fib(2) → call fib(n = 2)",
  ],
  [26, "return fib(n - 1) + fib(n - 2) → return fib(3) + fib(2) → return 2 + 1 → return 3"],
])("the reduction at step %i", (at, expected) => {
  expect(runOf(FIB, { at }).preview.reduction.join(" → ")).toBe(expected);
});

test("a command foretells its write only once its calls are made", () => {
  expect([0, 27].map((at) => runOf(FIB, { at }).preview.writes?.name)).toEqual([undefined, "x"]);
});

test("a row names its call where that changes", () => {
  expect(causesOf(FIB, "n", { at: 3 }).slice(0, 3)).toEqual([
    "n = 3 | step 3, line 3 | fib(n - 1) → 4 - 1",
    "├ n = 4 (in fib(n = 4)) | step 1, line 5 | fib(4)",
    "└ ran because (in fib(n = 4)) | step 2, line 2 | n < 2 → 4 < 2 → false | …",
  ]);
});

test("a question is asked in the chosen call", () => {
  const session = runOf(FIB, { at: 5 });
  complete(submit(session, ":up"));
  expect(linesOf(treeOf(session, "n"))[0]).toBe("n = 3 | step 3, line 3 | fib(n - 1) → 4 - 1");
});

test("a local that its call has not set owes nothing to an earlier call", () => {
  const text = "function f(n) {\nif n > 0 then { t := 5 };\nreturn t\n};\nf(1); f(0)";
  expect(causesOf(text, "t", { at: 6 })).toEqual([
    "t = 0 | never set",
    "└ not written by line 2 | step 6, line 2 | n > 0 → 0 > 0 → false | …",
  ]);
});

test("a broken postcondition reads a parameter as it was at the call", () => {
  const text = "function f(n) {\n@ensures result = n\nn := n + 1;\nreturn n\n};\nx := f(3)";
  expect(causesOf(text, "").filter((line) => /^\w/.test(line))).toEqual([
    "n = 4 | step 2, line 3 | n := n + 1 → 3 + 1",
    "old(n) = 3 | step 1, line 6 | f(3)",
  ]);
});

test("a return after a loop has the tests that kept the call from returning earlier", () => {
  const text =
    "function prime(n) {\nd := 2;\nwhile d * d < n do {\nif n % d = 0 then { return false };\nd := d + 1\n};\nreturn true\n};\np := prime(9)";
  expect(causesOf(text, "p").slice(2)).toEqual([
    "  ├ not returned by line 4 | step 6, line 3 | d * d < n → 3 * 3 < 9 → false | …",
    "  └ not returned by line 4 | step 4, line 4 | n % d = 0 → 9 % 2 = 0 → false | …",
  ]);
});

test("a call that gives no value has the tests that kept it from each return", () => {
  const text = "function sg(x) {\nif x > 0 then { return 1 };\nif x < 0 then { return -1 }\n};\ny := sg(0)";
  const tree = treeOf(runOf(text));
  expect(linesOf(tree)).toEqual([
    "not returned by line 3 | step 3, line 3 | x < 0 → 0 < 0 → false | …",
    "not returned by line 2 | step 2, line 2 | x > 0 → 0 > 0 → false | …",
  ]);
  expect([tree.json.because, tree.json.since.map(({ keptOut }) => keptOut)]).toEqual([undefined, [[3], [2]]]);
});
