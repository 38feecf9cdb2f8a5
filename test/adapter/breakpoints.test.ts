import { expect } from "vitest";
import { file } from "../support/command.ts";
import { ENDLESS, LOOPS, test } from "./editor.ts";

/** The steps at which the run stops going forward, checked against those going back. */
async function stops(editor, backwardShift = 0) {
  const [forward, backward] = [[], []];
  while ((await editor.move("continue")).hitBreakpointIds) forward.push(await editor.step());
  while ((await editor.move("reverseContinue")).hitBreakpointIds) {
    backward.unshift((await editor.step()) + backwardShift);
  }
  expect(backward).toEqual(forward);
  return forward;
}

const STAY = { stopOnEntry: true, stopOnExit: true };

test.for([
  ["a line", { line: 5 }, [6, 17, 28]],
  ["a blank line takes the command below", { line: 10 }, [14, 25, 36]],
  ["a column", { line: 5, column: 16 }, [7, 18, 29]],
  ["a condition", { line: 8, condition: "i == 1 And top s == 6" }, [21, 23]],
  ["a hit count", { line: 8, hitCondition: "5" }, [32]],
  ["a hit count from", { line: 8, hitCondition: ">= 5" }, [32, 34]],
  ["every third hit", { line: 8, hitCondition: "% 3" }, [21, 34]],
])("%s", async ([, breakpoint, expected], { editor }) => {
  await editor.open(LOOPS, { ...STAY, breakpoints: [breakpoint] });
  expect(await stops(editor)).toEqual(expected);
});

test.for([
  ["a variable", "i", undefined, [4, 16, 27, 38]],
  ["a cell", "a[1]", undefined, [1, 26]],
  ["a stack, with a condition", "s", "(not empty s) And top s > 5", [18, 29]],
  ["a stack's top", "top s", undefined, [7, 18, 29]],
  ["any expression", "a[0] + a[2] > 7", undefined, [1, 15]],
])(
  "a watch on %s stops after a change going forward, and before it going back",
  async ([, name, condition, expected], { editor }) => {
    await editor.open(LOOPS, STAY);
    const { dataId } = await editor.ask("dataBreakpointInfo", { name });
    await editor.send("setDataBreakpoints", { breakpoints: [{ dataId, condition }] });
    expect(await stops(editor, 1)).toEqual(expected);
  },
);

test("whatever the variables view shows can be watched, if the program has a name for it", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 6, condition: "i == 1" }] });
  await editor.value(":display i + j", "repl");
  const info = (variablesReference, name) => editor.ask("dataBreakpointInfo", { variablesReference, name });
  const [a, s] = (await editor.children(await editor.scope())).map((each) => each.variablesReference);
  const step = await editor.scope(1);
  const asked = [info(a, "[0]"), info(s, "[0]"), info(step, "i + j"), info(undefined, "a[i]"), info(step, "step")];
  expect((await Promise.all(asked)).map(({ dataId }) => dataId)).toEqual(["a[0]", "top s", "i + j", "a[1]", null]);
  expect(await info(s, "[1]")).toMatchObject({ dataId: null, description: expect.stringContaining("watch s itself") });
});

test("a watch that could never fire is not verified", async ({ editor }) => {
  await editor.open(LOOPS);
  const asked = ["q[0]", "1 + 2"].map((dataId) => ({ dataId }));
  expect((await editor.ask("setDataBreakpoints", { breakpoints: asked })).breakpoints).toMatchObject([
    { verified: false, message: expect.stringContaining("q is a queue") },
    { verified: false, message: "no command of the program can change `1 + 2`" },
  ]);
});

test("a watch that fires on the last step stops there, before the program exits", async ({ editor }) => {
  await editor.open(file("last.limp", "int x = 1; int y = 0;\ny = 5;"));
  await editor.send("setDataBreakpoints", { breakpoints: [{ dataId: "y", condition: "y > 0" }] });
  expect(await editor.move("continue")).toMatchObject({ reason: "data breakpoint", hitBreakpointIds: [1] });
  expect([await editor.move("continue"), editor.output("stdout")]).toEqual(["terminated", "x = 1\ny = 5\n"]);
});

