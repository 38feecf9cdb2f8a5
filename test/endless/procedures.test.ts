// Loops that call procedures, and loops inside them.

import { expect, test } from "vitest";
import { foundAt, lines, runOf, watched } from "./runs.ts";

const FIB = "function fib(n) { if n < 2 then { return n }; return fib(n - 1) + fib(n - 2) };\n";
const DOWN = "function down(n) { if n = 0 then { return 0 }; return down(n - 1) };\n";

test.each([
  `${FIB}while i < 3 do { s := s + fib(15); i := i * 2 }`,
  `${DOWN}i := 1; while i < 3 do i := i + down(20000)`,
  "function half(a, b) { return (a + b) / 2 };\nlo := 0; hi := 7; while lo < hi do\nlo := half(lo, hi)",
  "function f(n) { i := 0;\nwhile i < n do { var t := i; i := t } };\ni := 9; f(3)",
  "function f(n) { if n < 40 then { f(n + 1) }; i := 0;\nwhile i < 2 do { if n = 7 then { f(39) } else { i := i + 1 } } };\nf(0)",
  "function flip(var b) {\nb := 1 - b };\nwhile x < 2 do flip(x)",
  "proc same(val a, res b) is b := a end;\nwhile x < 2 do\ncall same(x, x)",
  "var i := 0; function more() { return i < 5 };\nfunction step() { if i < 3 then {\ni := i + 1 } };\nwhile more() do step()",
  "function find(x) { i := 0; while true do {\nif i = x then {\nreturn i }; i := (i + 1) % 3 } };\nprint find(5)",
  "var c := 0; function count() { c := c + 1 };\nwhile x = 0 do count()",
])("%j never ends", (text) => {
  const run = runOf(text);
  const { outcome, repeat } = watched(run);
  expect([outcome, run.cursor.state.steps]).toEqual(["endless", repeat.again]);
  expect(lines(run, repeat)).toMatchSnapshot();
  expect(lines(run, foundAt(runOf(text), 3 * repeat.again + 1))).toEqual(lines(run, repeat));
});

// In each, what the loop's own text shows is the same at every test.
test.each([
  "var c := 0; function f() { c := c + 1; return c < 9000 }; while f() do skip",
  "var c := 0; function f() { c := c + 1; return c / 9000 }; while x = 0 do x := f()",
  "var c := 0; function f(var a) { c := c + 1; a := c / 9000 }; while x = 0 do f(x)",
  "proc f(res a) is c := c + 1; a := c / 9000 end; while x = 0 do call f(x)",
  "var c := 0; function f() { y := 1 / (9000 - c) }; while true do { f(); t := c; c := 0; c := t + 1 }",
  "var c := 0; function f() {\n@requires c < 9000\nskip };\nwhile true do { f(); c := c + 1 }",
  "function f(var a) { while true do { a := a + 1; assert x < 9000 } }; f(x)",
  "function f() { i := 0; while true do { i := i + 1; if i > 9000 then { return } } }; f()",
  "function f(n) { i := 0; while i < 2 do { if n > 0 then { f(n - 1) }; i := i + 1 } }; f(12)",
  "function f() { k := 0; function g() { k := k }; var m := 0; function h() { m := m + 1 }; while m < 9000 do h() }; f()",
  "{ var i := 0; while i < 9000 do { i := i + 1; var i := 0; x := i } }; skip",
])("%j is not called endless", (text) => {
  const run = runOf(text);
  expect(watched(run)).toEqual({ outcome: "ended" });
  expect(foundAt(runOf(text), 5000)?.kind).not.toBe("repeat");
});

test("a loop that drifts is described from inside its callee, by its own variables", () => {
  const run = runOf(`${FIB}function f(n) { i := 1;\nwhile i != n do { fib(8); i := i + 2 } };\nf(10)`);
  expect(lines(run, foundAt(run, 100_000))).toEqual([
    expect.stringMatching(/^the loop on line 3 has made \d+ passes$/),
    expect.stringMatching(/^i = \d+, rising by 2 a pass$/),
    "n = 10, unchanged since step 2",
  ]);
  expect(run.cursor.state.memory.frame.procedure.name).toBe("fib");
});

test("a loop is not blamed for a call that holds it up", () => {
  expect(foundAt(runOf(`${DOWN}i := 3; while i > -5 do i := i - 1 + down(i)`), 5000)).toBeUndefined();
});
