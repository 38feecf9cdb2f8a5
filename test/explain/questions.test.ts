// Plots against a plain run, and pausing any question.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askPlot } from "../../src/debugger/questions.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { lookUp } from "../../src/runtime/memory.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete, steered } from "../../src/runtime/task.ts";
import { spellInt } from "../../src/values/integer.ts";
import { programOf, snapshot } from "../support/engine.ts";

/** A walk that is long enough to be compiled, and whose steps may leave the safe integers. */
const walk = fc
  .tuple(fc.integer({ min: 1, max: 2500 }), fc.integer({ min: 2, max: 99 }), fc.constantFrom(1, 2 ** 52))
  .map(
    ([passes, factor, scale]) => `int r = 1; int x = 0; int i = 0; queue q;
    while (i < ${passes}) {
      r = r * ${factor} + 7; r = r - r / 1009 * 1009; x = (r - 500) * ${scale};
      if (r < 600) { enqueue q r; } else { if (not qempty q) { dequeue q; } }
      i = i + 1;
    }`,
  );

test("each column of a plot has the lowest and the highest value of its stops", () => {
  const property = fc.property(walk, fc.constantFrom("x", "q"), (text, name) => {
    const session = new Debugger(programOf(text));
    const state = initialState(session.code);
    const values = [undefined];
    for (const _ of interpret(session.code, state)) {
      const value = lookUp(state.memory, name);
      values.push(value?.length ?? value);
    }
    const { columns, steps } = complete(askPlot(session, name));
    expect([steps, columns[0].from, columns.at(-1).to]).toEqual([state.steps, 0, state.steps]);
    const said = (point) => point && [point.text, spellInt(values[point.step])];
    const truth = (value) => (value === undefined ? undefined : [spellInt(value), spellInt(value)]);
    const extremes = columns.map(({ from, to }) => {
      const sorted = values
        .slice(from, to + 1)
        .sort((a, b) => (a < b ? -1 : 1))
        .filter((each) => each !== undefined);
      return [truth(sorted[0]), truth(sorted.at(-1))];
    });
    expect(columns.map(({ low, high }) => [said(low), said(high)])).toEqual(extremes);
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) });
});

test.each([":why first q", ":causes first q", ":history n", ":passes 1", ":plot i"])(
  "%s can be paused at any point, and leaves the session where it was",
  (line) => {
    const text = "queue q; enqueue q 7; int n = 1;\nint i = 0; while (i < 3000000) { enqueue q i; i = i + 1; }";
    const session = new Debugger(programOf(text));
    complete(session.move({ kind: "goto", step: 6_000_000 }));
    const stop = () =>
      snapshot({ ...session.state, memory: { ...session.memory, order: session.memory.order.slice(1) } });
    const [before, whole] = [stop(), complete(submit(session, line)).lines];
    const answers = [0, 1, 2, 3].map((patience) => {
      let chances = 0;
      try {
        return complete(steered(submit(session, line), () => chances++ >= patience)).lines;
      } catch ({ message }) {
        return message;
      } finally {
        expect(stop()).toEqual(before);
      }
    });
    expect(`${answers[1]}`).toMatch(/the search was stopped|the run goes on after/);
    expect(complete(submit(session, line)).lines).toEqual(whole);
  },
);
