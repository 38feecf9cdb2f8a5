// The causes of broken claims and wrong results.

import { expect, test } from "vitest";
import { causesOf, runOf, treeOf } from "./asking.ts";

const asked = (text, question, options) =>
  treeOf(runOf(text, options), question).json.causes.map(({ text, value }) => `${text} = ${value}`);
const LIMP = { dialect: "limp" };
const DATA = "array a = [1, 5, 2, 2]; array b = [1, 5, 3, 2]; stack s; push s 8; push s 9; int x = 3;\n";

test.each([
  ["x > 0 and forall k in 0..3: a[k] < x", ["a[1] = 5", "x = 3"]],
  ["forall k in 0..x: a[k] < 4", ["a[1] = 5", "x = 3"]],
  ["exists k in 0..1: a[k] = x", ["a[0] = 1", "a[1] = 5", "x = 3"]],
  ["sorted(a)", ["a[1] = 5", "a[2] = 2"]],
  ["a = b", ["a[2] = 2", "b[2] = 3"]],
  ["x = 0 or a = b", ["x = 3", "a[2] = 2", "b[2] = 3"]],
  ["x = 0 or a = [1]", ["x = 3", "the length of a = 4"]],
  ["permutation(a, [2, 1, 2, 4])", ["a[1] = 5"]],
  ["max(a) < x", ["a[1] = 5", "x = 3"]],
  ["s[1] = 9", ["s[1] = 8"]],
  ["a[x + 1] = 0", ["the length of a = 4", "x = 3"]],
])("the broken claim %s is caused by the values that settle it", (claim, reads) => {
  expect(asked(`${DATA}@assert ${claim}\nskip;`, "", LIMP)).toEqual(reads);
});

test("a broken precondition is caused by the first values of the inputs", () => {
  const text = "@input n\n@requires n > 0\nn := 0";
  expect([causesOf(text, "", { set: { n: -1 } }), causesOf(text)]).toEqual([
    ["n = -1 | given"],
    ["n = 0 | at the start"],
  ]);
});

test("an assertion has the test that let it be reached", () => {
  expect(causesOf("x := 1;\nif x > 0 then (\n@assert x = 2\nskip)")).toEqual([
    "ran because | step 2, line 2 | x > 0 → 1 > 0 → true | …",
    "x = 1 | step 1, line 1 | x := 1",
  ]);
});

test("a wrong result is caused by the first cell that differs, and a given list is an origin", () => {
  const spec = "@input a\n@output a\narray a = [1, 2];\nskip;";
  expect(causesOf("array a = [1, 2];\na[1] = a[0];", "", { ...LIMP, spec, set: { a: [7, 8] } })).toEqual([
    "a[1] = 7 | step 2, line 2 | a[1] = a[0]",
    "└ a[0] = 7 | given",
  ]);
});

test("a wrong line of the output is caused by its print, and a missing one by the test that ended the printing", () => {
  const counting = (test, printed) => `i := 0;\nwhile ${test} do (\n  print ${printed};\n  i := i + 1)`;
  const spec = counting("i < 3", "i");
  expect(causesOf(counting("i < 3", "i * i"), "", { spec })[0]).toBe(
    "line 3 of the output = 4 | step 9, line 3 | print i * i → 2 * 2",
  );
  expect(causesOf("print n + 1", "", { spec: "print n", set: { n: 4 } })).toEqual([
    "line 1 of the output = 5 | step 1, line 1 | print n + 1 → 4 + 1",
    "└ n = 4 | given",
  ]);
  const short = causesOf(counting("i < 2", "i"), "", { spec });
  expect([short[0], short.at(-2)]).toEqual([
    "the number of lines printed = 2 | step 6, line 3 | print i",
    "└ not written again by line 3 | step 8, line 2 | i < 2 → 2 < 2 → false",
  ]);
});
