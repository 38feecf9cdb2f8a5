// What procedures, functions and local variables mean, and what is refused, through the library.

import { describe, expect, test } from "vitest";
import { interpret, parse, run } from "../../src/index.ts";
import { impdbOn, runJson } from "../support/command.ts";

function programOf(text) {
  const parsed = parse(text, { name: "case.imp" });
  if (!parsed.ok) throw new Error(parsed.errors[0].message);
  return parsed.program;
}

function outcome(text, options) {
  const { variables, output, error, steps } = run(programOf(text), options);
  return { ...Object.fromEntries(variables.map(({ name, value }) => [name, value])), output, error, steps };
}

const TICK = "var c := 0; function tick() { c := c + 1; return c };";

describe("a run", () => {
  test.each([
    ["function fib(n) { if n < 2 then { return n }; return fib(n - 1) + fib(n - 2) }; print fib(10)", { output: [55] }],
    ["def f(n)\n  if n < 2 then\n    return 1\n  end\n  return n * f(n - 1)\nend\nx := f(5)", { x: 120 }],
    ["function f(n) {\n  if n < 2 then\n    return 1\n  return n * f(n - 1)\n}\nx := f(5)", { x: 120 }],
    ["FUNCTION f(n) RETURN n + 1 END; x := f(1)", { x: 2 }],
    [
      "b := even(7); fun even(n) { return n = 0 or odd(n - 1) }; fun odd(n) { return n > 0 and even(n - 1) }",
      { b: false },
    ],
    ["function f(n) { i := n * 2; return i }; i := 1; x := f(5)", { i: 1, x: 10 }],
    ["function f(n) { return n + base }; base := 100; x := f(5)", { x: 105 }],
    ["function f() { a[1] := 7 }; a := [1, 2]; f()", { a: [1, 7] }],
    [`${TICK} x := c + tick() * 10 + tick() * 100 + c * 1000`, { x: 2210 }],
    [`${TICK} c += tick()`, { c: 1 }],
    [`${TICK} a[c] := tick()`, { a: [1] }],
    [`${TICK} a[tick()] += 5`, { a: [0, 5], c: 1 }],
    [`${TICK} a[tick()] += tick() * 10`, { a: [0, 20], c: 2 }],
    [`${TICK} a := [c, tick(), c]`, { a: [0, 1, 1] }],
    [`${TICK} b := 1 > 2 and tick() > 0`, { c: 0, b: false }],
    [`${TICK} b := (c > 0 or tick() = 1) and tick() = 2`, { c: 2, b: true }],
    ["function g() { a[0] := 9; return 0 }; function f(v, n) { return v[0] }; a := [1]; x := f(a, g())", { x: 1 }],
    ["function small(n) { return n < 3 }; while small(i) do i := i + 1", { i: 3 }],
    [
      "function swap(var a, i, j) { t := a[i]; a[i] := a[j]; a[j] := t }; v := [1, 2, 3]; swap(v, 0, 2)",
      { v: [3, 2, 1] },
    ],
    ["function up(var n) { n := n + 1 }; function twice(var m) { up(m); up(m) }; twice(x)", { x: 2 }],
    [
      "function z(var a) { a[0] := 0 }; function f(a) { z(a); return a }; v := [5]; w := f(v); w[1] := 1",
      { v: [5], w: [0, 1] },
    ],
    ["function f(n) { s := 1; i := 0; while i < n do { s := s + f(i); i := i + 1 }; return s }; x := f(5)", { x: 32 }],
    ["function f(n) { function g() { return n }; if n > 0 then { f(n - 1) }; return g() }; x := f(3)", { x: 3 }],
    ["function down(n) { if n = 0 then { return 0 }; return 1 + down(n - 1) }; x := down(99999)", { x: 99999 }],
    ["proc double is x := x * 2; x := 3; call double; call double", { x: 12 }],
    ["proc add(val a, b, res c) is c := a + b; a := 0 end; a := 4; call add(a, 3, r)", { a: 4, r: 7 }],
    ["procedure p(x; r) begin k := k + x; r := k end; k := 50; p(2; y)", { k: 50, y: 2 }],
    ["x := 1; begin var x := x + 1; y := x end; z := x", { y: 2, z: 1 }],
    ["x := 1; let x := 5 in y := x end; while x < 3 do x := x + 1", { x: 3, y: 5 }],
    ["begin var x := 1; proc p is x := x * 2; begin var x := 5; call p; y := x end end", { x: 2, y: 5 }],
    ["proc p is x := x + 1; begin var x := 5; call p; y := x end", { x: 1, y: 5 }],
    ["function f(n) { i := n; return i }; begin var i := 5; f(1); y := i end", { y: 5 }],
    ["function f(n) { return n }; begin var n := 5; y := f(n) end", { n: 5, y: 5 }],
    ["function f(n) { return n }; a := [4]; var x := f(a[i]) in if x > 0 then y := x end", { y: 4 }],
    ["function := 1; call := 2; proc := 3; return := function + call + proc", { return: 6 }],
    ["function show(b) { print b }; x := 1; if x > 0 then { show(true) }", { output: [true] }],
  ])("%s", (text, expected) => {
    expect(outcome(text)).toMatchObject({ ...expected, error: null });
  });

  test("leaves no local in the final memory", () => {
    const { variables } = run(programOf("function f(n) { t := n; return t }; x := f(1); { var y := 2; x := y }"));
    expect(variables.map(({ name }) => name)).toEqual(["x"]);
  });

  test("takes a step for a call, one for its return, and one for a command that uses the value", () => {
    const text = "function f(x) { return x }; proc p is skip; y := f(1); call p";
    const ran = [...interpret(programOf(text))].map(({ ran }) => text.slice(ran.start, ran.end));
    expect(ran).toEqual(["f(1)", "return x", "y := f(1)", "p", "skip", "proc p"]);
  });

  test("shares an array that is only passed down, so that deep calls do not fill the memory", () => {
    const text =
      "function s(a, i) { if i = len(a) then { return 0 }; return 1 + s(a, i + 1) }; v[19999] := 0; x := s(v, 0)";
    expect(outcome(text)).toMatchObject({ x: 20000, error: null });
  });

  test.each([
    ["function f() { skip }; x := f()", "no-result", "f ended without returning a value"],
    ["function f() { return true }; x := f() + 1", "type-mismatch", "f() is a boolean"],
    ["function f(n) { return f(n + 1) }; x := f(0)", "limit", "calls are nested 100,000 deep"],
    [`${TICK} x := 1 / 0 + tick()`, "division-by-zero", "divided by zero"],
    [`${TICK} a[-1] := tick()`, "index-out-of-bounds", "before the start"],
  ])("fails: %s", (text, kind, message) => {
    expect(outcome(text).error).toMatchObject({ kind, message: expect.stringContaining(message) });
  });
});

