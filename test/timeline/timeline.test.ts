// Walks random programs with random moves and edits, beside a model that simply runs from the start every time.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { HitTest } from "../../src/debugger/hits.ts";
import { askWhy } from "../../src/debugger/questions.ts";
import { flatten } from "../../src/runtime/code.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

/** Runs to step `until` with the edits, telling `visit` of every stop and `edited` of every edit's change. */
function model({ code, program, breakpoints }, edits, until, visit, edited) {
  const state = initialState(code);
  const steps = interpret(code, state);
  const test = new HitTest(code, breakpoints.all);
  for (let last; ; ) {
    const changeHits = test.change({ state, last }).length;
    for (const { text } of edits.filter(({ step }) => step === state.steps)) {
      const typed = flatten(parseInput(text, program.dialect).program, code.slots);
      for (const { change } of interpret(typed, initialState(typed, state.memory))) edited?.(change, state.steps);
    }
    visit?.({ state, last, changeHits });
    const next = state.steps < until ? steps.next() : { done: true };
    if (next.done) return state;
    last = next.value;
  }
}

/** Where `continue` must stop. */
function modelStop(session, edits, direction) {
  const test = new HitTest(session.code, session.breakpoints.all);
  const from = session.state.steps;
  const stops = [];
  const { steps: end } = model(session, edits, direction === "forward" ? Number.POSITIVE_INFINITY : from, (at) => {
    if (at.changeHits > 0) stops.push(at.state.steps - (direction === "forward" ? 0 : 1));
    if (test.arrival(at).length > 0) stops.push(at.state.steps);
  });
  return direction === "forward"
    ? (stops.find((step) => step > from) ?? end)
    : (stops.findLast((step) => step < from) ?? 0);
}

function modelWhy(session, edits, name) {
  let stop;
  const writes = [];
  const note = (change, at, order) => change?.name === name && writes.push({ at, order });
  model(
    session,
    edits,
    session.state.steps,
    ({ state, last }) => note(last?.change, state.steps - 1, state.steps),
    (change, step) => note(change, step, step + 0.5),
  );
  for (const { at } of writes.sort((a, b) => a.order - b.order)) stop = at;
  return stop;
}

const direction = fc.constantFrom("forward", "backward");
const action = fc.oneof(
  fc.record({ kind: fc.constantFrom("step", "line", "continue", "continue", "finish"), direction }),
  fc.record({ kind: fc.constant("goto"), step: fc.noBias(fc.nat(1500)) }),
  fc.record({ kind: fc.constantFrom("edit", "edit", "break", "watch", "why"), choice: fc.nat() }),
);
const history = fc.record({
  budget: fc.constantFrom(0, 8000, 20_000),
  spacing: fc.constantFrom(3, 40, 5000),
  near: fc.constantFrom(1, 8),
});

test("every stop equals a plain run from the start, under a tiny checkpoint budget", () => {
  fc.assert(
    fc.property(
      anyProgram,
      history,
      fc.array(action, { minLength: 20, maxLength: 30 }),
      ({ text, dialect, commands, conditions }, options, actions) => {
        const session = new Debugger(programOf(text, dialect), { history: options });
        let edits = [];
        for (const { choice, ...move } of actions) {
          const from = session.state.steps;
          let expected = from;
          if (move.kind === "break") {
            session.breakpoints.add({ line: 3 + (choice % 3), condition: conditions[choice % 3] });
          } else if (move.kind === "watch") {
            session.breakpoints.watch({ place: choice % 2 ? { name: "y" } : { name: "a", index: 2 } });
          } else if (move.kind === "why") {
            expect(complete(askWhy(session, "x")).stop).toBe(modelWhy(session, edits, "x"));
          } else if (move.kind === "edit") {
            try {
              const { edited } = complete(submit(session, commands[choice % 3]));
              if (edited) {
                edits = [...edits.filter(({ step }) => step <= from), { step: from, text: commands[choice % 3] }];
              }
            } catch (thrown) {
              expect(complaintOf(thrown)).not.toBe("");
            }
          } else {
            if (move.kind === "continue") expected = modelStop(session, edits, move.direction);
            complete(session.move(move));
            if (move.kind === "goto") expected = move.step;
            if (move.kind === "step") expected = Math.max(0, from + (move.direction === "forward" ? 1 : -1));
            if (move.kind === "line" || move.kind === "finish") expected = session.state.steps;
          }
          expect(snapshot(session.state)).toEqual(snapshot(model(session, edits, expected)));
          expect(session.timeline.checkpoints.bytes).toBeLessThanOrEqual(options.budget);
        }
      },
    ),
  );
});

test("going back is not limited by depth, and history keeps to its budget", () => {
  const text = "array a[20000]; int i = 0; while (i < 3000000) { a[i - i / 20000 * 20000] = i; i = i + 1; }";
  const session = new Debugger(programOf(text), { history: { budget: 1_000_000, spacing: 50_000, near: 100 } });
  complete(session.move({ kind: "continue", direction: "forward" }));
  expect(session.state.steps).toBe(9_000_003);
  expect(session.timeline.checkpoints.bytes).toBeGreaterThan(500_000);
  for (const step of [9_000_002, 5, 1_234_567, 8_999_000, 700]) {
    complete(session.move({ kind: "goto", step }));
    expect(session.evaluate("i")).toBe(Math.floor((step - 2) / 3));
    expect(session.timeline.checkpoints.bytes).toBeLessThanOrEqual(1_000_000);
  }
  const plain = initialState(session.code);
  runPlainly(session.code, plain, 700);
  expect(snapshot(session.state)).toEqual(snapshot(plain));
});
