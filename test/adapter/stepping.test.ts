import { expect } from "vitest";
import { file } from "../support/command.ts";
import { FAILING, LOOPS, test } from "./editor.ts";

const FINAL = "a = [0, 1, 2]\ns = [7, 6, 5] (top first)\nq = [5, 6, 7] (front first)\ni = 3\nj = 2\n";

test("each move lands where it should, in both directions", async ({ editor }) => {
  expect(await editor.open(LOOPS)).toMatchObject({ reason: "entry", threadId: 1 });
  const line = { granularity: "line" };
  const moves = [
    ["next", {}, "1 at 2:1"],
    ["stepIn", {}, "2 at 2:10"],
    ["next", line, "3 at 3:1"],
    ["next", line, "5 at 4:1"],
    ["stepBack", line, "3 at 3:1"],
    ["stepBack", {}, "2 at 2:10"],
    ["evaluate", { expression: ":goto 10", context: "repl" }, "10 at 8:5"],
    ["stepOut", {}, "14 at 11:3"],
    ["evaluate", { expression: ":back", context: "repl" }, "13 at 7:3"],
    ["evaluate", { expression: ":reverse-finish", context: "repl" }, "9 at 7:3"],
    ["evaluate", { expression: ":reverse-finish", context: "repl" }, "5 at 4:1"],
    ["stepOut", {}, "39 at 13:2"],
    ["reverseContinue", {}, "0 at 1:1"],
    ["stepBack", {}, "0 at 1:1"],
  ];
  for (const [command, args, expected] of moves) {
    await editor.move(command, args);
    const [{ line, column }] = await editor.frames();
    expect(`${await editor.step()} at ${line}:${column}`, command).toBe(expected);
  }
});

test("stepping by line stops at each pass of a loop on one line", async ({ editor }) => {
  await editor.open(file("one.limp", "int i = 0;\nwhile (i < 9) { i = i + 1; skip; }"));
  for (const step of [1, 4, 7]) {
    await editor.move("next", { granularity: "line" });
    expect(await editor.step()).toBe(step);
  }
});

test("the frames are the command, then each loop with its pass", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 8, hitCondition: "6" }] });
  expect(await editor.frames()).toMatchObject([
    { name: "j = j + 1", line: 8, column: 5, endLine: 8, endColumn: 15, source: { name: "loops.limp", path: LOOPS } },
    { name: "while, pass 2", line: 7 },
    { name: "while, pass 3", line: 4 },
  ]);
  expect(await editor.ask("stackTrace", { threadId: 1, startFrame: 1, levels: 1 })).toMatchObject({
    stackFrames: [{ line: 7 }],
    totalFrames: 3,
  });
});

test.for([
  [1, 22, "while, pass 2"],
  [2, 16, "while, pass 2"],
])("restarting frame %i goes back to the start of its loop's pass", async ([depth, step, name], { editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 8, hitCondition: "4" }] });
  const frames = await editor.frames();
  expect(frames.map(({ canRestart }) => canRestart)).toEqual([false, true, true]);
  await expect(editor.send("restartFrame", { frameId: frames[0].id })).rejects.toThrow("only a loop's frame");
  expect(await editor.move("restartFrame", { frameId: frames[depth].id })).toMatchObject({ reason: "restart" });
  expect([await editor.step(), (await editor.frames())[1]]).toMatchObject([step, { name, line: frames[depth].line }]);
  await expect(editor.send("restartFrame", { frameId: frames[1].id })).rejects.toThrow("an earlier stop");
});

test("continue sends the final memory and exits", async ({ editor }) => {
  expect(await editor.open(LOOPS, {})).toBe("terminated");
  expect(editor.output("stdout")).toBe(FINAL);
  expect(editor.events.map(({ event }) => event)).toEqual(["initialized", "output", "exited", "terminated"]);
  expect(editor.bodies("exited")).toEqual([{ exitCode: 0 }]);
  await expect(editor.send("next", { threadId: 1 })).rejects.toThrow("the program has exited");
});

test("stopOnExit stops at the end, from where one can go back or leave", async ({ editor }) => {
  expect(await editor.open(LOOPS, { stopOnExit: true })).toMatchObject({ description: "the program has ended" });
  await editor.move("stepBack");
  expect(await editor.move("next")).toMatchObject({ reason: "step" });
  expect(await editor.move("continue")).toBe("terminated");
  expect(editor.output("stdout")).toBe(FINAL);
});

test("noDebug ignores breakpoints and errors", async ({ editor }) => {
  expect(await editor.open(FAILING, { noDebug: true, stopOnEntry: true, breakpoints: [{ line: 1 }] })).toBe(
    "terminated",
  );
  expect(editor.bodies("output")[0]).toMatchObject({
    category: "stderr",
    output: expect.stringContaining("error[division-by-zero]"),
    source: { path: FAILING },
    line: 2,
    column: 9,
  });
});

test("an error stops at its command, and going on unchanged exits with 1", async ({ editor }) => {
  const offer = "in the debug console, :causes shows where these values came from";
  const text = `6 cannot be divided by zero\n${offer}`;
  expect(await editor.open(FAILING, {})).toMatchObject({ reason: "exception", text });
  expect(await editor.frames()).toMatchObject([{ line: 2 }]);
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toMatchObject({
    exceptionId: "division-by-zero",
    description: `6 cannot be divided by zero (n is 0)\n${offer}`,
  });
  expect(await editor.move("continue")).toBe("terminated");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 1 }]);
});

test("after an error one can change a variable and go on", async ({ editor }) => {
  await editor.open(FAILING, {});
  await editor.send("setVariable", { variablesReference: await editor.scope(), name: "n", value: "2" });
  await editor.move("continue");
  expect([editor.output("stdout"), editor.bodies("exited")]).toEqual(["n = 2\nx = 3\ny = 1\n", [{ exitCode: 0 }]]);
});

