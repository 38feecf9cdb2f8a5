import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Breakpoints } from "../../src/debugger/breakpoints.ts";
import { HitTest } from "../../src/debugger/hits.ts";
import { flatten } from "../../src/runtime/code.ts";
import { cursorAt, Runner } from "../../src/runtime/runner.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { file, impdb } from "../support/command.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

const NEVER = Number.POSITIVE_INFINITY;

afterEach(() => vi.restoreAllMocks());

test("compiled code and the generator have the same state at any step, counters included", () => {
  let [skips, errors] = [0, 0];
  const countSkip = ({ last }) => {
    if (!last) skips++;
  };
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
  expect(skips).toBeGreaterThan(1000);
  expect(errors).toBeGreaterThan(20);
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
  expect(total).toBeGreaterThan(500);
});

/** Runs a program, and gives the code that was generated and how often it was entered. */
function generated(text) {
  const seen = { sources: [], entries: 0 };
  const RealFunction = Function;
  vi.spyOn(globalThis, "Function").mockImplementation(function compile(...parts) {
    seen.sources.push(parts.at(-1));
    return (...helpers) => {
      const loop = new RealFunction(...parts)(...helpers);
      return (...args) => {
        seen.entries++;
        loop(...args);
      };
    };
  });
  const code = flatten(programOf(text));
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

test("a loop that must hand back on every pass is seldom entered", () => {
  const { entries } = generated(
    "int i = 0; int h = 0; while (i < 50000) { h = i * 9007199254740991 / 9007199254740991; i = i + 1; }",
  );
  expect(entries).toBeGreaterThan(0);
  expect(entries).toBeLessThan(100);
});

test("everything works where code generation is forbidden", () => {
  const path = file("sum.limp", "int i = 0; int sum = 0; while (i < 5000) { i = i + 1; sum = sum + i; }");
  const { stdout, status } = impdb(["run", path], "", ["--disallow-code-generation-from-strings"]);
  expect([status, stdout]).toEqual([0, "i = 5000\nsum = 12502500\n"]);
});
