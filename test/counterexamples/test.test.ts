// What testing a program finds, and what it says when it finds nothing.

import { describe, expect, test } from "vitest";
import { jsonTest } from "../../src/counterexamples/json.ts";
import { Tester, testProgram } from "../../src/counterexamples/test.ts";
import { complete, steered } from "../../src/runtime/task.ts";
import { EXERCISES, programNamed } from "./exercises.ts";
import { tested } from "./tested.ts";

describe.each(EXERCISES)("the exercise $file", ({ file, spec, submissions }) => {
  const sizeOf = (input) => {
    const values = Object.values(input).flat();
    return [values.length, values.reduce((sum, value) => sum + Math.abs(value), 0)];
  };

  test("has each fault found on an input as small as is known, and no right submission accused", () => {
    const [tester, reference] = [new Tester({}), programNamed(file, spec)];
    const found = submissions.map(({ source }) =>
      jsonTest(complete(tester.test(programNamed(file, source, reference)))),
    );
    expect(found.map(({ failure }) => failure && sizeOf(failure.input))).toEqual(
      submissions.map(({ failing }) => failing && sizeOf(failing)),
    );
  });
});

test.each([
  ["an error", "y := 10 / (x - 3)", "division-by-zero", { x: 3 }],
  ["a broken assertion", "y := x * x;\n@assert y != 49\nskip", "assertion", { x: 7 }],
  ["an endless loop", "while x != 0 do x := x / 2", "infinite-loop", { x: -1 }],
  ["an integer that outgrows the limit", "y := 2; while x != 0 do (y := y * y; x := x - 1)", "limit", { x: -1 }],
  ["a boolean", "@input b\nb := false; if b then x := 1 / 0", "division-by-zero", { b: true }],
  ["a fault behind an assumption", "@assume x > 5\ny := 1 / (x * (x - 8))", "division-by-zero", { x: 8 }],
])("%s is found", (_, text, kind, input) => {
  const { failure } = tested(text);
  expect([failure.kind, failure.input]).toEqual([kind, input]);
});

test("values to read are made up", () => {
  expect(tested("read x; read y; z := 1 / (x - y - 2)").failure.read).toEqual([2, 0]);
  const sum = (start) => `read n; s := 0; i := ${start}; while i < n do (read x; s := s + x; i := i + 1); print s`;
  expect(tested(sum(1), { spec: sum(0) }).text).toMatch(/^fails on reading 1, 1\n/);
  expect(tested(sum(0), { spec: sum(0) }).verdict).toBe("passed");
  expect(tested(sum(-1), { spec: sum(0) }).failure.hint).toBe("the reference solution reads only 1 value");
});

describe("with no failure", () => {
  test("it makes all its runs, even if few more inputs are allowed", () => {
    expect(tested("@requires 0 <= n <= 220\ny := n").text).toMatch(/^no failure in 200 inputs\n/);
  });

  test("it says what was tried, and never more", () => {
    expect(tested("y := x;\nif y < x then\n  y := 0;\nif y > x then y := 1").text).toBe(
      "no failure in 200 inputs; line 3 never ran; part of line 4 never ran\n" +
        "only errors and endless loops were looked for; a line `@ensures CONDITION` would check the result",
    );
    expect(tested("@requires 1 <= a < b <= 5\n@ensures c > 0\nc := b - a").text).toBe(
      "no failure in 10 inputs, and no other is allowed",
    );
    expect(tested("i := 0; x := 7").text).toMatch(/^no failure in its one run, as it has no inputs\n.*`@input x`/);
  });

  test.each([
    "1000 < n and n < m",
    "len(a) = 30 and sorted(a)",
    "len(a) = n and n > 20 and len(b) = len(a)",
    "len(a) > 15 and forall i in 0..len(a) - 1: 100 <= a[i] <= 200",
    "len(a) > 15 and forall i: 0 <= i and i < len(a) ==> a[i] < -100",
  ])("it reads the precondition %s, which guessing would not meet", (condition) => {
    expect(tested(`@requires ${condition}\nskip`)).toMatchObject({ verdict: "passed", tried: 200 });
  });

  test("it fails if too few inputs meet the precondition", () => {
    expect(tested("@requires x * x = 49\nskip", { runs: 20 }).text).toMatch(
      /^cannot be tested\ntoo few .*: only 2 could/,
    );
    expect(tested("@requires 3 < x < 2\nskip")).toMatchObject({ verdict: "failed", tried: 0 });
  });
});

