import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Breakpoints } from "../../src/debugger/control/breakpoints.ts";
import { HitTest } from "../../src/debugger/control/hits.ts";
import { flatten } from "../../src/runtime/code.ts";
import { FastForward } from "../../src/runtime/fast/forward.ts";
import { cursorAt, Runner } from "../../src/runtime/runner.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { file, impdb } from "../support/command.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

const NEVER = Number.POSITIVE_INFINITY;

/** A count that 150 cases must pass, scaled to as many as are tried. */
const floor = (count) => (count * fc.readConfigureGlobal().numRuns) / 150;

afterEach(() => vi.restoreAllMocks());

/** Counts the stops that compiled code came to. */
function skipCounter() {
  const seen = { skips: 0 };
  const countSkip = ({ last }) => {
    if (!last) seen.skips++;
  };
  return { seen, countSkip };
}

test("compiled code and the generator have the same state at any step, counters included", () => {
  let errors = 0;
  const { seen, countSkip } = skipCounter();
  const property = fc.property(
    anyProgram,
    fc.array(fc.noBias(fc.nat(700)), { minLength: 4 }),
    ({ text, dialect }, strides) => {
      const code = flatten(programOf(text, dialect));
      const [cursor, plain, runner] = [
        cursorAt(initialState(code)),
        initialState(code),
        new Runner(code, undefined, 0),
      ];
      for (const stride of strides) {
        const until = plain.steps + stride;
        complete(runner.run(cursor, until, countSkip));
        expect(cursor.error).toEqual(runPlainly(code, plain, until));
        expect(snapshot(cursor.state)).toEqual(snapshot(plain));
      }
      errors += cursor.error ? 1 : 0;
    },
  );
  fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns * 4 });
  // Without these, a run that never entered compiled code, or never failed in it, would pass too.
  expect(seen.skips).toBeGreaterThan(floor(1000));
  expect(errors).toBeGreaterThan(floor(20));
});

const nearEdge = fc
  .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, 2n ** 62n, 2n ** 63n, 2n ** 512n), fc.bigInt(-2n, 2n), fc.boolean())
  .map(([edge, offset, negative]) => `(${negative ? "0 - " : ""}${edge + offset < 0n ? 0n : edge + offset})`);

/** Compares two compiled runs with the generator's. The second meets the code that the first has widened. */
function agreeTwice(text, dialect, halts) {
  const code = flatten(programOf(text, dialect));
  const runner = new Runner(code, undefined, 0);
  const plain = initialState(code);
  const error = runPlainly(code, plain, NEVER);
  for (const cursor of [cursorAt(initialState(code)), cursorAt(initialState(code))]) {
    complete(runner.run(cursor, NEVER, halts));
    expect([cursor.error, snapshot(cursor.state)]).toEqual([error, snapshot(plain)]);
  }
}

/** Each loop applies the operator to every pair of values, wherever its dialect can keep them. */
const PAIRS = {
  limp: (values, operator) => `array a = [${values}]; array r[9]; stack s; queue q; int x = 0; int y = 0; int i = 0;
    while (i < 36) {
      enqueue q a[i / 6]; push s a[i - i / 6 * 6]; x = first q; r[i / 4] = x ${operator} top s;
      if (x < r[i / 4]) { y = r[i / 4]; } else { y = a[i / 6] ${operator} x; }
      push s y; dequeue q; i = i + 1;
    }`,
  shrimp: (values, operator) => `let a as array[6]; let r as array[36]; let i as int; shrimp;
    ${values.map((value, at) => `a[${at}] = ${value};`).join(" ")}
    while (i lt 36) do r[i] = (-a[i / 6]) ${operator} a[i % 6]; i = i + 1; end;`,
  imp: (values, operator) => `i := 0; while i < 36 do
    ${values.map((value, at) => `if i / 6 = ${at} then x := ${value} fi; if i % 6 = ${at} then y := ${value} fi;`).join("")}
    print x ${operator} y; z := -x ${operator} (y + unset); print z; i := i + 1 od`,
};

/** One operand is a literal, for which the code leaves checks out. `i` has 32 bits, and `x` may have more. */
const withLiteral = (values, operator, literal) => `i := 0; while i < 12 do
  ${values.map((value, at) => `if i % 6 = ${at} then x := ${value} fi;`).join(" ")}
  print x ${operator} ${literal}; print (x ${operator} ${literal}) * ${literal}; print (0 - i) ${operator} ${literal};
  y := (i - 6) * ${literal} * ${literal}; print ${literal} ${operator} x; i := i + 1 od`;

test("compiled code is exact with a literal operand", () => {
  const literal = fc.constantFrom(0n, 1n, 2n, 3n, 2n ** 22n, 2n ** 31n, 2n ** 53n - 1n, 2n ** 63n);
  const values = fc.array(nearEdge, { minLength: 6, maxLength: 6 });
  const { seen, countSkip } = skipCounter();
  fc.assert(
    fc.property(values, fc.constantFrom(..."+-*/%"), literal, (values, operator, literal) => {
      agreeTwice(withLiteral(values, operator, literal), "imp", countSkip);
    }),
  );
  expect(seen.skips).toBeGreaterThan(floor(100));
});

test.each([
  ["limp", "+-*/^"],
  ["shrimp", "*/%"],
  ["imp", "+-*/%"],
])("in %s, compiled code is exact around 2^53 and 2^63", (dialect, operators) => {
  const { seen, countSkip } = skipCounter();
  const values = fc.array(nearEdge, { minLength: 6, maxLength: 6 });
  const property = fc.property(values, fc.constantFrom(...operators), (values, operator) => {
    agreeTwice(PAIRS[dialect](values, operator), dialect, countSkip);
  });
  fc.assert(property);
  expect(seen.skips).toBeGreaterThan(floor(100));
});

