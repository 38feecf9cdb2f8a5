import { expect, test } from "vitest";
import { testedMutants } from "../counterexamples/mutants.ts";

/** The changes that alter no output on any allowed input, by the reason why. */
const HARMLESS = {
  "the value is overwritten before it is read": [
    "bfs.limp: int v = 1;",
    "bfs.limp: int e = 1;",
    "bubble-sort.limp: int i = 1;",
    "bubble-sort.limp: int held = 1;",
    "insertion-sort.pure: int j = 1;",
    "postfix.limp: int x = 1;",
    "sets.klimp: int j = 1;",
  ],
  "it only adds work that changes nothing": [
    "bubble-sort.limp: while (end >= 0) {",
    "bubble-sort.limp: if (a[i] >= a[i + 1]) {",
    "collatz.impt: if n >= peak then { peak := n };",
    "insertion-sort.pure: while (j > 0 and a[j - 1] >= key) {",
    "sieve.shr: m = p + p;",
  ],
  "any large enough value does": [
    "root.while: high := n + 2;",
    "skyline.klimp: array kept[10];",
    "skyline.klimp: kept[0] := 101;",
  ],
  "the variable reads 0 anyway": ["hanoi.imp: skip;", "root.while: skip;", "search.imp: skip;"],
};

test("each mutant of an example is caught, unless its change is harmless", () => {
  const all = testedMutants();
  expect(all.length).toBeGreaterThan(200);
  const where = (kind) =>
    all
      .filter(({ result }) => result.kind === kind)
      .map(({ name, text, line }) => `${name}: ${text.split("\n")[line - 1].trim()}`);
  expect(where("faulty-reference")).toEqual([]);
  expect(where("passed").toSorted()).toEqual(Object.values(HARMLESS).flat().toSorted());
});
