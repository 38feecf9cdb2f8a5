// Testing programs that have procedures.

import { describe, expect, test } from "vitest";
import { parse, run } from "../../src/index.ts";
import { tested } from "./tested.ts";

describe("an input", () => {
  const ending = (text, set) => run(parse(text, { name: "p.imp" }).program, { set }).variables.at(-1).value;

  test("replaces data that stands below a definition which reads it", () => {
    expect(ending("@input base\nfunction f(n) { return n + base }; base := 100; x := f(5)", { base: 1 })).toBe(6);
  });

  test("does not replace a call, a local, or what is set after a call has read it", () => {
    expect(ending("@input x\nfunction f(n) { return n }; x := f(5); y := x", { x: 1 })).toBe(5);
    expect(ending("@input x\n{ var x := 5; y := x }; z := x + y", { x: 1 })).toBe(6);
    expect(ending("@input x\nfunction f() { return x }; y := f(); x := 5; z := x + y", { x: 1 })).toBe(6);
  });

  test("is not a variable that a call sets before anything reads it", () => {
    const calls = "function get(var r) { r := 5 }; function fill(var v) { v[0] := 1; b[0] := 1 }; get(x); fill(a)";
    expect(tested(`${calls}; y := 6 / (x + a[0] + b[0] + n)`).failure.input).toEqual({ n: -7 });
  });

  test("has the type that its parameter needs, and no local is one", () => {
    const { failure } = tested("function first(v) { return v[k] }; var k := 0; x := 6 / (first(a) + 1)");
    expect(failure.input).toEqual({ a: [-1] });
  });
});

const double = (precondition, step) =>
  `function d(k) {\n@requires ${precondition}\n@ensures result = 2 * k\nif k = 0 then { return 0 };\nreturn d(k - 1) + ${step} };\ns := d(n)`;
const SPEC = "@input n\n@output s\n@requires 0 <= n <= 9\nfunction twice(m) { return m + m };\ns := twice(n)";

test("a call that breaks a precondition is a failure, and not an input to skip", () => {
  expect(tested(double("k >= 0", 2)).text).toContain("the call d(k = -1) on line 6 breaks its precondition");
  expect(tested(double("k < 5", 2), { spec: SPEC }).text).toMatch(/^fails on n = 5\nthe call d\(k = 5\)/);
  expect(tested(double("k >= 0", 2), { spec: SPEC }).verdict).toBe("passed");
});

test("a broken postcondition names its call and its result", () => {
  expect(tested(double("k >= 0", 3), { spec: SPEC }).text).toContain(
    "the call d(k = 1) on line 6 returns with its postcondition broken\n  result = 2 * k  →  3 = 2 * 1  →  3 = 2",
  );
});

test("a recursion that runs away on a small input is a failure", () => {
  const { verdict, failure } = tested("@requires 0 <= n <= 3\nfunction f(k) { if k != 0 then { f(k - 2) } }; f(n)");
  expect([verdict, failure.input, failure.kind]).toEqual(["failed", { n: 1 }, "limit"]);
});

test("the end of a body that always returns is no line that never ran", () => {
  const text = "function f(k) {\nreturn k\n};\nfunction g() {\nprint 1\n};\nx := f(n)";
  expect(tested(text).coverage.neverRan).toEqual([5]);
});

describe("the check of a proof", () => {
  const counting = (invariant) =>
    `@requires 0 <= n <= 9\n@ensures i = n\nfunction up(var k) { k := k + 1 };\ni := 0;\n@invariant ${invariant}\nwhile i < n do up(i)`;

  test("varies what a loop's calls write", () => {
    expect(tested(counting("i <= n"), { inductive: true }).verdict).toBe("passed");
    expect(tested(counting("i >= 0"), { inductive: true }).failure.kind).toBe("not-inductive");
  });

  test("says which claims it leaves out", () => {
    const text = "function f(k) { i := 0;\n@invariant true\nwhile i < k do i := i + 1; return i };\nx := f(n % 9)";
    expect(tested(text, { inductive: true }).text).toContain("only real runs checked what is claimed on line 2");
  });
});

test.each([
  ["read n; s := 2 * n", "the input n is given"],
  ["read k; s := 2 * n", "the reference solution reads nothing"],
  ["proc main is (n := 4; s := 2 * n); call main", "line 1 sets the input n"],
  ["function main() { n := 4; print 2 * n }; main()", "the n of line 1 is a local variable"],
])("%s is told how it misses its input", (text, hint) => {
  expect(tested(text, { spec: "@input n\n@output s\ns := 2 * n" }).text).toContain(hint);
});

test("a recursion that is out of steps lists its calls", () => {
  const text = "@requires n = 200\nfunction f(k) { if k > 150 then { return f(k) }; return k };\ns := f(n)";
  expect(tested(text, { maxSteps: 1000 }).text).toContain("in f(k = 200), called on line 2");
});
