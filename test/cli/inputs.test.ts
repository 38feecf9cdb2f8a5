// Lists, specs and edits on the command line, and opening the debugger at a chosen place.

import { expect, test } from "vitest";
import { file, impdb, impdbOn, runJson } from "../support/command.ts";

const SQUARE = file("square.imp", "d := n * n");
const DOUBLE = file("double.limp", "@input n\n@output d\nint n = 0;\nint d = n + n;");
const COUNT = file("count.imp", "i := 0;\n@invariant i != 5\nwhile i < 10 do\n  i := i + 2\nend");

test("a list replaces the data written in", () => {
  const text = "@input a, s\narray a = [9];\nstack s;\nint t = top s;";
  expect(impdbOn("run", "lists.limp", text, "--set", "a=[3, 1,2]", "--set", "s=[7,8]")).toEqual({
    status: 0,
    stderr: "",
    stdout: "a = [3, 1, 2]\ns = [7, 8] (top first)\nt = 7\n",
  });
});

test.each([
  [["run"], 1],
  [["trace", "--max-steps", "1"], 1],
  [["derive"], 1],
  [["why"], 0],
  [["repl"], 0],
  [["debug", "--at", "1"], 1],
])("%j compares with the reference solution of --spec", ([command, ...flags], status) => {
  const result = impdb([command, SQUARE, "--spec", DOUBLE, "--set", "n=3", ...flags]);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining("[wrong-result]")]);
});

test("JSON says when an error's line is in the spec, and a spec with an error is wrong usage", () => {
  const spec = file("contract.imp", "\n@ensures d < 0");
  expect(runJson("one.imp", "d := 1", "--spec", spec).error).toMatchObject({
    kind: "assertion",
    source: spec,
    line: 2,
  });
  expect(impdb(["run", SQUARE, "--spec", file("bad.imp", "@ensures d <")])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^impdb: the spec has an error, at .*bad.imp:1:/),
  });
});

test("run and the debugger make the edit that --at and --edit name", () => {
  const flags = ["--at", "1", "--edit", "i=3"];
  expect(JSON.parse(impdb(["run", COUNT, "--json", ...flags]).stdout)).toMatchObject({
    steps: 3,
    error: { kind: "assertion" },
  });
  expect(impdb([COUNT, ...flags], ":c").stdout).toMatch(/your edit: i = 3.*\nstep 1, line 3.*error\[assertion\]/s);
});

test.each([
  [["--at", "5"], "step 5, line 3"],
  [["--break", "4"], "step 2, line 4 (breakpoint 1)"],
  [["--break", "4", "--at", "5"], "step 5, line 3"],
  [["--max-steps", "4"], "step 4, line 4"],
])("the debugger opens with %j", (flags, place) => {
  expect(impdb([COUNT, ...flags])).toEqual({ status: 0, stderr: "", stdout: expect.stringContaining(place) });
});

test.each([
  [["debug", "--at", "99"], "there is no step 99: the run ends at step 12"],
  [["debug", "--break", "99"], "there is no command on line 99"],
  [["run", "--at", "3"], "to stop at a step, use --max-steps"],
])("%j is refused", ([command, ...flags], message) => {
  expect(impdb([command, COUNT, ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("trace --passes has a row for each test of the loop", () => {
  const rows = impdb(["trace", COUNT, "--passes", "3", "--format", "jsonl"]).stdout.trim().split("\n");
  expect(rows.map((row) => JSON.parse(row).variables[0].value)).toEqual([0, 2, 4, 6, 8, 10]);
});

const READS = file("reads.imp", 'read x, y;\nwrite x < y;\nprint "a \x1b[2J b";\nprint x * y');

test("--read feeds `read`, and booleans and texts are JSON's own in the output", () => {
  const json = (...flags) => JSON.parse(impdb(["run", READS, "--json", ...flags]).stdout);
  expect(json("--read", "3", "--read", "4").output).toEqual([true, "a \x1b[2J b", 12]);
  expect(json("--read", "3").error).toMatchObject({ kind: "no-input", hint: expect.stringContaining("--read") });
});

test.each([
  ["run", ""],
  ["debug", ":c"],
  ["repl", ""],
])("%s shows the control characters of a printed text, and passes none on", (command, input) => {
  const { stdout } = impdb([command, READS, "--read", "3,4"], input);
  expect([stdout.includes("\x1b"), stdout]).toEqual([false, expect.stringMatching(/^true\na .+\[2J b\n12\n/m)]);
});

test("why --at asks about a claim that is broken at that step", () => {
  const { stdout } = impdbOn("why", "broken.imp", "x := 1;\n@assert x = 2\ny := 3", "--at", "1", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ expression: "x = 2", causes: [{ text: "x", line: 1 }] });
});
