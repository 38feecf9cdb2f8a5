import { expect, test, vi } from "vitest";
import { describeLoop } from "../../src/endless/describe.ts";
import { jsonLoop } from "../../src/endless/words.ts";
import { jsonVariables } from "../../src/runtime/format.ts";
import { bind } from "../../src/runtime/memory.ts";
import { complete } from "../../src/runtime/task.ts";
import { timelineRun } from "../../src/timeline/run.ts";
import { foundAt, lines, runOf, timelineOf, watched } from "./runs.ts";

const SEARCH = `a := [1, 3, 5, 7, 9, 11, 13, 15]; x := 14; lo := 0; hi := 7; passes := 0;
while (lo < hi) do {
  mid := (lo + hi) / 2; passes := passes + 1;
  if a[mid] < x then { lo := mid }
  else { hi := mid }
}`;

test.each([
  ["impter", SEARCH],
  ["imp", "while true do skip"],
  ["imp", "n := 3; while i < n do s := s + i"],
  ["imp", "x := 0; while x < 2 do x := 1 - x"],
  ["imp", "i := 0; while i != 7 do i := (i + 2) % 20000"],
  ["imp", "x := 5; repeat x := x + 1;\nx := x - 1 until x = 0"],
  ["imp", "i := 0; while i < 9 do\nif i < 4 then\ni := i + 1"],
  ["imp", "while ok = 0 do (\nlo := (lo + 9) / 2;\nif lo = 9 then ok := 1)"],
  ["imp", "while i < 3 do (j := 0;\nwhile j < 500 do j := j + 1;\ni := i * 2)"],
  ["imp", "while i < 9 do (i := i + 1; j := 0;\nwhile j < i do j := j + 7 / (i + 1) % 8 / (i / 5 * 9 + 1))"],
  ["limp", "stack s; int c = 0; push s 1; while (not empty s) { c = c + top s; }"],
  ["limp", "stack s; int c = 0; push s 1; while (not empty s) { c = c + 1; push s c;\npop s; }"],
  ["limp", "queue q; enqueue q 1; enqueue q 2; while (first q > 0) { enqueue q first q;\ndequeue q; }"],
  ["limp", "array a = [1, 2]; int t = 0; while (a[0] > 0) { t = a[0]; a[0] = a[1];\na[1] = t; }"],
  ["limp", "array a[3]; int i = 0; while (i < length a) { a[i] = a[i] + 1; }"],
  ["klimp", "set s; int i = 0; while (len s < 5) { s add 1; i = i + 1; }"],
  ["imp", "b := true; while b do a[0] := a[0] + 1; b := 1 < 2 end"],
  ["impure", "bool b = True; int c = 0; while (b) { c = c + 1; b = not False; }"],
  ["shrimp", "let x as int; shrimp; x = 8; while (x geq 0) do x = x / 2; end;"],
])("%s: %j never ends", (dialect, text) => {
  const run = runOf(text, dialect);
  const { outcome, repeat } = watched(run);
  expect([outcome, run.cursor.state.steps, run.cursor.error.kind]).toEqual(["endless", repeat.again, "infinite-loop"]);
  expect(lines(run, repeat)).toMatchSnapshot();
});

