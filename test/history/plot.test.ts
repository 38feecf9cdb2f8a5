// Plots against a plain run.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askPlot } from "../../src/debugger/questions.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { lookUp } from "../../src/runtime/memory.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { spellInt } from "../../src/values/integer.ts";
import { programOf } from "../support/engine.ts";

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
