// The console in programs with procedures.

import { expect, test } from "vitest";
import { completions, submit } from "../../src/console/console.ts";
import { stopLines } from "../../src/console/report.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { viewFrames } from "../../src/debugger/views/stack.ts";
import { viewMemory } from "../../src/debugger/views/stop.ts";
import { Debugger as LibraryDebugger, parse } from "../../src/index.ts";
import { complete } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import { programOf } from "../support/engine.ts";

const fib = (n) => `function fib(k) {
  if k < 2 then { return k };
  return fib(k - 1) + fib(k - 2)
};
answer := fib(${n})`;

const FILL = `function fill(var a, i) {
  while i < len(a) do {
    a[i] := a[i] + 1;
    fill(a, i + 2);
    i := i + 5
  }
};
function main() {
  var v := [0, 0, 0];
  fill(v, 0);
  fill(w, 1)
};
var w := [7, 7];
main()`;

/** `say` gives the answer to the last of some lines, or the stop that it came to. */
function consoleOn(text) {
  const logged = [];
  const debug = new Debugger(programOf(text, "imp"), { print: (line) => logged.push(line), foreseesErrors: true });
  const answer = (line) => {
    try {
      const { lines = [], move } = complete(submit(debug, line));
      if (move) complete(debug.move(move));
      return (move ? stopLines(debug) : lines).join("\n");
    } catch (thrown) {
      return `refused: ${complaintOf(thrown)}`;
    }
  };
  return { debug, logged, say: (...lines) => lines.map(answer).at(-1) };
}

test("a stop says what was called, and what was returned", () => {
  const { say } = consoleOn(fib(3));
  expect(say(":step")).toBe("  called fib(k = 3)\nstep 1, line 2: if k < 2");
  expect(say(":step", ":step", ":finish")).toBe(
    "  fib(k = 2) returned 1\nstep 11, line 3: return fib(k - 1) + fib(k - 2)",
  );
  expect(say(":next")).toBe("  fib(k = 3) returned 2\nstep 15, line 5: answer := fib(3)");
  expect(say(":unstep")).toContain("fib(k = 1) returned 1\nstep 14, line 3");
  expect(say(":reverse-finish")).toContain("step 0, line 5");
});

test("a step over millions of calls ends at the next command, or at a breakpoint in them, in both directions", () => {
  const { debug, say } = consoleOn(`${fib(27)};\nskip`);
  expect(say(":next")).toBe("  answer = 196418 (new)\nstep 1,906,864, line 6: skip");
  expect(say(":back")).toContain("step 0, line 5");
  say(":break 3 if k = 25", ":next");
  expect([debug.stack.depth, debug.evaluate("k")]).toEqual([3, 25]);
  say(":goto 1906864", ":back");
  expect([debug.stack.depth, debug.evaluate("k")]).toEqual([2, 25]);
});

test("a step over a call that takes long can be paused", () => {
  const { debug } = consoleOn(fib(60));
  const moving = debug.move({ kind: "step", direction: "forward", over: true });
  for (let turn = 0; turn < 5; turn++) moving.next();
  let result = moving.next(true);
  while (!result.done) result = moving.next(true);
  expect([result.value.reason, debug.stack.depth > 0]).toEqual(["pause", true]);
});

test("a breakpoint on a header is hit once for each call, even if a loop comes first", () => {
  const { logged, say } = consoleOn(FILL);
  expect(say(":log 1 from {i} of {a}")).toBe("log 1 at line 1: from {i} of {a}");
  say(":continue");
  expect(logged).toEqual(
    ["0 of [0, 0, 0]", "2 of [1, 0, 0]", "4 of [1, 0, 1]", "1 of [7, 7]", "3 of [7, 8]"].map((each) => `from ${each}`),
  );
  expect(say(":break 1 hit 2")).toContain("refused: the calls of a procedure that starts with a loop are not counted");
});

test("a command with calls hits its breakpoint once", () => {
  const { logged, say } = consoleOn(fib(4));
  say(":log 3 {k}", ":continue");
  expect(logged).toEqual(["4", "3", "2", "2"]);
});

test("a name means what it means at its line, or in the chosen frame", () => {
  const { debug, say } = consoleOn(FILL);
  expect(say(":break 10 if i > 0")).toContain("refused: the i of line 1 is a local variable");
  expect(say(":break 3 if j > 0")).toContain("refused: this program has no variable named j");
  expect(say(":break 3 if i = 2", ":continue", ":display i", ":stack")).toBe(
    [
      "▶ frame 3: fill(a → v, i = 2), line 3, in while, pass 1",
      "  frame 2: fill(a → v, i = 0), line 4, in while, pass 1",
      "  frame 1: main(), line 10",
      "  frame 0: the program, line 14",
    ].join("\n"),
  );
  expect(say(":up")).toContain("  a = [1, 0, 0] (stands for v in main())\n  i = 0");
  expect([say("i"), say(":display")]).toEqual(["0", "i = 0"]);
  expect(say(":up", ":display")).toBe("i = <the i of line 1 is a local variable, and is not known here>");
  expect(completions(debug, "").candidates).toEqual(["v", "w"]);
  for (const line of ["i + 1", "i := 1", ":set i=1"])
    expect(say(line)).toContain("refused: the i of line 1 is a local variable");
  expect(say(":frame 4")).toBe("refused: the frames go from 0 to 3");
  expect(say(":step", "i")).toBe("2");
});

