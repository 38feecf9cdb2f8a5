// Loops that never end, and loops that only drift, on the command line.

import { spawn } from "node:child_process";
import { expect, test } from "vitest";
import { ENV, file, IMPDB, impdb, impdbOn, runJson } from "../support/command.ts";

const STUCK = file("stuck.imp", "lo := 6; hi := 7;\nwhile lo < hi do\n  mid := (lo + hi) / 2;\n  lo := mid\nend");
const PRINTS = file("prints.imp", "x := 1;\nwhile x > 0 do (print x; x := x * 1)");

test("run ends in an error that names the values and the command, and offers why", () => {
  const { status, stdout, stderr } = impdb(["run", STUCK]);
  expect([status, stdout]).toEqual([1, "lo = 6\nhi = 7\nmid = 6\n"]);
  expect(stderr).toMatch(
    /^error\[infinite-loop\]: the loop on line 2 never ends\n.*lo = 6, hi = 7\n.*line 4, lo := mid/,
  );
  expect(stderr).toContain("`impdb why`");
  expect(JSON.parse(impdb(["run", STUCK, "--json"]).stdout)).toMatchObject({
    error: { kind: "infinite-loop", line: 2, notes: expect.arrayContaining(["line 4, lo := mid, leaves lo at 6"]) },
    loop: { kind: "repeat", line: 2, from: 2, passes: 1, blamed: [4] },
  });
});

test.each([
  [STUCK, /^lo = 6 .*line 4/],
  [PRINTS, /^x = 1 .*line 2/],
])("why ends there too, and asks about the loop's test: %#", (path, answer) => {
  expect(impdb(["why", path])).toEqual({
    status: 0,
    stdout: expect.stringMatching(answer),
    stderr: expect.stringContaining("error[infinite-loop]"),
  });
});

test.each(["run", "trace", "derive", "why"])("%s goes on to --max-steps, and adds the finding", (command) => {
  const { status, stderr } = impdb([command, STUCK, "--max-steps", "50"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/error\[limit\]: .* after 50 steps.*never ends\n/)]);
});

test("why answers at the step where --max-steps stopped the run", () => {
  const { stdout } = impdbOn("why", "up.imp", "while i >= 0 do i := i + 1", "i", "--max-steps", "100", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ step: 100, causes: [{ value: 50 }] });
});

test("a loop that drifts is described at the limit, and never called endless", () => {
  const { error, loop } = runJson("drifts.imp", "n := 7;\nwhile i != n do i := i + 2", "--max-steps", "1001");
  expect(error.message).not.toContain("never ends");
  expect(loop).toMatchObject({
    kind: "drift",
    trends: [
      { name: "i", trend: "rising", by: 2 },
      { name: "n", trend: "unchanged", since: 1 },
    ],
  });
});

test("run leaves a loop that prints to run, and tells the finding once", async () => {
  const child = spawn(process.execPath, [IMPDB, "run", PRINTS], { env: ENV });
  const stderr = child.stderr.toArray();
  let bytes = 0;
  for await (const chunk of child.stdout) {
    bytes += chunk.length;
    if (bytes > 1e6) break;
  }
  expect(bytes).toBeGreaterThan(1e6);
  expect((await stderr).join("").match(/^\w+\[infinite-loop\]/gm)).toEqual(["warning[infinite-loop]"]);
});
