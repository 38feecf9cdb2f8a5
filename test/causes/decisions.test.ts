// Tests as causes. tagging.test.ts holds that they are the right ones in random programs.

import { expect, test } from "vitest";
import { questionAt } from "../../src/causes/subjects.ts";
import { complete } from "../../src/runtime/task.ts";
import { causesOf, linesOf, runOf, treeOf } from "./asking.ts";

const ROOT = "r := 0; square := 1;\nwhile square < n do (\n  r := r + 1;\n  square := (r + 1) * (r + 1))";
const root = () => runOf(ROOT, { set: { n: 16 } });

test("the flow of values comes first, and then the decisions, folded", () => {
  expect(linesOf(treeOf(root(), "r"))).toEqual([
    "r = 3 | step 10, line 3 | r := r + 1 → 2 + 1",
    "├ r = 2 (from pass 2) | step 7, line 3 | r := r + 1 → 1 + 1 | …",
    "├ ran because | step 9, line 2 | square < n → 9 < 16 → true | …",
    "└ not written again by line 3 | step 12, line 2 | square < n → 16 < 16 → false | …",
  ]);
});

test("in JSON every cause has both, and a deeper question unfolds those of the root", () => {
  const decision = (step, outcome) => ({ step, line: 2, command: "square < n", outcome });
  const [cause] = treeOf(root(), "r").json.causes;
  expect([cause.because, cause.since]).toEqual([decision(9, true), [{ ...decision(12, false), keptOut: [3] }]]);
  expect([cause.causes[0].because, cause.causes[0].since]).toEqual([decision(6, true), []]);
  const [deeper] = treeOf(root(), "r", 3).json.causes;
  expect(deeper.since[0].causes.map(({ text, value }) => `${text} ${value}`)).toEqual(["square 16", "n 16"]);
});

test("a decision unfolds into what its test read, and leads to its own step", () => {
  const tree = treeOf(root(), "r");
  const row = tree.rows.at(-1);
  expect(row).toMatchObject({ role: "test", state: "folded", stop: 12, line: 2, outcome: "false", guides: ["last"] });
  expect(complete(tree.level(row.id)).map(({ subject, value }) => [subject, value])).toEqual([
    ["square", "16"],
    ["n", "16"],
  ]);
  complete(tree.open(row.id));
  expect(linesOf(tree).slice(4)).toEqual([
    "  ├ square = 16 | step 11, line 4 | square := (r + 1) * (r + 1) → (3 + 1) * (3 + 1) | …",
    "  └ n = 16 | given",
  ]);
});

test("an answer opens as it would alone, whatever has been asked since", () => {
  const opened = (between) => {
    const session = root();
    const tree = treeOf(session, "r");
    between(session);
    for (const { id } of tree.rows) complete(tree.open(id));
    return linesOf(tree);
  };
  const askAnother = (session) => {
    complete(session.move({ kind: "goto", step: 5 }));
    treeOf(session, "square", 5);
  };
  expect(opened(askAnother)).toEqual(opened(() => {}));
});

test("below the root, several decisions take one row until it is opened", () => {
  const text = "x := 0; i := 0;\nwhile i < 3 do (\n  if i = 0 then x := i;\n  i := i + 1);\nif i > 0 then y := x";
  const tree = treeOf(runOf(text), "y");
  expect(linesOf(tree).at(-2)).toBe("│ └ 3 tests | lines 3 and 2 | …");
  complete(tree.open(tree.rows.at(-2).id));
  expect(linesOf(tree).slice(-4, -1)).toEqual([
    "│ ├ ran because | step 4, line 3 | i = 0 → 0 = 0 → true | …",
    "│ ├ not written again by line 3 | step 13, line 2 | i < 3 → 3 < 3 → false | …",
    "│ └ not written again by line 3 | step 11, line 3 | i = 0 → 2 = 0 → false | …",
  ]);
  expect(causesOf(text.replace("if i > 0 then ", ""), "y").at(-1)).toMatch(
    /^ {2}└ not written again by line 3 \| step 11/,
  );
});

test("a value that was never written has the tests that kept it so", () => {
  const kept = "└ not written by line 2 | step 2, line 2 | n > 5 → 1 > 5 → ";
  expect(causesOf("n := 1;\nif n > 5 then big := 1", "big")).toEqual(["big = 0 | never set", `${kept}false | …`]);
  const strict = "n := 1;\nif n > 5 then { big := 1 };\nm := big";
  expect(causesOf(strict, "big", { dialect: "impter" })).toEqual(["big | never set", `${kept}False | …`]);
  expect(causesOf(strict, "", { dialect: "impter" })).toEqual([
    "big | never set",
    `${kept}False`,
    "  └ n = 1 | step 1, line 1 | n := 1",
  ]);
  expect(() => causesOf(strict, "m", { dialect: "impter" })).toThrow("m is not set until line 3");
});

test("for a cell, a test counts in the pass that would have stored into that cell", () => {
  const text = "array a[4]; int i = 0;\nwhile (i < 4) {\n  if (i > 2) { a[i] = 1; }\n  i = i + 1; }";
  expect(causesOf(text, "a[1]", { dialect: "limp" }).slice(1)).toEqual([
    "├ not written again by line 3 | step 16, line 2 | i < 4 → 4 < 4 → False | …",
    "└ not written again by line 3 | step 7, line 3 | i > 2 → 1 > 2 → False | …",
  ]);
});

test("no test lets in the first pass of a repeat", () => {
  const because = (at) => treeOf(runOf("repeat x := x + 1 until x = 2", { at }), "x").json.causes[0].because;
  expect([because(1), because(3)]).toEqual([null, { step: 2, line: 1, command: "x = 2", outcome: false }]);
});

test("a failing command starts with the test that let it run", () => {
  const text = "array a[2]; int i = 0;\nwhile (i <= 2) {\n  a[i] = 1;\n  i = i + 1; }";
  const tree = treeOf(runOf(text, { dialect: "limp" }));
  expect(linesOf(tree)[0]).toBe("ran because | step 9, line 2 | i <= 2 → 2 <= 2 → True | …");
  expect(tree.json.because).toMatchObject({ step: 9, outcome: true });
});

test("where a loop that drifts is stopped within a pass, a question with no expression is about its test", () => {
  const debug = runOf("n := 7;\nwhile i != n do (\n  i := i + 2;\n  k := k + 1)", { at: 0 });
  complete(debug.move({ kind: "goto", step: 3000 }));
  const about = (loop) => questionAt(debug.timeline, loop).text;
  expect([about(undefined), about(debug.code.loops[0])]).toEqual(["k := k + 1", "while i != n"]);
});

test("at an endless loop, a question with no expression is about the loop's test", () => {
  const text =
    "lo := 0; hi := 1;\nwhile lo < hi do (\n  mid := (lo + hi) / 2;\n  if mid < 5 then lo := mid else hi := mid)";
  const tree = treeOf(runOf(text));
  expect([tree.question, tree.json.causes.map(({ text, line }) => `${text} ${line}`)]).toEqual([
    "while lo < hi",
    ["lo 4", "hi 1"],
  ]);
});
