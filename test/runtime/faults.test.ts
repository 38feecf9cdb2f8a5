import { expect, test } from "vitest";
import { runJson } from "../support/command.ts";

test.each([
  ["shr", "let a as array[1]; let i as int; shrimp; i = 1; if (i lt 1 and a[i] gt 0) then skip; end;", "Shrimp"],
  ["klimp", "array a[1]; int i = 1; if (i < 1 and a[i] > 0) { i = 0; }", "KLIMP"],
])("an `and` that does not guard an index says so, in a .%s file", (extension, text, name) => {
  expect(runJson(`guard.${extension}`, text).error).toMatchObject({
    kind: "index-out-of-bounds",
    hint: expect.stringContaining(`does not guard this: ${name} evaluates both sides of \`and\``),
  });
});