// In each, a counter that no test reads ends the run in the end.
test.each([
  ["imp", "while true do (c := c + 1; y := 1 / (20000 - c))", "division-by-zero"],
  ["imp", "while true do (c := c + 1; d := e; e := c / 20000 - 1; y := 1 % (e + d * 0))", "division-by-zero"],
  ["limp", "array a[2]; int c = 0; while (True) { c = c + 1; a[c / 9000] = 0; }", "index-out-of-bounds"],
  ["limp", "array a[1]; int y = 0; while (True) { a[0] = a[0] + 1; y = 2 ^ (9000 - a[0]); }", "negative-exponent"],
  ["limp", "int c = 9223372036854765807; int y = 0; while (True) { c = c + 1; y = c / -1; }", "overflow"],
  ["limp", "stack s; int i = 0; while (i < 9000) { push s 0; i = i + 1; } while (True) { pop s; }", "empty-collection"],
  ["limp", "int c = 0; bool b = True; while (True) { c = c + 1; b = c > 9000 And no > 0; }", "undeclared-variable"],
  [
    "limp",
    "array a[1]; array b[1]; int c = 0; while (True) { c = c + 1; b = [c]; a[b[0] / 9000] = 0; }",
    "index-out-of-bounds",
  ],
  [
    "klimp",
    "set s; array a[2]; int c = 0; while (True) { c = c + 1; s add c * 0; a[len s] := 1; if (c > 9000) { s add 1; } }",
    "index-out-of-bounds",
  ],
  [
    "klimp",
    "set s; int c = 0; array a[9000]; while (True) { c = c + 1; s add c; a[len s] := 1; }",
    "index-out-of-bounds",
  ],
  ["imp", "while true do\nc := c + 1;\n@assert c < 9000\nend", "assertion"],
  ["imp", "while true do c := c + 1; a[9000 - c] := 0 end", "index-out-of-bounds"],
  ["imp", "while true do c := c + 1; a[c] := 0; y := 1 / (9000 - len(a)) end", "division-by-zero"],
  ["imp", "@invariant c < 9000\nwhile true do c := c + 1 end", "assertion"],
  ["imp", "x := 9000;\n@variant x\nwhile x > 0 do if x > 5 then x := x - 1 end end", "assertion"],
])("%s: %j is not called endless", (dialect, text, kind) => {
  const run = runOf(text, dialect);
  expect([watched(run).outcome, run.cursor.error.kind]).toEqual(["ended", kind]);
});

test("a pass that reads repeats nothing, and one that has stopped reading can", () => {
  const read = Array(5000).fill(1);
  const reading = runOf("x := 1; while x > 0 do read x end", "imp", { read });
  expect([watched(reading).outcome, reading.cursor.error.kind]).toEqual(["ended", "no-input"]);
  const stopped = runOf("while x < 2 do if x = 0 then read x end end", "imp", { read });
  expect(watched(stopped).repeat).toMatchObject({ from: 3, passes: 1 });
});

test("a loop that is entered again with the same values has not repeated", () => {
  const run = runOf("while i < 9000 do (j := 0; while j < 3 do j := j + 1 end; i := i + 1) end");
  expect([watched(run).outcome, run.cursor.error]).toEqual(["ended", undefined]);
});

test("a repeat in a large array is found, though all else repeats sooner", () => {
  const text = `array a[100000]; int t = 0; a[5] = 1;
while (a[0] == 0) { t = a[5]; a[5] = a[6]; a[6] = a[7]; a[7] = t; }`;
  expect(watched(runOf(text, "limp")).repeat).toMatchObject({ from: 3, passes: 3 });
});

test.each(["run", "silent"])("under %s, a loop that is proved endless is told so, though a number grows", (kind) => {
  const run = runOf("x := 1; while true do x := x + x");
  expect([watched(run, { kind }).outcome, run.cursor.error.kind]).toEqual(["endless", "infinite-loop"]);
});

test.each([
  ["while x = 0 do print x", { kind: "run" }, "arrived"],
  ["while x = 0 do print x", { kind: "silent" }, "endless"],
  ["while x = 0 do if x > 0 then print x", { kind: "run" }, "endless"],
  ["while x = 0 do print x", { kind: "continue", canStop: () => false }, "endless"],
  ["while x = 0 do skip", { kind: "continue", canStop: () => true }, "arrived"],
  ["while true do skip", { kind: "continue", canStop: () => false }, "arrived"],
])("%j under %j has %s", (text, policy, outcome) => {
  const told = [];
  expect(watched(runOf(text), policy, 50_000, (repeat) => told.push(repeat)).outcome).toBe(outcome);
  expect(told).toHaveLength(outcome === "endless" ? 0 : 1);
});

