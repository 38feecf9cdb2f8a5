import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { example, impdb } from "./support/command.ts";

const RESULTS = {
  "bfs.limp": "hops = [0, 1, 1, 2, 2, 3]",
  "binary-search.impt": "found = 5",
  "brackets.limp": "ok = True",
  "bubble-sort.limp": "a = [1, 2, 3, 4, 6, 7, 8, 9]",
  "bug-largest.klimp": "i = 4",
  "bug-parcels.limp": "result = 14",
  "bug-reverse.limp": "a = [60, 50, 40, 40, 50, 60]",
  "bug-power.imp": "p = 27",
  "bug-search.imp": "lo = 6",
  "bug-stairs.imp": "n = 5",
  "bug-sum.imp": "sum = 6",
  "collatz.impt": "hops = 111",
  "factorial.imp": "y = 120",
  "factors.imp": "5",
  "fib.imp": "answer = 5",
  "fibonacci.pure": "fib = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89]",
  "gcd.shr": "a = 21",
  "hanoi.imp": "right = [3, 2, 1]",
  "insertion-sort.pure": "a = [1, 3, 4, 5, 7, 8, 10, 11]",
  "josephus.limp": "last = 4",
  "postfix.limp": "result = 49",
  "root.while": "low = 44",
  "search.imp": "lo = 3",
  "sets.klimp": "both = {3, 5}",
  "sieve.shr": "primes = 10",
  "skyline.klimp": "towers = 4",
  "vectors.impt": "total = 44",
};

const NAMES = readdirSync(example(".")).filter((name) => name !== "README.md");

test.each(NAMES)("%s gives its result", (name) => {
  const { status, stdout } = impdb(["run", example(name)]);
  expect(stdout.split("\n")).toContain(RESULTS[name]);
  expect(status).toBe(["bug-largest.klimp", "bug-search.imp", "bug-stairs.imp"].includes(name) ? 1 : 0);
});

test("none gets a warning, and all are on offer", () => {
  expect(impdb(["check", ...NAMES.map(example)])).toMatchObject({ status: 0, stderr: "" });
  const { stderr } = impdb([]);
  expect(NAMES.filter((name) => !stderr.includes(name))).toEqual([]);
});

test("factorial.imp takes its input", () => {
  const { stdout, stderr } = impdb(["run", example("factorial.imp"), "--set", "x=30"]);
  expect([stdout, stderr]).toEqual(["x = 1\ny = 265252859812191058636308480000000\n", ""]);
});

test.each([
  [["run", "bug-search.imp"], "line 10, lo := mid, leaves lo at 6"],
  [["why", "bug-sum.imp", "sum"], "line 7   i < n  →  4 < 4  →  false"],
  [["run", "bug-power.imp", "--set", "b=2"], "pass 1 of the loop on line 12 breaks its invariant"],
])("%j shows the fault in its first screen", ([subcommand, name, ...rest], fault) => {
  const { stdout, stderr } = impdb([subcommand, example(name), ...rest]);
  expect((stderr + stdout).split("\n", 24).join("\n")).toContain(fault);
});
