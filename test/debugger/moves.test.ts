// Moves through random programs with procedures, beside a list of all the stops of a plain run.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { viewMemory } from "../../src/debugger/views/stop.ts";
import { encloses, loopsAround } from "../../src/runtime/code.ts";
import { jsonValue } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { valueAt } from "../../src/runtime/memory.ts";
import { initialState, isResuming } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { lineOf } from "../../src/source/source.ts";
import { programOf, snapshot } from "../support/engine.ts";
import { callingProgram } from "../support/programs.ts";

const LONGEST = 3000;
const TINY_HISTORY = { budget: 20_000, spacing: 40, near: 8 };

/** Every stop by its step, or nothing if the run is too long. `look` adds to each. */
function stopsOf(code, look = () => ({})) {
  const state = initialState(code);
  const stops = [];
  for (const steps = interpret(code, state); stops.length < LONGEST; ) {
    const { frame } = state.memory;
    const [depth, call] = [frame?.depth ?? 0, frame?.calledAt ?? 0];
    const loops = loopsAround(code.instructions[state.pc]);
    const entries = loops.map(({ id }) => state.enteredAt[id]);
    stops[state.steps] = { pc: state.pc, depth, call, resumes: isResuming(state), loops, entries, ...look(state) };
    if (steps.next().done) return stops;
  }
}

/** The nearest step in a direction at which something holds, or else that end of the run. */
function nearest(stops, from, direction, holds) {
  const [by, end] = direction === "forward" ? [1, stops.length - 1] : [-1, 0];
  let step = from;
  while (step !== end) {
    step += by;
    if (holds(stops[step], step)) break;
  }
  return step;
}

function expectedStep(stops, from, { kind, direction, over }, breaksAt) {
  const here = stops[from];
  const breaks = ({ pc, resumes }) => breaksAt.includes(pc) && !resumes;
  const until = (holds) => nearest(stops, from, direction, holds);
  if (kind === "continue") return until(breaks);
  if (kind === "step" && !over) return until(() => true);
  if (kind === "step") {
    return until((at) => at.depth < here.depth || (at.depth === here.depth ? !at.resumes : breaks(at)));
  }
  const isStopped = (at) => breaks(at) && at.pc !== here.pc;
  if (direction === "backward") {
    const start = here.entries.find((step) => step < from) ?? Math.max(0, here.call - 1);
    return until((at, step) => isStopped(at) || step === start);
  }
  const [loop] = here.loops;
  const hasLeft = (at) => at.depth < here.depth || (at.depth === here.depth && loop && !encloses(loop, at.pc));
  return until((at) => isStopped(at) || hasLeft(at));
}

const direction = fc.constantFrom("forward", "backward");
const choice = fc.noBias(fc.nat(10_000));
const action = fc.oneof(
  fc.record({ kind: fc.constantFrom("step", "step", "finish", "continue"), direction, over: fc.boolean() }),
  fc.record({ kind: fc.constantFrom("goto", "goto", "break", "pass"), choice }),
);

test("each move ends where the list of stops says, in both directions", () => {
  fc.assert(
    fc.property(callingProgram, fc.array(action, { minLength: 30, maxLength: 40 }), ({ text, dialect }, actions) => {
      const debug = new Debugger(programOf(text, dialect), { history: TINY_HISTORY, warn() {} });
      const { code, stack } = debug;
      const stops = stopsOf(code);
      fc.pre(stops !== undefined);
      const breaksAt = [];
      for (const { choice, ...move } of actions) {
        const from = debug.state.steps;
        if (move.kind === "break") {
          const { span } = code.instructions[stops[choice % stops.length].pc] ?? code.instructions[0];
          const added = debug.breakpoints.add({ line: lineOf(code.program.source, span) });
          if (added.header) debug.breakpoints.remove(added.id);
          else breaksAt.push(added.instruction.index);
        } else if (move.kind === "goto") complete(debug.move({ kind: "goto", step: choice % stops.length }));
        else if (move.kind === "pass") {
          const frame = stack.at(choice % (stack.depth + 1));
          const [{ loop, pass } = {}] = stack.loopsOf(frame);
          if (!loop) continue;
          complete(debug.move({ kind: "pass", loop, callee: frame.callee }));
          const { call, pc, resumes } = stops[debug.state.steps];
          expect([call, pc, resumes]).toEqual([frame.frame?.calledAt ?? 0, loop.first, false]);
          expect(debug.loops.find((each) => each.loop === loop).pass).toBe(pass);
          expect(debug.state.steps).toBeLessThanOrEqual(from);
        } else {
          complete(debug.move(move));
          expect([move, from, debug.state.steps]).toEqual([move, from, expectedStep(stops, from, move, breaksAt)]);
        }
      }
    }),
    { endOnFailure: true },
  );
});

