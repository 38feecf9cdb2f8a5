// A verdict that grades can rest on: what a submission says of itself changes nothing, and a spec is checked first.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { acceptSpec } from "../../src/counterexamples/spec.ts";
import { parse } from "../../src/dialects/index.ts";
import * as library from "../../src/index.ts";
import { tested } from "./tested.ts";

const SOLUTION = "@input n\n@output s\n@requires n >= 0\ns := n * (n + 1) / 2";
const CONTRACT = "@input n\n@requires n >= 0\n@ensures s = n * (n + 1) / 2";
const BARE_CONTRACT = "@requires n >= 0\n@ensures s = n * (n + 1) / 2";
const COUNTS_DOWN = "s := 0; while n > 0 do (s := s + n; n := n - 1)";

describe("against brute force", () => {
  const [RANGE, MAX_STEPS] = [[-2, -1, 0, 1, 2, 3], 400];
  // Each piece is its text in IMP and its meaning in JavaScript, so the oracle shares nothing with impdb.
  const piece = (...pairs) => fc.constantFrom(...pairs.map((pair) => (Array.isArray(pair) ? pair : [pair, pair])));
  const condition = piece("true", "a > 0", "a < b", ["a = b", "a === b"], "b != 1", "a * b > 2", "a + b < 0");
  const submission = fc.record({
    start: piece("0", "0", "0", "1", "b"),
    test: piece("a > 0", "a > 0", "a != 0", "a > 1", "a >= 0"),
    term: piece("b", "b", "b", "a", "1"),
    patch: condition,
    patched: piece("s", "s", "0", "s + 1"),
  });
  const specs = {
    solution: (requires) => `@input a, b\n@output s\n@requires ${requires}\ns := a * b`,
    contract: (requires) => `@input a, b\n@requires ${requires}\n@ensures s = a * b`,
    "contract with no @input": (requires) => `@requires ${requires}\n@ensures s = a * b`,
  };
  // What it claims after an assumption holds only where that does.
  const ownClaims = fc
    .tuple(condition, fc.nat(5))
    .map(([[text], form]) =>
      [
        "",
        `@requires ${text}\n@ensures old(${text})\n`,
        `{ ${text} }\n`,
        `assume ${text};\nassert ${text};\n`,
        "@input b\n@output b\n",
        "@requires a = a0 and 6 / b > 1\n@ensures a0 = old(a)\n",
      ].at(form),
    );

  function endsRightly({ start, test: [, test], term, patch, patched }, a, b) {
    const body = `const want = a * b; let s = ${start[1]}, fuel = 50;
      while (${test}) { if (!fuel--) return false; s += ${term[1]}; a--; }
      if (${patch[1]}) s = ${patched[1]};
      return s === want;`;
    return new Function("a", "b", body)(a, b);
  }

  test("a program passes exactly when every allowed input ends rightly", () => {
    const verdicts = new Set();
    const allowed = piece("a >= 0", "a >= 0 && a < b", "a == 0", "b > 0");
    const property = fc.property(
      submission,
      ownClaims,
      allowed,
      fc.constantFrom(...Object.values(specs)),
      (parts, claims, [requires], specFor) => {
        const { start, test, term, patch, patched } = parts;
        const text = `${claims}t := b; s := ${start[0]};
          while ${test[0]} do s := s + ${term[0]}; a := a - 1 end;
          if ${patch[0]} then s := ${patched[0]} else skip end`;
        const spec = specFor(`-2 <= a <= 3 and -2 <= b <= 3 and ${requires}`);
        const inputs = RANGE.flatMap((a) => RANGE.map((b) => [a, b]));
        const isAllowed = new Function("a", "b", `return ${requires}`);
        const tried = inputs.filter(([a, b]) => isAllowed(a, b));
        const result = tested(text, { spec, maxSteps: MAX_STEPS });
        verdicts.add(result.verdict);
        expect(result.verdict === "passed", result.text).toBe(tried.every(([a, b]) => endsRightly(parts, a, b)));
        if (result.verdict === "passed") expect([result.tried, result.coverage.all]).toEqual([tried.length, true]);
      },
    );
    fc.assert(property, { numRuns: 5 * fc.readConfigureGlobal().numRuns });
    expect(verdicts).toContain("passed");
    expect(verdicts).toContain("failed");
  });
});

