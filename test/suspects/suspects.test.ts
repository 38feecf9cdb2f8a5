// Suspects say no more than was seen, and their changes are written as the student writes.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Tester } from "../../src/counterexamples/test.ts";
import * as impdb from "../../src/index.ts";
import { complete, steered } from "../../src/runtime/task.ts";
import { createSource } from "../../src/source/source.ts";
import { differenceLines, differenceOf } from "../../src/suspects/difference.ts";
import { findSuspects } from "../../src/suspects/search.ts";
import { applyPatch } from "../../src/suspects/text.ts";
import { wordSuspects } from "../../src/suspects/words.ts";
import { programNamed } from "../counterexamples/exercises.ts";
import { example } from "../support/command.ts";
import { BUGS, longProgram, suspectsOf } from "./bugs.ts";

const bug = (name) => BUGS.find((each) => each.name === name);
const own = (text, name = "own.imp") => ({ name, text });

function changeOf(each) {
  const rows = differenceOf(createSource(each.name, each.text), suspectsOf(each).found[0].patch);
  return differenceLines(rows.filter(({ sign }) => sign !== " ")).join("\n");
}

test.each([
  ["1-bubble.limp", "+  |   j = 0;"],
  ["2-balanced.limp", "+  |       } else {\n+  |         pop open;"],
  ["1-smallest-at.pure", "- 10 | if (z < y) {\n+    | if (z < low) {"],
  ["2-max-sum.klimp", "- 6 |   if (a[i] < 0) {\n+   |   if (here < 0) {"],
  ["3-collatz.shr", "- 11 |     n = 3 * (n + 1);\n+    |     n = (3 * n) + 1;"],
  ["1-search.impt", "- 7 |   mid := lo + hi / 2;\n+   |   mid := (lo + hi) / 2;"],
  ["4-euclid.while", "- 3 | if y != 0 then (\n+   | while y != 0 do ("],
  ["1-distinct.imp", "- 4 | seen := false;\n+   |   seen := false;"],
  ["3-fibonacci.imp", "- 5 |   return fib(k - 1) + fib(n - 2)\n+   |   return fib(k - 1) + fib(k - 2)"],
  ["3-selection.imp", "- 8 |   var k := 0;\n+   |   var k := from;"],
])("the change for %s is in its own dialect", (name, change) => {
  expect(changeOf(bug(name))).toBe(change);
});

test.each([
  [
    "signs",
    "@input x\n@ensures y = max(x, 1) - max(x - 5, 0)\nif x > 5 then y := 5 else if x ≤ 1 ∧ x < 0 then y := 1 else y := x",
    "x ≤ 1 ∨ x < 0",
  ],
  [
    "capitals",
    "@input n\n@requires 0 <= n < 9\n@ensures i = 2 ^ n\ni ::= 1;; k ::= 0;;\nIF k < n THEN\n  i ::= i + i;; k ::= k + 1\nFI",
    "WHILE k < n DO\n  i ::= i + i;; k ::= k + 1\nOD",
  ],
  ["a short sign", "@input n\n@ensures s = n + 9\ns = n\ns -= 9 // add\n", "s += 9 // add"],
])("a change keeps to the text's %s", (_, text, piece) => {
  expect(applyPatch(createSource("", text), suspectsOf(own(text)).found[0].patch)).toContain(piece);
});

// Outside CI every sixth bug is tried, and the seed says which.
const SEED = Number(process.env.SEED ?? 0);
test.each(BUGS.filter((_, at) => process.env.CI || (at + SEED) % 6 === 0))(
  "each source for $name parses, passes, differs by one change, and comes again",
  ({ name, text, specText }) => {
    const spec = impdb.parse(specText, { name }).program;
    const tested = (source, suspects) => impdb.test(impdb.parse(source, { name, spec }).program, { suspects });
    const { failure } = tested(text, true);
    expect(tested(text, true).failure).toEqual(failure);
    expect(new Set(failure.suspects.map(({ line }) => line)).size).toBe(failure.suspects.length);
    for (const { line, kind, source, mends, of } of failure.suspects) {
      expect(mends > 0 && mends <= of).toBe(true);
      if (source === null) continue;
      expect(tested(source, false).verdict).toBe("passed");
      const [before, after] = [text, source].map((each) => each.split("\n"));
      const words = (each) => (each.match(/\w+/g) ?? []).filter((word) => !["skip", "else"].includes(word));
      const holds = (long, short) => long.reduce((at, word) => at + (word === short[at]), 0) === short.length;
      if (kind === "expression")
        expect(before.flatMap((each, at) => (each === after[at] ? [] : at + 1))).toEqual([line]);
      if (kind === "misplaced") expect(words(source).sort()).toEqual(words(text).sort());
      if (kind === "missing") expect(holds(words(source), words(text))).toBe(true);
      if (kind === "extra") expect(holds(words(text), words(source))).toBe(true);
      if (kind === "form") expect(Math.abs(after.length - before.length)).toBeLessThan(2);
    }
  },
  60_000,
);