test("a Continue from inside the repeat goes forward", () => {
  const timeline = timelineOf("while x = 0 do skip");
  complete(timeline.seek(timeline.cursor, 100));
  const { repeat } = watched(timelineRun(timeline), { kind: "continue", canStop: () => false });
  expect([repeat.from, timeline.position, timeline.cursor.error]).toEqual([0, 102, undefined]);
});

test.each([
  [1, { outcome: "ended" }],
  [-1, { outcome: "endless", repeat: { from: 20_000 } }],
])("what comes before an edit that sets x to %i proves nothing", (value, expected) => {
  const timeline = timelineOf("while x < 1 do skip");
  complete(timeline.seek(timeline.cursor, 20_000));
  function* apply(memory, wrote) {
    wrote({ kind: "variable", name: "x", before: bind(memory, memory.slots.of("x"), value), after: value });
    yield;
  }
  complete(timeline.edit({ text: `x := ${value}`, apply }, () => {}));
  complete(timeline.seek(timeline.cursor, 0));
  expect(watched(timelineRun(timeline))).toMatchObject(expected);
});

test("at a limit, a repeat is told if the run has been round it", () => {
  const { again } = watched(runOf(SEARCH, "impter")).repeat;
  expect([again - 1, again, 1000].map((step) => foundAt(runOf(SEARCH, "impter"), step).kind)).toEqual([
    "drift",
    "repeat",
    "repeat",
  ]);
});

test.each([
  ["imp", "n := 5; i := 0; while i != n do i := i + 2", 1000],
  ["imp", "while x != 1 do x := x - 1", 1000],
  ["imp", "x := 1; while x > 0 do x := x * 2", 41],
  ["imp", "x := 1; while x > 0 do x := x * 2", 1_000_000],
  ["imp", "x := 27; while x != 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1", 200],
  ["imp", "while i < 9 do (c := c + 1; if c < 3 then i := i + 1)", 1000],
  ["imp", "while i != 9 do (j := 0;\nwhile j < 5 do j := j + 1;\ni := i + 2)", 1000],
  ["imp", "while i < 9 do (i := i + 1; j := 0;\nwhile j != i do j := j + 1 + i / 5)", 1000],
  ["limp", "stack s; push s 1; while (not empty s) { push s 1; push s 2; pop s; }", 1000],
  [
    "limp",
    "queue q; int n = 0; enqueue q 1; while (not qempty q) { n = n - 1; if (n < 3) { enqueue q 1; } dequeue q; }",
    1002,
  ],
  ["imp", "while x < 1 and n < 1 do (x := x + 1; n := n - 1; x := x - 1)", 1002],
])("%s: %j is described after %i steps", (dialect, text, steps) => {
  const run = runOf(text, dialect);
  expect(lines(run, foundAt(run, steps))).toMatchSnapshot();
});

test("a hurried look goes ahead on a copy, which stops at the loop's end", () => {
  const run = runOf("array a[1]; int i = 0; while (i < 60) { i = i + 1; } while (True) { a[0] = 1; }", "limp");
  expect(foundAt(run, 102, true)).toMatchObject({ kind: "drift", passes: 50 });
  expect(jsonVariables(run.cursor.state.memory).map(({ value }) => value)).toEqual([[0], 50]);
});

test("a hurried look sees a trend though its time is up at once", () => {
  let now = 0;
  const run = runOf("n := 7; while i != n do i := i + 2");
  complete(run.advance(1001));
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  const drift = complete(describeLoop(run, true));
  clock.mockRestore();
  expect(drift.trends[0].trend).toEqual({ kind: "rising", by: 2 });
});

test("a drift is also data", () => {
  const run = runOf("n := 5; i := 0; while i != n do i := i + 2");
  expect(jsonLoop(run.code, foundAt(run, 102))).toMatchObject({
    kind: "drift",
    line: 1,
    passes: 50,
    trends: [
      { name: "i", value: 100, trend: "rising", by: 2 },
      { name: "n", value: 5, trend: "unchanged", since: 1 },
    ],
  });
  expect(run.cursor.state.steps).toBe(102);
});
