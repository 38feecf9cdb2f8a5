import fc from "fast-check";
import { expect, test } from "vitest";
import { optimize } from "../../src/optimizer/optimize.ts";
import { jsonVariables } from "../../src/runtime/format.ts";
import { startRun } from "../../src/runtime/start.ts";
import { impdbOn, runJson } from "../support/command.ts";
import { programOf, runPlainly } from "../support/engine.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";

function outcome(program) {
  const { code, state } = startRun(program);
  const error = runPlainly(code, state, Number.POSITIVE_INFINITY);
  return { steps: state.steps, result: { error, variables: jsonVariables(state.memory) } };
}

test("the optimizer changes no result and no error", () => {
  let saved = 0;
  const property = fc.property(fc.oneof(anyProgram, callingProgram), ({ text, dialect }) => {
    const program = programOf(text, dialect);
    const [written, optimized] = [outcome(program), outcome(optimize(program))];
    expect(optimized.result).toEqual(written.result);
    saved += written.steps - optimized.steps;
  });
  fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns * 4 });
  expect(saved).toBeGreaterThan(0);
});

test("the optimizer keeps the one call of a compound store", () => {
  const program = programOf("var c := 0; function f(n) { c := c + n; return c }; a[f(1 + 1)] += 5", "imp");
  expect(outcome(optimize(program)).result).toEqual(outcome(program).result);
});

const FOLDS =
  "let x as int; shrimp;\nskip;\nif (1 lt 2) then x = 2 * 3 + x; else x = 0; end;\nwhile (false) do skip; end;\nx = 1 / (2 - 2);\n";

test("ast --optimize folds constants, drops dead code and keeps what must fail", () => {
  expect(impdbOn("ast", "folds.shr", FOLDS, "--optimize").stdout).toBe(
    [
      "declare x  (1:1)",
      "└─ 0",
      "assign x  (3:18)",
      "└─ +",
      "   ├─ 6",
      "   └─ x",
      "assign x  (5:1)",
      "└─ /",
      "   ├─ 1",
      "   └─ 0",
      "",
    ].join("\n"),
  );
});

test("run --optimize takes fewer steps to the same error", () => {
  const [written, optimized] = [runJson("folds.shr", FOLDS), runJson("folds.shr", FOLDS, "--optimize")];
  expect([written.steps, optimized]).toEqual([5, { ...written, steps: 2 }]);
});
