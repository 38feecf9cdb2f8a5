// How much of a tree a question opens.

import fc from "fast-check";
import { expect, test } from "vitest";
import { complete } from "../../src/runtime/task.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";
import { causesOf, linesOf, runOf, treeOf } from "./asking.ts";

/** Each row, named by the way to it from its root. */
function pathsOf({ rows }) {
  const path = [];
  return rows.map(({ depth, label, when }) => {
    path.splice(depth, path.length, `${label} (${when})`);
    return path.join(" > ");
  });
}

/** Calls `check` with the trees at depths 0 to 5, of each variable and of the next command. */
function forAllQuestions(check) {
  let deepened = 0;
  const property = fc.property(
    fc.oneof(anyProgram, callingProgram),
    fc.noBias(fc.nat(300)),
    ({ text, dialect }, at) => {
      const debug = runOf(text, { dialect, at });
      const names = debug.memory.order.map((slot) => debug.code.slots.nameOf(slot));
      for (const question of [...names.slice(-4), ...(debug.current ? [""] : [])]) {
        const trees = [0, 1, 2, 3, 4, 5].map((depth) => treeOf(debug, question, depth));
        if (trees[5].rows.length > trees[2].rows.length) deepened++;
        check(trees);
      }
    },
  );
  fc.assert(property, { numRuns: Math.max(20, Math.ceil(fc.readConfigureGlobal().numRuns / 3)) });
  expect(deepened).toBeGreaterThan(0);
}

function expectNoLoss(trees) {
  const paths = trees.map(pathsOf);
  for (const [at, deeper] of paths.slice(1).entries()) expect(deeper).toEqual(expect.arrayContaining(paths[at]));
}

test("more depth never shows less", () => {
  forAllQuestions(expectNoLoss);
  const debug = runOf("while i < 9 do (\n  if i % 2 = 0 then s := s + i;\n  i := i + 1)");
  expectNoLoss([1, 2, 3, 4, 9, 999].map((depth) => treeOf(debug, "s + i", depth)));
});

test("the JSON has the values that the text has, each under the same steps and with the same fold", () => {
  const inJson = (causes, above) =>
    causes.flatMap(({ text, step, causes: below, because, since, repeated = false }) => [
      { above, text, step, repeated },
      ...inJson(below, [...above, step]),
      ...inTests([because ?? [], since].flat(), [...above, step]),
    ]);
  const inTests = (tests, above) => tests.flatMap(({ step, causes = [] }) => inJson(causes, [...above, step]));
  const inText = (rows) => {
    const path = [];
    return rows.flatMap(({ depth, subject, stop, role, state }) => {
      path.splice(depth, path.length, stop);
      const row = { above: path.slice(0, -1), text: subject, step: stop, repeated: state === "repeated" };
      return role === "test" || state === "note" ? [] : row;
    });
  };
  const sorted = (all) => all.map((each) => JSON.stringify(each)).sort();
  forAllQuestions((trees) => {
    for (const { json, rows } of trees) {
      const listed = [...inJson(json.causes, []), ...inTests([json.because ?? []].flat(), [])];
      expect(sorted(listed)).toEqual(sorted(inText(rows)));
    }
  });
});

test("a repeated row says where its causes are", () => {
  expect(linesOf(treeOf(runOf("a := 1;\nb := a + 1;\nc := b + 1;\nd := c + b"), "d", 4))).toEqual([
    "d = 5 | step 4, line 4 | d := c + b → 3 + 2",
    "├ c = 3 | step 3, line 3 | c := b + 1 → 2 + 1",
    "│ └ b = 2 | step 2, line 2 | b := a + 1 → 1 + 1 | (see below)",
    "└ b = 2 | step 2, line 2 | b := a + 1 → 1 + 1",
    "  └ a = 1 | step 1, line 1 | a := 1",
  ]);
});

test("at a failure, an index and a counter's chain stay folded, and a value from an earlier pass names it", () => {
  const text = `i := 0; n := 0;
while i < 3 do (
  j := 0;
  while j < 2 do (
    n := n + 1;
    j := j + 1);
  c[i] := n;
  i := i + 1);
@assert c[2] = 2
skip`;
  expect(causesOf(text).slice(0, 4)).toEqual([
    "c[2] = 6 | step 34, line 7 | c[i] := n",
    "├ i = 2 (index, from pass 2) | step 24, line 8 | i := i + 1 → 1 + 1 | …",
    "├ n = 6 | step 31, line 5 | n := n + 1 → 5 + 1",
    "│ ├ n = 5 (from pass 1) | step 28, line 5 | n := n + 1 → 4 + 1 | …",
  ]);
});

test("a value that is left from an outer loop's earlier pass says so", () => {
  const text = "while i < 2 do (\n  j := 0;\n  while j < 1 do (n += 1; j += 1);\n  i += 1)";
  const tree = treeOf(runOf(text), "n");
  expect([tree.rows[1].remark, tree.json.causes[0].causes[0].leftFrom]).toEqual([
    "from outer pass 1",
    { pass: 1, line: 1 },
  ]);
});

test("a length is followed through every push and pop", () => {
  const text = "stack s;\ns push 7;\ns push 8;\ns pop;";
  expect(causesOf(text, "len s", { dialect: "klimp" }).map((line) => line.replace(/^.*= /, ""))).toEqual([
    "1 | step 4, line 4 | s pop → 2 - 1",
    "2 | step 3, line 3 | s push 8 → 1 + 1",
    "1 | step 2, line 2 | s push 7 → 0 + 1",
    "0 | step 1, line 1 | stack s",
  ]);
  expect(treeOf(runOf(text, { dialect: "klimp" }), "s", 5).rows.map(({ line }) => line)).toEqual([4, 3, 2, 1]);
});

test("in a long run, opening a row lists the latest moves, and opening the last of those goes on to the source", () => {
  const text = "x := 7; i := 0;\nwhile i < 100000 do (y := x; x := y; i := i + 1);\nz := x + 1";
  const tree = treeOf(runOf(text), "z", 1);
  const moves = () => tree.rows.filter(({ role }) => role === "value").map(({ label }) => label);
  complete(tree.open(tree.rows[0].id));
  expect(moves()).toEqual(["z = 8", "x = 7", "y = 7", "x = 7"]);
  complete(tree.open(tree.rows.findLast(({ role }) => role === "value").id));
  expect(moves().slice(4)).toEqual(["… 199,994 more moves", "y = 7", "x = 7", "y = 7", "x = 7"]);
});

test("in a long run, a question lists only the latest changes of a length", () => {
  const debug = runOf("stack s;\nfor (int i = 0; i < 100000; i++) { s push i; }", { dialect: "klimp" });
  const lengths = treeOf(debug, "len s").rows.filter(({ role }) => role === "value");
  expect(lengths.map(({ value, state }) => `${value} ${state}`)).toEqual(["100000 open", "99999 open", "99998 folded"]);
});
