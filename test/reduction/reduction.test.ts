import fc from "fast-check";
import { expect, test } from "vitest";
import { Debugger } from "../../src/debugger/debugger.ts";
import { DIALECTS } from "../../src/dialects/index.ts";
import { flatten } from "../../src/runtime/code.ts";
import { callText, jsonVariables } from "../../src/runtime/format.ts";
import { copyState, initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { programOf, runPlainly } from "../support/engine.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";

/** What a stage comes to, when it is typed at the stop: a condition's value, a memory, or a kind of error. */
function meaning(session, stage) {
  const input = parseInput(stage, session.program.dialect);
  const typed = session.current.node.kind === "test" ? input : parseInput(`${stage};`, session.program.dialect);
  if (typed.kind === "error") return `${stage}: ${typed.error.message}`;
  if (typed.kind === "expression") {
    try {
      return session.evaluate(stage);
    } catch ({ diagnostic }) {
      return `error[${diagnostic.kind}]`;
    }
  }
  const code = flatten(typed.program, session.code.slots);
  const state = initialState(code, copyState(session.state).memory);
  const error = runPlainly(code, state, 1);
  return error ? `error[${error.kind}]` : [jsonVariables(state.memory), state.output];
}

test.each(DIALECTS.map(({ id }) => id))("in %s, every stage of a reduction means what the step does", (id) => {
  let stages = 0;
  const property = fc.property(
    anyProgram.filter(({ dialect }) => dialect === id),
    ({ text, dialect }) => {
      const session = new Debugger(programOf(text, dialect));
      for (let count = 0; count < 60 && session.current && !session.error; count++) {
        const { node } = session.current;
        const { reduction } = session.preview;
        const before = session.state.steps;
        // A declaration or a loop's update is not always a command of its own.
        const standsAlone = node.kind !== "declare" && !node.endless && !/^(\w+\+\+|\w+)$/.test(reduction[0]);
        const meanings = reduction.map((stage) => (stage.startsWith("error[") ? stage : meaning(session, stage)));
        complete(session.move({ kind: "step", direction: "forward" }));
        const failed = session.state.steps === before && `error[${session.error.kind}]`;
        expect(reduction.at(-1).startsWith("error[") && reduction.at(-1)).toBe(failed);
        // A long integer is shortened, and cannot be read back.
        if (!standsAlone || reduction.some((stage) => stage.includes(" digits)"))) continue;
        const outcome = session.timeline.cursor.last?.outcome ?? [jsonVariables(session.memory), expect.anything()];
        expect(meanings, reduction.join(" → ")).toEqual(meanings.map(() => failed || outcome));
        expect(
          new Set(
            meanings.map((each) => JSON.stringify(each, (_, part) => (typeof part === "bigint" ? `${part}` : part))),
          ).size,
        ).toBe(1);
        stages += reduction.length - 1;
      }
    },
  );
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) });
  expect(stages).toBeGreaterThan(2 * fc.readConfigureGlobal().numRuns);
});

test("with calls, a reduction ends in the call, the result or the outcome that the step then has", () => {
  const property = fc.property(callingProgram, ({ text, dialect }) => {
    const session = new Debugger(programOf(text, dialect));
    for (let count = 0; count < 150 && session.current; count++) {
      const last = session.preview.reduction.at(-1);
      complete(session.move({ kind: "goto", step: count + 1 }));
      if (session.state.steps === count) return;
      const { called, returned, outcome } = session.timeline.cursor.last;
      expect(last.startsWith("call ") && last).toBe(
        called ? `call ${callText(called, session.program.dialect)}` : false,
      );
      if (outcome !== undefined) expect(last).toBe(`${outcome}`);
      if (returned?.value !== undefined && typeof returned.value !== "object")
        expect(last).toBe(`return ${returned.value}`);
    }
  });
  fc.assert(property);
});
