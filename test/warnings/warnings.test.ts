import { expect, test } from "vitest";
import { parse } from "../../src/dialects/index.ts";
import { expressionAt } from "../../src/editing/locate.ts";
import { diagnose } from "../../src/warnings/warnings.ts";
import { file, impdb } from "../support/command.ts";
import { programOf } from "../support/engine.ts";

const kinds = (text, dialect) => diagnose(parse(text, { dialect })).map(({ kind }) => kind);

test.each([
  ["limp", "int x = 2 ^ 3 * 2 + 2 * (3 ^ 2); bool b = (not x < 1) And not (x < 2 Or x < 3);"],
  ["limp", "array a[2]; int i = 0; while (i < 2 And a[i] == 0) { i = i + 1; }"],
  ["limp", "stack s; push s 1; while (not empty s) { pop s; }"],
  ["limp", "if (1 < 2) { int x = 1; x = 2; } else { bool x = True; x = False; } int m = -9223372036854775808;"],
  ["shrimp", "let x as int; shrimp; x = 1 + -x * 2; x = -9223372036854775808;"],
  ["klimp", "array a[3]; int n = 0; for (int i = 0; i < len a; i++) { if (i < n and a[i] > 0) { n = n + 1; } }"],
  ["klimp", "int t = 0; for (int i = 0; i < 3; i++) { t = t + i; }"],
  ["impter", "x := 1 + 2 - 3; x := [1]; y := x; repeat { y[0] := 0 } until (true)"],
])("a sound %s program gets no warning: %s", (dialect, text) => {
  expect(kinds(text, dialect)).toEqual([]);
});

test.each([
  ["klimp", "for (int i = 0; i < 3; i++) { for (int j = 0; j < 3; j++) { } }", "declaration-in-loop"],
  [
    "limp",
    "array a[2]; int i = 0; while (i < 9) { if (a[0] > a[1]) { int t = a[0]; } i = i + 1; a[0] = i; }",
    "declaration-in-loop",
  ],
  ["klimp", "array a[1]; set s; a := s;", "type-mismatch"],
  ["impure", "int x = 1; bool b = True; x = b;", "type-mismatch"],
  ["impter", "x := 0; repeat { x := 1 } until (1 > 2)", "infinite-loop"],
  ["impter", "n := 0; for (i := 0; i < 3; n++) { skip }", "infinite-loop"],
  ["shrimp", "let x as int; shrimp; x = -7 / 2;", "grouping"],
  ["shrimp", "let x as int; shrimp; x = 8 / -2 * 2;", "grouping"],
  ["shrimp", "let x as int; shrimp; x = x % 0;", "division-by-zero"],
])("%s: %s", (dialect, text, kind) => {
  expect(kinds(text, dialect)).toEqual([kind]);
});

test.each([
  ["while n > 0 do (s := s + n; n := n - 1)", ["unset-variable"]],
  ["b := 3; while b <= a do a := a - b", ["unset-variable"]],
  ["while n != 1 do if n % 2 = 0 then n := n / 2 else n := 3 * n + 1", ["unset-variable"]],
  ["while i < 9 do (s := s + i; i := i + 1)", []],
  ["while i != 9 do if i = 5 then i := i + 4 else if i > 9 then i := i - 1 else i := i + 1", []],
  ["n := 0; while i < n do i := i + 1", []],
  ["while i < n do i := i + 1", ["unset-variable"]],
  ["while i != -3 do i := i - 1", []],
  ["while found != 1 do found := 1", []],
  ["while i < 3 do (while j > 0 do j := j - 1; j := i; i := i + 1)", ["indentation"]],
  ["while i < 3 do ({ while j > 0 do j := j - 1 }; j := i; i := i + 1)", []],
  ["while i < 3 do i := i + 1; s := s + i", ["indentation"]],
  ["while i < 3 do i := i + 1;\ns := s + i", []],
  ["while i < 3 do i := i + 1 end; s := s + i", []],
  ["x := 1;\nif x > 0 then y := 1; z := 2", ["indentation"]],
  ["if true then y := 1; z := 2", []],
  ["x := 9; y := x // 2", ["syntax"]],
  ["x := 9; y += x // 2", ["syntax"]],
  ["x := 9; print x // 2", ["syntax"]],
  ["function h(x, k) {\nreturn x // k\n};\nprint h(8, 2)", ["syntax"]],
  ["x := 9; repeat i := i + 1 until i > x // 2", ["syntax"]],
  ["x := 9; y := 4\n@assert y < x // 2", ["syntax"]],
  ["x := 9; print x // prints 9", []],
  ["x := 9; y := (x + 1) // (x - 2) + 1; z := y", ["syntax"]],
  ["x := 9; y := x // 2 is the answer", []],
  ["x := 9; y := x // half", []],
  ["x := 9; y := x; // 2", []],
  ["x := 9; y := x\n// 2", []],
  ["x := 9; y := x //", []],
  ["#invariant x >= 0\nx := 1", ["comment"]],
  ["x := 1 (* Postcondition: sorted(x) *)", ["comment"]],
  ["x := 1 // variant: 9 - x", ["comment"]],
  ["x := 1 // variant of the above", []],
  ["x := 1 // assume that it is small", []],
  ["x := 1 // pre-set x = 1", []],
  ["read n; while n > 0 do n := n - 1 end", []],
  ["x := 0; while x < 5 do read x end", []],
  ["a := [1]; a[4] := 1; x := a[7] / (len(a) - 1)", []],
  ["while len(a) < 3 do a[len(a)] := 1 end", []],
  ["a := [1, 2]; x := a[-1]", ["index-out-of-bounds"]],
  ["x := a[0]", ["unset-variable"]],
  ["b := true; while b do b := false end", []],
  ["b := true; while b do skip end", ["infinite-loop"]],
  ["x := 1;\ny := 2\nz := 3;\nw := 4;\nv := 5", ["semicolon"]],
  ["IF true THEN SKIP OD", ["nesting"]],
  ["while i < 1 do i := 1 endif", ["nesting"]],
  ["while i < 1 do if true then i := 1 fi done", []],
  ["if true { skip } else while i < 1 do i := 1 od", []],
  ["od := 1; if true then x := od", []],
  ["if true then\n  while i < 1 do\n    if true then i := 1\nelse skip", ["syntax"]],
  ["if true then\n  if true then skip\n  else skip", []],
  ["if true then\n  (if true then skip)\nelse skip", []],
  ["if true then\nif true then skip\nelse skip", []],
])("IMP's %j gets %j", (text, expected) => {
  expect(kinds(text, "imp")).toEqual(expected);
});

