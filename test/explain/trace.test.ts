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

