// The progress line, which shows only once a run has gone on for some seconds.

import { expect, test } from "vitest";
import { file } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "../tui/open.ts";

const ENDLESS = "int i = 0;\nwhile (i >= 0) { i = i + 1; }";

test("on a terminal an endless run shows its steps, and Ctrl-C prints where it was", async () => {
  const terminal = await open(["run", file("endless.limp", ENDLESS)], {}, /step [\d,]+; Ctrl-C stops/);
  terminal.type(KEYS.ctrlC);
  expect(await terminal.exited).toBe(130);
  expect(terminal.text).toMatch(/^error\[limit\]: interrupted after[\s\S]*2 \| while[\s\S]*\ni = \d+$/);
  expect(terminal.styled((cell) => cell.getFgColor() === 1)[0]).toBe("error[limit]");
});

test("a dumb terminal gets the progress line without escape codes", async () => {
  const terminal = await open(["run", file("endless.limp", ENDLESS)], { env: { TERM: "dumb" } }, "Ctrl-C stops");
  terminal.type(KEYS.ctrlC);
  expect(await terminal.exited).toBe(130);
  expect(terminal.raw).not.toContain("\x1b");
  expect(terminal.lines[0]).toMatch(/^error\[limit\]: interrupted after/);
});

test("a silent run says how its loop drifts, and wipes that when it is stopped", async () => {
  const path = file("drifts.imp", "n := 7;\nwhile i != n do i := i + 2");
  const terminal = await open(["run", path], {}, /Ctrl-C stops\n.*line 2.*\n.*rising by 2 a pass\n.*since step 1/);
  terminal.type(KEYS.ctrlC);
  expect(await terminal.exited).toBe(130);
  expect(terminal.text).toMatch(/^error\[limit\]: interrupted after/);
  expect(terminal.text.match(/rising by 2 a pass/g)).toHaveLength(1);
});
