// The launch fields and the exception filter that the releases have promised.

import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../adapter/editor.ts";
import { file, SCRATCH } from "../support/command.ts";

const PROGRAM = file("launch.txt", "int x = 1;\nx = 2;\n");

test.for([
  [PROGRAM, {}, "terminated"],
  [PROGRAM, { stopOnEntry: true }, "entry"],
  [PROGRAM, { stopOnExit: true }, "step"],
  [PROGRAM, { breakpoints: [{ line: 2 }] }, "breakpoint"],
  [PROGRAM, { breakpoints: [{ line: 2 }], stopOnEntry: true, noDebug: true }, "terminated"],
  [pathToFileURL(PROGRAM).href, { stopOnEntry: true }, "entry"],
  ["launch.txt", { cwd: SCRATCH, stopOnEntry: true }, "entry"],
])("launching %s with %j leads to %s", async ([program, fields, outcome], { editor }) => {
  const stop = await editor.open(program, fields);
  expect(stop.reason ?? stop).toBe(outcome);
});

test("`dialect` chooses the language", async ({ editor }) => {
  await editor.open(PROGRAM, { dialect: "klimp", stopOnExit: true });
  expect(await editor.value("{x, 2}")).toBe("{2}");
});

test("the exception filter is named `error`", async ({ editor }) => {
  const { exceptionBreakpointFilters } = await editor.ask("initialize", { adapterID: "imp" });
  expect(exceptionBreakpointFilters).toContainEqual(expect.objectContaining({ filter: "error" }));
});

test.for([[{ n: 5, m: "9007199254740993" }], [["n=5", "m = 9007199254740993"]]])(
  "`set` as %j gives the memory at step 0, and a flag may be text",
  async ([set], { editor }) => {
    await editor.open(file("sum.imp", "x := n + m"), { set, stopOnExit: "true" });
    expect(await editor.value("x")).toBe("9007199254740998");
  },
);

test("the filter `error` alone stops at a run-time error", async ({ editor }) => {
  await editor.open(file("fails.imp", "x := 1 / y"));
  await editor.send("setExceptionBreakpoints", { filters: ["error"] });
  expect(await editor.move("continue")).toMatchObject({ reason: "exception" });
});
