import { expect, test } from "vitest";
import { example, impdb, impdbOn } from "../support/command.ts";

const why = (text, ...flags) => impdbOn("why", "why.limp", text, ...flags);
const json = (text, ...flags) => JSON.parse(why(text, ...flags, "--json").stdout);
const flat = (causes) => causes.flatMap((cause) => [cause, ...flat(cause.causes)]);

const COUNT = "int i = 0;\nwhile (i < 5000) { i = i + 1; }";

test("one question leads through a stack and a queue to the planted bug", () => {
  const { status, stdout } = impdb(["why", example("bug-parcels.limp"), "result"]);
  expect([status, stdout.split("\n")[2]]).toEqual([
    0,
    expect.stringMatching(/├ first belt = 14 +step 13, line 10 +enqueue belt goods\[i\] \* box {2}→ {2}7 \* 2/),
  ]);
});

test("the JSON has the documented fields, and a given value has no line", () => {
  const leaf = { causes: [], more: false, because: null, since: [] };
  expect(json("array a = [4, 5];\nint x = a[n];", "x", "--set", "n=1")).toEqual({
    expression: "x",
    step: 2,
    causes: [
      {
        ...{ text: "x", value: 5, role: "value", step: 2, line: 2, command: "int x = a[n]", more: false },
        ...{ because: null, since: [] },
        causes: [
          { text: "a[1]", value: 5, role: "value", step: 1, line: 1, command: "array a = [4, 5]", ...leaf },
          { text: "n", value: 1, role: "index", step: 0, line: null, command: "given", ...leaf },
        ],
      },
    ],
  });
});

test("--depth counts computing steps, --at chooses the stop, and a deep tree is bounded", () => {
  const values = (...flags) => flat(json(COUNT, "i", ...flags).causes).map(({ value }) => value);
  expect(values()).toEqual([5000, 4999]);
  expect(values("--depth", "4", "--at", "21")).toEqual([10, 9, 8, 7]);
  expect(values("--depth", "0")).toEqual([5000]);
  const deep = flat(json(COUNT, "i", "--depth", "1000000").causes);
  const underTests = flat([deep[0].because, ...deep[0].since].flatMap(({ causes }) => causes));
  expect([deep.length + underTests.length, deep.at(-1).more]).toEqual([501, true]);
});

test.each([
  [20, 21, 0],
  [21, 7, 15],
  [1_000_000, 7, 999_994],
])("a journey of %i moves has %i rows, and %i moves left out", (moves, rows, skipped) => {
  const text = `queue q; enqueue q 7; int i = 0; while (i < ${moves}) { enqueue q first q; dequeue q; i = i + 1; }`;
  const causes = flat(json(text, "first q").causes);
  expect([causes.length, causes.reduce((sum, each) => sum + (each.skipped ?? 0), 0)]).toEqual([rows, skipped]);
  expect(causes.at(-1)).toMatchObject({ step: 2, command: "enqueue q 7" });
});

test("it asks at the error, about the failing command if no expression is given", () => {
  const { status, stdout, stderr } = why("int z = 3 - 3;\nint x = 1 / z;");
  expect([status, stdout]).toEqual([0, "z = 0   step 1, line 1   int z = 3 - 3\n"]);
  expect(stderr).toContain("error[division-by-zero]");
});

test("a command that fails before its first read is not said to read nothing", () => {
  expect(why("int y = 1; int x = 1 / 0 + y;").stdout).toBe("`int x = 1 / 0 + y` fails before it reads any value\n");
});

test("run offers it only for an error that has causes", () => {
  const offers = (text) => impdbOn("run", "offer.limp", text).stderr.includes("`impdb why`");
  expect(offers("int y = 1; int x = 1 / 0 + y;")).toBe(false);
  expect(["int z = 0; int x = 1 / z;", "stack s; pop s;", "int x = 1 / 0;", "x = 1;"].map(offers)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  [["j"], 2, "no variable named j"],
  [["i +"], 2, "error[syntax]"],
  [["i", "--at", "10003"], 2, "there is no step 10,003: the run ends at step 10,002"],
  [["i", "--depth", "-1"], 2, "whole number"],
  [[], 2, "name an expression"],
])("%j gets a message", (flags, code, message) => {
  expect(why(COUNT, ...flags)).toEqual({ status: code, stdout: "", stderr: expect.stringContaining(message) });
});

test("--max-steps answers at the step where the run was stopped", () => {
  const { status, stdout, stderr } = why(COUNT, "i", "--max-steps", "100");
  expect([status, stdout.slice(0, 7), stderr]).toEqual([1, "i = 49 ", expect.stringContaining("--max-steps")]);
});