test.each([
  ["N := N + 1", /1:1: warning: n is given a value, but .* did you mean `N`\? \[unused-value\]\n$/],
  ["int s, n; s := n", /1:8: warning: `int` sets n to 0 before .*\n$/],
  ["n := 1; s := n", /1:1: warning: this sets n before .* add the line `@input n` .*\n$/],
  ["n := n + 1", /^$/],
  ["if false then n := 1; s := n", /^$/],
  ["while n > 0 do n := n - 1", /^$/],
])("what `%s` does with a given n is told by run and by check", (text, said) => {
  const path = file("given.imp", text);
  expect(impdb(["run", "--set", "n=5", path]).stderr).toMatch(said);
  expect(impdb(["check", "--format", "line", "--set", "n=5", path]).stdout).toMatch(said);
});

test("run gives check's warnings, but for those of an error that it will meet", () => {
  const path = file("countdown.imp", "while n > 0 do n := n - 1 end;\nx := 1 / 0");
  const checked = impdb(["check", "--format", "line", path]).stdout.split("\n");
  expect(checked).toEqual([expect.stringContaining("[unset-variable]"), expect.stringContaining("by zero"), ""]);
  expect(impdb(["run", path]).stderr.split("\n", 2)).toEqual([checked[0], expect.stringMatching(/^error\[division/)]);
});

test("check reports every file, and only errors change its exit code", () => {
  file("warned.limp", "int x = 2 * 3 ^ 2;");
  file("wrong.limp", "int x = ;\nint y = 1\nx = );");
  expect(impdb(["check", "warned.limp"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning[grouping]"),
  });
  expect(impdb(["check", "wrong.limp", "warned.limp"])).toMatchObject({
    status: 1,
    stdout: "wrong.limp: 3 errors (LIMP)\nwarned.limp: 1 warning (LIMP)\n",
  });
});

test("--format line and json give each diagnostic to a program, on stdout", () => {
  file("twice.limp", "int x = 1;\nint x = 2;");
  file("short.imp", "x := ");
  file("fine.imp", "y := x");
  const check = (format) => impdb(["check", "--format", format, "twice.limp", "short.imp"]);
  expect(check("line")).toEqual({
    status: 1,
    stderr: "",
    stdout: expect.stringMatching(
      /^twice\.limp:2:5: warning: x is already declared; .* \[already-declared\]\nshort\.imp:1:5: error: expected .* \[syntax\]\n$/,
    ),
  });
  expect(JSON.parse(check("json").stdout)).toMatchObject([
    { file: "twice.limp", severity: "warning", kind: "already-declared", line: 2, column: 5, endLine: 2, endColumn: 6 },
    { file: "short.imp", severity: "error", kind: "syntax", line: 1, column: 5, hint: null },
  ]);
  expect(impdb(["check", "--format", "line", "--set", "x=1", "fine.imp"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(impdb(["check", "--format", "json", "--set", "x=1", "fine.imp", "missing.imp"])).toMatchObject({
    status: 2,
    stdout: "[]\n",
  });
});

test.each([
  ["x[i+1] >", "x[i+1]"],
  ["i+1", "i"],
  ["+1", "i+1"],
  ["top s", "top s"],
  ["s)", "top s"],
  ["x[0]", "x[0]"],
  ["if", undefined],
  ["k] = y", undefined],
  ["y\n", "y"],
])("pointing at the start of `%s` evaluates %s", (pointed, expected) => {
  const text = "if (x[i+1] > top s) { x[0] = 1; }\n@assert forall k in 0..1: x[k] = y\n";
  const span = expressionAt(programOf(text), text.indexOf(pointed));
  expect(span && text.slice(span.start, span.end)).toBe(expected);
});
