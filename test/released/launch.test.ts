// The launch fields and the exception filter that version 0.1.0 promised.

import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { file, SCRATCH } from "../support/command.ts";
import { Editor } from "../support/dap.ts";

const PROGRAM = file("launch.txt", "int x = 1;\nx = 2;\n");

function editor() {
  const started = new Editor();
  onTestFinished(() => started.close());
  return started;
}

test.each([
  [PROGRAM, {}, "terminated"],
  [PROGRAM, { stopOnEntry: true }, "entry"],
  [PROGRAM, { stopOnExit: true }, "step"],
  [PROGRAM, { breakpoints: [{ line: 2 }] }, "breakpoint"],
  [PROGRAM, { breakpoints: [{ line: 2 }], stopOnEntry: true, noDebug: true }, "terminated"],
  [pathToFileURL(PROGRAM).href, { stopOnEntry: true }, "entry"],
  ["launch.txt", { cwd: SCRATCH, stopOnEntry: true }, "entry"],
])("launching %s with %j leads to %s", async (program, fields, outcome) => {
  const stop = await editor().open(program, fields);
  expect(stop.reason ?? stop).toBe(outcome);
});

test("`dialect` chooses the language", async () => {
  const client = editor();
  await client.open(PROGRAM, { dialect: "klimp", stopOnExit: true });
  expect(await client.value("{x, 2}")).toBe("{2}");
});

test("the exception filter is named `error`", async () => {
  const { exceptionBreakpointFilters } = await editor().ask("initialize", { adapterID: "imp" });
  expect(exceptionBreakpointFilters).toContainEqual(expect.objectContaining({ filter: "error" }));
});
