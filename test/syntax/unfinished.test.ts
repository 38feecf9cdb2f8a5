import fc from "fast-check";
import { expect, test } from "vitest";
import { dialectById } from "../../src/dialects/index.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { Unfinished } from "../../src/syntax/unfinished.ts";
import { anyProgram } from "../support/programs.ts";

test("long input is never held back once it is complete, wherever its lines break", () => {
  let held = 0;
  const property = fc.property(anyProgram, fc.integer({ min: 1, max: 12 }), ({ text, dialect: id }, perLine) => {
    const [dialect, words] = [dialectById(id), text.split(/\s+/).slice(0, 150)];
    let pending: Unfinished | undefined;
    while (words.length > 0) {
      const line = words.splice(0, perLine).join(" ");
      const ripe = pending?.add(line) ?? true;
      const whole = pending?.text ?? `${" ".repeat(1000)}${line}\n`;
      const input = parseInput(whole.trimEnd(), dialect);
      if (ripe) pending = input.kind === "error" && input.unfinished ? new Unfinished(whole, dialect) : undefined;
      else {
        expect(input.kind, whole.trim()).toBe("error");
        held++;
      }
    }
  });
  fc.assert(property);
  expect(held).toBeGreaterThan(0);
});
