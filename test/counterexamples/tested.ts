// Tests a text, and gives the result as JSON and in words.

import { jsonTest } from "../../src/counterexamples/json.ts";
import { testProgram } from "../../src/counterexamples/test.ts";
import { wordTest } from "../../src/counterexamples/words.ts";
import { complete } from "../../src/runtime/task.ts";
import { programNamed } from "./exercises.ts";

/** A text in textbook IMP, unless `name` says otherwise. */
export function tested(text, { name = "p.imp", spec, ...options } = {}) {
  const program = programNamed(name, text, spec && programNamed("spec.imp", spec));
  const result = complete(testProgram(program, { runs: 200, ...options }));
  const { summary, details } = wordTest(result, program.source);
  return { ...jsonTest(result), kind: result.kind, text: [summary, ...details].join("\n") };
}
