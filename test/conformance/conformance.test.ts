// The cases of each language's definition. The results of the five were compared with the original interpreters.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Debugger, parse } from "../../src/index.ts";

function outcome(source, dialect, set) {
  const parsed = parse(source, { dialect, set });
  if (!parsed.ok) return { error: parsed.errors[0] };
  const debug = new Debugger(parsed.program);
  debug.continue();
  return { steps: debug.steps, variables: debug.variables, output: debug.output, error: debug.error };
}

describe.each(["rules", "generated", "textbook"])("%s", (name) => {
  const lines = readFileSync(new URL(`${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n");
  test.each(lines.map((line) => JSON.parse(line)))("$dialect: $name", ({ source, dialect, set, expect: expected }) => {
    expect(outcome(source, dialect, set)).toMatchObject({ error: null, ...expected });
  });
});
