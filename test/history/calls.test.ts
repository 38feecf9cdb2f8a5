// The tree of calls, histories, plots and a line's runs in programs with calls, against a plain run.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCalls, askHistory, askPlot, askTable } from "../../src/debugger/questions.ts";
import { callLines } from "../../src/history/calls.ts";
import { callText } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { passesOf, runOf } from "../causes/asking.ts";
import { programOf } from "../support/engine.ts";
import { callingProgram } from "../support/programs.ts";

const FIB = "function fib(n) {\nif n < 2 then { return n };\nreturn fib(n - 1) + fib(n - 2)\n};\nx := fib(k)";
const fib = (k, at) => runOf(FIB, { set: { k }, at });
const tidy = (lines) => lines.map((line) => line.trim().replace(/ +/g, " "));
const callsOf = (session, query) => tidy(callLines(complete(askCalls(session, query))));

/** The children of each call, by its id. */
function plainTree({ code, program }) {
  const [state, rows, children] = [initialState(code), new Map(), new Map([[undefined, []]])];
  for (const step of interpret(code, state)) {
    if (step?.returned) {
      Object.assign(rows.get(step.returned.frame.calledAt), { state: "returned", returnedAt: state.steps });
    }
    if (!step?.called) continue;
    const { calledAt: id, caller, depth } = step.called;
    rows.set(id, { id, depth, text: callText(step.called, program.dialect), state: "failed", hasCalls: false });
    children.set(id, []).get(caller?.calledAt).push(rows.get(id));
    if (caller) rows.get(caller.calledAt).hasCalls = true;
  }
  return children;
}

test("every page of the tree has the calls of a plain run", () => {
  const property = fc.property(callingProgram, fc.constantFrom(7, 50_000), ({ text }, spacing) => {
    const session = new Debugger(programOf(text, "imp"), { history: { budget: 10_000_000, spacing, near: 8 } });
    for (const [of, calls] of [...plainTree(session)].slice(0, 12)) {
      expect(complete(askCalls(session, { of }))).toMatchObject({ calls, hasLater: false, complete: true });
      if (calls.length < 3) continue;
      const second = { from: 2, calls: calls.slice(2, 4), hasLater: calls.length > 4 };
      expect(complete(askCalls(session, { of, from: 2, most: 2 }))).toMatchObject(second);
      expect(complete(askCalls(session, { of, around: second.calls.at(-1).id, most: 2 }))).toMatchObject(second);
    }
  });
  fc.assert(property);
});

test("a call tells its result, however many calls it makes", () => {
  expect(callsOf(fib(22, 0), { of: 1 })).toEqual([
    "step 3, line 3 ▸ fib(n = 21) → 10946",
    "step 106,266, line 3 ▸ fib(n = 20) → 6765",
  ]);
  expect(callsOf(runOf("proc p(val a, res r) is r := a end; call p(4, y)"))[0]).toMatch(/\) → y = 4$/);
  expect(() => callsOf(fib(3), { of: 2 })).toThrow("step 2 is not a call");
});

test("a call that fails, or that waits for a value, says so", () => {
  expect(callsOf(runOf("function f(n) { return 1 / n }; f(0)"))).toEqual(["step 1, line 1 f(n = 0) fails"]);
  expect(callsOf(runOf("function f() { read v; return v }; f()"))).toEqual(["step 1, line 1 f() has not returned"]);
});

test("the tree follows an edit", () => {
  const session = fib(1, 1);
  complete(submit(session, "n := 2"));
  expect(callsOf(session)).toEqual(["step 1, line 5 ▸ fib(n = 1) → 1"]);
  expect(callsOf(session, { of: 1 })).toHaveLength(2);
});

test("a local's history starts with its call, and a variable's has the writes under other names", () => {
  const text =
    "function up(var v, n) {\nn := n + 1;\nv := v + n\n};\nproc p(res r) is r := 9 end;\nup(x, 1); up(x, 5); call p(x)";
  const history = (name, at) => tidy(complete(askHistory(runOf(text, { at }), name)));
  expect(history("n", 7)).toEqual(["step 5, line 6 n = 5 (new)", "step 6, line 2 n = 6 (was 5)"]);
  expect(history("v", 7)).toEqual(["step 3, line 3 v = 2 (new)", "step 7, line 3 v = 8 (was 2)"]);
  expect(history("x").at(-1)).toBe("step 11, line 5 x = 9 (was 8)");
});

test("a local is plotted in whichever call is running, and nowhere else", () => {
  const text = "function g(m) { return 50 }; function f(n) { if n > 0 then { f(n - 1) } else { g(9) } }; f(1); skip";
  const { columns } = complete(askPlot(runOf(text, { at: 1 }), "n"));
  expect(columns.map(({ low }) => low?.text ?? "-").join(" ")).toBe("- 1 1 0 0 - 0 1 - -");
});

test("a line's runs name their calls, and count those that wait", () => {
  expect(tidy(passesOf(fib(3, 11), 3))).toEqual([
    "line 3 has run 2 times (1 not finished yet):",
    "step 11 in fib(n = 2): return fib(n - 1) + fib(n - 2) → return fib(1) + fib(0) → return 1 + 0 → return 1",
  ]);
  expect(passesOf(fib(3, 0), 2)).toEqual(["line 2 has not run: `fib` has not been called"]);
});

test("the table of a loop around a recursive call counts each call's passes apart", () => {
  const text = "function f(n) { i := 0; while i < n do { f(n - 1); i := i + 1 } }; f(2)";
  const { columns, rows } = complete(askTable(runOf(text)));
  expect(columns).toEqual(["call", "f.n", "f.i", "i < n"]);
  const outer = rows.filter(({ cells }) => cells[0] === "f(n = 2)");
  expect(outer.map(({ pass, cells }) => `${pass}: ${cells.slice(1)}`)).toEqual([
    "0: 2,0,true",
    "1: 2,1,true",
    "2: 2,2,false",
  ]);
});
