import { expect } from "vitest";
import { example, sharedFile } from "../support/command.ts";
import { test } from "./editor.ts";

const FIB = example("fib.imp");

const NESTED = sharedFile(
  "nested.imp",
  `function bump(var cells, n) {
  var i := 0;
  while i < n do {
    cells[i] := cells[i] + n;
    i := i + 1
  };
  return i
};
a := [5, 6, 7];
n := 1;
while n < 4 do {
  last := bump(a, n + 0);
  n := n + 1
}`,
);

const HIDING = sharedFile(
  "hiding.imp",
  `function f(x) {
  x := x + 1;
  if x > 0 then {
    var x := 30;
    y := x
  };
  return x
};
x := 1;
z := f(19);
x := 2`,
);

const DEEP = sharedFile(
  "deep.imp",
  "function down(n) {\n  if n = 0 then {\n    return 0\n  };\n  return down(n - 1) + 1\n};\nx := down(99999)",
);

const places = async (editor) => (await editor.frames()).map(({ name, line }) => `${line} ${name}`);
const frameNamed = async (editor, name) => (await editor.frames()).find((each) => each.name === name).id;
const valueIn = async (editor, frameId, expression, context = "watch") =>
  (await editor.ask("evaluate", { expression, frameId, context })).result;

async function scopeIn(editor, frameId, name) {
  return (await editor.ask("scopes", { frameId })).scopes.find((each) => each.name === name).variablesReference;
}

async function listed(editor, frameId, scope) {
  const variables = await editor.children(await scopeIn(editor, frameId, scope));
  return variables.map(({ name, value }) => `${name} = ${value}`);
}

async function breakOnChange(editor, args) {
  const info = await editor.ask("dataBreakpointInfo", args);
  const { breakpoints } = await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: info.dataId }] });
  expect(breakpoints).toMatchObject([{ verified: true }]);
  return info;
}

/** Stops in the second pass of the loop in the second call. */
const openNested = (editor) => editor.open(NESTED, { breakpoints: [{ line: 5, hitCondition: "3" }], stopOnExit: true });
/** Stops in fib(2), which fib(3), fib(4) and fib(5) wait for. */
const openFib = (editor) => editor.open(FIB, { breakpoints: [{ line: 7, condition: "k = 2" }], stopOnExit: true });

test("calls and loops are frames, each inside the next", async ({ editor }) => {
  await openNested(editor);
  expect(await places(editor)).toEqual([
    "5 i := i + 1",
    "3 while, pass 2",
    expect.stringMatching(/^5 bump\(.*n = 2\)$/),
    "11 while, pass 2",
    "12 the program",
  ]);
});

test("every page of the stack is a slice of the whole", async ({ editor }) => {
  await openNested(editor);
  const all = await editor.frames();
  for (let startFrame = 0; startFrame <= 6; startFrame++) {
    for (let levels = 1; levels <= 6; levels++) {
      const stackFrames = all.slice(startFrame, startFrame + levels);
      expect(await editor.ask("stackTrace", { threadId: 1, startFrame, levels })).toEqual({
        stackFrames,
        totalFrames: 5,
      });
    }
  }
});

test("of 100,000 calls, a client gets the page that it asks for, or else both ends", async ({ editor }) => {
  await editor.open(DEEP, { breakpoints: [{ line: 3 }] });
  const page = await editor.ask("stackTrace", { threadId: 1, startFrame: 50_001, levels: 2 });
  expect(page).toMatchObject({
    totalFrames: 100_002,
    stackFrames: [{ name: "down(n = 50000)" }, { name: "down(n = 50001)" }],
  });
  expect(await listed(editor, page.stackFrames[1].id, "Locals")).toEqual(["n = 50001"]);
  for (const levels of [undefined, 100_002]) {
    const { stackFrames } = await editor.ask("stackTrace", { threadId: 1, levels });
    expect([stackFrames.length, ...[1, 900, 1000].map((at) => stackFrames[at].name)]).toEqual([
      1001,
      "down(n = 0)",
      "… 99,002 more frames",
      "the program",
    ]);
    await expect(valueIn(editor, stackFrames[900].id, "n")).rejects.toThrow("many frames");
  }
});

test("each call has its own variables, and expressions are read in the chosen frame", async ({ editor }) => {
  await openFib(editor);
  for (const k of [4, 2, 5]) {
    const id = await frameNamed(editor, `fib(k = ${k})`);
    expect([await listed(editor, id, "Locals"), await listed(editor, id, "Memory")]).toEqual([[`k = ${k}`], ["n = 5"]]);
    for (const context of ["watch", "hover", "repl", "clipboard"]) {
      expect(await valueIn(editor, id, "k * 10 + n", context)).toBe(`${k}5`);
    }
  }
  expect(await editor.value("k")).toBe("2");
  const program = await frameNamed(editor, "the program");
  await expect(valueIn(editor, program, "k")).rejects.toThrow("the k of line 5 is a local variable");
  const offered = async (frameId) =>
    (await editor.ask("completions", { frameId, text: "k", column: 2 })).targets.map(({ label }) => label);
  expect([await offered(program), await offered(await frameNamed(editor, "fib(k = 3)"))]).toEqual([[], ["k"]]);
});