test("with nothing that says what is right there are none, and the words say what would give some", () => {
  expect(wordSuspects(suspectsOf(own("@input n\nq := 1 / n")))).toEqual([expect.stringContaining("`@ensures`")]);
});

test("neither a claim nor the data that an input replaces is changed", () => {
  expect(suspectsOf(own("@input n\nn := 5;\n@assert n = 5\n")).found).toEqual([]);
});

test("no change cheats a postcondition by writing an input that the program leaves alone", () => {
  const power = own(readFileSync(example("bug-power.imp"), "utf8"));
  expect(suspectsOf(power).found[0].line).toBe(13);
});

test("a change that mends a part says how much", () => {
  expect(wordSuspects(suspectsOf(bug("2-reverse.imp")))).toEqual([
    "one more command between lines 4 and 5 mends 9 of 12 failing inputs",
    "a change on line 2 mends 8 of 12 failing inputs",
  ]);
});

test.each([
  ["loop", "@input n\n@requires 0 <= n < 9\n@ensures i = n\ni := 0;\nwhile i != n + 1 do i := i + 1 end", 5],
  ["eat memory", "@input n\n@requires 0 <= n < 9\n@ensures a[0] = n\nbig := 49000000;\na[0] := n + 1", 5],
  [
    "square",
    "@input n\n@requires 0 <= n < 9\n@ensures x = 3 + 3 * old(n)\nx := 3;\nwhile n >= 0 do x := x + 3; n := n - 1 end",
    4,
  ],
  [
    "make a claim long",
    "@input n\n@requires 0 <= n < 9\n@ensures (forall i in 0..m: i >= 0) and m = n\nbig := 1000000000000;\nm := n + 1",
    5,
  ],
  [
    "recurse",
    "@input n\n@requires 0 <= n < 9\n@ensures r = n\nfunction f(k) {\n  if k = 0 then return 1;\n  return 1 + f(k - 1)\n};\nr := f(n)",
    5,
  ],
])("changes that %s cost only their budget", (_, text, line) => {
  const program = programNamed("own.imp", text);
  const tester = new Tester({});
  const { failure } = complete(tester.test(program));
  let [turns, most] = [0, 0];
  const before = process.memoryUsage().arrayBuffers;
  const watch = () => {
    if (++turns % 16 === 0) most = Math.max(most, process.memoryUsage().arrayBuffers);
    return false;
  };
  const { found, end } = complete(steered(findSuspects(tester, program, failure), watch));
  expect([end, found.find((each) => each.line === line)?.passes]).toEqual(["done", true]);
  expect(most - before).toBeLessThan(50 * 2 ** 20);
  expect(turns).toBeLessThan(20_000);
});

test("wherever it is paused, it ends at once, says so, and has claimed nothing untested", () => {
  const { name, text, spec } = bug("1-power.impt");
  const program = programNamed(name, text, spec);
  const tester = new Tester({});
  const { failure } = complete(tester.test(program));
  for (const limit of [0, 5, 40, 200, 400]) {
    let turns = 0;
    const { found, end } = complete(steered(findSuspects(tester, program, failure), () => turns++ > limit));
    expect([end, turns - limit < 20]).toEqual(["paused", true]);
    for (const { patch } of found.filter(({ passes }) => passes)) {
      expect(complete(tester.test(programNamed(name, applyPatch(program.source, patch), spec))).kind).toBe("passed");
    }
  }
});

test("in a program of 200 lines it finds a fault near the end", () => {
  const long = longProgram(20, 17);
  expect(suspectsOf(long).found[0]).toMatchObject({ line: long.lines[0], passes: true });
}, 60_000);
