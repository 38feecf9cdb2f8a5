// `impdb test` says where to look, and keeps the change back until it is asked for.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";

const WRONG = "s := 0;\ni := 1;\nwhile i < n do\n  s := s + i;\n  i := i + 1\nend\n";
const LOOK = "look at line 3: with one change there, no failure is found";

function tested(...args) {
  const path = file("sums/wrong.imp", WRONG);
  file("sums/right.imp", WRONG.replace("<", "<="));
  const spec = file("sum.imp", "@input n\n@output s\n@requires 0 <= n <= 50\ns := n * (n + 1) / 2\n");
  const { stdout } = impdb(["test", ...args, "--spec", spec]);
  expect(readFileSync(path, "utf8")).toBe(WRONG);
  return stdout;
}

test("one file gets its suspects, and their changes only on request", () => {
  expect(tested("sums/wrong.imp")).toContain(LOOK);
  expect(tested("sums/wrong.imp")).not.toContain("<=");
  expect(tested("sums/wrong.imp", "--show-change")).toContain("    - 3 | while i < n do\n    +   | while i <= n do\n");
  const [{ failure }] = JSON.parse(tested("sums/wrong.imp", "--format", "json"));
  const source = WRONG.replace("<", "<=");
  expect(failure.suspects[0]).toEqual({ line: 3, kind: "expression", mends: 12, of: 12, source });
  expect(failure.stoppedEarly).toBe(false);
});

test("a class gets them with --suspects, in its table and its CSV too", () => {
  expect(tested("sums")).not.toContain("line 3");
  expect(tested("sums", "--suspects")).toMatch(/look at line 3.*sums\/wrong.imp \(line 3\)/s);
  const rows = tested("sums", "--suspects", "--format", "csv").trim().split(/\r?\n/);
  expect(rows.map((row) => row.split(",").at(-1))).toEqual(["suspect", "", "3"]);
});
