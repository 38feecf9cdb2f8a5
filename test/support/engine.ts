// Short ways into the engine, for the tests that need many thousands of runs.

import { parse } from "../../src/dialects/index.ts";
import { jsonVariables } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { renderDiagnostic } from "../../src/source/render.ts";

export function programOf(text, dialect = "limp") {
  const parsed = parse(text, { dialect });
  if (!parsed.ok) throw new Error(`${renderDiagnostic(parsed.errors[0])}\n${text}`);
  return parsed.program;
}

/** Runs the generator alone up to step `until`, and gives the error that stopped it sooner. */
export function runPlainly(code, state, until) {
  for (const steps = interpret(code, state); state.steps < until; ) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Everything in a state that a user could ever see. */
export function snapshot({ pc, steps, memory, counts, enteredAt, testsBefore, due }) {
  const counters = [counts, enteredAt, testsBefore].map((each) => [...each]);
  return { pc, steps, due, cells: memory.cells, variables: jsonVariables(memory), counters };
}
