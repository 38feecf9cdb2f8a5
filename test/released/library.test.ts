// The exports that version 0.1.0 promised, and the shapes of what they give.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Debugger, interpret, parse } from "../../dist/index.mjs";

const TEXT = "int i = 0;\nwhile (i < 2) {\n  i = i + 1;\n}\ni = 1 / 0;";
const ERROR = { kind: "division-by-zero", line: 5, column: 5, endLine: 5, endColumn: 10, label: null, hint: null };

test("parse takes text or bytes, a name and a dialect", () => {
  expect(parse(TEXT)).toMatchObject({ ok: true, program: { dialect: "limp", text: TEXT } });
  expect(parse(Buffer.from("int x = 1;"), { name: "x.pure" }).program.dialect).toBe("impure");
  expect(parse("int x = ;", { dialect: "klimp" })).toMatchObject({
    ok: false,
    errors: [{ kind: "syntax", line: 1, column: 9, message: expect.any(String) }],
  });
  expect(() => parse("", { dialect: "pascal" })).toThrow();
  expect(() => parse(Buffer.from([1, 2, 0]))).toThrow();
});

test("interpret yields steps, and returns the result", () => {
  const steps = interpret(parse(TEXT).program);
  let last = steps.next();
  expect(last.value).toMatchObject({
    step: 1,
    line: 1,
    ran: { start: 0, end: 10 },
    next: { start: 11, end: 24 },
    wrote: "i",
  });
  while (!last.done) last = steps.next();
  expect(last.value).toMatchObject({ steps: 6, variables: [{ name: "i", type: "int", value: 2 }], error: ERROR });
});

test("a Debugger moves, breaks, evaluates and says why", () => {
  const debug = new Debugger(parse(TEXT).program);
  const remove = debug.breakAt(3, "i == 1");
  expect([debug.next(), debug.back(), debug.continue(), debug.steps, debug.line, debug.error]).toEqual([
    "step",
    "start",
    "breakpoint",
    4,
    3,
    null,
  ]);
  expect([debug.variables, debug.evaluate("i < 2"), debug.why("i")]).toEqual([
    [{ name: "i", type: "int", value: 1 }],
    true,
    "i = 1 (from pass 1)   step 3, line 3   i = i + 1  →  0 + 1   …",
  ]);
  remove();
  expect([debug.reverse(), debug.goto(99), debug.error]).toMatchObject(["start", "error", ERROR]);
  expect(new Debugger(parse("skip;").program).continue()).toBe("end");
});

test("the types are still exported", () => {
  const source = readFileSync(new URL("../../src/index.ts", import.meta.url), "utf8");
  const listed = [...source.matchAll(/^export (?:type )?\{([^}]*)/gm)].flatMap(([, names]) => names.split(","));
  const exported = listed.map((each) => each.trim().split(" ").at(-1));
  expect(exported).toEqual(
    expect.arrayContaining(
      `Program Parsed ParseOptions ProgramError Result Span Step StopReason Value Variable
      Cause Causes CausesOptions Configuration DerivationResult DeriveOptions Inference`.split(/\s+/),
    ),
  );
});