describe.each([SOLUTION, CONTRACT, BARE_CONTRACT])("with the spec %j", (spec) => {
  test.each([
    "@requires n = 0\ns := n",
    "{ n = 0 } s := n",
    "assume n < 2; s := n",
    "x := n; n := 0; s := 0",
    "@input k\nk := 1; s := n * k",
    "@output n\ns := n",
    "@requires s = n * (n + 1) / 2\nx := n",
    "@case n=1 -> s=1\ns := n",
  ])("%j fails", (text) => {
    expect(tested(text, { spec })).toMatchObject({ verdict: "failed", cases: null });
  });

  test.each([
    COUNTS_DOWN,
    `n := 4; ${COUNTS_DOWN}; print s`,
    `@requires n > 3\n@ensures s > 9\n${COUNTS_DOWN}`,
    "s := 0; while n > 0 do (assume n < 5; s := s + n; assert n < 5; n := n - 1)",
  ])("%j passes", (text) => {
    expect(tested(text, { spec })).toMatchObject({ verdict: "passed", tried: 200 });
  });

  test("a program's claims count within its own precondition", () => {
    const { failure } = tested(`@requires n > 3\n@ensures s > 10\n${COUNTS_DOWN}`, { spec });
    expect(failure).toMatchObject({ kind: "assertion", input: { n: 4 }, source: "p.imp" });
  });
});

test("a variable of the submission is not the spec's name for a first value", () => {
  const spec = "@input n\n@requires n = n0\n@ensures n = n0 + 1";
  expect(tested("n0 := 0; n := 1", { spec }).verdict).toBe("failed");
  expect(tested("n0 := 1;\n@assert n0 = 1\nn := n + n0", { spec })).toMatchObject({ verdict: "passed", tried: 200 });
});

test("a submission that takes an input for another type fails alone", () => {
  const spec = "@input a\n@requires len(a) > 0\n@ensures s = a[0]";
  expect(tested("a := 5; s := a", { spec }).failure.kind).toBe("type-mismatch");
  expect(tested("a := 5; s := a", { spec, set: { a: "[1]" } }).failure.kind).toBe("type-mismatch");
});

describe("undecided", () => {
  const options = { spec: CONTRACT, maxSteps: 2000 };
  const hangsIf = (condition) => `i := 0; while ${condition} do i := i + 1; s := n * (n + 1) / 2`;

  test.each([
    ["one small input", "n = 77", "undecided"],
    ["one large input", "n = 101", "passed"],
    ["most inputs", "n > 100", "undecided"],
  ])("a run that does not end on %s", (_, condition, verdict) => {
    const text = hangsIf(`${condition} and i >= 0`);
    expect(tested(text, { ...options, runs: 400 }).verdict).toBe(verdict);
  });

  test("a slow program cannot use up the search before its fault is reached", () => {
    const text = "i := 0; while i < 9000 + n * 400000 and i < 2000000 do i := i + 1; s := n * (n + 1) / 2 % 100";
    expect(tested(text, { spec: CONTRACT }).failure.input).toEqual({ n: 14 });
  });

  test("a program that reads for ever is given values, and is reported with few of them", () => {
    const { verdict, failure } = tested("read n; i := 0; while i < n do read x", { maxSteps: 2000 });
    expect([verdict, failure.read.length]).toEqual(["undecided", 50]);
    expect(tested("read x; while x != 999 do read x").coverage.undecided).toBe(0);
  });
});

test("a submission may read no more than the reference solution", () => {
  const { failure } = tested("read a; read b; read c; print a + b", { spec: "read a; read b; print a + b" });
  expect(failure).toMatchObject({ kind: "no-input", read: [0, 0] });
});

test.each([100, 1500])("a fault only in lists of more than %i cells is found", (most) => {
  const spec = "@input a\n@output n\nn := len(a)";
  expect(tested(`n := len(a); if n > ${most} then n := 0`, { spec }).failure.input.a).toHaveLength(most + 1);
});

test("distinct cells are preferred, if they fail too", () => {
  const spec = "@input a\n@output n\nn := len(a)";
  expect(tested("n := len(a) % 3", { spec }).failure.input).toEqual({ a: [1, 2, 3] });
  const onlyEqual = "n := len(a); if n = 2 then (if a[0] = a[1] then n := 0)";
  expect(tested(onlyEqual, { spec }).failure.input).toEqual({ a: [0, 0] });
});

