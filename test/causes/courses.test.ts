// Causes, workings and derivations of what courses add to IMP.

import { expect, test } from "vitest";
import { impdbOn } from "../support/command.ts";
import { causesOf, runOf, treeOf } from "./asking.ts";

test("in an array that grows, a store past the end causes the length, and no cell but its own", () => {
  const text = "a[0] := 4;\na[3] := 5;\na[1] := 6";
  expect(["len(a)", "a[2]", "a[9]"].flatMap((question) => causesOf(text, question))).toEqual([
    "len(a) = 4 | step 2, line 2 | a[3] := 5",
    "a[2] = 0 | never set",
    "a[9] = 0 | never set",
  ]);
  expect(causesOf("a := [1];\na[3] := 5", "a[2]")).toEqual(["a[2] = 0 | step 1, line 1 | a := [1] → it has no cell 2"]);
  const long = "i := 0; while i < 3000 do (a[i] := i; i := i + 1); i := 0; while i < 3000 do (a[i] := 1; i := i + 1)";
  expect(treeOf(runOf(long), "len(a)").json.causes).toMatchObject([
    { step: 9000, causes: [{ text: "i", value: 2999 }] },
  ]);
});

test("a cell past the end of an input was never given", () => {
  const beyond = "= 0 | never set | past the end: the input has 1 cell";
  for (const text of ["@input a\nb := a[1]", "@input a\na := [5, 6];\nb := a[1]"]) {
    const asked = (question) => causesOf(text, question, { set: { a: [-1] } }).at(-1);
    expect(["a[0]", "a[1]", "b"].map(asked)).toEqual(["a[0] = -1 | given", `a[1] ${beyond}`, `└ a[1] ${beyond}`]);
  }
  const first = (index) => causesOf(`@input a\n@ensures old(a[${index}]) > 0\nskip`, "", { set: { a: [-1] } });
  expect([first(0), first(1)]).toEqual([["old(a[0]) = -1 | given"], ["old(a[1]) = 0 | never set"]]);
  const sum = "@input a\n@ensures sum(k in 0..2: old(a[k])) > 0\nskip";
  expect(causesOf(sum, "", { set: { a: [-1] } })).toEqual(["old(a) = [-1] | given"]);
});

test("a value that was read, and a boolean, have causes like any other", () => {
  expect(causesOf("read(x, y);\nb := x < y", "b", { read: [3, 4] })).toEqual([
    "b = true | step 3, line 2 | b := x < y → 3 < 4",
    "├ x = 3 | step 1, line 1 | read x",
    "└ y = 4 | step 2, line 1 | read y",
  ]);
});

test.each([
  ["i := 1; a[i] += i", { at: 1 }, ["a[i] += i", "a[1] += i", "a[1] += 1", "a[1] := 1"]],
  ["int a, b", { at: 1 }, ["int b"]],
  ["read(x, y)", { at: 1, read: [3, 4] }, ["read y", "y := 4"]],
  ["@input n\nn := 5", { at: 0, set: { n: 7 } }, ["n := (given)", "n := 7"]],
  ["a := [4, 5]; b := a[1] < len(a)", { at: 1 }, ["b := a[1] < len(a)", "b := 5 < 2", "b := false"]],
])("the working of a step of %j", (text, options, stages) => {
  expect(runOf(text, options).preview.reduction).toEqual(stages);
});

test("what courses add has axioms", () => {
  const text = 'var b : bool; read(x, y); a[1] := x; print "hi"';
  const { stdout } = impdbOn("derive", "added.imp", text, "--read", "3,4", "--style", "small", "--format", "jsonl");
  const rows = stdout.trim().split("\n").map(JSON.parse);
  expect(rows[0].command).toBe('var b : bool; read x; read y; a[1] := x; print "hi"');
  expect(rows.slice(1).map(({ rules }) => rules[0])).toEqual(["declare", "read", "read", "store", "print"]);
  expect(rows.at(-1).printed).toBe("hi");
});

test.each(["big", "small"])("a printed text stays text in the LaTeX of %s", (style) => {
  const { stdout } = impdbOn("derive", "text.imp", 'print "} \\input{x} %"', "--style", style, "--format", "latex");
  expect([stdout.includes("input"), /\\input|[^\\]%/.test(stdout)]).toEqual([true, false]);
});
