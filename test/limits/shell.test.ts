// The shell, on inputs of 30,000 lines.

import { expect, test } from "vitest";
import { longInputs } from "../console/longInputs.ts";
import { impdb } from "../support/command.ts";

const shell = (lines, ...args) => impdb(["repl", ...args], lines.join("\n"));

test.each(longInputs(30_000))(
  "a long input runs as one, as soon as it is complete: %s, case %#",
  (dialect, first, block) => {
    const { stdout, stderr } = shell([first, block, "x + 1"], "--dialect", dialect);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^x = 0 \(new\)\nx = 30000 \(was 0\)\n(.* \(new\)\n)*30001\n$/);
  },
);

test("a slip in it is told with its line, and the shell goes on", () => {
  const { stdout, stderr } = shell(["int x = 0;", "if (True) {", ...Array(30_000).fill("x = 1;"), "x = (1;", "}", "x"]);
  expect([stdout, stderr]).toEqual(["x = 0 (new)\n0\n", expect.stringContaining("--> input:30002:7")]);
});
