// Endless loops, broken claims, specs and the search for a failing input, as an editor meets them.

import { expect, onTestFinished } from "vitest";
import { file, SCRATCH } from "../support/command.ts";
import { test } from "./editor.ts";

const STUCK = file("stuck.imp", "lo := 6; hi := 7;\nwhile lo < hi do\n  mid := (lo + hi) / 2;\n  lo := mid\nend");
const CLAIMED = file("claimed.imp", "i := 0;\n@invariant i < 2\nwhile i < 3 do\n  i := i + 1\nend");
const HALF = "@input n\n@requires n >= 0\n@ensures 2 * h = n\nh := n / 2";
const type = (editor, expression) => editor.move("evaluate", { expression, context: "repl" });

test("Continue stops once at a loop that never ends, and one can step on", async ({ editor }) => {
  expect(await editor.open(STUCK, {})).toMatchObject({
    reason: "exception",
    description: "the loop on line 2 never ends",
    text: expect.stringContaining("line 4, lo := mid, leaves lo at 6"),
  });
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toMatchObject({ exceptionId: "infinite-loop" });
  expect(await editor.move("next")).toMatchObject({ reason: "step" });
  await editor.send("continue", { threadId: 1 });
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
});

test("without debugging, it ends the run with the error", async ({ editor }) => {
  expect(await editor.open(STUCK, { noDebug: true })).toBe("terminated");
  expect([editor.output("stderr"), editor.bodies("exited")]).toEqual([
    expect.stringContaining("error[infinite-loop]"),
    [{ exitCode: 1 }],
  ]);
});

test("a pause says how the loop drifts", async ({ editor }) => {
  await editor.open(file("drifts.imp", "n := 7;\nwhile i != n do i := i + 2"));
  await type(editor, ":goto 1000");
  await editor.send("continue", { threadId: 1 });
  await editor.move("pause");
  expect(editor.output("console")).toMatch(/^the loop on line 2 has made .*rising by 2 a pass/s);
});

test("a broken claim stops on its own line, and one can step back", async ({ editor }) => {
  expect(await editor.open(CLAIMED, {})).toMatchObject({
    reason: "exception",
    text: expect.stringContaining("pass 2"),
  });
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toMatchObject({ exceptionId: "assertion" });
  expect((await editor.frames())[0]).toMatchObject({ line: 2, name: "@invariant i < 2" });
  const { value, variablesReference } = await editor.variable("claims", 1);
  expect([value, await editor.children(variablesReference)]).toMatchObject([
    "1 broken",
    [{ name: "invariant, line 2", value: "broken: i < 2" }],
  ]);
  await editor.move("stepBack");
  expect([await editor.value("i"), (await editor.frames())[0].line]).toEqual(["1", 4]);
});

test.for([
  [["assertion"], "exception"],
  [["error"], "terminated"],
])("with the filters %j, a broken claim leads to %s", async ([filters, outcome], { editor }) => {
  await editor.open(CLAIMED);
  await editor.send("setExceptionBreakpoints", { filters });
  const stop = await editor.move("continue");
  expect(stop.reason ?? stop).toBe(outcome);
});

test("an edit that breaks a claim shows that at once, and one that mends it takes it away", async ({ editor }) => {
  await editor.open(CLAIMED, { breakpoints: [{ line: 3 }], initialize: { supportsInvalidatedEvent: true } });
  expect(await type(editor, "i := 5")).toMatchObject({ reason: "exception" });
  expect(await editor.move("setExpression", { expression: "i", value: "1" })).toMatchObject({ reason: "step" });
});

test.for([[{ a: [3, 1], b: true }], [["a=[3,1]", "b=true"]]])("`set` takes %j", async ([set], { editor }) => {
  await editor.open(file("lists.limp", "@input a, b\narray a = [9];\nbool b = False;"), { set });
  expect(editor.output("stdout")).toBe("a = [3, 1]\nb = True\n");
});

test("`spec` is found from `cwd`, and a wrong result stops at the end", async ({ editor }) => {
  file("double.imp", "@input n\n@output d\nd := n + n");
  const stop = await editor.open(file("square.imp", "d := n * n"), { cwd: SCRATCH, spec: "double.imp", set: { n: 3 } });
  expect(stop).toMatchObject({ reason: "exception", text: expect.stringMatching(/9.*6/s) });
  expect(await editor.move("continue")).toBe("terminated");
  expect(editor.bodies("output").find(({ source }) => source)).toMatchObject({ source: { name: "double.imp" } });
});

test("a hint names the launch field, and never a flag", async ({ editor }) => {
  await editor.open(file("input.imp", "while n > 0 do n := n - 1 end"));
  expect(editor.output("stderr")).toContain('`"set": { "n": 5 }` in the launch configuration');
  expect(editor.raw).not.toContain("--set");
});

