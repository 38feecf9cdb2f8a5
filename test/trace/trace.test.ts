import { expect, test } from "vitest";
import { impdbOn } from "../support/command.ts";

const TEXT = "a := [1, 2];\nfor (i := 0; -1 < i && i < 1 || false; i++) { a[i] := -2 * 3 }";
const trace = (...flags) => impdbOn("trace", "trace.impt", TEXT, ...flags).stdout;

test("a table has a row for each step, and a column for each variable", () => {
  expect(trace()).toBe(`\
step │ line │ command                          │ a       │ i
─────┼──────┼──────────────────────────────────┼─────────┼──
   1 │    1 │ a := [1, 2]                      │ [1, 2]  │
   2 │    2 │ i := 0                           │         │ 0
   3 │    2 │ -1 < i && i < 1 || false → True  │         │
   4 │    2 │ a[i] := -2 * 3                   │ [-6, 2] │
   5 │    2 │ i++                              │         │ 1
   6 │    2 │ -1 < i && i < 1 || false → False │         │
`);
});

test("CSV is quoted, and holds no formula", () => {
  expect(trace("--format", "csv").split("\n").slice(0, 4)).toEqual([
    "step,line,command,a,i",
    '1,1,"a := [1, 2]","[1, 2]",',
    "2,2,i := 0,,0",
    "3,2,'-1 < i && i < 1 || false → True,,",
  ]);
});

test("Markdown is escaped, and --vars picks the columns", () => {
  const lines = trace("--format", "markdown", "--vars", "i").split("\n");
  expect([lines[0], lines[4], lines[5]]).toEqual([
    "| step | line | command | i |",
    "| 3 | 2 | -1 \\< i \\&\\& i \\< 1 \\|\\| false → True |  |",
    "| 4 | 2 | a\\[i\\] := -2 \\* 3 |  |",
  ]);
});

test("JSON lines carry the outcome and the change", () => {
  expect(
    trace("--format", "jsonl")
      .split("\n")
      .slice(2, 4)
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { step: 3, line: 2, command: "-1 < i && i < 1 || false", outcome: true, change: null },
    {
      step: 4,
      line: 2,
      command: "a[i] := -2 * 3",
      outcome: null,
      change: { kind: "cell", name: "a", index: 0, value: -6 },
    },
  ]);
});

const FACTORIAL = "y := 1;\nwhile x > m + 1 do (y := y * x; x := x - 1)";
const traced = (text, ...flags) => impdbOn("trace", "trace.imp", text, ...flags);

test("a table starts with the given values and the names that are only read", () => {
  const rows = (format) => traced(FACTORIAL, "--set", "x=3", "--vars", "x,m,y", "--format", format).stdout.split("\n");
  expect([rows("markdown")[2], rows("csv")[1]]).toEqual(["| 0 |  | (start) | 3 | 0 |  |", "0,,(start),3,0,"]);
});

test("each name of a declaration reads as one", () => {
  expect(traced("int a, b").stdout).toContain("2 │    1 │ int b ");
});

test("--passes has a row for the loop's entry, and one after each pass", () => {
  expect(traced(FACTORIAL, "--set", "x=3", "--passes").stdout).toBe(`\
pass │ step │ x │ y │ x > m + 1
─────┼──────┼───┼───┼──────────
   0 │    2 │ 3 │ 1 │ true
   1 │    5 │ 2 │ 3 │ true
   2 │    8 │ 1 │ 6 │ false
`);
  const nested = "while i < 2 do (\n  j := 0;\n  repeat j += 1 until j > i;\n  i += 1)";
  expect(traced(nested, "--passes", "3", "--vars", "j", "--format", "csv").stdout.trim().split("\n")).toEqual([
    "pass,step,j,j > i",
    ...["0,2,0,", "1,4,1,true", "0,7,0,", "1,9,1,false", "2,11,2,true"],
  ]);
  expect(traced(FACTORIAL, "--passes", "1").stderr).toContain("line 1 is in no loop; the loop is on line 2");
});

test("the four formats have the same rows, in the same words", () => {
  const rows = (format) => traced("int a, b;\na := n", "--set", "n=3", "--format", format).stdout.trim().split("\n");
  const cells = (lines, wall) => lines.map((line) => line.split(wall, 3).map((cell) => cell.trim()));
  const table = cells(rows("table").slice(2), "│");
  expect(table.map(([, , command]) => command)).toEqual(["(start)", "int a", "int b", "a := n"]);
  expect(cells(rows("csv").slice(1), ",")).toEqual(table);
  const markdown = rows("markdown").map((line) => line.slice(1));
  expect(cells(markdown.slice(2), "|")).toEqual(table);
  const json = rows("jsonl").map((line) => JSON.parse(line));
  expect(json.map(({ step, line, command }) => [`${step}`, `${line ?? ""}`, command])).toEqual(table);
  expect(json[0].variables).toEqual([{ name: "n", type: "int", value: 3 }]);
});