test("stopping on errors can be turned off", async ({ editor }) => {
  await editor.open(FAILING);
  await editor.send("setExceptionBreakpoints", { filters: [] });
  expect(await editor.move("continue")).toBe("terminated");
});

test("a filter that impdb lacks is not verified", async ({ editor }) => {
  await editor.open(FAILING);
  const { breakpoints } = await editor.ask("setExceptionBreakpoints", { filters: ["uncaught", "error"] });
  expect(breakpoints).toEqual([
    { verified: false, message: "the filters are error and assertion" },
    { verified: true },
  ]);
});

test("mending an error replaces the stop at it", async ({ editor }) => {
  await editor.open(FAILING, { initialize: { supportsInvalidatedEvent: true } });
  const variablesReference = await editor.scope();
  expect(await editor.move("setVariable", { variablesReference, name: "n", value: "2" })).toMatchObject({
    reason: "step",
  });
});

test("restart rereads the file and keeps the breakpoints, unless it no longer parses", async ({ editor }) => {
  await editor.open(file("again.limp", "int x = 1;\nx = 2;"), { breakpoints: [{ line: 2 }] });
  file("again.limp", "int x = ;");
  expect(await editor.move("restart")).toMatchObject({ reason: "breakpoint", preserveFocusHint: true });
  expect(editor.output("stderr")).toContain("1 | int x = ;");
  expect(editor.output("important")).toMatch(/^The program was not restarted.*again.limp:1:9: expected a number/);
  expect(await editor.value("x")).toBe("1");
  file("again.limp", "int x = 7;\nx = 8;");
  expect(await editor.move("restart")).toMatchObject({ reason: "breakpoint" });
  expect(await editor.value("x")).toBe("7");
  expect(await editor.ask("source", { source: { path: editor.program }, sourceReference: 0 })).toEqual({
    content: "int x = 7;\nx = 8;",
  });
});

test.for([
  [{ program: "gone.limp" }, "there is no such file"],
  [{ stopOnEntry: "yes" }, "must be true or false"],
  [{ set: { while: 1 } }, "cannot set `while=1`"],
])(
  "a restart with %j succeeds, says why nothing happened, and can be stepped on from",
  async ([fields, why], { editor }) => {
    await editor.open(LOOPS);
    await editor.move("next");
    await editor.move("restart", { arguments: fields });
    await editor.move("next");
    expect([editor.output("important"), await editor.step()]).toEqual([expect.stringContaining(why), 2]);
  },
);

test("launch fails with the cause and the place, and can be tried again", async ({ editor }) => {
  await editor.send("initialize", { adapterID: "imp" });
  const open = file("open.limp", "int x = 1;\nif (x < 2) {");
  await expect(editor.send("launch", { program: open })).rejects.toThrow(
    "open.limp:2:12: this `{` is never closed; add its `}`",
  );
  await expect(editor.send("launch", { program: "nowhere.limp" })).rejects.toThrow("there is no such file");
  await expect(editor.send("launch", {})).rejects.toThrow("needs `program`");
  await expect(editor.send("launch", { program: LOOPS, dialect: "c" })).rejects.toThrow("there is no dialect `c`");
  await editor.send("launch", { program: file("plain", "x := 1"), dialect: "impter" });
  await editor.move("configurationDone");
  expect(editor.output("stdout")).toBe("x = 1\n");
});

test.for([
  [
    "launch",
    { program: file("broken.limp", "int x = 1;\nx = ;") },
    { source: { name: "broken.limp" }, line: 2, column: 5 },
  ],
  ["launch", { program: LOOPS, stopOnEntry: "yes" }, { output: "`stopOnEntry` must be true or false\n" }],
  ["attach", {}, { output: expect.stringContaining("use `launch`") }],
])("a failed %s says why, and ends the session: %#", async ([command, args, said], { editor }) => {
  await editor.send("initialize", { adapterID: "imp" });
  await editor.send("configurationDone");
  await expect(editor.send(command, args)).rejects.toThrow();
  await expect
    .poll(() => editor.events.slice(1))
    .toMatchObject([{ body: { category: "stderr", ...said } }, { event: "terminated" }]);
});

test("a misspelt launch field is pointed out, and the editor's own are not", async ({ editor }) => {
  await editor.open(LOOPS, { stopOnEnty: true, type: "imp", name: "x", request: "launch", __sessionId: "1" });
  expect(editor.output("console")).toBe("the launch field `stopOnEnty` is ignored; did you mean `stopOnEntry`?\n");
});

test("`set` gives the memory at step 0, and a restart keeps it or takes another", async ({ editor }) => {
  const program = file("given.limp", "int y = n + big;");
  await editor.open(program, { set: { n: -5, big: "9007199254740993" }, stopOnExit: true });
  await editor.move("restart");
  expect(await editor.value("y")).toBe("9007199254740988");
  await editor.move("restart", { arguments: { set: ["n=1", "big = 2"] } });
  expect(await editor.value("y")).toBe("3");
});

test.for([
  ["n=5", '`set` must give names their values, as in { "n": 5, "a": [3, 1] } or ["n=5"]'],
  [["n"], "`n` is not a name and a value"],
  [{ n: 1.5 }, "cannot set `n=1.5`: the value must be an integer"],
  [{ n: { is: 1 } }, 'cannot set `n={"is":1}`: the value must be an integer'],
  [{ n: 2 ** 60 }, "write an integer this large as a string"],
  [{ while: 1 }, "cannot set `while=1`: that is not a name in LIMP"],
])("`set` as %j is refused", async ([set, message], { editor }) => {
  await expect(editor.open(LOOPS, { set })).rejects.toThrow(message);
});