test("compiled code runs past no breakpoint", () => {
  const hitCondition = fc.constantFrom(undefined, "7", ">= 30", "% 5");
  const place = fc.constantFrom({ name: "x" }, { name: "a" }, { name: "a", index: 1 }, { name: "s" }, { name: "b" });
  let total = 0;
  fc.assert(
    fc.property(
      anyProgram,
      fc.nat(),
      hitCondition,
      place,
      ({ text, dialect, conditions }, line, hitCondition, place) => {
        const code = flatten(programOf(text, dialect));
        const breakpoints = new Breakpoints(code);
        breakpoints.add({ line: 3 + (line % 3), condition: conditions[0], hitCondition });
        breakpoints.watch({ place });
        const test = new HitTest(code, breakpoints.all);
        const hitsWith = (warmUp) => {
          const found = [];
          const note = (at) =>
            void found.push(
              ...[...test.change(at), ...test.arrival(at)].map((hit) => [at.state.steps, hit.breakpoint.id]),
            );
          complete(new Runner(code, test.traps, warmUp).run(cursorAt(initialState(code)), 5000, note));
          return found;
        };
        const expected = hitsWith(NEVER);
        total += expected.length;
        expect(hitsWith(0)).toEqual(expected);
      },
    ),
  );
  expect(total).toBeGreaterThan(floor(500));
});

/** Runs a program, and gives the code that was generated, how often it was entered, and its steps. */
function generated(text, dialect) {
  const seen = { sources: [], entries: 0, steps: 0 };
  const RealFunction = Function;
  vi.spyOn(globalThis, "Function").mockImplementation(function compile(...parts) {
    seen.sources.push(parts.at(-1));
    return new RealFunction(...parts);
  });
  const { run } = FastForward.prototype;
  vi.spyOn(FastForward.prototype, "run").mockImplementation(function counted(root, state, budget) {
    seen.entries++;
    seen.steps -= state.steps;
    const moved = run.call(this, root, state, budget);
    seen.steps += state.steps;
    return moved;
  });
  const code = flatten(programOf(text, dialect));
  complete(new Runner(code).run(cursorAt(initialState(code)), NEVER));
  return seen;
}

test("a short program is never compiled", () => {
  expect(generated("int i = 0; while (i < 100) { i = i + 1; }").sources).toEqual([]);
});

test("no name or comment of the user's enters generated code", () => {
  const { sources } = generated("int secret = 0; while (secret < 1000) { /* hush */ secret = secret + 1; }");
  expect(sources).toHaveLength(1);
  expect(sources[0]).not.toMatch(/secret|hush/);
});

test.each([
  ["int x = 2;", "x = x * x + i; x = x - x / 1000000007 * 1000000007;"],
  ["int x = 1;", "x = x * 6364136223846793005 + i;"],
  ["int x = 9223372036854775807; array a[2];", "a[1] = x; if (a[1] < a[0]) { x = 0; }"],
])("wide integers stay in compiled code: %s %s", (start, body) => {
  const { steps } = generated(`${start} int i = 0; while (i < 20000) { ${body} i = i + 1; }`);
  expect(steps).toBeGreaterThan(19_000 * 3);
});

test.each([
  "a := 1; b := 20000; while a != b do a := a + 1 od",
  "a := 20000; while a != unset do a := a - 1 od",
  "a := 0; while a < 20000 do b := a; a := b + 1; c := unset od",
  "a := 2147480000; while a < 2147500000 do a := a + 1 od",
])("an IMP loop stays in compiled code: %s", (text) => {
  expect(generated(text, "imp").steps).toBeGreaterThan(19_000 * 2);
});

test.each([
  "function fib(n) { if n < 2 then { return n }; return fib(n - 1) + fib(n - 2) }; x := fib(20)",
  "function up(var n) { n := n + 1 }; while i < 20000 do up(i)",
  "function set(var v, i) { v[i % 4] := i }; a := [1, 2, 3, 4]; while i < 20000 do { set(a, i); i := i + 1 }",
  "function sum(v, n) { if n = 0 then { return v[0] }; return sum(v, n - 1) + sum(v, n - 1) }; x := sum([1], 14)",
  "function odd(n) { return n % 2 = 1 }; b := false; while i < 20000 do { b := odd(i); i := i + 1 }",
  "function next(x) { return x + 1 }; x := 100000000000000000000; while i < 20000 do { x := next(x); i := i + 1 }",
  "proc add(val a, res c) is c := a + 1 end; while i < 20000 do call add(i, i)",
  "while i < 20000 do { var t := i + 1; i := t }",
])("calls and locals stay in compiled code: %s", (text) => {
  expect(generated(text, "imp").steps).toBeGreaterThan(50_000);
});

test("a loop that must hand back on every pass is seldom entered", () => {
  const { entries } = generated("int i = 0; array a[2]; while (i < 50000) { a = scalar a 1; i = i + 1; }");
  expect(entries).toBeGreaterThan(0);
  expect(entries).toBeLessThan(100);
});

test("everything works where code generation is forbidden", () => {
  const path = file("sum.limp", "int i = 0; int sum = 0; while (i < 5000) { i = i + 1; sum = sum + i; }");
  const { stdout, status } = impdb(["run", path], "", ["--disallow-code-generation-from-strings"]);
  expect([status, stdout]).toEqual([0, "i = 5000\nsum = 12502500\n"]);
});