test("a frame that the console chooses holds for a client that names none", async ({ editor }) => {
  await openFib(editor);
  await editor.value(":up", "repl");
  expect([await editor.value(":up", "repl"), await editor.value("k")]).toEqual([expect.stringContaining("k = 4"), "4"]);
  const [{ id }] = await editor.frames();
  expect(await valueIn(editor, id, ":up", "repl")).toMatch(/k = 3.*chosen in the editor/s);
  expect(await valueIn(editor, id, "k")).toBe("2");
});

test("a new value goes to the chosen call's variable, and to no other", async ({ editor }) => {
  await openFib(editor);
  const [four, three] = [await frameNamed(editor, "fib(k = 4)"), await frameNamed(editor, "fib(k = 3)")];
  const variablesReference = await scopeIn(editor, four, "Locals");
  expect(await editor.ask("setVariable", { variablesReference, name: "k", value: "k + 3" })).toMatchObject({
    value: "7",
  });
  expect(await editor.ask("setExpression", { frameId: three, expression: "k", value: "2" })).toMatchObject({
    value: "2",
  });
  const values = [];
  for (const { id } of (await editor.frames()).slice(1, -1)) values.push(await valueIn(editor, id, "k"));
  expect(values).toEqual(["2", "2", "7", "5"]);
});

test("the cells of a `var` parameter are those of the caller's array", async ({ editor }) => {
  await openNested(editor);
  const { variablesReference, type } = await editor.variable("cells");
  expect(type).toContain("stands for the program's a");
  await editor.ask("setVariable", { variablesReference, name: "[2]", value: "n * 50" });
  expect((await editor.children(variablesReference)).map(({ value }) => value)).toEqual(["8", "8", "100"]);
  expect(await valueIn(editor, await frameNamed(editor, "the program"), "a[2]")).toBe("100");
});

test("a hidden variable is listed and can be set, and is never taken for the one that hides it", async ({ editor }) => {
  await editor.open(HIDING, { breakpoints: [{ line: 5 }], stopOnExit: true });
  const [{ id }] = await editor.frames();
  const [locals, memory] = [await scopeIn(editor, id, "Locals"), await scopeIn(editor, id, "Memory")];
  await editor.ask("setVariable", { variablesReference: locals, name: "x (hidden)", value: "21" });
  await editor.ask("setVariable", { variablesReference: memory, name: "x", value: "7" });
  expect([...(await editor.children(locals)), ...(await editor.children(memory))]).toEqual(
    [
      ["x (hidden)", "21"],
      ["x", "30"],
      ["x", "7"],
    ].map(([name, value]) => expect.objectContaining({ name, value })),
  );
  expect((await editor.children(memory))[0].evaluateName).toBeUndefined();
  await expect(editor.ask("impdb/why", { variablesReference: locals, expression: "x (hidden)" })).rejects.toThrow(
    "hides",
  );
  await breakOnChange(editor, { variablesReference: memory, name: "x" });
  expect((await editor.move("continue")).description).toContain("7 → 2");
});

test("a data breakpoint on a local stays with its call, also when it is sent again later", async ({ editor }) => {
  await openNested(editor);
  await editor.breakAt();
  const info = await breakOnChange(editor, { variablesReference: await editor.scope(), name: "i" });
  expect(info).toMatchObject({ description: expect.stringMatching(/^i in bump\(/), canPersist: false });
  expect((await editor.move("continue")).description).toContain("1 → 2");
  expect((await editor.move("continue")).description).toBe("the program has ended");
  await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: info.dataId, condition: "i = 1" }] });
  expect(await editor.move("reverseContinue")).toMatchObject({ reason: "data breakpoint" });
  expect([await editor.value("n"), await editor.value("i")]).toEqual(["2", "0"]);
  await editor.move("restart");
  expect(editor.bodies("breakpoint").at(-1).breakpoint).toMatchObject({ verified: false });
});

test("Why this value? asks about the chosen call's variable", async ({ editor }) => {
  await openFib(editor);
  const variablesReference = await scopeIn(editor, await frameNamed(editor, "fib(k = 4)"), "Locals");
  await editor.move("impdb/why", { variablesReference, expression: "k" });
  expect(editor.output("console")).toMatch(/^k = 4/);
  expect((await places(editor)).slice(1)).toEqual(["7 fib(k = 5)", "10 the program"]);
});

