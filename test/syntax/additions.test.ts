// What courses add to IMP, and their ways to write claims.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as impdb from "../../src/index.ts";
import { plainProgram } from "../support/programs.ts";
import { claimsOf } from "./claims.ts";

/** The final memory, with what was printed and the kind of the error, if there are any. */
function result(text, options = {}) {
  const parsed = impdb.parse(text, { dialect: "imp", ...options });
  if (!parsed.ok) return parsed.errors[0].message;
  const run = new impdb.Debugger(parsed.program);
  run.continue();
  return {
    ...Object.fromEntries(run.variables.map(({ name, value }) => [name, value])),
    ...(run.output.length > 0 && { output: run.output }),
    ...(run.error && { error: run.error.kind }),
  };
}

describe.each([
  [
    "a header",
    ["program p; x := 1", { x: 1 }],
    ["program p(x, y);\nx := 1", { x: 1 }],
    ["program p :: x := 1", { x: 1 }],
    ["program p is while x < 2 do x := x + 1 end end", { x: 2 }],
    ["program p is while x < 2 do x := x + 1; y := x end", { x: 2, y: 2 }],
    ["program\nx := 1", { x: 1 }],
    ["program p (x := 1; y := 2)", { x: 1, y: 2 }],
  ],
  [
    "groups",
    ["while x < 2 do begin x := x + 1; y := y + x end; z := z + 1", { x: 2, y: 3, z: 1 }],
    ["BEGIN IF x = 0 THEN BEGIN y := 1 END ELSE y := 2 END.", { y: 1 }],
    ["while x < 2 do begin x := x + 1 end; y := y + 1 od", { x: 2, y: 2 }],
  ],
  [
    "declarations",
    ["var a, b : int; var n : nat; var t : bool", { a: 0, b: 0, n: 0, t: false }],
    ["begin var x := 1; y := x end", { x: 1, y: 1 }],
    ["var x := 2; int y = x + 1, z; print z", { x: 2, y: 3, z: 0, output: [0] }],
  ],
  [
    "booleans",
    ["b := 1 < 2; c := b; if c then x := 1", { b: true, c: true, x: 1 }],
    ["b := True; c := false; if b = True and b != c then print not c", { b: true, c: false, output: [true] }],
    ["b := false != true; c := (1 < 2) = b; d := c = (2 < 1)", { b: true, c: true, d: false }],
    ["b := true; x := b + 1", { b: true, error: "type-mismatch" }],
    ["x := 1; while x do skip", { x: 1, error: "type-mismatch" }],
  ],
  [
    "arrays",
    ["a := [1, 2]; b := a; a[3] := a[1] + a[9]; a[0] += len(a)", { a: [5, 2, 0, 2], b: [1, 2] }],
    ["done[1] := 7; if done[1] # 0 then x := len(done)", { done: [0, 7], x: 2 }],
    ["a := []; x := a[-1]", { a: [], error: "index-out-of-bounds" }],
  ],
  [
    "input",
    ["read x; read(y, z); w := read", { x: 3, y: 4, z: 5, w: 6 }, { read: [3, 4, 5, 6] }],
    ["x := read", { error: "no-input" }],
    ["x := read", { read: 2, x: 2 }, { set: { read: 2 } }],
  ],
  ["output", ['write 1; write(2 > 1); print "a \\"b\\" // end"; print("")', { output: [1, true, 'a "b" // end', ""] }]],
  [
    "labels",
    ["[x := 2]^1; while [x > 0]^{2} do [x := x - 1]³; [skip]4", { x: 0 }],
    ["[x := y] [1]\nif [x = 0] [2] then [y := x] [3]", { x: 0, y: 0 }],
  ],
  [
    "lines",
    ["x := 1\ny := x\n  + 1\n(z := y)", { x: 1, y: 2, z: 2 }],
    ["while x < 2 do\n  x := x + 1\n  y := y + x\nz := z + 1", { x: 2, y: 3, z: 1 }],
    ["while x < 2 do\n\tx := x + 1; y := y + x;\nz := z + 1\nskip", { x: 2, y: 3, z: 1 }],
    ["while x < 2 do\n    x := x + 1\n\ty := y + x\nz := 1", { x: 2, y: 3, z: 1 }],
    ["if x = 1 then\n  if x = 2 then\n    y := 1\nelse\n  y := 2\n  z := 3", { y: 2, z: 3 }],
    ["while x < 2 do\nx := x + 1\ny := y + x\nend", { x: 2, y: 3 }],
  ],
  [
    "end words",
    ["while x < 1 do x := 1; y := 1 endw; while x < 2 do x := 2 endwh", { x: 2, y: 1 }],
    ["IF NOT x = 1 AND TRUE THEN PRINT 1 ENDIF; REPEAT x := x + 1 UNTIL x = 2", { x: 2, output: [1] }],
    ["while x < 2 { x := x + 1 } end; if x = 2 { y := 1 } else { y := 2 } fi", { x: 2, y: 1 }],
    ["while x < 2 do { x := x + 1 } end; if x = 0 then { y := 1 }; z := 1", { x: 2, z: 1 }],
  ],
  [
    "no word is reserved",
    [
      "b := true; begin := 1; var := 2; write := 3; len := 4; endw := 5",
      { b: true, begin: 1, var: 2, write: 3, len: 4, endw: 5 },
    ],
    [
      "b := true; program := 1; read := 2; pre := read; TRUE := LEN + 1",
      { b: true, program: 1, read: 2, pre: 2, TRUE: 1 },
    ],
    ["x = 0; while sorted # 1 do sorted = 1; if x = 0 { done = 1 }", { x: 0, sorted: 1, done: 1 }],
    ["True := 5; x := True", { True: 5, x: 5 }],
    ["x := DONE + AND", { DONE: 1, AND: 2, x: 3 }, { set: { DONE: 1, AND: 2 } }],
    ["False := 5; if False then x := 1 else x := True + 2", { False: 5, x: 2 }],
  ],
])("%s", (_, ...cases) => {
  test.each(cases)("%j", (text, expected, options = {}) => {
    expect(result(text, typeof options === "object" ? options : {})).toEqual(expected);
  });
});