describe("an error inside a call", () => {
  const TEXT =
    "function f(var a, n) {\n  var t := n + 1;\n  if n = 0 then { a[0] := 1 / n };\n  f(a, n - 1)\n};\nv := [7]; f(v, 1)";
  const variables = (n) => [
    { name: "a", type: "array", value: [7] },
    { name: "n", type: "int", value: n },
    { name: "t", type: "int", value: n + 1 },
  ];
  const STACK = [
    { name: "f", line: 3, variables: variables(0) },
    { name: "f", line: 4, variables: variables(1) },
  ];

  test("adds the stack to the result", () => {
    expect(runJson("stack.imp", TEXT).stack).toEqual(STACK);
    expect(run(programOf(TEXT)).stack).toEqual(STACK);
    expect(run(programOf("function f() { skip }; f(); x := 1 / 0"))).not.toHaveProperty("stack");
  });

  test("shows the calls", () => {
    const calls = "\n  f(a → v, n = 0), called on line 4\n  f(a → v, n = 1), called on line 6\n";
    expect(impdbOn("run", "stack.imp", TEXT).stderr).toContain(calls);
  });

  test("does not list a large array again for each of many calls", () => {
    const { stack } = run(programOf("function f(var a) { f(a) }; v[9999] := 1; f(v)"));
    expect([stack.length, stack[0].variables[0].value.length]).toEqual([100_000, 10_000]);
    expect(stack.at(-1).variables).toEqual([{ name: "a", type: "array", length: 10_000 }]);
  });

  test("says what the arguments of a runaway recursion are doing", () => {
    const { error } = outcome("function f(n, m, b) { f(n - 2, m, 1 - b) }; f(5, 3, 0)");
    expect(error.notes.slice(2)).toEqual([
      "n = -199993, falling by 2 a call",
      "m = 3, the same in each call",
      "b = 1, going up and down",
    ]);
  });
});

describe("a procedure's claims", () => {
  const double = (body) => `function f(n) {\n@requires n >= 0\n@ensures result = 2 * n\n${body}\n};\nx := f(k)`;
  const RIGHT = double("if n = 0 then { return 0 }; n := n - 1; return f(n) + 2");

  test("read a parameter as its first value, and `result` as what is returned", () => {
    expect(outcome(RIGHT, { set: { k: 3 } })).toMatchObject({ x: 6, error: null });
    expect(outcome(RIGHT.replace("+ 2", "+ 3"), { set: { k: 3 } }).error).toMatchObject({ kind: "assertion", line: 3 });
    expect(outcome(RIGHT, { set: { k: -1 } })).toMatchObject({ steps: 1, error: { kind: "assertion", line: 2 } });
  });

  test("read `old` as the value at the call", () => {
    const swap = (second) =>
      `var n := 5;\nfunction f(var a) {\n@ensures a[0] = old(a)[1] and n = old(n) + 1\nn := n + 1; a[0] := ${second}\n};\nv := [1, 2]; f(v); v[1] := 3; f(v)`;
    expect(outcome(swap("a[1]")).error).toBeNull();
    expect(outcome(swap("2")).error).toMatchObject({ kind: "assertion" });
  });

  test("keep a variant's value for each call", () => {
    const text = "function f(n) { i := n;\n@variant i\nwhile i > 0 do { f(n - 1); i := i - 1 } };\nf(4)";
    expect(outcome(text).error).toBeNull();
  });
});

