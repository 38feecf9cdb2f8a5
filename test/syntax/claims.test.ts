import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dialectById, parse } from "../../src/dialects/index.ts";
import * as impdb from "../../src/index.ts";
import { createSource, textAt } from "../../src/source/source.ts";
import { codeAt, Highlighter } from "../../src/syntax/highlight.ts";
import { parseExpression } from "../../src/syntax/parse.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { programOf } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";
import { claimsOf } from "./claims.ts";

/** The kind of error that a program ends in, if any. */
function outcome(text, dialect) {
  const parsed = impdb.parse(text, { dialect });
  if (!parsed.ok) return parsed.errors[0].message;
  const run = new impdb.Debugger(parsed.program);
  run.continue();
  return run.error?.kind ?? "holds";
}

const DATA = "array a = [1, 3, 3, 8]; array b = [8, 3, 1, 3]; int n = 4; bool t = True; stack s; push s 5; push s 6;";

test.each([
  "1 < 2 ==> 2 < 3",
  "false -> false => false",
  "not (true ⇒ false) /\\ (false → a[9] = 0) && (n = 4 implies t)",
  "(n < 0 <==> n > 9) & (t ⇔ true) | false",
  "true Or false And false",
  "0 <= 1 < n = 4 # 5",
  "2 * 3 ^ 2 = 18 ∧ -2 ^ 2 = -4 ∧ 2 ^ 3 ^ 2 = 512",
  "10 - 3 - 2 = 5 and 7 / 2 % 2 = 1",
  "n! = 24 and fact(n) == n × 3! and -n! = -24",
  "2 ^ 64 > 9223372036854775807",
  "forall i in 0..n - 2: a[i] <= a[i + 1]",
  "∃ i ∈ 0..3: a[i] = 8 and i = 3",
  "forall i: 0 <= i and i < n ==> a[i] > 0",
  "forall i, n > i >= 0 -> a[i] > 0",
  "forall i. 0 <= i and i + 1 < n ==> a[i] <= a[i + 1]",
  "forall i, j: 0 <= i < j < n ==> a[i] <= a[j]",
  "exists i j: 0 <= i < j < n and a[i] = a[j]",
  "exists n: 0 <= n <= 9 and n * n = 81",
  "sum(i in 1..n: i) = 10 and product(i in 1..n: i) = 24 and count(i in 0..3: a[i] = 3) = 2 and sum(a) = 15",
  "abs(-3) = min(3, n) and max(a) = 8 and gcd(12, 18) = 6",
  "len(a) = length a and top(s) = top s and bool(t) and not empty s",
  "sorted(a) and not sorted(b) and permutation(a, b)",
  "a = [1, 3, 3, 8] and a != b and s[0] = 6 and [4, 5][1] = 5",
])("%s holds, and its negation does not", (claim) => {
  expect(outcome(`${DATA}\n@assert ${claim}\nskip;`, "limp")).toBe("holds");
  expect(outcome(`${DATA}\n@assert not (${claim})\nskip;`, "limp")).toBe("assertion");
});

test.each([
  ["limp", "int i = 0;", "while (i < 3) {", "i = i + 1;", "}"],
  ["impure", "int i = 0;", "while (i < 3) {", "i = i + 1;", "}"],
  ["klimp", "int j = 0;", "for (int i = 0; i < 3; i++) {", "j = i;", "}"],
  ["shrimp", "let i as int; shrimp;", "while (i lt 3) do", "i = i + 1;", "end;"],
  ["impter", "i := 0;", "while (i < 3) do {", "i := i + 1", "}"],
  ["imp", "i := 0;", "while i < 3 do", "i := i + 1", "od"],
])("%s has every kind of line", (dialect, start, head, step, end) => {
  const lines = ["@input i, n", "@ output i", "@post i = 3", start, "@pre true", "@variant 3 - i", head];
  const text = [...lines, "@inv i <= 3", step, "@assume i >= 0", end, "@assert i > 2"].join("\n");
  expect(claimsOf(text, dialect)).toEqual([
    "requires: true",
    "ensures: i = 3",
    "variant of loop 1: 3 - i",
    "invariant of loop 1: i <= 3",
    "assume: i >= 0",
    "assert: i > 2",
  ]);
  const { inputs, outputs } = programOf(text, dialect).contract;
  expect([inputs, outputs].map((names) => names.map(({ name }) => name))).toEqual([["i", "n"], ["i"]]);
  expect(programOf("@ensures i > 0", dialect).body).toEqual([]);
});

