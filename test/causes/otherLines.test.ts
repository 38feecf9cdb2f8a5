// The causes of a failure are opened until they name the lines that a fixed depth would miss.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { spell } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { startRun } from "../../src/runtime/start.ts";
import { complete } from "../../src/runtime/task.ts";
import { valueWritten, variablesIn } from "../../src/syntax/walk.ts";
import { impdbOn } from "../support/command.ts";
import { programOf } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";
import { linesOf, runOf, treeOf } from "./asking.ts";

const SUM = "s := 1;\ni := 0;\nwhile i < 9 do (\n  i := i + 1;\n  s := s + i);\n@assert s = 45\nskip";

test("a wrong first value is named, however many passes ago it was set", () => {
  expect(linesOf(treeOf(runOf(SUM), ""))).toContain("└ starting from s = 1 | step 1, line 1 | s := 1");
});

test("a product that was never set says so", () => {
  const text = "i := 0;\nwhile i < 4 do (p := p * 2; i := i + 1);\n@assert p = 16\nskip";
  expect(linesOf(treeOf(runOf(text), ""))).toContain("└ starting from p = 0 | never set");
});

test.each([
  [
    "an update through another variable",
    "x := 1;\nwhile x < 9 do (\nt := x * 2;\nx := t;\nx += 1; x += 1; x += 1);\n@assert x = 0\nskip",
  ],
  [
    "a boolean that a condition may not have read",
    "x := false; i := 0;\nwhile i < 6 do (\nx := i = 2 or x; i += 1);\n@assert not x\nskip",
  ],
])("%s is no start", (_, text) => {
  const subjects = treeOf(runOf(text), "").rows.map(({ subject }) => subject);
  expect(subjects[0]).toBe("x");
  expect(subjects).not.toContain("starting from x");
});

test("a second increment is named, though that moves other lines down", () => {
  const text = "s := 0;\nfor (i := 0; i < n; i++) {\n  s := s + 2;\n  i := i + 1\n};\n@assert s = 2 * n\nskip";
  expect(treeOf(runOf(text, { dialect: "impter", set: { n: 2 } }), "").rows.map(({ line }) => line)).toContain(4);
});

test("a question with a depth, and its JSON, keep to that depth", () => {
  const why = (...flags) => impdbOn("why", "sum.imp", SUM, ...flags).stdout;
  expect(why()).toContain("starting from s = 1");
  expect(why("--depth=2")).not.toContain("starting from");
  expect(why("--json")).toBe(why("--json", "--depth=2"));
});

test("the test that let a failing command run is opened, when it leads to another line", () => {
  const text = "array a[2];\nint last = 2;\nint i = 2;\nif (i <= last) {\n  a[i] = 1;\n}";
  expect(linesOf(treeOf(runOf(text, { dialect: "limp" }), "")).join("\n")).toContain("last = 2 | step 2, line 2");
});

test("a count that an edit has broken into has no start", () => {
  const debug = new Debugger(programOf(SUM, "imp"));
  complete(debug.move({ kind: "goto", step: 10 }));
  complete(submit(debug, "s := 100"));
  complete(debug.move({ kind: "end" }));
  const labels = treeOf(debug, "").rows.map(({ label }) => label);
  expect(labels[0]).toBe("s = 142");
  expect(labels).not.toContain("starting from s = 1");
});

/** Each step's write, and whether it keeps or reads some of what the variable held. */
function writesOf(program, until) {
  const { code, state } = startRun(program);
  const writes = [];
  for (const steps = interpret(code, state); state.steps < until; ) {
    const { node } = code.instructions[state.pc];
    const { name, kind, after } = steps.next().value.change ?? {};
    if (!kind) continue;
    const updates =
      kind !== "variable" || variablesIn([valueWritten(node) ?? []].flat()).some((each) => each.name === name);
    writes.push({ step: state.steps, name, value: updates ? undefined : spell(after, program.dialect, 6), updates });
  }
  return writes;
}

test("in random programs, nothing but updates lies between a start and the row that lists it", () => {
  let starts = 0;
  const property = fc.property(anyProgram, fc.noBias(fc.nat(300)), ({ text, dialect }, step) => {
    const debug = new Debugger(programOf(text, dialect));
    complete(debug.move({ kind: "goto", step }));
    const writes = writesOf(debug.program, debug.state.steps);
    for (const name of new Set(writes.filter(({ updates }) => updates).map(({ name }) => name))) {
      const tree = complete(askCauses(debug, name));
      const before = tree.rows.length;
      complete(tree.showOtherLines());
      const { rows } = tree;
      expect(rows.length).toBeLessThanOrEqual(Math.max(before, 18));
      for (const [at, { subject, value, stop, depth }] of rows.entries()) {
        const started = /^starting from (.+)/.exec(subject)?.[1];
        if (!started) continue;
        const parent = rows.findLast((row, index) => index < at && row.depth < depth);
        const unset = { step: 0, name: started, value: "0", updates: false };
        const [first, ...later] = [unset, ...writes].filter(
          (each) => each.name === started && each.step >= stop && each.step <= parent.stop,
        );
        expect(first).toEqual({ step: stop, name: started, value, updates: false });
        expect(later.length).toBeGreaterThan(1);
        expect(later.filter(({ updates }) => !updates)).toEqual([]);
        starts++;
      }
    }
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });
  expect(starts).toBeGreaterThan(0);
});