test("`findFailingInput` lands on the failure with its causes open, and tells the input", async ({ editor }) => {
  expect(await editor.open(file("half.imp", HALF), { findFailingInput: true })).toMatchObject({ reason: "exception" });
  expect([await editor.value("n"), editor.bodies("impdb/inputs")]).toEqual(["1", [{ set: { n: "1" }, read: [] }]]);
  expect(editor.output("console")).toMatch(/^this program fails on n = 1\n.*h := n \/ 2/s);
  expect((await editor.ask("impdb/view", {})).causes.rows[0]).toMatchObject({ label: "h = 0" });

  file("half.imp", HALF.replace("= n\n", "<= n\n"));
  expect(await editor.move("restart")).toBe("terminated");
  expect(editor.output("important")).toMatch(/^no failure in /);
});

test(":test does the same from the console, and keeps the breakpoints", async ({ editor }) => {
  await editor.open(file("halved.imp", HALF), { set: { n: 4 }, breakpoints: [{ line: 4 }] });
  expect(await type(editor, ":test")).toMatchObject({ reason: "exception" });
  expect(await editor.value("n")).toBe("1");
  expect(await editor.move("reverseContinue")).toMatchObject({ hitBreakpointIds: [1] });
});

test("`inductive` opens on a state that meets the invariant, and from which a pass breaks it", async ({ editor }) => {
  const program = file("weak.imp", "i := 0;\n@invariant i != 5\nwhile i < 10 do\n  i := i + 2\nend");
  expect(await editor.open(program, { findFailingInput: true, inductive: true })).toMatchObject({
    reason: "exception",
  });
  expect([await editor.value("i"), editor.output("console")]).toEqual(["5", expect.stringContaining("state i = 3")]);
});

test.for([
  ["i < 1", "pass 1 of", "while, pass 1"],
  ["i > 0", "before any pass", "while, before any pass"],
])("the call stack counts passes as the broken invariant `%s` does", async ([invariant, words, frame], { editor }) => {
  const { text } = await editor.open(
    file("pass.imp", `i := 0;\n@invariant ${invariant}\nwhile i < 3 do i := i + 1 end`),
    {},
  );
  expect([text, (await editor.frames())[1].name]).toEqual([expect.stringContaining(words), frame]);
});

const WEAK = "@input n\n@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant true\nwhile i < n do i := i + 1 end";

test("a search that finds nothing offers to check the proof, whose finding is the stop's text", async ({
  adapter,
  editor,
}) => {
  const program = file("weak.imp", WEAK);
  expect(await editor.open(program, { findFailingInput: true })).toBe("terminated");
  expect([editor.bodies("impdb/offerProof").length, editor.output("console")]).toEqual([
    1,
    expect.stringContaining('"inductive": true'),
  ]);
  const second = adapter.editor();
  onTestFinished(() => second.close());
  await second.open(program, { stopOnEntry: true, set: { n: 1 } });
  expect(await second.value(":test", "repl")).toContain("to check the proof, type :test inductive");
  await second.value(":test inductive", "repl");
  await expect
    .poll(() => second.bodies("stopped").at(-1).text)
    .toMatch(/^the proof fails: the invariant .* is too weak/);
  expect(await second.value(":history i", "repl")).toContain("made by the proof check");
});

test("an undecided search stops in a run that did not end", async ({ editor }) => {
  const spec = file("sum.spec.imp", "@input n\n@output s\n@requires n >= 0\n@ensures s = n * (n + 1) / 2");
  const program = file("up.imp", "s := 0;\nwhile n > 0 do (s := s + n; n := n + 1)");
  expect(await editor.open(program, { spec, findFailingInput: true })).not.toBe("terminated");
  expect(editor.output("console")).toContain("undecided");
});

test("a search says how many cases pass", async ({ editor }) => {
  const spec = file("cases.imp", "@case n=1 -> s=1\n@case n=3 -> s=6");
  await editor.open(file("same.imp", "s := n"), { spec, findFailingInput: true });
  expect(editor.output("console")).toContain("1 of 2 cases");
});

test("a faulty spec fails the launch", async ({ editor }) => {
  const spec = file("faulty.imp", "@input n\n@output s\nsum := n");
  await expect(editor.open(file("any.imp", "s := n"), { spec })).rejects.toThrow("the spec has an error");
});

test("a spec's warning is shown once, at its place in the spec", async ({ editor }) => {
  const spec = file("warned.imp", "@input n\n@output s\ns := n + m");
  await editor.open(file("plain.imp", "s := n"), { spec, set: { n: 1 }, stopOnEntry: true });
  expect(editor.bodies("output")).toMatchObject([{ category: "stderr", source: { path: spec }, line: 3 }]);
});