describe("a spec", () => {
  test.each([
    ["@input n\n@output s\nsum := n", "s is an output, but the solution never sets it"],
    ["// to do", "it is empty"],
    ["@input n\n@output s", "nothing says what the output s must be"],
    ["@input a\n@ensures sorted(a)", "add `@output a`"],
    ["@ensures s = 2 * n", "nothing says which of s and n are inputs"],
    ["@input n\n@case m=1", "m is not an input"],
    ["@case a=1, b=2\n@case a=3", "spec.imp:2:1: this case gives no value for b"],
    ["@requires n > 0\n@case n=0 -> s=0", "this case breaks the precondition"],
    ["@input n\n@requires 3 < n < 2\n@ensures s = n", "too few inputs meet the precondition"],
  ])("%j is faulty", (spec, message) => {
    expect(() => tested("s := n", { spec })).toThrow(message);
  });

  test.each([
    "@input n\n@output n\n@ensures n > 100",
    "@input n\n@ensures n > old(n)",
    "@requires n = n0\n@ensures n > n0",
  ])("%j tells the two values of an input apart", (spec) => {
    expect(tested("n := n * n + 101", { spec }).verdict).toBe("passed");
    expect(tested("n := n", { spec }).verdict).toBe("failed");
  });

  test("gives its warnings, but none for reading an input", () => {
    const warningsOf = (text) => acceptSpec(parse(text, { name: "spec.imp" })).warnings.map(({ message }) => message);
    expect(warningsOf("@input n\n@output s\ns := m")[0]).toContain("no variable named n");
    expect([SOLUTION, CONTRACT, COUNTS_DOWN].flatMap(warningsOf)).toEqual([]);
  });

  test.each([
    ["breaks its own case", "@case n=2 -> s=5\ns := 2 * n"],
    ["does not end on a small input", "@input n\n@output s\ns := 0; while s != n do s := s + 1"],
  ])("whose solution %s blames no submission", (_, spec) => {
    expect(tested("s := n", { spec }).kind).toBe("faulty-reference");
  });

  test("that is faulty makes the library throw", () => {
    const program = (text, spec) => library.parse(text, { spec: spec && library.parse(spec).program }).program;
    expect(() => program("s := n", "@input n\n@output s\nsum := n")).toThrow("never sets it");
    expect(() => library.test(program("s := n + 1", "@input n\ns := n + 0 / (n - 9)"))).toThrow("fails on n = 9");
  });
});

test("a program's own postcondition reads the last value of an input, and its failure suggests `old`", () => {
  expect(tested(`${BARE_CONTRACT}\n${COUNTS_DOWN}`).failure.hint).toContain("write `old(n)`");
  expect(tested(`${BARE_CONTRACT}\ns := 5; n := 0`).failure.hint).toBeNull();
  expect(tested("@requires n > 0\n@ensures n > 0\nn := 0").failure.hint).toBeNull();
});

describe("cases", () => {
  const spec = "@case n=0 -> s=0\n@case n=1 -> s=1\n@case n = 3 -> s = 6\n@case n=-2 -> s=0\n@case n=4 -> s=10";

  test("are all run, and can be a whole spec", () => {
    const result = tested("n := 9; s := 2 * n; if n < 0 then s := 0", { spec });
    expect(result).toMatchObject({ cases: { passed: 3, of: 5 }, failure: { input: { n: 1 }, kind: "wrong-result" } });
    expect(result.text).toContain("3 of 5 cases, and not those on lines 2 and 5 of spec.imp");
    expect(tested(COUNTS_DOWN, { spec })).toMatchObject({ verdict: "passed", tried: 5, cases: { passed: 5, of: 5 } });
  });

  test("give no marks for a missing name, nor for a run that does not end", () => {
    expect(tested("t := n", { spec })).toMatchObject({
      failure: { kind: "missing-name" },
      cases: { passed: 0, of: 5 },
    });
    const hangs = tested(COUNTS_DOWN.replace("n > 0", "n != 0"), { spec, maxSteps: 1000 });
    expect(hangs).toMatchObject({ verdict: "undecided", cases: { passed: 4, of: 5 } });
  });

  test("come first, and the search goes on after them", () => {
    const rare = "y := 1 / (a[0] * x - 123456 * 7)";
    expect(tested(`@case a=[7,-1], x=123456\n${rare}`)).toMatchObject({ tried: 1, failure: { input: { a: [7, -1] } } });
    const partly = tested("s := n", { spec: `@case n=1 -> s=1\n${SOLUTION}` });
    expect(partly).toMatchObject({ verdict: "failed", cases: { passed: 1, of: 1 } });
  });

  test("are read in the other dialects too, and replace the data", () => {
    const text = "@case n=-3, a=[], b=true -> m=-6\nint n = 1; array a = [1]; bool b = False;\nint m = n + n;";
    expect(tested(text, { name: "p.limp" }).cases).toEqual({ passed: 1, of: 1 });
  });

  test.each([
    ["@case n", "`=`"],
    ["@case n=m", "an integer, a boolean or a list"],
    ["@case n=1, n=2", "gives n two values"],
    ["@case n=1 -> s=1 + 2", "the end of the case"],
  ])("%s is refused", (line, message) => {
    expect(parse(`${line}\ns := n`, { name: "p.imp" }).errors[0].message).toContain(message);
  });
});