test.each([
  ["function reset() { total := 0 }; total := 5; reset()", "never reads it"],
  ["function add(n) { total := total + n; return total }; total := 5; print add(1)", "can read it here before that"],
  ["function zero(a) { a[0] := 0 }; v := [1]; zero(v)", "stores into the parameter `a`"],
  ["function f(var a, var b) { a := 1; b := 2 }; f(x, x)", "passed as `var` twice"],
  ["function g() { return x }; function f(var a) { a := g() }; f(x)", "also reaches it by its name"],
  ["proc up(a) is a := a + 1; call up(x)", "courses differ"],
  ["function f(x) { return x }; y := f(1, 2)", "takes 1 argument, but this call has 2"],
  ["function f(var x) { x := 1 }; f(1 + 2)", "this must be a name"],
  ["procedure p(x; r) begin r := x end; p(1, y)", "1 value before the `;`"],
  ["function fact(x) { return x }; y := fcat(1)", "defines no function `fcat`"],
  ["{ function f() { skip }; f() }; f()", "no procedure or function called `f` is known here"],
  ["x := 1; return x", "outside a function"],
  ["proc p is skip; x := p()", "gives no value"],
  ["function f() { skip }; function f() { skip }; f()", "defined twice"],
  ["x := 0; { call p; var y := 1; proc p is x := y }", "declared only after this call"],
  ["function main() { print 1 }", "nothing calls `main`"],
  ["@requires n > 0\nfunction f(n) { return n }; print f(1)", "this claim is the program's"],
  ["proc p is\n  x := 1;\n  y := 2;\ncall p", "by its indentation this is inside the `proc`"],
  ["function f(n) { return n }; x := 1; assert f(1) = x", "cannot call `f`"],
  ["function gcd(a, b) { return 1 }; assert gcd(12, 18) = 6; print gcd(12, 18)", "could be the built-in one"],
  ["function fact(n) { return 0 };\n@assert fact(3) = 6\nskip", "could be the built-in one"],
  ["@ensures max(a, b) >= a\nfunction max(x, y) { return y }; m := max(a, b)", "could be the built-in one"],
  ["function sum(k) { return 6 }; assert sum(3) = 6; s := sum(n)", "could be the built-in one"],
  ["function count(k) { return 6 }; assert count(3) = 6; s := count(n)", "could be the built-in one"],
  ["function first(a) { return 0 }; v := [1]; assert first(v) = 1", "could be the built-in one"],
  ["function f(k) { f(k - 1) + f(k - 2) }; x := f(3)", "computes a value, but does nothing with it"],
  ["function f(k) { k * f(k - 1) }; x := f(3)", "computes a value, but does nothing with it"],
  ["var f = fun(x) { return x }; print f(1)", "no functions as values"],
  ["function f(n) { return n }; x := call f(1)", "`call` starts a command"],
  ["function f() { print 1 }; f; skip", "a call of `f` needs parentheses"],
  ["function f(a) { return a }; x := len(f([1]))", "a name is needed here, and not a call"],
  ["function f(var a) { a := 1 }; f(var x)", "only in the definition"],
  ["function f() { global x; x := 1 }; f()", "has no `global`"],
  ["function f(a = 1) { return a }; x := f()", "does not read this form of procedure"],
  ["int f(int x) { return x }", "does not read this form of procedure"],
  ["function f(x) = return x.", "does not read this form of procedure"],
  ["procedure p(x) begin y := x end; p(1)", "does not read this form of procedure"],
  ["module M x := 1 end", "does not read this form of procedure"],
])("is refused: %s", (text, message) => {
  expect(parse(text, { name: "case.imp" }).errors?.[0]?.message).toContain(message);
});

test.each([
  ["function f(n) begin return n end; x := f(1)", /only a group inside the body.*write `{ ... }` in its place/],
  ["proc p(val x) is begin y := x end; call p(1)", /only a group inside the body.*: add an `end` after it$/],
  ["proc p is y := 1 end; call p", /is one command, with no `end`; put several in `begin ... end`$/],
])("an `end` too few or too many is explained: %s", (text, hint) => {
  expect(parse(text, { name: "case.imp" }).errors[0].hint).toMatch(hint);
});

test.each([
  "function fact(n) {\n@ensures result = fact(n)\nreturn VALUE }; r := fact(3)",
  "function sum(a) {\n@ensures result = sum(a)\nreturn VALUE }; r := sum([1, 2, 3])",
  "function sum(n) { return VALUE }; r := sum(3); assert r = sum(i in 1..3: i)",
])("a built-in says what its namesake is to compute: %s", (text) => {
  expect([6, 7].map((value) => outcome(text.replace("VALUE", value)).error?.kind)).toEqual([undefined, "assertion"]);
});

test("an end word can be the name of a function", () => {
  const even = "function ev(k) { if k = 0 then { return true }; return od(k - 1) };";
  const odd = "function od(k) { if k = 0 then { return false }; return ev(k - 1) };";
  expect(outcome(`${even} ${odd} a := ev(4); b := od(4)`)).toMatchObject({ a: true, b: false });
});
