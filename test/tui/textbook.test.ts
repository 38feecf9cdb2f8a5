// What textbook IMP adds to the screen: output, given values, long integers and warnings.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open } from "./open.ts";

const FACTORIAL = file("given.imp", "Y := 1;\nwhile X > 0 do\n  Y := Y * X;\n  X := X - 1\nend");
const printed = (screen) => [...screen.matchAll(/││ +\d+ │ (\d+)/g)].map(([, line]) => Number(line));

test("going back takes printed lines back, and a replay prints none twice", async () => {
  const terminal = await open(example("factors.imp"));
  expect(terminal.text).toContain("Nothing printed yet");
  expect(printed(await terminal.type("c", "the end"))).toEqual([2, 2, 2, 3, 3, 5]);
  expect(printed(await terminal.type("g11\r", "step 11 "))).toEqual([2, 2]);
  expect(printed(await terminal.type("c", "the end"))).toEqual([2, 2, 2, 3, 3, 5]);
});

test("the output of an endless loop scrolls", async () => {
  const terminal = await open(file("count.imp", "x := 0; while true do x := x + 1; print x end"));
  expect(printed(await terminal.type("g300001\r", "100,000 lines")).at(-1)).toBe(100_000);
  expect(printed(await terminal.type("\t\tkkk", "↑↓ more")).at(-1)).toBe(99_997);
});

test("a given value is there from the start and after a reload, and its cause says so", async () => {
  const terminal = await open([FACTORIAL, "--set", "X=100"]);
  await terminal.type("nY", /›X = 100 +given/);
  expect(await terminal.type("r", "reloaded")).toContain("X = 100");
});

test("a long integer is shortened, with its count of digits", async () => {
  const terminal = await open([FACTORIAL, "--set", "X=100"]);
  expect(await terminal.type("c", "the end")).toContain("Y = 933262154439…0000000000 (158 digits)");
  await terminal.type("pY\r", /│ 158 digits /);
});

test("a surprising reading is told at the start, until the first key", async () => {
  const terminal = await open(file("unset.imp", "Y := X + 1;\nskip"));
  expect(terminal.text).toMatch(/unset.imp:1:6: warning: .*X/);
  expect(await terminal.type("n", "step 1")).not.toContain("warning");
});

test("with no file, textbook IMP is offered first, and an example opens with what to try", async () => {
  const terminal = await open([]);
  const [, advice] = /›factorial.imp +IMP +(\S.*\S) *│/.exec(terminal.lines[2]);
  expect(terminal.text).toMatch(/brackets.limp +LIMP/);
  expect(await terminal.type("jk\r", "factorial.imp · IMP")).toContain(`\n ${advice}\n`);
});

test("a line with a warning is marked, and tells it when the cursor is put there", async () => {
  const terminal = await open(file("later.imp", "Y := 1;\nskip;\nY := X + 1"));
  expect(await terminal.type("n", "step 1")).toMatch(/│! 3 +0× Y := X/);
  await terminal.type("j", /later.imp:3:6: warning: .*X/);
});

test("an array is drawn as it grows, a value is asked for, and going back puts it back", async () => {
  const terminal = await open(file("reading.imp", 'read x;\na[2] := x;\nprint "done"'));
  await terminal.type("c", /waiting for a value[\s\S]*a value to read into x$/);
  expect(terminal.text).not.toContain("no-input");
  expect(await terminal.type("7\r", "the end")).toMatch(/│ 0 │ 0 │ 7 │[\s\S]*1 │ done/);
  await terminal.type("g0\r", "the start");
  expect(await terminal.type("nn", "step 2")).toContain("│[7]│");
});

test("G gives other values, and an empty answer takes them away", async () => {
  const terminal = await open(FACTORIAL);
  expect(terminal.text.replace(/\s+/g, " ")).toContain("`G` and then `X=");
  expect(await terminal.type("GX=4\rc", "Y = 24")).toContain("given X=4");
  expect(await terminal.type("G\x15\r", /Y = 1\b/)).not.toContain("given X");
});