describe("a proof outline", () => {
  const check = (text, options) => tested(text, { inductive: true, ...options });
  const slowCopy = ([before, start, middle, end, after]) => `{{ X = m /\\ m >= 0 }}
    Y := 0;
    {{ ${before} }}
    while X <> 0 do
      {{ ${start} }} X := X - 1; {{ ${middle} }} Y := Y + 1 {{ ${end} }}
    end
    {{ ${after} }} ->> {{ Y = m }}`;
  const right = ["Y + X = m", "Y + X = m /\\ X <> 0", "Y + 1 + X = m", "Y + X = m", "Y + X = m /\\ X = 0"];

  test("that is right passes, and only an unchecked one is offered the check", () => {
    expect(check(slowCopy(right))).toMatchObject({ verdict: "passed", coverage: { offersProof: false } });
    expect(tested(slowCopy(right)).coverage.offersProof).toBe(true);
    expect(tested("{ x > 0 } while x > 1 do x := x - 1 { x = 1 }").coverage.offersProof).toBe(false);
  });

  test.each([0, 1, 2, 3, 4])("fails if its assertion %i is only `True`", (at) => {
    expect(check(slowCopy(right.with(at, "True"))).failure.kind).toBe("not-inductive");
  });

  test.each([
    "{x = 1} x := x + 1; {true} x := x + 1 {x = 3}",
    "{x = 1} x := x + 1; {x = 2} ->> {true} x := x + 1 {x = 3}",
    "{x > 0} y := 1; {y = 1} z := x {z > 0}",
    "{x > 0} ->> {x > 1} y := x {y > 1}",
    "{n >= 0} i := 0; {i = 0} while i < n do i := i + 1 end {i = n}",
  ])("%s holds in every run, but is no proof", (text) => {
    expect([tested(text).verdict, check(text).failure.kind]).toEqual(["passed", "not-inductive"]);
  });

  test("names a state that no debugger can be put into, and does not offer it as an edit", () => {
    const { edit, message } = check("{x = 1} x := x + 1; {x = 2} ->> {true} x := x + 1 {x = 3}").failure;
    expect([edit, message]).toEqual([null, expect.stringContaining("it holds in the state x = 0")]);
  });

  test("need not say that an input which it never writes is still the given one", () => {
    const spec = "@input n\n@ensures s = 2 * n";
    expect(check("t := n; {t = n} s := t + n {s = 2 * n}", { spec }).verdict).toBe("passed");
  });
});

describe("its words are true", () => {
  test("of arrays of different lengths", () => {
    const { message } = tested("b := [1, 2, 3]", { spec: "b := [0, 2]" }).failure;
    expect(message).toMatch(/^the run ends with b of length 3, but it should have length 2/);
  });

  test("of a range that reaches past 64 bits", () => {
    const { text, coverage } = tested("@requires 2^63 - 3 <= n <= 2^63 + 3\nx := n");
    expect([text.includes("no other is allowed"), coverage.all]).toEqual([false, false]);
  });

  test("of 3,000 inputs", () => {
    const text = Array.from({ length: 3000 }, (_, at) => `s := x${at}`).join(";\n");
    expect(tested(text, { runs: 20 })).toMatchObject({ verdict: "passed", tried: 20 });
  });
});
