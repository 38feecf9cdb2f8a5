// Compiled calls against the generator: the whole state, and what each kind of trap sees.

import fc from "fast-check";
import { expect, test } from "vitest";
import { flatten } from "../../src/runtime/code.ts";
import { evaluator } from "../../src/runtime/evaluate.ts";
import { cursorAt, Runner } from "../../src/runtime/runner.ts";
import { initialState, isResuming } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { descendants, targetOf } from "../../src/syntax/walk.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { callingProgram } from "../support/programs.ts";
import { recursiveProgram } from "./recursive.ts";

const NEVER = Number.POSITIVE_INFINITY;
const { numRuns } = fc.readConfigureGlobal();

const programs = fc.oneof(
  recursiveProgram,
  callingProgram.map(({ text }) => text),
);

function everything(state) {
  return { ...snapshot(state), held: state.held, output: state.output };
}

test("compiled calls leave the generator's frames, locals and settled values at any step", () => {
  const seen = { entries: 0, unwound: 0, settled: 0, errors: 0 };
  const property = fc.property(programs, fc.array(fc.noBias(fc.nat(300)), { minLength: 12 }), (text, strides) => {
    const code = flatten(programOf(text, "imp"));
    const [cursor, plain, runner] = [cursorAt(initialState(code)), initialState(code), new Runner(code, undefined, 0)];
    let before = 0;
    const count = ({ last, state: { steps, memory } }) => {
      if (!last) {
        seen.entries++;
        if (memory.frame?.calledAt > before) seen.unwound++;
        if (memory.settled?.earlier || memory.frame?.waiting) seen.settled++;
      }
      before = steps;
    };
    for (const stride of strides) {
      const until = plain.steps + stride;
      complete(runner.run(cursor, until, count));
      expect(cursor.error).toEqual(runPlainly(code, plain, until));
      expect(everything(cursor.state)).toEqual(everything(plain));
    }
    if (cursor.error && plain.memory.frame) seen.errors++;
  });
  fc.assert(property, { numRuns: numRuns * 2 });
  expect(Math.min(seen.entries, seen.unwound, seen.settled)).toBeGreaterThan(numRuns);
  expect(seen.errors).toBeGreaterThan(numRuns / 30);
});

/** Each gives traps that `note` what compiled code tells them, and what to note at a stop of the generator's. */
const OBSERVERS = {
  watch(_, choice, note) {
    const address = (choice % 16) - 10;
    return {
      traps: { writes: [{ name: "", address }] },
      sees({ last, state }) {
        if (last?.changes.some((each) => each.address === address && each.before !== each.after)) note(state.steps);
      },
    };
  },
  breakpoint({ instructions, program, slots }, choice, note) {
    const { index, node } = instructions[choice % instructions.length];
    const condition = descendants([node]).find(
      (each) => each.kind === "compare" && descendants([each]).every(({ kind }) => kind !== "invoke"),
    );
    const holds = condition ? evaluator(condition, { ...program, slots }) : () => true;
    return {
      traps: { arrivals: [{ index, condition, hits: { operator: "%", count: 3 } }] },
      sees({ state }) {
        if (state.pc !== index || isResuming(state) || state.counts[index] % 3 !== 2) return;
        try {
          if (holds(state.memory)) note(state.steps);
        } catch {
          note(state.steps);
        }
      },
    };
  },
  listener(_, __, note) {
    const listener = (step, _at, _from, target, _source, value) =>
      note(`${step} ${target} ${typeof value === "object" || value}`);
    return {
      traps: { listenerFor: (node) => targetOf(node) && listener, parameterListenerFor: () => listener },
      sees({ last, state }) {
        for (const { address, after } of last?.changes ?? [])
          note(`${state.steps} ${address} ${typeof after === "object" || after}`);
      },
    };
  },
  sampler({ slots }, choice, note) {
    const name = ["x", "y", "c"][choice % 3];
    const expression = { kind: "variable", name, accepts: ["int"], unsetIsZero: true, span: { start: 0, end: 1 } };
    return {
      traps: { sampler: { expression, tell: (step, value) => note(`${step} ${value}`) } },
      sees({ last, state }) {
        const change = last?.changes.find(({ address }) => address === slots.of(name));
        if (change) note(`${state.steps - 1} ${change.before ?? 0}`);
      },
    };
  },
};

test.each(Object.keys(OBSERVERS))("a %s sees the same through compiled calls", (kind) => {
  let [total, compiled] = [0, 0];
  const property = fc.property(programs, fc.noBias(fc.nat()), (text, choice) => {
    const code = flatten(programOf(text, "imp"));
    const seenWith = (warmUp) => {
      const notes = new Set();
      const { traps, sees } = OBSERVERS[kind](code, choice, (note) => notes.add(note));
      const cursor = cursorAt(initialState(code));
      const halts = (at) => {
        if (!at.last) compiled++;
        sees(at);
      };
      complete(new Runner(code, { arrivals: [], writes: [], ...traps }, warmUp).run(cursor, 3000, halts));
      // A sampler may be told of a write that then fails, or that the run no longer gets to.
      return [...notes].filter((note) => Number.parseInt(note, 10) < cursor.state.steps - 1);
    };
    const expected = seenWith(NEVER);
    total += expected.length;
    expect(seenWith(0)).toEqual(expected);
  });
  fc.assert(property);
  expect(Math.min(total, compiled)).toBeGreaterThan(numRuns);
});

test.each([
  [99_999, undefined],
  [100_000, "limit"],
])("compiled recursion from %d down is the generator's, at the limit too", (depth, kind) => {
  const text = `function down(n) { if n = 0 then { return 0 }; return n + down(n - 1) }; x := down(${depth})`;
  const code = flatten(programOf(text, "imp"));
  const [cursor, plain] = [cursorAt(initialState(code)), initialState(code)];
  complete(new Runner(code).run(cursor, NEVER));
  expect(cursor.error).toEqual(runPlainly(code, plain, NEVER));
  expect(cursor.error?.kind).toBe(kind);
  expect([cursor.state.steps, cursor.state.counts]).toEqual([plain.steps, plain.counts]);
  expect(cursor.state.memory.values).toEqual(plain.memory.values);
});