test("next and stepBack go over a call, stepIn enters it, and stepOut shows its result", async ({ editor }) => {
  await editor.open(FIB, { breakpoints: [{ line: 10 }], stopOnExit: true });
  const before = await places(editor);
  await editor.move("next");
  expect(await editor.value("answer")).toBe("5");
  await editor.move("stepBack");
  expect(await places(editor)).toEqual(before);
  await editor.move("stepIn");
  expect((await places(editor)).slice(1)).toEqual(["6 fib(k = 5)", "10 the program"]);
  expect(await editor.move("stepOut")).toMatchObject({ reason: "step", description: "fib(k = 5) returned 5" });
  expect(await listed(editor, (await editor.frames())[0].id, "Locals")).toEqual(["fib(k = 5) returned = 5"]);
});

test("Restart Frame goes back to the start of a call, or of the pass of a caller's loop", async ({ editor }) => {
  await openNested(editor);
  expect(await editor.move("restartFrame", { frameId: (await editor.frames())[2].id })).toMatchObject({
    reason: "restart",
  });
  expect([(await places(editor))[0], await editor.value("cells"), await editor.value("n")]).toEqual([
    "2 var i := 0",
    "[6, 6, 7]",
    "2",
  ]);
  await editor.move("restartFrame", { frameId: await frameNamed(editor, "while, pass 2") });
  expect([(await editor.frames())[0].line, await editor.value("n")]).toEqual([11, "2"]);
});

test("a frame of an earlier stop gives no data of a frame that stands there now", async ({ editor }) => {
  await openFib(editor);
  const frameId = await frameNamed(editor, "fib(k = 2)");
  const variablesReference = await scopeIn(editor, frameId, "Locals");
  await editor.move("continue");
  await editor.frames();
  expect([await editor.ask("scopes", { frameId }), await editor.children(variablesReference)]).toEqual([
    { scopes: [] },
    [],
  ]);
  for (const [command, args] of [
    ["evaluate", { frameId, expression: "k", context: "hover" }],
    ["evaluate", { frameId, expression: "k := 0", context: "repl" }],
    ["setExpression", { frameId, expression: "k", value: "0" }],
    ["setVariable", { variablesReference, name: "k", value: "0" }],
    ["completions", { frameId, text: "k", column: 2 }],
    ["restartFrame", { frameId }],
    ["impdb/why", { variablesReference, expression: "k" }],
    ["impdb/view", { frameId }],
  ]) {
    await expect(editor.ask(command, args)).rejects.toThrow("an earlier stop");
  }
  expect((await editor.ask("dataBreakpointInfo", { frameId, name: "k" })).dataId).toBeNull();
});

test("a breakpoint on a procedure's header stays there, and stops in each call", async ({ editor }) => {
  await editor.open(FIB);
  expect(await editor.breakAt({ line: 5 })).toMatchObject([{ verified: true, line: 5 }]);
  for (const k of ["5", "4"]) {
    await editor.move("continue");
    expect(await editor.value("k")).toBe(k);
  }
});

test("the Memory view draws the chosen frame, and asks about its variables", async ({ editor }) => {
  await openFib(editor);
  const { stop } = await editor.ask("impdb/view", { frameId: await frameNamed(editor, "fib(k = 4)") });
  expect(stop.stack).toMatchObject({ depth: 4, chosen: 2 });
  await editor.ask("impdb/causes", { expression: "k", depth: 3 });
  expect((await editor.ask("impdb/view", {})).causes.rows[0].label).toBe("k = 3");
});

test(":calls unfolds, call by call", async ({ editor }) => {
  await editor.open(FIB);
  const { variablesReference } = await editor.ask("evaluate", { expression: ":calls", context: "repl" });
  const [top] = await editor.children(variablesReference);
  const below = await editor.children(top.variablesReference);
  expect([top, ...below].map(({ value }) => value)).toEqual(["fib(k = 5) → 5", "fib(k = 4) → 3", "fib(k = 3) → 2"]);
  await editor.move("evaluate", { expression: `:goto ${/\d+/.exec(below[1].name)}`, context: "repl" });
  expect((await places(editor)).slice(1)).toEqual(["6 fib(k = 3)", "7 fib(k = 5)", "10 the program"]);
});

test("the Memory view's call tree follows the moves, and is dropped once an edit makes it false", async ({
  editor,
}) => {
  await openFib(editor);
  const tree = async () => (await editor.ask("impdb/view", {})).calls;
  await editor.ask("impdb/calls", { show: true });
  const { rows, current } = await tree();
  expect(rows[current]).toMatchObject({ label: "fib(k = 2)", outcome: "→ 1" });
  await editor.ask("impdb/calls", { toggle: rows[1].key });
  await editor.move("evaluate", { expression: `:goto ${rows[1].stop}`, context: "repl" });
  const folded = await tree();
  expect([folded.current, folded.rows[1].state, folded.rows[2].label]).toEqual([1, "folded", "fib(k = 3)"]);
  await editor.value("k := 1", "repl");
  expect(await tree()).toBeUndefined();
});
