import { expect, test } from "vitest";
import { STYLES } from "../../src/derivation/rules.ts";
import { sheetOf } from "../../src/derivation/sheet.ts";
import { impdbOn } from "../support/command.ts";
import { programOf } from "../support/engine.ts";

const TEXT = "if x < 0 then x := 0; while x < 1 do x := 1";

test.each([
  [
    "big",
    [
      "⟨if x < 0 then x := 0 else skip, σ₀⟩ ⇓ σ₀",
      "⟨W, σ₀⟩ ⇓ σ₁",
      "⟨x := 1, σ₀⟩ ⇓ σ₁",
      "⟨W, σ₁⟩ ⇓ σ₁",
      "⟨(if x < 0 then x := 0 else skip); W, σ₀⟩ ⇓ σ₁",
    ],
  ],
  ["small-skip", ["⟨(if x < 0 then x := 0 else skip); W, σ₀⟩", "⟨W, σ₀⟩", "⟨x := 1; W, σ₀⟩", "⟨W, σ₁⟩", "⟨skip, σ₁⟩"]],
])("%s lights the line that takes the next step", (style, lit) => {
  const { lines, lineAt } = sheetOf(programOf(TEXT, "imp"), style);
  expect(lit.map((_, step) => lines[lineAt(step)].text)).toEqual(lit);
});

test("a tree's lines point at their premises, and its names are defined", () => {
  const { lines, commands, states } = sheetOf(programOf(TEXT, "imp"), "big");
  expect(lines.map(({ premises }) => premises)).toEqual([[1, 3], [2], [], [4, 5], [], []]);
  expect([...commands, ...states].map(({ name, meaning }) => `${name} ${meaning}`)).toEqual([
    "W while x < 1 do x := 1",
    "σ₀ []",
    "σ₁ [x ↦ 1]",
  ]);
});

test.each(STYLES)("%s offers the command's LaTeX, and lights nothing past a cut", (style) => {
  const program = programOf(TEXT, "imp");
  expect(sheetOf(program, style).latex()).toBe(
    impdbOn("derive", "a.imp", TEXT, "--style", style, "--format=latex").stdout,
  );
  const cut = sheetOf(program, style, undefined, 2);
  expect([cut.trouble, cut.lineAt(3)]).toEqual([expect.stringContaining("2 steps"), undefined]);
});

test("each name of IMP's `int` is derived by `declare`", () => {
  const { lines } = sheetOf(programOf("int a, b; a := 0", "imp"), "big");
  expect(lines.flatMap(({ reason }) => reason.match(/declare|assign/) ?? [])).toEqual(["declare", "declare", "assign"]);
});
