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
  "collatz.impt": "hops = 111",
  "factorial.imp": "y = 120",
  "factors.imp": "5",
  "fibonacci.pure": "fib = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89]",
  "gcd.shr": "a = 21",
  "insertion-sort.pure": "a = [1, 3, 4, 5, 7, 8, 10, 11]",
  "josephus.limp": "last = 4",
  "postfix.limp": "result = 49",
  "root.while": "low = 44",
  "sets.klimp": "both = {3, 5}",
  "sieve.shr": "primes = 10",
  "skyline.klimp": "towers = 4",
  "vectors.impt": "total = 44",
};

const NAMES = readdirSync(example(".")).filter((name) => name !== "README.md");

test.each(NAMES)("%s gives its result", (name) => {
  const { status, stdout } = impdb(["run", example(name)]);
  expect(stdout.split("\n")).toContain(RESULTS[name]);
  expect(status).toBe(name === "bug-largest.klimp" ? 1 : 0);
});

test("none gets a warning, and all are on offer", () => {
  expect(impdb(["check", ...NAMES.map(example)])).toMatchObject({ status: 0, stderr: "" });
  const { stderr } = impdb([]);
  expect(NAMES.filter((name) => !stderr.includes(name))).toEqual([]);
});
