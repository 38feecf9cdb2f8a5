// The window of a loop's passes that the front ends show.

import fc from "fast-check";
import { expect, test } from "vitest";
import { interpret } from "../../src/runtime/interpreter.ts";
import { startRun } from "../../src/runtime/start.ts";
import { complete } from "../../src/runtime/task.ts";
import { traceColumns } from "../../src/trace/columns.ts";
import { passTable, tracedLoop } from "../../src/trace/passTable.ts";
import { passTracer } from "../../src/trace/trace.ts";
import { runOf } from "../causes/asking.ts";

const NESTED = `i := 0;
while i < 40 do (
  j := 0;
  repeat j += 1 until j > i;
  while j > 0 do j -= 1;
  i += 1)`;

const tableAt = (text, at, query) => complete(passTable(runOf(text, { at }).timeline, query));

function tracedRows(line) {
  const { code, state } = startRun(runOf(NESTED, { at: 0 }).program);
  const lines = [];
  const table = passTracer(code, tracedLoop(code, line), traceColumns(code), "csv", (row) => lines.push(row));
  table.start(state);
  for (const step of interpret(code, state)) table.add(step, state);
  return lines.slice(1).map((row) => row.split(","));
}

test("a window has the rows of `impdb trace --passes` around the stop", () => {
  const lines = fc.constantFrom(2, 4, 5);
  const property = fc.property(lines, fc.noBias(fc.nat(3500)), fc.constantFrom(1, 5, 900), (line, at, reach) => {
    const all = tracedRows(line);
    const done = all.filter(([, step]) => Number(step) <= at).length;
    const { rows, hasEarlier, hasLater } = tableAt(NESTED, at, { line, reach });
    expect(rows.map(({ pass, step, cells }) => [`${pass}`, `${step}`, ...cells])).toEqual(
      all.slice(Math.max(0, done - reach), done + reach),
    );
    expect([hasEarlier, hasLater]).toEqual([done > reach, all.length > done + reach]);
  });
  fc.assert(property);
});

test("the loop is the one around the stop, or else the latest that has run, or else the first", () => {
  expect([0, 3, undefined].map((at) => tableAt(NESTED, at).line)).toEqual([2, 4, 2]);
  expect(tableAt("while i < 1 do i += 1;\nwhile i < 2 do i += 1").line).toBe(2);
  expect(() => tableAt("x := 1")).toThrow("the program has no loop");
});

test("a pass that never ends leaves the table short", () => {
  const { columns, rows, hasLater } = tableAt("while i < 1 do\nwhile j >= 0 do j += 1", 0);
  expect([columns, rows, hasLater]).toEqual([["j", "i < 1"], [{ pass: 0, step: 1, cells: ["", "true"] }], true]);
});