test.each([
  [
    "pre: n >= 0; Post(y <= k)\nassert x < 8; x := 1\nassume x > 0",
    ["requires: n >= 0", "ensures: (y <= k)", "assert: x < 8", "assume: x > 0"],
  ],
  ["program p pre n > 0 post y = n is y := n end", ["requires: n > 0", "ensures: y = n"]],
  ["while x < n inv x <= n variant n - x do x := x + 1", ["invariant of loop 1: x <= n", "variant of loop 1: n - x"]],
  ["while (x < n) { Inv(x <= n); x = x + 1; }", ["invariant of loop 1: (x <= n)"]],
  ["{ x = 1 } y := 6 { y = 6 } y := 7 { y = 7 }", ["requires: x = 1", "ensures: y = 7", "assert: y = 6"]],
  ["{{ True }} ->> {{ 0 # 1 }} X := 1 {{ X = 1 }}", ["requires: True", "requires: 0 # 1", "ensures: X = 1"]],
  ["while x < n { x = 0 } do { x < n } x := x + 1", ["invariant of loop 1: x = 0", "assert: x < n"]],
  ["if x > 0 then assert y > 0 else { y < 0 }", ["assert: y > 0", "assert: y < 0"]],
  ["x = 1; { y = 7 } { y == 7 } { x = 1 and y = 7 }", ["ensures: y == 7", "ensures: x = 1 and y = 7"]],
  ["x = 1; if x > 0 then { y = 7 } else { y = 8 }; while x < 0 { y = 9 } { ok = ok or x > 1 }", []],
  ["assert := 1; inv = 2; x := post; # invariant x > 0", []],
])("the claims of %j", (text, claims) => expect(claimsOf(text)).toEqual(claims));

describe("a program that uses no addition", () => {
  test("has the same result in IMP after a header", () => {
    const property = fc.property(
      plainProgram.filter(({ dialect }) => dialect === "imp"),
      ({ text }) => {
        expect(result(`program p;\n${text}`)).toEqual(result(text));
      },
    );
    fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });
  });
});
