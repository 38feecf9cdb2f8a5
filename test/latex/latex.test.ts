// Compiles derivations with pdfLaTeX, and reads its log and its pages.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { STYLES } from "../../src/derivation/rules.ts";
import { DIALECTS } from "../../src/dialects/index.ts";
import { example, file, impdb, SCRATCH } from "../support/command.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";

const SAMPLES = {
  limp: "brackets.limp",
  impure: "fibonacci.pure",
  shrimp: "gcd.shr",
  klimp: "sets.klimp",
  impter: "vectors.impt",
  imp: "root.while",
};

const ODD_NAMES = `my_var' := 1; größe := my_var' × 2; año := größe − 1; αβγ := 3; żółć_ąő := 6; счёт := 4;
${"long_".repeat(40)} := ${"1234567890".repeat(20)};
if my_var' # 2 /\\ ~(größe ≥ 3) \\/ αβγ % 2 ≠ 0 && !(счёт + счёт <= 1) then print 3--1;
repeat i += 1 until i > 1 || 变量变量变量 < 0`;

const latexOf = (path, ...flags) => impdb(["derive", path, "--format", "latex", ...flags]).stdout;

/** Gives the text of the pages. */
function compile(document) {
  file("sample.tex", document);
  const options = { cwd: SCRATCH, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, error } = spawnSync("pdflatex", ["-interaction=batchmode", "-halt-on-error", "sample"], options);
  if (error) throw new Error("pdflatex is missing; on Debian, test/latex/install.sh installs it");
  const log = readFileSync(join(SCRATCH, "sample.log"), "utf8");
  expect(log.match(/^(!|Overfull|Missing character|LaTeX.* Warning).*\n.*/gm)).toBeNull();
  expect(status).toBe(0);
  return spawnSync("pdftotext", ["-layout", "sample.pdf", "-"], options).stdout.normalize();
}

test("the check sees an overfull line", () => {
  expect(() => compile(latexOf(example("gcd.shr")).replace("[12pt]{article}", "$&\\textwidth=2in"))).toThrow();
});

describe.each(STYLES)("%s", (style) => {
  test.each(DIALECTS)("a sample of $name fits the page", ({ id }) => {
    expect(compile(latexOf(example(SAMPLES[id]), "--style", style))).toMatch(/assign/i);
  });

  test("names stay text, whatever is in them", () => {
    const document = latexOf(file("odd.imp", ODD_NAMES), "--style", style);
    const text = compile(document);
    for (const part of ["my_var", "größe", "αβγ", "<U+0441>", "3--1", "% 2", "/\\ ~("]) expect(text).toContain(part);
    expect(document).not.toContain("U+2260");
  });

  test.each(["10pt", "11pt"])("the body can be pasted into an article at %s", (size) => {
    const bodies = [file("odd.imp", ODD_NAMES), example("sets.klimp")].map(
      (path) => latexOf(path, "--style", style).split(/\\(?:begin|end)\{document\}/)[1],
    );
    const packages = "\\usepackage[T1]{fontenc}\\usepackage{amsmath,amssymb,mathpartir}";
    const homework = `\\documentclass[${size}]{article}${packages}\\begin{document}${bodies.join("Next answer.")}\\end{document}`;
    expect(compile(homework)).toContain("Next answer.");
  });

  test.each([
    ["nothing", "", []],
    ["one axiom in a large state", "x := 1", ["alpha", "beta", "gamma", "delta"].map((name) => `--set=${name}=100`)],
    ["a thousand passes", "while i < 1000 do i := i + 1", []],
    ["what courses add", 'read(x, y); b := x < y; a[2] := x; print "} \\input{x} $$ % é"', ["--read", "3,4"]],
    ["deep nesting", `${"if true then ".repeat(300)}x := 1`, []],
    ["large integers", "x := 7; repeat x := x * x; print x; i += 1 until i = 10", []],
  ])("%s", (_, text, flags) => {
    expect(compile(latexOf(file("edge.imp", text), "--style", style, ...flags))).toMatch(/skip|assign/i);
  });

  test("random programs fit the page", () => {
    const documents = fc
      .sample(anyProgram, Math.ceil(fc.readConfigureGlobal().numRuns / 15))
      .map(({ text, dialect }) =>
        latexOf(file("random", text), "--dialect", dialect, "--style", style, "--max-steps=500"),
      )
      .filter(Boolean);
    expect(documents.length).toBeGreaterThan(2);
    for (const document of documents) compile(document);
  });
});

test("trees with calls and blocks fit the page", () => {
  const random = fc.sample(callingProgram, 4).map(({ text }, at) => file(`calls${at}.imp`, text));
  const documents = [example("fib.imp"), example("hanoi.imp"), ...random].map((path) =>
    latexOf(path, "--max-steps=500"),
  );
  expect(compile(documents[0])).toMatch(/seq-return/i);
  for (const document of documents.slice(1).filter(Boolean)) compile(document);
});

test("every Latin and Greek letter is set, as itself or as its code point", () => {
  const letters = Array.from({ length: 0x400 - 0xa1 }, (_, at) => String.fromCharCode(0xa1 + at)).join(" ");
  const document = latexOf(file("letters.imp", `print "${letters}"`), "--style", "small");
  expect(compile(document)).toContain("ß");
  for (const letter of "éłőș") expect(document).toContain(letter);
});

test("a derivation that is stuck is a whole document too, and says why", () => {
  expect(compile(latexOf(file("stuck.limp", "stack a_b; pop a_b;"), "--style", "small"))).toMatch(/is stuck.*line 1/);
});

test("a derivation that has no end says so", () => {
  expect(compile(latexOf(file("ever.imp", "while true do skip"), "--style=small", "--max-steps=8"))).toMatch(/recurs/);
});