describe("an @ line", () => {
  test.each([
    ["goes on after an operator", "@assert x > 0 and // why\n  y > 0\nx := 1", ["assert: x > 0 and // why\n  y > 0"]],
    ["goes on in a bracket", "@assert (x > 0\n  or y > 0)\n(x := 1)", ["assert: (x > 0\n  or y > 0)"]],
    ["ends after a factorial", "@assert y = x!\nx := 1", ["assert: y = x!"]],
    [
      "tells the two meanings of # apart",
      "@assert a[0] # 0 # so\n@assert sorted(a) # too",
      ["assert: a[0] # 0", "assert: sorted(a)"],
    ],
    ["may follow a header's end", "program p is skip end\n@post true", ["ensures: true"]],
    ["may follow a command", "x := 1; @assert x = 1;", ["assert: x = 1"]],
    ["is no claim in a comment", "/*\n@assert false\n*/ skip", []],
    ["may start a body of one command", "while b > 0 do\n@inv b >= 0\nb := b - 1", ["invariant of loop 1: b >= 0"]],
    [
      "goes to the loop that it is just before",
      "while a > 0 do\n@inv true\nwhile b > 0 do skip",
      ["invariant of loop 2: true"],
    ],
    [
      "stays in its body if the inner loop has its own",
      "while a > 0 do\n@inv a > 0\nwhile b > 0 do\n@inv b > 0\nskip",
      ["invariant of loop 1: a > 0", "invariant of loop 2: b > 0"],
    ],
    [
      "belongs to the header that it is in",
      "while a > 0\n@inv true\ndo while b > 0 do skip",
      ["invariant of loop 1: true"],
    ],
  ])("%s", (_, text, claims) => expect(claimsOf(text)).toEqual(claims));

  test("may stand between any two lines, and is never lost", () => {
    const kinds = ({ body }) => descendants(body).map(({ kind }) => kind);
    const property = fc.property(anyProgram, ({ text, dialect }) => {
      const annotated = programOf(text.replaceAll("\n", "\n@ensures true\n"), dialect);
      expect(annotated.contract.ensures).toHaveLength(text.split("\n").length - 1);
      expect(kinds(annotated)).toEqual(kinds(programOf(text, dialect)));
    });
    fc.assert(property);
  });

  test("is not IMP::TER's `@(`", () => {
    expect(outcome("a := [1, 2]; s\n@(sumall a);\n@assert s = 3", "impter")).toBe("holds");
  });

  test("has no part in the choice of the dialect, or in its spelling", () => {
    const { dialect } = parse("@assert y = 0 ∧ x ≠ 1\nwhile x < 1 do x := 1; y := 1").program;
    expect([dialect.id, dialect.spelling.and[0], dialect.layout.bareBodies]).toEqual(["imp", "and", true]);
  });

  test("is coloured, and is no part of the code around it", () => {
    const text = "x := 1;\n@inv forall i in 0..n: len(a) > max // so\nwhile x < 1 do skip";
    const source = createSource("", text);
    const pieces = new Highlighter(source, dialectById("imp")).pieces({ start: 8, end: text.indexOf("while") });
    const having = (wanted) =>
      pieces.filter(({ colour }) => colour === wanted).map((each) => textAt(source, each).trim());
    expect([having("keyword"), having("name"), having("comment")]).toEqual([
      ["@inv", "forall", "in", "len"],
      ["i", "n", "a", "max"],
      ["// so"],
    ]);
    expect(codeAt(programOf(text, "imp"), { start: 0, end: text.length }).replace(/\s+/g, " ")).toBe(
      "x := 1; while x < 1 do skip",
    );
  });
});

test("a typed expression is read by the dialect if it can be, and otherwise as a claim", () => {
  const kindOf = (text) => parseExpression(text, dialectById("limp")).expression;
  expect(kindOf("2 * 3 ^ 2").operator).toBe("^");
  expect(kindOf("not sorted(a)").operand.name).toBe("sorted");
  expect(() => kindOf("sortd(a)")).toThrow("claims have no function `sortd`");
  expect(() => kindOf("x +")).toThrow("expected a number or a name, but the text ends here");
});