test("a given value is held, and a range is kept to", () => {
  expect(tested("z := 1 / (x - y)", { set: { x: "5", y: "-9..9" } }).failure.input).toEqual({ x: 5, y: 5 });
  expect(tested("z := 1 / x", { set: { x: "1..9" } })).toMatchObject({ tried: 9, coverage: { all: true } });
  expect(tested("z := x", { set: { y: "1" } }).text).toContain("y is set, but the program has no such name");
  expect(() => tested("z := x", { set: { x: "9..1" } })).toThrow("cannot set `x=9..1`: the range is empty");
});

test("the input that failed last is tried first", () => {
  const text = "z := 1 / (x * x - 144 * 144)";
  expect(tested(text, { runs: 5 }).verdict).toBe("passed");
  const first = { given: new Map([["x", 144]]), read: [] };
  expect(tested(text, { runs: 5, first })).toMatchObject({ tried: 1, failure: { input: { x: 144 } } });
});

describe("running out of steps", () => {
  const drifts = "i := 0; while i != n do i := i + 2";
  const options = { maxSteps: 1000, runs: 40 };

  test("alone is undecided", () => {
    const { verdict, text } = tested(`@requires n >= 0\n${drifts}`, options);
    expect(verdict).toBe("undecided");
    expect(text).toMatch(/^is undecided on n = 1\n.*not ended after 1,000 steps.*rising by 2.*\d+ of 40 inputs are/s);
  });

  test("is a failure where the reference solution is quick", () => {
    const { failure } = tested(drifts, { ...options, spec: "@input n\n@requires n >= 0\ni := n" });
    expect(failure).toMatchObject({ kind: "limit", input: { n: 1 }, step: 1000 });
  });

  test("is no failure of a program that is only slow", () => {
    const slow = "i := 0; while i < n * n * n do i := i + 1";
    const spec = "@input n\n@requires n >= 0\ni := n * n * n";
    expect(tested(slow, { ...options, spec }).verdict).toBe("undecided");
    expect(tested(slow, { spec }).verdict).toBe("passed");
  });

  test("on every input lets no program pass", () => {
    const { verdict, coverage } = tested("@requires n > 0\nwhile n > 0 do n := n + 1", options);
    expect([verdict, coverage.undecided]).toEqual(["undecided", 40]);
  });
});

test("a right program is not blamed for outgrowing the integers on a few large inputs", () => {
  const upTo = (most) =>
    tested(`@requires 0 <= n <= 3 or 100 < n <= ${most}\nx := 2; while n > 0 do (x := x * x; n := n - 1)`, {
      set: { n: "0..110" },
    });
  expect(upTo(103)).toMatchObject({ verdict: "passed", tried: 7, coverage: { undecided: 3 } });
  expect(upTo(104)).toMatchObject({ verdict: "undecided", tried: 8, coverage: { undecided: 4 } });
});

describe("with a spec", () => {
  const spec = "@input n\n@output r\nr := 2 * n";

  test("a fault of the reference blames no submission", () => {
    const result = tested("r := 2 * n", { spec: `${spec} + 0 / (n - 9)` });
    expect(result).toMatchObject({ kind: "faulty-reference", failure: { source: "spec.imp", input: { n: 9 } } });
    const endless = { spec: "@input n\n@requires n > 0\nwhile n > 0 do n := n + 1", runs: 5, maxSteps: 100 };
    expect(tested("n := 0", endless).kind).toBe("faulty-reference");
  });

  test.each([
    ["r := 2 * m", spec, /no variable named n, .* an input.*hint: .*\bm\b/s],
    ["t := n; twice := t + n", spec, /named r, .* an output.*twice held the right answer on each of 200 inputs/s],
    ["t := n; twice := t + n", "@input n\n@ensures r = 2 * n", /hint: twice held the right answer/],
    ["t := n; u := t", spec, /named r, .*hint: (?!.*right answer)/s],
  ])("%s is told what it lacks", (text, specText, message) => {
    const result = tested(text, { spec: specText });
    expect(result.failure.kind).toBe("missing-name");
    expect(result.text).toMatch(message);
  });

  test("with no claims at all, it says whether two programs are equivalent", () => {
    expect(tested("y := x + x", { spec: "y := 2 * x" }).verdict).toBe("passed");
    expect(tested("y := x + z", { spec: "y := x" }).failure.input).toEqual({ x: 0, z: 1 });
  });
});