/** Goes to a step inside a call, and chooses a frame and one of its variables that the frame can name. */
function chooseLocal(debug, stops, [step, depth, which]) {
  const inside = stops.flatMap((stop, at) => (stop.depth > 0 ? at : []));
  fc.pre(inside.length > 0);
  complete(debug.move({ kind: "goto", step: inside[step % inside.length] }));
  debug.choose(1 + (depth % debug.stack.depth));
  const locals = debug.stack.localsOf(debug.chosen).filter(({ isHidden }) => !isHidden);
  fc.pre(locals.length > 0);
  return locals[which % locals.length];
}

test("a watch on a local stops at the changes of that call's variable, and at no others", () => {
  fc.assert(
    fc.property(callingProgram, fc.tuple(choice, choice, choice), direction, ({ text, dialect }, picks, direction) => {
      const debug = new Debugger(programOf(text, dialect), { history: TINY_HISTORY, warn() {} });
      const { name, address } = chooseLocal(debug, stopsOf(debug.code) ?? [], picks);
      const { calledAt, depth } = debug.chosen.frame;
      const stops = stopsOf(debug.code, ({ memory }) => {
        let { frame } = memory;
        while (frame?.depth > depth) frame = frame.caller;
        const value = valueAt(memory, address);
        return {
          runs: frame?.calledAt === calledAt,
          value: JSON.stringify(value === undefined ? null : jsonValue(value)),
        };
      });
      const changes = stops.flatMap(({ runs, value }, step) => {
        const before =
          step === calledAt && debug.chosen.locals.get(name).origin !== "var" ? "null" : stops[step - 1]?.value;
        return runs && value !== before ? step : [];
      });
      try {
        debug.watch(name);
      } catch (thrown) {
        expect(thrown.message).toContain("no command of the program can change");
        expect(changes.filter((step) => step > calledAt)).toEqual([]);
        return;
      }
      complete(debug.move({ kind: "goto", step: direction === "forward" ? 0 : stops.length - 1 }));
      const found = [];
      while (complete(debug.move({ kind: "continue", direction })).hits.length > 0) found.push(debug.state.steps);
      expect(found).toEqual(direction === "forward" ? changes : changes.map((step) => step - 1).reverse());
    }),
    { endOnFailure: true },
  );
});

test("an edit in a frame changes that one variable, is marked there, and is made again by a replay", () => {
  fc.assert(
    fc.property(callingProgram, fc.tuple(choice, choice, choice), ({ text, dialect }, picks) => {
      const debug = new Debugger(programOf(text, dialect), { history: TINY_HISTORY, warn() {} });
      const { name, value, address, key } = chooseLocal(debug, stopsOf(debug.code) ?? [], picks);
      fc.pre(typeof value === "number" || value.length > 0);
      const [step, before] = [debug.state.steps, snapshot(debug.state)];
      const place = typeof value === "number" ? name : `${name}[0]`;
      complete(submit(debug, `${place} := 7777`));
      expect(debug.evaluate(place)).toBe(7777);
      const after = snapshot(debug.state);
      expect(JSON.stringify(after).split("7777")).toHaveLength(2);
      const marked = viewMemory(debug)
        .locals.flat()
        .filter((each) => each.written || each.cells?.[0]?.written);
      expect(marked.map((each) => each.key)).toContain(key);
      expect(marked.filter((each) => each.address !== address)).toEqual([]);

      for (const to of [step + 200, 0, step]) complete(debug.move({ kind: "goto", step: to }));
      expect(snapshot(debug.state)).toEqual(after);
      expect(after.frames).toEqual(before.frames);
    }),
    { endOnFailure: true },
  );
});
