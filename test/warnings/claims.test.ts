import { expect, test } from "vitest";
import { parse } from "../../src/dialects/index.ts";
import { withSpec } from "../../src/inputs/contract.ts";
import { readInputs } from "../../src/inputs/given.ts";
import { summarize } from "../../src/source/diagnostic.ts";
import { renderLine } from "../../src/source/render.ts";
import { diagnose, runWarnings } from "../../src/warnings/warnings.ts";

function checked(text, dialect = "imp", set = {}) {
  const parsed = parse(text, { dialect });
  const inputs = readInputs(parsed.program, { set });
  const told = (warnings) => warnings.map((each) => summarize(each));
  return { check: told(diagnose(parsed, inputs)), run: told(runWarnings(parsed.program, inputs)) };
}

test.each([
  ["imp", "total := 1\n@ensures totl = 1"],
  ["imp", "total := 1;\n@invariant totl > 0\nwhile total < 3 do total := total + 1"],
  ["limp", "int total = 1;\nif (total > 1) {\n@assert totl > 0\nskip; }"],
  ["limp", "@input totl\nint total = 1;"],
  ["shrimp", "@output totl\nlet total as int; shrimp; total = 1;"],
])("a misspelt name in a claim of %s is found: %j", (dialect, text) => {
  expect(checked(text, dialect).check).toEqual([expect.stringMatching(/no variable named totl.*did you mean `total`/)]);
});

test.each([
  ["imp", "@requires x = x0\n@ensures x = x0 + 1\n@input x\nx := x + 1"],
  ["limp", "@ensures forall k in 0..1: a[k] = 0\narray a[2];"],
  ["limp", "@input a\n@output n\nint n = length a;"],
  ["imp", "@input a\n@ensures sorted(a)"],
])("%s: %j is sound", (dialect, text) => {
  expect(checked(text, dialect).check).toEqual([]);
});

test("a name that a spec's claim has and the program lacks is shown in the spec", () => {
  const { program: spec } = parse("@input n\n@ensures totl = n", { name: "spec.imp" });
  const { program } = parse("total := n", { name: "mine.imp" });
  const warnings = runWarnings(withSpec(program, spec), readInputs(program, { set: { n: 0 } }));
  expect(warnings.map((each) => renderLine(each))).toEqual([expect.stringMatching(/^spec.imp:2:10: .*`total`/)]);
});

test("a declared input is missed only by a run that lacks it", () => {
  const text = "@input n\nm := n";
  expect(checked(text)).toEqual({ check: [], run: [expect.stringContaining("the input n has no value yet")] });
  expect(checked(text, "imp", { n: 1 })).toEqual({ check: [], run: [] });
});

test("following the hint about an overwritten value ends the warning", () => {
  expect(checked("n := 3; m := n", "imp", { n: 1 }).run).toEqual([expect.stringContaining("`@input n`")]);
  expect(checked("@input n\nn := 3; m := n", "imp", { n: 1 }).run).toEqual([]);
  expect(checked("m := 3; n := m", "imp", { n: 1 }).run).toEqual([expect.stringContaining("remove this command")]);
});

test("data that a given value replaces is not held against the program", () => {
  const text = "@input a\narray a = [1];\nint x = a[2];";
  expect(checked(text, "limp").check).toEqual([expect.stringContaining("past the end")]);
  expect(checked(text, "limp", { a: [1, 2, 3] }).check).toEqual([]);
});
