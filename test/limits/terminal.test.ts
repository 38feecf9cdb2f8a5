// The terminal UI on a very large program.

import { expect, test } from "vitest";
import { file } from "../support/command.ts";
import { open } from "../tui/open.ts";

test("long code and long collections scroll", async () => {
  const lines = Array.from({ length: 100_000 }, (_, line) => `a[${line}] = ${line};`);
  const terminal = await open(file("tall.limp", `array a[100000];${" ".repeat(200)}int far = 1;\n${lines.join("\n")}`));
  await terminal.type("n", /▶ +1 .*int far = 1;/);
  await terminal.type("h".repeat(30), "array a[100000];");
  await terminal.type("g70002\r", "│[69999]│");
  expect(await terminal.type("\tjHH", "│‹69974›│")).not.toContain("│[69999]│");
});
