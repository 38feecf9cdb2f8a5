import fc from "fast-check";
import { expect, test } from "vitest";
import { Debugger } from "../../src/debugger/debugger.ts";
import { parse } from "../../src/dialects/index.ts";
import { complete } from "../../src/runtime/task.ts";
import { renderDiagnostic } from "../../src/source/render.ts";
import { diagnose } from "../../src/warnings/warnings.ts";
import { anyProgram } from "../support/programs.ts";

const SCRAPS = [
  ..."(){}[];,=<-+*/^%!@.:\n\t\u001b−é0x",
  "",
  "",
  "/*",
  "{-",
  "else",
  "end",
  "while",
  "for",
  "not",
  "int",
  "let",
  "constructor",
  "99999999999999999999",
];
const mutation = fc.tuple(fc.noBias(fc.nat()), fc.nat(6), fc.constantFrom(...SCRAPS));

test("a damaged program always gets a result or a diagnostic", () => {
  const property = fc.property(
    anyProgram,
    fc.array(mutation, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    ({ text, dialect }, mutations, told) => {
      const damaged = mutations.reduce(
        (now, [at, cut, scrap]) => now.slice(0, at % now.length) + scrap + now.slice((at % now.length) + cut),
        text,
      );
      const parsed = parse(damaged, { dialect: told ? dialect : undefined });
      const diagnostics = [...diagnose(parsed)];
      if (parsed.ok) {
        const session = new Debugger(parsed.program);
        expect(["step", "end", "error"]).toContain(complete(session.move({ kind: "goto", step: 2000 })).reason);
        if (session.error) diagnostics.push(session.error);
      }
      for (const diagnostic of diagnostics) {
        const { start, end } = diagnostic.span;
        expect(start <= end && end <= damaged.length).toBe(true);
        expect(renderDiagnostic(diagnostic).replaceAll("\n", "")).not.toMatch(/undefined|\p{Cc}/u);
      }
    },
  );
  // A text that no dialect reads is read many times, so the quick default takes few, and a longer search many more.
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns ** 2 / 10) });
}, 300_000);
