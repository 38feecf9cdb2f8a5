// Warnings in programs with procedures and blocks.

import fc from "fast-check";
import { expect, test } from "vitest";
import { check, parse, run } from "../../src/index.ts";
import { callingProgram } from "../support/programs.ts";

const messages = (text, options) => check(text, { name: "p.imp", ...options }).map(({ message }) => message);

test.each([
  "function f(n) { return n }; x := f(1)",
  "function f(n) { while n > 0 do { print 1; n := n - 1 } }; f(2)",
  "function f(n) { function g() { return n }; n := 2; return g() }; print f(1)",
  "var i := 0; function step() { i := i + 1 }; while i < 3 do step()",
  "function up(var n) { n := n + 1 }; while i < 3 do up(i)",
  "proc get(res r) is r := 2 end; call get(x); print 6 / x",
  "var d := 0; function set() { d := 2 }; set(); print 6 / d",
  "var d := 0; function set() { d := 2 }; i := 0; while i < 2 do { if i > 0 then { print 6 / d }; set(); i := i + 1 }",
  "d := 1; { var d := 0; print d }; print 6 / d",
  "d := 0; { var d := 1; print 6 / d }; print d",
  "function f(n) { while true do { if n > 3 then { return n }; n := n + 1 } }; print f(0)",
  "var c := 0; function more() { c := c + 1; return c < 3 }; x := 1; while x > 0 and more() do skip",
  "function f(n) { while n > 0 do { n := n - 1 }; return n }; print f(3)",
  "function f(n) {\n@requires n > 0\n@ensures result = n\nvar t := n; assert t = n; return t }; print f(1)",
  "function f(n) { if n > 0 then { return 1 } else { return 2 } }; print f(1)",
  "function f(n) { if n > 0 then { return }; print n }; f(1)",
  "x := 1; proc p is x := x + 1; { var y := 2; call p; print y }",
])("%j is right, and gets no warning", (text) => {
  expect(run(parse(text, { name: "p.imp" }).program).error).toBeNull();
  expect(messages(text)).toEqual([]);
});

test.each([
  ["{ var t := 1; y := t };\nprint t", "the t of line 1 has ended with its block, so this t reads 0"],
  ["function f() { var t := 1; print t };\nfunction g() { print t };\nf(); g()", "the t of line 1 has ended"],
  ["function f() { t := 1; print t };\nf(); print t", "the t of line 1 is a local variable, and is not known here"],
  ["function f(n) { return n }; print f(n)", "nothing sets n, so it reads 0"],
  ["function f() { return 1 }; print f", "without parentheses this f is no call"],
  ["procedure p(; r) begin r := k end; k := 1; p(; x)", "p has its own k, and nothing sets that"],
  ["function f(n) { if n > 0 then { return 1 } };\nprint f(1)", "it ends without a value, but line 2 needs one"],
  ["i := 0; while i < 3 do { var i := 1; i := i + 1 }", "nothing in this loop changes i"],
  ["function up(k) { k := k + 1 }; x := 1; up(x)", "k is only a copy of what up is called with"],
  ["function f(i) { i := i + 1; print i }; i := 0; while i < 3 do f(i)", "nothing in this loop changes i"],
  ["d := 0; function f() { print 1 }; f(); { var t := 6 / d; print t }", "this divides by zero"],
  [
    "x := 0; proc p is x := x * 2;\n{ var x := 5; call p }",
    "uses the program's x, though here x means the one of line 2",
  ],
  [
    "proc p is x := 1;\nproc q is call p;\n{ proc p is x := 2; call q }",
    "uses the p of line 1, though here p means the one of line 3",
  ],
  ["@ensures t = 1\n{ var t := 1; print t }; skip", "the program has only a local variable named t"],
])("%j: %s", (text, message) => {
  expect(messages(text)).toEqual([expect.stringContaining(message)]);
});

test("a given value that a call reads is not called unused", () => {
  const set = { n: 3 };
  expect(messages("f(); n := 0; function f() { print n }", { set })).toEqual([]);
  expect(messages("function f(n) { print n }; f(1)", { set })).toEqual([
    "n is given a value, but this n is a local variable",
  ]);
});

test("a random program that runs to its end is never told that it cannot", () => {
  const property = fc.property(callingProgram, ({ text }) => {
    fc.pre(run(parse(text, { dialect: "imp" }).program).error === null);
    const foretold = check(text, { dialect: "imp" }).filter(({ kind }) =>
      ["infinite-loop", "undeclared-variable", "unset-variable", "type-mismatch"].includes(kind),
    );
    expect(foretold.filter(({ message }) => !message.includes("has its own"))).toEqual([]);
  });
  fc.assert(property);
});
