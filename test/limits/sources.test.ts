import { describe, expect, test } from "vitest";
import { file, impdb, impdbOn, runJson } from "../support/command.ts";

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const chain = (count) => `x${" + 1".repeat(count)}`;

test.each([
  ["a source over 8 MiB", "skip;\n".repeat(1_400_000)],
  ["blocks nested over 500", nested("if (True) {", "", "}", 501)],
  ["parentheses nested over 500", `int x = ${nested("(", "1", ")", 100_000)};`],
  ["a run of `not`", `bool b = ${"not ".repeat(100_000)}True;`],
  ["a very long expression", `int x = 0; x = ${chain(100_000)};`],
  ["a huge array", "array a[9223372036854775807];"],
  ["cells in all", "array a[30000000]; array b[20000001];"],
  ["a concatenation", "array a[30000000]; a = a ++ a;"],
  ["one push too many", "array a[49999000]; stack s; while (True) { push s 1; }"],
])("%s is refused", (_, text) => {
  // The text listing, because the JSON of fifty million cells is long.
  expect(impdb(["run", file("over.limp", text)])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error\[limit\]/),
  });
});

describe.each([
  ["100,000 lines", `int x = 0;\n${"x = x + 1;\n".repeat(100_000)}`, 100_000],
  ["a 100,000-element literal", `int x = 0; array a = [${"1, ".repeat(99_999)}7]; x = a[99999];`, 7],
  [
    "400 parentheses in a condition",
    `int x = 0; if (${nested("(", "x", ")", 400)} < 1 And ${nested("(", "x < 1", ")", 400)}) { x = 1; }`,
    1,
  ],
  [
    "the deepest program",
    `int x = 0; ${nested("while (x < 1) {", `x = ${nested("(", chain(2048), ")", 500)};`, "}", 500)}`,
    2048,
  ],
  [
    "the deepest indexes",
    `int x = 1; array a[1]; ${nested("if (x > 0) {", `x = ${nested("a[", "0", "]", 500)};`, "}", 500)}`,
    0,
  ],
])("%s", (name, text, expected) => {
  test("runs, optimized or not", () => {
    for (const flags of [[], ["--optimize"]]) {
      expect(runJson(`${name}.limp`, text, ...flags).variables[0].value).toBe(expected);
    }
  });

  test("can be checked, printed, traced and debugged", () => {
    const path = file(`${name}.limp`, text);
    for (const args of [["check"], ["ast"], ["ast", "--json"], ["trace", "--format", "csv"], ["debug"]]) {
      expect(impdb([...args, path], ":continue\n:why x\n:back\n:explain\n"), args.join(" ")).toMatchObject({
        status: 0,
        stderr: "",
      });
    }
  });
});

test("the longest chains of the other dialects run too", () => {
  expect(runJson("right.impt", `x := 0; x := ${chain(2048)}`).variables[0].value).toBe(2048);
  const guard = `let x as int; shrimp; if (true${" and true".repeat(2048)}) then x = ${"-".repeat(500)}1; end;`;
  expect(runJson("long.shr", guard).variables[0].value).toBe(1);
  const deep = nested("(", `1${" + 1".repeat(2047)} eq 1`, ")", 500);
  const loops = `shrimp; ${nested("if (true) then ", `while (${deep}) do end;`, "end;", 499)}`;
  expect(runJson("deep.shr", loops, "--optimize").error).toBe(null);
  const braced = nested("while x < 1 {", `x := ${nested("-(", chain(2048), ")", 250)}`, "}", 500);
  expect(runJson("deep.imp", braced).variables[0].value).toBe(2048);
  for (const name of ["long.shr", "right.impt", "deep.shr", "deep.imp"]) {
    expect(impdb(["check", name]).status, name).toBe(0);
  }
});

test("a slip at the deepest place is told", () => {
  const text = nested("if (x < 1) {", `if (${nested("(", "x < 1 && x < 2", ")", 500)}) {}`, "}", 499);
  expect(runJson("slip.klimp", text).error.message).toBe("expected `)`, but found `&&`");
});

const MIB = 2 ** 20;
/** As many of `unit` as fit in a MiB. */
const filled = (before, unit, after = "") => before + unit.repeat(Math.floor(MIB / unit.length)) + after;

// An eighth of the largest file. Of a heap of 1,536 MB it gets the 96 that are kept in reserve, and an eighth of the rest.
test.each([
  ["assignments.limp", filled("int x=0;while(x<1){", "x=1;", "}")],
  ["declarations.imp", filled("int a", ",a")],
  ["sums.imp", filled("", `x=x${"+x".repeat(2048)};`)],
  ["read-by-two.txt", filled("x:=0;", `x:=x${"+x".repeat(2048)};`)],
])("the tree of %s leaves room to check it", (name, text) => {
  expect(impdb(["check", file(name, text)], "", ["--max-old-space-size=276"]).status).toBe(0);
});

// Work that grew faster than the text would outlast the time that the command is given.
test.each([
  ["divisors.limp", filled("int x=0;", `x=${nested("1/(", "1", ")", 500)};`)],
  ["cells.klimp", filled("array a[1];bool b<-True;", `b<-${nested("a[", "0", "]", 500)}<1 and b;`)],
  ["loops.klimp", filled("int i=0;array a[1];", "while(i<1){if(i<1 and a[i]<0){i=1;}i=i+1;}")],
  ["gap.imp", filled("{if x<1 then x=1", " ", "}x=2")],
  ["accents.imp", filled("e", "\u0301\u0323", "=1")],
])("%s is checked in linear time", (name, text) => {
  expect(impdb(["check", file(name, text)]).status).toBe(0);
});

test("check stops at 20 errors or 1,000 warnings", () => {
  expect(impdbOn("check", "errors.limp", "skip\n".repeat(5000)).stdout).toBe("errors.limp: 20 errors (LIMP)\n");
  const lines = impdbOn("check", "warnings.imp", "x := 1 / 0;\n".repeat(5000), "--format", "line").stdout.split("\n");
  expect(lines.slice(999)).toEqual([expect.stringMatching(/^warnings.imp:1000:.* after these 1,000 are left out/), ""]);
});
