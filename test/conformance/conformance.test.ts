// The rule and generated cases, whose results were compared with the original interpreters.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Debugger, parse } from "../../src/index.ts";

function outcome(source, dialect) {
  const parsed = parse(source, { dialect });
  if (!parsed.ok) return { error: parsed.errors[0] };
  const debug = new Debugger(parsed.program);
  debug.continue();
  return { steps: debug.steps, variables: debug.variables, error: debug.error };
}

describe.each(["rules", "generated"])("%s", (name) => {
  const lines = readFileSync(new URL(`${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n");
  test.each(lines.map((line) => JSON.parse(line)))("$dialect: $name", ({ source, dialect, expect: expected }) => {
    expect(outcome(source, dialect)).toMatchObject({ error: null, ...expected });
  });
});
