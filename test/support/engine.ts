// Short ways into the engine, for the tests that need many thousands of runs.

import { parse } from "../../src/dialects/index.ts";
import { jsonValue, jsonVariables } from "../../src/runtime/format.ts";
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
  const frames = chain(memory.frame, "caller").map(
    ({ procedure, call, caller, outer, first, waiting, ...numbers }) => ({
      ...numbers,
      procedure: procedure.id,
      call: call.span,
      outer: outer?.calledAt,
      first: plain(first),
      waiting: settledIn(waiting),
    }),
  );
  const calls = { frames, locals: plain(memory.locals), settled: settledIn(memory.settled) };
  return { pc, steps, due, cells: memory.cells, variables: jsonVariables(memory), counters, ...calls };
}

function settledIn(latest) {
  return chain(latest, "earlier").map(({ node, value, step, given }) => ({
    span: node.span,
    step,
    values: plain([value, ...(given ?? [])]),
  }));
}

function plain(values) {
  return Array.from(values, (value) => (value === undefined ? null : jsonValue(value)));
}

function chain(first, link) {
  const all = [];
  for (let each = first; each; each = each[link]) all.push(each);
  return all;
}
