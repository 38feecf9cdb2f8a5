// Generated programs of every dialect, with the counter of one level of loops spoiled.

import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/dialects/index.ts";
import { runningLoops } from "../../src/endless/running.ts";
import { runWatched } from "../../src/endless/watch.ts";
import { jsonLoop } from "../../src/endless/words.ts";
import { jsonVariables } from "../../src/runtime/format.ts";
import { complete, steered } from "../../src/runtime/task.ts";
import { timelineRun } from "../../src/timeline/run.ts";
import { runPlainly } from "../support/engine.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";
import { foundAt, runOf, timelineOf, watched } from "./runs.ts";

const [NEAR, FAR] = [600, 30_000];
const { numRuns } = fc.readConfigureGlobal();

const spoiledOf = (programs) =>
  fc
    .tuple(programs, fc.constantFrom("i", "i", "j"), fc.constantFrom("K * 1", "1 - K", "K + x", "y"))
    .map(([{ dialect, text }, counter, next]) => {
      const counting = new RegExp(`\\b${counter}(?: (:?=) ${counter} \\+ 1\\b| \\+= 1\\b|\\+\\+)`, "g");
      const spoil = (_, sign = ":=") => `${counter} ${sign} ${next.replace("K", counter)}`;
      return { dialect, text: text.replace(counting, spoil) };
    });

const spoiled = spoiledOf(anyProgram);

test.each([
  ["of any dialect", spoiled],
  ["among procedures", spoiledOf(callingProgram).filter(({ text, dialect }) => parse(text, { dialect }).ok)],
])(
  "a loop %s that is called endless is still running far later, and the finding is the same however it is reached",
  (_, programs) => {
    let proved = 0;
    const property = fc.property(programs, fc.integer({ min: 2, max: 40 }), ({ text, dialect }, patience) => {
      const run = runOf(text, dialect);
      const repeat = foundAt(run, NEAR);
      if (repeat?.kind !== "repeat") return;
      proved++;
      const { code, cursor } = run;
      const { loop } = repeat;
      const runsOfLoop = () => runningLoops(code, cursor.state).filter((each) => each.loop === loop);
      const { entry, pass } = runsOfLoop().find((each) => each.entry <= repeat.from);
      complete(run.advance(FAR));
      if (cursor.error) return void expect(cursor.error.kind).toBe("limit");
      expect(runsOfLoop().find((each) => each.entry === entry)?.pass).toBeGreaterThan(pass);

      const expected = jsonLoop(code, repeat);
      for (const warmUp of [0, Number.POSITIVE_INFINITY]) {
        expect(jsonLoop(code, watched(runOf(text, dialect, { warmUp })).repeat)).toEqual(expected);
      }
      const timeline = timelineOf(text, dialect, { budget: 2 ** 20, spacing: 50 * patience, near: 8 });
      const policy = { kind: "silent" };
      let [turns, result] = [0, undefined];
      for (let pauses = 0; !result?.repeat; pauses++) {
        result = complete(
          steered(runWatched(timelineRun(timeline), { policy }), () => pauses < 2 && ++turns % patience === 0),
        );
      }
      expect(jsonLoop(code, result.repeat)).toEqual(expected);
    });
    fc.assert(property);
    expect(proved).toBeGreaterThan(numRuns / 10);
  },
);

test("a loop whose whole memory comes round is found, and no later than that", () => {
  let recurring = 0;
  const property = fc.property(spoiled, ({ text, dialect }) => {
    const { code, cursor } = runOf(text, dialect);
    const { state } = cursor;
    const seen = new Set();
    while (state.steps < NEAR && state.pc < code.instructions.length) {
      const { loop } = code.instructions[state.pc];
      const key =
        loop?.test === state.pc && JSON.stringify([state.pc, state.enteredAt[loop.id], jsonVariables(state.memory)]);
      if (seen.has(key)) {
        recurring++;
        return void expect(foundAt(runOf(text, dialect), state.steps).again).toBeLessThanOrEqual(state.steps);
      }
      if (key) seen.add(key);
      if (runPlainly(code, state, state.steps + 1)) return;
    }
  });
  fc.assert(property);
  expect(recurring).toBeGreaterThan(numRuns / 10);
});
