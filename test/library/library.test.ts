import { expect, test } from "vitest";
import * as library from "../../dist/index.mjs";

const { program } = library.parse("int i = 0;\r\nwhile (i < 2) {\r\n  i = i + 1;\r\n}");

test("exports only what it promises", () => {
  expect(Object.keys(library).sort()).toEqual([
    "Debugger",
    "causes",
    "check",
    "derive",
    "formatDerivation",
    "interpret",
    "parse",
    "run",
    "test",
  ]);
});

test("the generator yields after each command, with spans", () => {
  const steps = library.interpret(program);
  const text = (span) => span && program.text.slice(span.start, span.end);
  const taken = Array.from({ length: 6 }, () => steps.next().value);
  expect(taken.map(({ step, line, ran, next, wrote }) => [step, line, text(ran), text(next), wrote]).slice(3)).toEqual([
    [4, 2, "while (i < 2)", "i = i + 1;", undefined],
    [5, 3, "i = i + 1;", "while (i < 2)", "i"],
    [6, 2, "while (i < 2)", undefined, undefined],
  ]);
  expect(steps.next()).toEqual({
    done: true,
    value: { steps: 6, variables: [{ name: "i", type: "int", value: 2 }], error: null },
  });
});

test("the debugger moves both ways", () => {
  const debug = new library.Debugger(program);
  const remove = debug.breakAt(3, "i == 1");
  expect([debug.continue(), debug.steps, debug.line, debug.evaluate("i * 5")]).toEqual(["breakpoint", 4, 3, 5]);
  expect([debug.next(), debug.continue(), debug.back(), debug.reverse()]).toEqual([
    "step",
    "end",
    "step",
    "breakpoint",
  ]);
  remove();
  expect(debug.reverse()).toBe("start");
  expect(() => debug.evaluate("i")).toThrow("i is not set until line 1");
  expect(() => debug.goto(-1)).toThrow(RangeError);
});

test("`set` gives the memory at step 0, and what is printed belongs to the timeline", () => {
  const set = { a: 2, b: 2n ** 70n, c: "-9007199254740993" };
  const parsed = library.parse("print a; print b + c", { name: "sum.imp", set });
  const sum = `${2n ** 70n - 9007199254740993n}`;
  expect([...library.interpret(parsed.program)].map(({ printed }) => printed)).toEqual([2, sum]);
  const debug = new library.Debugger(parsed.program);
  expect(debug.variables.map(({ value }) => value)).toEqual([2, `${2n ** 70n}`, "-9007199254740993"]);
  expect([debug.continue(), debug.output, debug.back(), debug.output]).toEqual(["end", [2, sum], "step", [2]]);
  expect(() => library.parse("skip", { set: { n: 1.5 } })).toThrow("cannot set `n=1.5`");
});

test("causes follows a value from the end of the run, or from a step", () => {
  const chain = ({ causes: [first] }) => (first ? [[first.value, first.step, first.line], ...chain(first)] : []);
  expect(chain(library.causes(program, "i", { depth: 9 }))).toEqual([
    [2, 5, 3],
    [1, 3, 3],
    [0, 1, 1],
  ]);
  expect(library.causes(program, "i + 1", { at: 2 })).toMatchObject({
    expression: "i + 1",
    step: 2,
    causes: [{ step: 1 }],
  });
  expect(() => library.causes(program, "i", { at: 7 })).toThrow("there is no step 7");
  expect(() => library.causes(program, "j")).toThrow("this program has no variable named j");
});

test("`run` tells of a loop that never ends, and of one that meets the limit", () => {
  const { program } = library.parse("while i != n do i := (i + 2) % m", { name: "steps.imp", set: { n: 3 } });
  expect(library.run(program, { set: { m: 4 } })).toMatchObject({
    error: { kind: "infinite-loop", line: 1 },
    loop: { kind: "repeat", from: 0, passes: 2 },
  });
  expect(library.run(program, { set: { m: 10 ** 9 }, maxSteps: 1000 })).toMatchObject({
    steps: 1000,
    error: { kind: "limit" },
    loop: {
      kind: "drift",
      trends: [
        { name: "i", trend: "rising", by: 2 },
        { name: "n", trend: "unchanged" },
      ],
    },
  });
  expect(library.run(program, { set: { m: 3, n: 1 } })).toMatchObject({
    steps: 5,
    error: null,
    loop: null,
    output: [],
  });
});

test("`check` gives the errors of a text, or its warnings", () => {
  const found = (text, options) =>
    library.check(text, { name: "a.imp", ...options }).map(({ severity, kind, line }) => [severity, kind, line]);
  expect(found("x := ")).toEqual([["error", "syntax", 1]]);
  expect(found("skip;\nx := n")).toEqual([["warning", "unset-variable", 2]]);
  expect(found("skip;\nx := n", { set: { n: 1 } })).toEqual([]);
  expect(library.check(program)).toEqual([]);
});

test("`test` finds the smallest input on which a program differs from its reference", () => {
  const spec = library.parse("@input x\n@output y\nif x < 0 then y := 0 - x else y := x", { name: "abs.imp" }).program;
  const tested = (text, options) => library.test(library.parse(text, { name: "mine.imp", spec }).program, options);
  expect(tested("y := x")).toMatchObject({ verdict: "failed", failure: { kind: "wrong-result", input: { x: -1 } } });
  expect(tested("y := x", { set: { x: "0..9" } })).toMatchObject({ verdict: "passed", tried: 10, failure: null });
  expect(() => tested("y := x", { runs: -1 })).toThrow(RangeError);
});
