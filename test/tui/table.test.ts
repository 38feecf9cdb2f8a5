// The table of a loop's passes.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { KEYS, MOUSE } from "../support/terminal.ts";
import { open } from "./open.ts";

const NO_RESET = file(
  "rows.imp",
  "i := 0; s := 0;\nwhile i < 2 do\n  j := 0;\n  while j < 2 do\n    s := s + 1; j := j + 1\n  end;\n  i := i + 1\nend",
);

test("opens at the current pass, shows a sum that is not reset, and goes to a row by Enter or a click", async () => {
  const terminal = await open(NO_RESET);
  const screen = await terminal.type("g16\rT", "Passes of the loop on line 4");
  expect(screen).toMatch(/pass +step +i +s +j +j < 2/);
  expect(screen).toMatch(/▶ +0 +15 +1 +2 +0 +true/);
  await terminal.type("k\r", /step 11 [\s\S]*▶ +2 +11 /);
  await terminal.click(/1 +18 +1 +3/, "step 18 ");
  await terminal.type(KEYS.backspace, "step 16 ");
});

test("is of the loop that the cursor is in, and at the end, of the last to have run", async () => {
  const terminal = await open(NO_RESET);
  await terminal.type("cT", "Passes of the loop on line 2");
  await terminal.type(KEYS.escape, "q quit");
  await terminal.type("99k4jT", "Passes of the loop on line 4");
});

test("lists more rows at either end", async () => {
  const terminal = await open(file("count.imp", "i := 0;\nwhile i < 1000 do i := i + 1 end"));
  await terminal.type("g1002\rT", /▶ +500 +1,002/);
  await terminal.type("40k40k", /› +420 /);
  await terminal.type(MOUSE.wheelDown(terminal.find("Passes of")).repeat(2), / 428 +858 /);
  await terminal.type("100j70j", /› +590 /);
});

test("columns that do not fit are scrolled to", async () => {
  const terminal = await open(example("bfs.limp"));
  expect(await terminal.type("g26\rT", "Passes of")).not.toMatch(/step +from/);
  await terminal.type("$", /from column.*\n.*step .* to /);
});