test("a hidden variable is told apart, and a block's local shows only in its scope", () => {
  const { debug, say } = consoleOn("x := 1;\n{ var x := 2;\n  { var x := 3;\n    skip } };\nskip");
  expect(say(":until 4", ":vars")).toBe("in this block:\n  x = 2 (hidden)\n  x = 3\nin the program:\n  x = 1 (hidden)");
  const { locals, variables } = viewMemory(debug);
  expect([...variables, ...locals[0]].map(({ written }) => written)).toEqual([false, false, true]);
  expect(say(":next", ":vars")).toBe("x = 1");
});

test("a write through a var parameter sets off a watch on the variable, and marks it", () => {
  const { debug, say } = consoleOn(FILL);
  expect(say(":next", ":watch w[1]", ":next")).toContain("watch on w[1]: 7 → 8");
  const { locals, variables } = viewMemory(debug);
  for (const view of [variables[0], locals[0][0]]) {
    expect([view.cells[1].written, view.pointers]).toEqual([true, [{ name: "i", index: 1 }]]);
  }
  expect(locals[0][0].standsFor).toEqual({ name: "w", key: "w", call: undefined });
});

test("a watch on a local says when its call is not running", () => {
  const { say } = consoleOn(FILL);
  expect(say(":until 3", ":watch i")).toBe("watch 1 on i in fill(a → v, i = 0)");
  expect(say(":continue")).toContain("watch on i: 0 → 5");
  expect(say(":continue")).toContain("the program has ended");
  expect(say(":breakpoints")).toContain("now <its call is not running>");
});

test("an edit of an array that was passed by value leaves the other calls' arrays alone", () => {
  const { say } = consoleOn("function f(a, n) {\n  if n > 0 then { f(a, n - 1) };\n  skip\n};\nv := [1, 2];\nf(v, 1)");
  say(":until 3", "a[0] := 9");
  expect([say("a"), say(":up", "a"), say("v")]).toEqual(["[9, 2]", "[1, 2]", "[1, 2]"]);
  expect(say(":unstep", "a")).toBe("[1, 2]");
});

test("an error names its call, and a broken assertion sees the locals of its block", () => {
  const { say } = consoleOn("function f(n) {\n  { var d := n - 1;\n    @assert d > 0\n  };\n  return 1\n};\nx := f(1)");
  expect(say(":continue")).toContain("in f(n = 1), called on line 7");
  expect(say("d")).toBe("0");
});

test("a deep stack shows both ends and the chosen frame, and any page of it", () => {
  const { debug, say } = consoleOn("function down(k) {\n  return down(k + 1)\n};\nx := down(1)");
  const lines = say(":continue", ":frame 500", ":stack").split("\n");
  expect(lines.filter((line) => /…|▶/.test(line))).toEqual([
    "  … 99,491 more calls",
    "▶ frame 500: down(k = 500), line 2",
    "  … 496 more calls",
  ]);
  expect(viewFrames(debug, 99_999, 20).map(({ name }) => name)).toEqual(["down(k = 1)", "the program"]);
});

test("a frame that waits says for which call, and what its earlier calls gave", () => {
  const { debug, say } = consoleOn(fib(3));
  say(":goto 12");
  expect(viewFrames(debug, 1, 1)).toMatchObject([
    { awaits: "fib(k - 2)", results: [{ call: "fib(k - 1)", value: "1" }] },
  ]);
});

test("a slow edit is repeated without its steps", () => {
  const { debug, say } = consoleOn("i := 0;\ns := 0;\nt := s");
  say(":goto 2", "while i < 5000 do { i := i + 1; s := s + i }", ":goto 0");
  const turns = [...debug.move({ kind: "goto", step: 3 })].length;
  expect([debug.evaluate("t"), turns < 100]).toEqual([12_502_500, true]);
});

test("the library's debugger steps into calls, lists them, and evaluates in one of them", () => {
  const debug = new LibraryDebugger(parse(fib(3), { dialect: "imp" }).program);
  for (let steps = 0; steps < 3; steps++) debug.step();
  const call = (line, value) => ({ name: "fib", line, variables: [{ name: "k", type: "int", value }] });
  expect(debug.stack).toEqual([call(2, 2), call(3, 3)]);
  debug.choose(1);
  expect(debug.evaluate("k")).toBe(3);
  const after = (move) => {
    debug[move]();
    return debug.steps;
  };
  expect(["finish", "unstep", "step", "back", "next"].map(after)).toEqual([11, 10, 11, 2, 15]);
});

test("a built-in does not answer for the program's function of the same name", () => {
  const { say } = consoleOn("function fact(n) { return 0 }; function sum(n) { return 0 }; x := fact(3)");
  for (const line of ["fact(3)", "1 + fact(3) = 7", ":display fact(3)", ":causes fact(3)", ":break 1 if fact(3) = 6"])
    expect(say(line)).toMatch(/^refused: .*`fact` could be the built-in/);
  expect([say("gcd(4, 6)"), say("sum(i in 1..3: i)")]).toEqual(["2", "6"]);
});

test("what cannot be shown here says where to look", () => {
  const { say } = consoleOn("function f(k) { r := k; return r }; x := f(1)");
  expect(say(":config")).toContain(":stack lists the calls");
  expect(say(":continue", ":history r")).toContain("go to a step inside its procedure");
});

test("an input that is not set is not taken for the parameter of that name", () => {
  const { say } = consoleOn("@input n\nfunction f(n) { return n }; x := f(1)");
  expect([say("n"), say(":history n")].join()).not.toContain("local");
});
