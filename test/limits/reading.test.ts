// Claims and what courses add to IMP, at the limits of size and depth.

import { expect, test } from "vitest";
import { file, impdb, runJson } from "../support/command.ts";

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const filled = (before, unit, after = "") => before + unit.repeat(Math.floor(2 ** 20 / unit.length)) + after;
const staircase = Array.from({ length: 499 }, (_, depth) => `${" ".repeat(depth)}if b then\n`).join("");

test.each([
  ["claim.imp", nested("if x < 1 then ", `\n@assert ${nested("(", "x < 1", ")", 100)}\nx := 1`, " end", 500)],
  ["calls.imp", nested("if x < 1 then ", `assert ${nested("abs(", "x", ")", 100)} = 0; x := 1`, " end", 500)],
  ["ended.imp", nested("if x < 1 then ", `if ${nested("(", "x < 1", ")", 500)} then x := 1 end`, " end", 499)],
  ["begin.imp", nested("while x < 1 do begin ", `x := 1 + ${nested("a[", "0", "]", 499)}`, " end", 500)],
  ["indented.imp", `b := true\n${staircase}${" ".repeat(499)}x := ${nested("(", "1", ")", 500)}`],
])("the deepest %s runs", (name, text) => {
  const { variables, error } = runJson(name, text);
  expect([variables.at(-1), error]).toEqual([{ name: "x", type: "int", value: 1 }, null]);
});

test.each([
  ["parentheses", `@assert ${nested("(", "true", ")", 100_000)}`],
  ["implications", `@assert ${"true ==> ".repeat(100_000)}true`],
  ["factorials", `@assert x${"! ".repeat(100_000)} > 0`],
  ["names", `@assert forall ${"i, ".repeat(100_000)}j in 0..1: true`],
  ["labels", nested("[", "skip", "]", 100_000)],
])("too many %s are refused", (name, text) => {
  expect(runJson(`${name}.imp`, text).error.kind).toBe("limit");
});

// Work that grew faster than the text would outlast the time that the command is given.
test.each([
  ["claims.imp", filled("x := 1\n", "@assert x > 0\n"), 0],
  ["braces.imp", filled("x := 1", " { x = 1 }"), 0],
  ["lines.imp", filled("", "if x < 1 then\n  x := 1\n  y := 2\n"), 0],
  ["open-claims.imp", filled("", "@assert (x >\n"), 1],
  ["quotes.imp", filled("print ", '"\\'), 1],
  ["numbers.txt", filled("1 ", "7 ", "\n2 3"), 1],
])("%s is checked in linear time", (name, text, status) => {
  expect(impdb(["check", file(name, text)])).toMatchObject({ status, stderr: expect.not.stringContaining("impdb:") });
});
