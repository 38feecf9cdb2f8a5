import { describe, expect, test } from "vitest";
import { Debugger, parse, run } from "../../dist/index.mjs";
import { parseRead, parseSettings } from "../../src/inputs/settings.ts";

const program = (dialect, text, options) => parse(text, { dialect, ...options }).program;
const memory = ({ variables, error }) =>
  error?.kind ?? Object.fromEntries(variables.map(({ name, value }) => [name, value]));

test.each([
  ["a list fills an array", "limp", "array a = [9]; int x = a[1];", { a: [3, 1] }, { a: [3, 1], x: 1 }],
  ["a stack, top first", "limp", "stack s; int x = top s; pop s;", { s: [3, 1] }, { s: [1], x: 3 }],
  ["a queue, front first", "limp", "queue q; enqueue q 7; dequeue q;", { q: "[3, 1]" }, { q: [1, 7] }],
  ["a set", "klimp", "set t; t add 3;", { t: [3, 1, 1] }, { t: [3, 1] }],
  ["a collection that is never declared", "limp", "pop s;", { s: [3, 1] }, { s: [1] }],
  ["a boolean", "impure", "bool b = True; int x = 0; if (b) { x = 1; }", { b: false }, { b: false, x: 0 }],
  ["a declaration inside a block", "limp", "if (True) { int n = 5; n = n + 1; }", { n: 1 }, { n: 2 }],
  ["a declaration after a read still fails", "limp", "int x = n; int n = 5;", { n: 1 }, "already-declared"],
  ["with no @input an assignment overwrites", "imp", "n := 5; x := n", { n: 1 }, { n: 5, x: 5 }],
  ["@input replaces the first data only", "imp", "@input n\nn := 5; x := n; n := 7", { n: 1 }, { n: 7, x: 1 }],
  ["not data that is read earlier", "imp", "@input n\nx := n; n := 5", { n: 1 }, { n: 5, x: 1 }],
  ["nor data inside a block", "imp", "@input n\nif true then n := 5", { n: 1 }, { n: 5 }],
  ["a bare declaration does not wipe it", "imp", "@input n\nint n, x; x = n", { n: 1 }, { n: 1, x: 1 }],
  ["nor hide the data after it", "shrimp", "@input n\nlet n as int; shrimp; n = 5; n = n + 1;", { n: 1 }, { n: 2 }],
  ["stores into every cell are data", "impure", "@input a\narray a = 2; a[0] = 5; a[1] = 6;", { a: [1] }, { a: [1] }],
  ["a store into one of them is not", "impure", "@input a\narray a = 2; a[0] = 5;", { a: [1, 2] }, { a: [5, 2] }],
  [
    "an input that is not given keeps its data",
    "limp",
    "@input n\n@requires n = 5\n@ensures n = old(n) + 1\nint n = 5; n = n + 1;",
    {},
    { n: 6 },
  ],
  ["a claim that reads it earlier changes nothing", "imp", "@input n\n@assert n >= 0\nn := 5", { n: 1 }, { n: 1 }],
])("given values: %s", (_, dialect, text, set, expected) => {
  expect(memory(run(program(dialect, text), { set }))).toEqual(expected);
});

test("the step whose data is replaced still counts", () => {
  const debug = new Debugger(program("limp", "int n = 5; skip;"), { set: { n: 1 } });
  expect([debug.variables, debug.next(), debug.evaluate("n"), debug.continue(), debug.steps]).toEqual([
    [],
    "step",
    1,
    "end",
    2,
  ]);
});

test("runs of one program share nothing but its code", () => {
  const doubling = program("limp", "array a = [1]; int i = 0; while (i < 900) { a[0] = a[0] + k; i = i + 1; }", {
    set: { k: 1 },
  });
  const a = [0];
  const results = [{ a }, { a, k: 2n ** 53n }, { a }, {}].map(
    (set) => run(doubling, { set }).variables.find(({ name }) => name === "a").value,
  );
  expect(results).toEqual([[900], [`${900n * 2n ** 53n}`], [900], [901]]);
});

test.each([
  [{ n: [1] }, "in this program n takes an integer"],
  [{ a: 1 }, "in this program a takes a list"],
  [{ a: [1.5] }, "cannot set `a=[1.5]`"],
  [{ a: [2n ** 63n] }, "LIMP has no integer that large"],
  [{ n: null }, "the value must be an integer"],
  [{ while: 1 }, "that is not a name in LIMP"],
])("%o is refused", (set, message) => {
  expect(() => run(program("limp", "int n = 1; array a[1];"), { set })).toThrow(message);
});

test("what a user types for inputs", () => {
  expect(parseSettings(" n = -5, a=[3, +1,2];b:=True s={} m=− 6 ")).toEqual({
    n: "-5",
    m: "-6",
    a: "[3,1,2]",
    b: "true",
    s: "[]",
  });
  for (const text of ["n", "n=", "n=1.5", "n=5x", "a=[1,", "a=[1,,2]", "=5", "n=5 6", "n= m=5", "n=1, n=2"]) {
    expect(() => parseSettings(text), text).toThrow(/is not a name and a value|cannot set/);
  }
  expect([parseRead("3, -4 5"), parseRead("")]).toEqual([["3", "-4", "5"], []]);
  expect(() => parseRead("3,x")).toThrow("`x` is not an integer");
});

describe("a reference solution", () => {
  const against = (spec, dialect, text, set) =>
    run(program(dialect, text, { spec: parse(spec).program }), { set }).error;
  const SQUARE = "@input n\n@output s\n@requires n >= 0\nint n = 3; int s = n * n;";

  test("in another dialect is given the program's own data, or the same given values", () => {
    expect(against(SQUARE, "imp", "n := 2; s := n + n")).toBeNull();
    expect(against(SQUARE, "imp", "n := 2; s := n + n", { n: 5 })).toMatchObject({
      kind: "wrong-result",
      message: "the run ends with s = 10, but the reference solution has 25",
    });
    expect(against(SQUARE, "imp", "n := 2; s := n + n", { n: -1 }).message).toBe("the inputs break the precondition");
  });

  test("agrees with a name that was never set, where that reads 0", () => {
    expect(against(SQUARE, "imp", "if n > 0 then s := n * n", { n: 0 })).toBeNull();
    expect(against(SQUARE, "imp", "t := n * n", { n: 0 }).message).toContain("no variable named s");
  });

  test("names the first cell that differs", () => {
    expect(against("array a = [1, 2, 3];", "limp", "array a = [1, 5, 6];").notes).toEqual([
      "a[1] is 5, and should be 2",
    ]);
  });

  test("with no @output compares what is printed, however long ago", () => {
    const counting = (first) => `print ${first}; while i < 3000 do (print i; i := i + 1)`;
    expect(against("x := 1; print 2", "imp", "x := 5; print 2")).toBeNull();
    expect(against("print 1; print 2", "imp", "print 1; print 3").message).toContain("line 2 of the output is 3");
    expect(against(counting(7), "imp", counting(7))).toBeNull();
    expect(against(counting(7), "imp", counting(8)).kind).toBe("wrong-result");
  });

  test("that fails is blamed, and the program is not", () => {
    expect(against("int x = 1 / 0;", "imp", "x := 1").message).toMatch(/^the reference solution fails on these inputs/);
  });
});
