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

test("the picker offers programs in IMP", async () => {
  const terminal = await open([]);
  const above = terminal.lines.findIndex((line) => line.includes("factorial.imp")) - 2;
  expect(await terminal.type(`${"j".repeat(above)}\r`, "factorial.imp · IMP")).toContain("x := 5");
});
