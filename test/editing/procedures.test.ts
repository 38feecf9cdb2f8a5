// What an editor colours and evaluates in a program with procedures.

import { expect, test } from "vitest";
import { expressionAt, usesToAnnotate } from "../../src/editing/locate.ts";
import { Highlighter } from "../../src/syntax/highlight.ts";
import { programOf } from "../support/engine.ts";

const MARKS = { keyword: "K", procedure: "P", parameter: "A" };

test.each([
  "K:function P:f(A:x, K:var A:a) { K:return P:f(x, a) + res }; f := P:f(val, b)",
  "K:proc P:p(K:val A:x, /* c */ K:res A:res) K:is res := x K:end; K:call P:p(1, y); call := 1",
  "K:PROCEDURE P:p(A:x; A:r) K:BEGIN r := x K:END; P:p(1; y); K:let z := call K:in K:print z + def K:end",
  "K:proc P:p K:is K:skip; K:call P:p; K:repeat x := fun K:until proc > let + return",
  "K:@requires res >= val + return\nx := 1",
])("the lexer's colours are %s", (marked) => {
  const text = marked.replace(/[KPA]:/g, "");
  const { source, dialect } = programOf(text, "imp");
  const pieces = new Highlighter(source, dialect).pieces({ start: 0, end: text.length });
  const shown = ({ start, end, colour }) => (MARKS[colour] ? `${MARKS[colour]}:` : "") + text.slice(start, end);
  expect(pieces.map(shown).join("")).toBe(marked);
});

const TEXT = `var total := 0;
function f(n) {
  @ensures result >= n
  return n * 2 + total
};
function g(n) { return n - 1 };
n := 5;
print 1 + f(n / 1)
`;

test.each([
  ["return n *", "n) {\n", "n"],
  ["return n *", "* 2", "n * 2"],
  ["return n *", "total\n", "total"],
  ["return n *", "n - 1", undefined],
  ["return n *", "n := 5", undefined],
  ["return n *", ">= n", undefined],
  ["print", "n * 2", undefined],
  ["print", "/ 1", "n / 1"],
  ["print", "+ f", undefined],
])("stopped at `%s`, pointing at `%s` evaluates %s", (stop, pointed, expected) => {
  const span = expressionAt(programOf(TEXT, "imp"), TEXT.indexOf(pointed), TEXT.indexOf(stop));
  expect(span && TEXT.slice(span.start, span.end)).toBe(expected);
});

test.each([
  ["return n *", ["1 total", "2 n", "4 n", "4 total"]],
  ["print", ["1 total", "7 n", "8 n"]],
])("stopped at `%s`, values stand only beside the variables that are in scope", (stop, expected) => {
  const uses = usesToAnnotate(programOf(TEXT, "imp"), { start: 0, end: TEXT.length }, TEXT.indexOf(stop));
  const places = uses.map(({ name, span }) => `${TEXT.slice(0, span.start).split("\n").length} ${name}`);
  expect(places.sort()).toEqual(expected);
});
