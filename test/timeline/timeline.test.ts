// Walks random programs with random moves and edits, beside a model that simply runs from the start every time.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { runCounts } from "../../src/console/report.ts";
import { HitTest } from "../../src/debugger/control/hits.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { changeLines } from "../../src/debugger/views/status.ts";
import { preview } from "../../src/reduction/preview.ts";
import { alters, describeChange } from "../../src/runtime/change.ts";
import { flatten } from "../../src/runtime/code.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { lookUp } from "../../src/runtime/memory.ts";
import { bytesOfPackedState, bytesOfState, initialState, packState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import { lineOf } from "../../src/source/source.ts";
import { grouped } from "../../src/source/text.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";

/** Runs to step `until` with the edits. `visit` sees every stop, and `wrote` every change as it is made. */
function model({ code, program, breakpoints }, edits, until, visit, wrote) {
  const state = initialState(code);
  const steps = interpret(code, state);
  const test = new HitTest(code, breakpoints.all);
  for (let last; ; ) {
    const changeHits = test.change({ state, last }).length;
    for (const change of last?.changes ?? []) wrote?.(change, state.steps, lineOf(program.source, last.ran));
    for (const { text } of edits.filter(({ step }) => step === state.steps)) {
      const typed = flatten(parseInput(text, program.dialect).program, code.slots);
      for (const { changes } of interpret(typed, initialState(typed, state.memory))) {
        for (const change of changes) wrote?.(change, state.steps, undefined);
      }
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

/** Compares all that is said at a stop with a plain run's, which puts each change into words at once. */
function expectTruth(session, edits, name) {
  const { code, current, program } = session;
  const { steps } = session.state;
  const writes = [];
  const state = model(session, edits, steps, undefined, (change, step, line) => {
    if (step < steps && change.name !== name) return;
    const when = `step ${grouped(step)}, ${line ? `line ${line}` : "your edit"}`;
    writes.push({ ...change, step, line, when, told: describeChange(change, program.dialect), alters: alters(change) });
  });
  const said = (line) => complete(submit(session, line)).lines.map((each) => each.replace(/ {2,}/g, " "));

  const here = writes.filter(({ step }) => step === steps);
  const [stepped, edited] = [here.filter(({ line }) => line), here.findLast(({ line }) => !line)];
  const told = stepped.map((each) => each.told);
  expect(changeLines(session)).toEqual(edited ? [...told.slice(-1), `your edit: ${edited.told}`] : told);
  if (current) expect(session.preview).toMatchObject(preview(code, state.memory, current));
  expect(said(":counts")).toEqual(
    runCounts({ code, current, program, state }).map((each) => each.replace(/ {2,}/g, " ")),
  );

  // The model knows variables by their names alone.
  if (program.locals || lookUp(state.memory, name) === undefined) return;
  const own = writes.filter((write) => write.name === name);
  const { rows, stopAtLastWrite } = complete(askCauses(session, name, 0));
  const { when, step, line } = own.at(-1);
  expect([rows[0].when, stopAtLastWrite]).toEqual([when, line ? step - 1 : step]);
  const changes = own.filter((write) => write.alters).map((write) => `${write.when} ${write.told}`);
  expect(said(`:history ${name}`).slice(changes.length > 50 ? 1 : 0)).toEqual(changes.slice(-50));
}

const direction = fc.constantFrom("forward", "backward");
const action = fc.oneof(
  fc.record({ kind: fc.constantFrom("step", "line", "continue", "continue", "finish"), direction }),
  fc.record({ kind: fc.constant("goto"), step: fc.noBias(fc.nat(1500)) }),
  fc.record({ kind: fc.constantFrom("edit", "edit", "break", "watch"), choice: fc.nat() }),
);
const history = fc.record({
  budget: fc.constantFrom(0, 8000, 20_000),
  spacing: fc.constantFrom(3, 40, 5000),
  near: fc.constantFrom(1, 8),
});

test("every stop, and all that is said at it, equals a plain run from the start, under a tiny checkpoint budget", () => {
  fc.assert(
    fc.property(
      fc.oneof(anyProgram, callingProgram),
      history,
      fc.array(action, { minLength: 20, maxLength: 30 }),
      ({ text, dialect, commands, conditions }, options, actions) => {
        const session = new Debugger(programOf(text, dialect), { history: options });
        const { checkpoints } = session.timeline;
        const save = checkpoints.save.bind(checkpoints);
        // A state that is larger than the budget may take its own size.
        let allowed = options.budget;
        checkpoints.save = (state) => {
          allowed = Math.max(allowed, bytesOfState(state), bytesOfPackedState(packState(state)));
          save(state);
        };
        let edits = [];
        for (const { choice, ...move } of actions) {
          const from = session.state.steps;
          let expected = from;
          if (move.kind === "break") {
            session.breakpoints.add({ line: 3 + (choice % 3), condition: conditions[choice % 3] });
          } else if (move.kind === "watch") {
            session.breakpoints.watch({ place: choice % 2 ? { name: "y" } : { name: "a", index: 2 } });
          } else if (move.kind === "edit") {
            session.choose(0);
            if (session.chosen.locals.size > 0) continue;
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
          expect(checkpoints.bytes).toBeLessThanOrEqual(allowed);
          expectTruth(session, edits, "xyasq"[(from + expected) % 5]);
        }
      },
    ),
    // Shrinking thirty actions takes minutes.
    { endOnFailure: true },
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

test("a memory larger than the budget still gets checkpoints, within its own size", () => {
  const text = "array a[100000]; a[5] = 9223372036854775807; int i = 0; while (i < 1000000) { i = i + 1; }";
  const session = new Debugger(programOf(text), { history: { budget: 1000, spacing: 50_000, near: 100 } });
  complete(session.move({ kind: "continue", direction: "forward" }));
  const { checkpoints } = session.timeline;
  expect(checkpoints.upTo(session.state.steps).steps).toBeGreaterThan(1_900_000);
  expect(checkpoints.upTo(1_500_000).steps).toBeGreaterThan(0);
  expect(checkpoints.bytes).toBeLessThanOrEqual(810_000);
  complete(session.move({ kind: "goto", step: 1_500_003 }));
  expect([session.evaluate("i"), session.evaluate("a[5] - 9223372036854775800")]).toEqual([750_000, 7]);
});
