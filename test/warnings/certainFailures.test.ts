// What `check` calls certain to fail does fail, and a right program hears nothing of the kind.

import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/dialects/index.ts";
import * as library from "../../src/index.ts";
import { startRun } from "../../src/runtime/start.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { diagnose } from "../../src/warnings/warnings.ts";
import { runPlainly } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

const errorOf = (text, dialect) => library.run(library.parse(text, { dialect }).program).error;

/** `k` is 3, but only running the loop tells. */
const UNKNOWN = "int k = 0; while (k < 3) { k = k + 1; }";

test.each([
  ["limp", "int x = 1; int x = 2;", "already-declared"],
  ["limp", `${UNKNOWN} int x = 1; if (k > 2) { stack x; }`, "already-declared"],
  ["limp", `${UNKNOWN} if (k > 2) { int x = 1; } else { int x = 2; } int x = 3;`, "already-declared"],
  ["klimp", "for (int i = 0; i < 2; i++) { } for (int i = 0; i < 2; i++) { }", "already-declared"],
  ["shrimp", "let x as int; let x as bool; shrimp;", "already-declared"],
  ["shrimp", "let a as array[0]; shrimp;", "invalid-size"],
  ["limp", "int n = 1 - 2; array a[n];", "invalid-size"],
  ["limp", "x = 1; int x = 2;", "undeclared-variable"],
  ["limp", "int x = x + 1;", "undeclared-variable"],
  ["limp", "push s 1; stack s;", "undeclared-variable"],
  ["limp", `${UNKNOWN} if (k < 3) { int x = 1; } else { k = x; }`, "undeclared-variable"],
  ["impter", "y := x; x := 1", "undeclared-variable"],
  ["impter", "for (i := 0; i < 3; i++) { sum := sum + i }", "undeclared-variable"],
  ["impter", "repeat { y := x; x := 1 } until (y > 0)", "undeclared-variable"],
  ["imp", "n := 0; x := 7 % n", "division-by-zero"],
  ["limp", "array a[2]; a[2] = 1;", "index-out-of-bounds"],
  ["limp", "int n = 3; array a[n]; int x = a[n];", "index-out-of-bounds"],
  ["limp", "array a = [1, 2]; int x = a[length a];", "index-out-of-bounds"],
  ["limp", `${UNKNOWN} array a = [1, 2]; while (k > 0) { a[0] = a[-1]; k = k - 1; }`, "index-out-of-bounds"],
  ["impure", "array a = 2; a[1 + 1] = 1;", "index-out-of-bounds"],
  ["shrimp", "let a as array[3]; shrimp; a[3] = 1;", "index-out-of-bounds"],
  ["klimp", "array a[2]; a[5] := 1;", "index-out-of-bounds"],
  ["impter", "a := [1, 2, 3]; b := a; a := [1, 2, 3, 4]; x := b[3]", "index-out-of-bounds"],
])("%s: `%s` is warned of as the error it ends in", (dialect, text, kind) => {
  const error = errorOf(text, dialect);
  const warnings = diagnose(parse(text, { dialect }));
  expect(error.kind).toBe(kind);
  expect(warnings.map((each) => [each.kind, each.span.start + 1])).toEqual([[kind, error.column]]);
});

test.each([
  ["limp", `${UNKNOWN} if (k > 5) { int x = 1; } if (k < 5) { int x = 2; }`],
  ["limp", `${UNKNOWN} if (k < 5) { int x = 1; } k = x;`],
  ["limp", "int i = 0; while (i < 3) { if (i == 0) { int t = 0; } t = t + i; i = i + 1; }"],
  ["impter", "for (i := 0; i < 3; i++) { if i > 0 then { d := i - last }; last := i }"],
  ["impter", "i := 0; repeat { i := i + 1; x := i } until (x > 2)"],
  ["impter", "i := 0; while (i < 1 || (x < 2 && i < 3)) do { x := i; i := i + 1 }"],
  ["limp", "array a[1]; a = a ++ a; a[1] = 1;"],
  ["limp", "array a[1]; int i = 0; while (i < 2) { if (i > 0) { a[1] = 1; } a = [1, 2]; i = i + 1; }"],
  ["limp", "array a[2]; if (length a > 5) { a[5] = 1; }"],
  ["limp", `${UNKNOWN} array a[3]; int i = 5; if (i < k) { a[i] = 1; } bool b = i < k And a[i] > 0;`],
  ["klimp", "array a[1]; a := {1, 2}; a[1] := 0; set s; s := [1, 1]; int x = a[len s];"],
  ["klimp", "array a = [1, 2, 3]; int n = 0; n = len a - 1; int i = 0; while (i < n and a[i] > 0) { i = i + 1; }"],
  [
    "klimp",
    `${UNKNOWN} array a[k]; a := [1, 2, 3]; int n = len a - 1; k = 0; while (k < n and a[k] > 0) { k = k + 1; }`,
  ],
  ["limp", `${UNKNOWN} int n = 0; if (k < 0) { k = 1 / n; }`],
  ["imp", "y := x; x := 1"],
])("%s: `%s` is right, and gets no warning", (dialect, text) => {
  expect(errorOf(text, dialect)).toBeNull();
  expect(diagnose(parse(text, { dialect }))).toEqual([]);
});

const CERTAIN = [
  "already-declared",
  "undeclared-variable",
  "index-out-of-bounds",
  "invalid-size",
  "type-mismatch",
  "division-by-zero",
];

/** Each takes a program's text, cut after each `;` or else each line, and two places in it. */
const SLIPS = [
  (parts, from) => parts.toSpliced(from, 1),
  (parts, from, to) => parts.toSpliced(to, 0, parts[from]),
  (parts, from, to) => parts.toSpliced(from, 1).toSpliced(to, 0, parts[from]),
  (parts) => parts.map((part) => part.replace("[3, 1, 2, 0]", "[3, 1]").replace("array[4]", "array[0]")),
  (parts, from) => parts.with(from, parts[from].replace(/\[\d\]/, "[4]")),
];
const slip = fc.tuple(fc.constantFrom(...SLIPS), fc.noBias(fc.nat(12)), fc.noBias(fc.nat()));

test("no command that is called certain to fail ever runs to its end", () => {
  const confirmed = new Set();
  const property = fc.property(anyProgram, fc.array(slip, { maxLength: 2 }), ({ text, dialect }, slips) => {
    const parts = slips.reduce(
      (now, [apply, from, to]) => apply(now, from % now.length, to % now.length),
      text.split(text.includes(";") ? /(?<=;)/ : /(?<=\n)/),
    );
    const parsed = parse(parts.join(""), { dialect });
    if (!parsed.ok) return;
    const { code, state } = startRun(parsed.program);
    const error = runPlainly(code, state, 3000);
    for (const { kind, span } of diagnose(parsed).filter((each) => CERTAIN.includes(each.kind))) {
      const holds = (outer) => outer.span.start <= span.start && span.end <= outer.span.end;
      const { index, node } = code.instructions.find(holds);
      const mayBeSkipped = descendants([node]).some((each) => each.shortCircuit && holds(each.right));
      if (!mayBeSkipped) expect(state.counts[index], `${kind} at ${span.start} of\n${parts.join("")}`).toBe(0);
      if (error?.kind === kind && error.span.start === span.start) confirmed.add(kind);
    }
  });
  fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns * 15 });
  expect([...confirmed]).toEqual(expect.arrayContaining(CERTAIN.slice(0, 4)));
});