test("a search can be paused at any point, and then claims no more than it knows", () => {
  const program = programNamed("p.imp", "y := x", programNamed("spec.imp", "y := x"));
  const results = [1, 3, 150].map((turns) => {
    let turn = 0;
    return complete(steered(testProgram(program), () => ++turn > turns));
  });
  for (const result of results) expect(result).toMatchObject({ kind: "passed", coverage: { extent: "paused" } });
  expect(Math.max(...results.map(({ tried }) => tried))).toBeLessThan(2000);
});

describe("--inductive", () => {
  const sum = (invariant) =>
    `@input n\n@requires n >= 0\n@ensures 2 * s = n * (n + 1)\ni := 0; s := 0;\n@assert i = 0\n@invariant ${invariant}\nwhile i < n do (i := i + 1; s := s + i)`;
  const check = (text) => tested(text, { inductive: true });

  test("accepts an invariant that proves the program", () => {
    expect(check(sum("s = i * (i + 1) / 2 and i <= n")).text).toMatch(
      /^no failure.*\n.*line 7 was also started from 200 states/,
    );
    expect(check(sum("2 * s = i * (i + 1) and 0 <= i <= n")).verdict).toBe("passed");
  });

  test("finds one that is too weak, though every run keeps it", () => {
    const text = sum("s = i * (i + 1) / 2");
    expect(tested(text).verdict).toBe("passed");
    const { failure } = check(text);
    expect(failure).toMatchObject({ kind: "not-inductive", input: { n: 0 }, edit: { values: { i: 1, s: 1 } } });
    expect(failure.message).toMatch(/too weak: .* where the loop ends, but .* postcondition/);
  });

  test("finds one that a pass breaks", () => {
    const { failure } = check(
      "@requires n >= 0\nx := 0; y := 0;\n@invariant x >= 0\nwhile y < n do (x := x + y; y := y + 1)",
    );
    expect(failure).toMatchObject({
      message: expect.stringContaining("not preserved"),
      edit: { values: { x: 0, y: -1 } },
    });
  });

  test("changes the cells of an array, but not its length", () => {
    const fill = (invariant) =>
      `@input a\n@ensures forall k in 0..len(a) - 1: a[k] = 0\narray a = [1]; int i = 0;\n@invariant ${invariant}\nwhile (i < length a) { a[i] = 0; i = i + 1; }`;
    const options = { name: "p.limp", inductive: true };
    expect(tested(fill("0 <= i <= len(a)"), options).failure.edit.values).toEqual({ a: [1], i: 1 });
    expect(tested(fill("0 <= i <= len(a) and forall k in 0..i - 1: a[k] = 0"), options).verdict).toBe("passed");
  });

  test("starts an inner loop from later passes of the outer one too", () => {
    const text =
      "i := 0;\nwhile i < 3 do (\nj := 0;\n@invariant j >= 0 and (i = 2 or j <= 1)\nwhile j < 1 do j := j + 1;\n@assert j = 1\ni := i + 1)";
    expect(check(text).failure).toMatchObject({ line: 6, edit: { values: { j: 2 } } });
    expect(check(text.replace("i = 2", "i = 3")).verdict).toBe("passed");
  });

  test("says which loop has no invariant", () => {
    expect(check("while n > 0 do n := n - 1").text).toContain("the loop on line 1 has no invariant");
  });
});
