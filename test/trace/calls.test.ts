import { expect, test } from "vitest";
import { impdbOn } from "../support/command.ts";

const FIB = "function fib(n) {\nif n < 2 then { return n };\nreturn fib(n - 1) + fib(n - 2)\n};\nx := fib(2)";
const trace = (text, ...flags) => impdbOn("trace", "calls.imp", text, ...flags);

test("--calls draws the tree, and gives calls and returns as data", () => {
  expect(trace(FIB, "--calls").stdout).toBe(`\
step │ line │ call
─────┼──────┼─────────────────
   1 │    5 │ fib(n = 2)
   3 │    3 │ │ fib(n = 1) → 1
   6 │    3 │ │ fib(n = 0) → 0
   9 │    3 │ └ fib(n = 2) → 1
`);
  expect(trace(FIB, "--calls", "--format", "csv").stdout).toContain("\n5,2,2,return,fib(n = 1),1\n");
  const rows = trace(FIB, "--calls", "--format", "jsonl").stdout.trim().split("\n").map(JSON.parse);
  expect([rows[0], rows.at(-1)]).toMatchObject([
    { event: "call", id: 1, name: "fib", arguments: [{ name: "n", value: 2 }] },
    { event: "return", id: 1, step: 9, result: 1 },
  ]);
});

test("--calls shows a call that never returns, keeps deep lines short, and needs a procedure", () => {
  const { stdout } = trace("function f(n) { f(n + 1) }; f(1)", "--calls", "--max-steps", "300");
  expect(stdout).toMatch(/│ \(depth 300\) f\(n = 300\)\n$/);
  expect(trace("x := 1", "--calls").stderr).toContain("no calls to list");
});

test("each variable has a column of its own, whatever name a step gives it", () => {
  const text = "function up(var v, x) { v := v + x };\nx := 1; up(x, 5);\n{ var x := 7; skip }";
  const [header, ...rows] = trace(text, "--format", "csv").stdout.trim().split("\n");
  expect(header).toBe("step,line,command,x,up.x,x@3");
  expect(rows.map((row) => row.split(",").slice(-3).join())).toEqual(["1,,", ",5,", "6,,", ",,", ",,7", ",,"]);
});