const FOR = file("for.klimp", "int n = 0;\nfor (int i = 0; i < 5; i++) {\n  n = n + i;\n}\nn = 0;\n");

test.for([undefined, 1])("on a `for` line, a breakpoint at column %s means the loop", async (column, { editor }) => {
  await editor.open(FOR, STAY);
  expect(await editor.breakAt({ line: 2, column, condition: "i == 3" })).toMatchObject([{ line: 2, column: 17 }]);
  expect(await stops(editor)).toEqual([11]);
});

test("stepping out on a `for` line leaves that loop", async ({ editor }) => {
  await editor.open(FOR);
  await editor.move("next");
  await editor.move("stepOut");
  expect(await editor.frames()).toMatchObject([{ line: 5 }]);
});

test.for([true, false])(
  "a log message on the first command prints once, braces and all (stopOnEntry: %s)",
  async (stopOnEntry, { editor }) => {
    await editor.open(FOR, { ...STAY, stopOnEntry, breakpoints: [{ line: 1, logMessage: "\\{{1 + 1}\\}" }] });
    await editor.move("continue");
    expect(editor.output("console")).toBe("{2}\n");
  },
);

test("a breakpoint on the first command stops at launch", async ({ editor }) => {
  expect(await editor.open(LOOPS, { breakpoints: [{ line: 1 }] })).toMatchObject({ reason: "breakpoint" });
  expect(await editor.step()).toBe(0);
});

test("log messages print going forward only, and never stop", async ({ editor }) => {
  await editor.open(LOOPS, {
    stopOnExit: true,
    breakpoints: [{ line: 12, logMessage: "pass {i + 1}: {a} {a[9]}", condition: "i != 1" }],
  });
  await editor.move("reverseContinue");
  const missing = "<index 9 is past the end of a, which has 3 cells (0 to 2)>";
  expect(editor.output("console")).toBe(`pass 1: [0, 6, 7] ${missing}\npass 3: [0, 1, 2] ${missing}\n`);
});

test("what does not parse is refused when set", async ({ editor }) => {
  await editor.open(LOOPS);
  const set = await editor.breakAt(
    { line: 5, condition: "i <" },
    { line: 5, condition: "i + 1" },
    { line: 5, hitCondition: "% 0" },
    { line: 5, logMessage: "{i +}" },
    { line: 99 },
  );
  expect(set.map(({ verified }) => verified)).toEqual([false, false, false, false, false]);
  expect(set.map(({ message }) => message)).toEqual([
    expect.stringContaining("expected a number or a name"),
    expect.stringContaining("is not a condition"),
    expect.stringContaining("is not a hit count"),
    expect.stringContaining("expected a number or a name"),
    "there is no command on line 99 or below it",
  ]);
});

test("a condition that fails stops, and says why", async ({ editor }) => {
  const stop = await editor.open(LOOPS, { breakpoints: [{ line: 5, condition: "top s > 0" }] });
  expect(stop.description).toContain("the condition `top s > 0` failed: the stack s is empty");
  expect(await editor.step()).toBe(6);
});

test("finish passes the breakpoint that it starts from, and heeds the others", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 5 }, { line: 12, condition: "i == 2" }] });
  expect(await editor.move("stepOut")).toMatchObject({ reason: "breakpoint" });
  expect(await editor.step()).toBe(37);
});

test("a breakpoint set during a run takes effect", async ({ editor }) => {
  await editor.open(ENDLESS);
  const stopped = editor.move("continue");
  await expect.poll(() => editor.frames()).toEqual([]);
  await editor.breakAt({ line: 3 });
  expect(await stopped).toMatchObject({ reason: "breakpoint" });
});

test("breakpointLocations lists each command of a line", async ({ editor }) => {
  await editor.open(LOOPS);
  const { breakpoints } = await editor.ask("breakpointLocations", { source: { path: LOOPS }, line: 5, endLine: 6 });
  expect(breakpoints.map(({ line, column }) => `${line}:${column}`)).toEqual(["5:3", "5:16", "6:3"]);
});
