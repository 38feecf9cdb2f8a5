import { expect } from "vitest";
import { example, file } from "../support/command.ts";
import { ENDLESS, LOOPS, test } from "./editor.ts";

const THIRD_PASS = { breakpoints: [{ line: 11, condition: "i == 2" }] };
const values = (variables) => variables.map(({ name, value }) => `${name} ${value}`);

test("variables have a type and an expression, and collections expand top or front first", async ({ editor }) => {
  await editor.open(LOOPS, THIRD_PASS);
  const [a, s, q, i] = await editor.children(await editor.scope());
  expect([a, s, i]).toMatchObject([
    { name: "a", type: "array", value: "[0, 1, 7]", evaluateName: "a", indexedVariables: 3 },
    { name: "s", type: "stack", value: "[7, 6, 5] (top first)" },
    { name: "i", type: "int", value: "2", variablesReference: 0 },
  ]);
  expect((await editor.children(a.variablesReference))[2]).toMatchObject({
    name: "[2]",
    value: "7",
    evaluateName: "a[2]",
  });
  expect(values(await editor.children(s.variablesReference))).toEqual(["[0] 7", "[1] 6", "[2] 5"]);
  expect((await editor.children(q.variablesReference))[0]).toMatchObject({ value: "5", evaluateName: "first q" });
});

test("the second scope shows the step, the last change and the reduction", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 5, column: 16 }] });
  expect(values(await editor.children(await editor.scope(1)))).toEqual([
    "step 7",
    "last change 5 pushed onto s",
    "next enqueue q a[i]  →  enqueue q a[0]  →  enqueue q 5",
  ]);
});

test.for([
  ["gcd.shr", "coprime", "false"],
  ["sets.klimp", "both", "{3, 5}"],
  ["gcd.shr", "(coprime)", "false"],
  ["vectors.impt", "price . sold", "44"],
  ["fibonacci.pure", "fib[11] > 9 and True", "True"],
])("%s is evaluated and spelled in its own dialect", async ([name, expression, expected], { editor }) => {
  await editor.open(example(name), { stopOnExit: true });
  expect(await editor.value(expression, "hover")).toBe(expected);
});

test("a summary is short, a copy is whole, and a wide integer is exact", async ({ editor }) => {
  await editor.open(file("big.limp", "array a[5000]; int n = 2 ^ 62 + 1;"), { stopOnExit: true });
  expect(await editor.value("a")).toBe("[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, …] (5,000 cells)");
  expect(JSON.parse(await editor.value("a", "clipboard"))).toHaveLength(5000);
  expect((await editor.variable("n")).value).toBe("4611686018427387905");
});

test("edits reach variables and cells of every kind, and replay", async ({ editor }) => {
  await editor.open(LOOPS, THIRD_PASS);
  const set = async (parent, name, value) =>
    editor.ask("setVariable", {
      variablesReference: parent ? (await editor.variable(parent)).variablesReference : await editor.scope(),
      name,
      value,
    });
  expect(await set("", "j", "top s * 2")).toMatchObject({ value: "14", type: "int" });
  await set("s", "[1]", "-1");
  expect(await set("", "q", "[]")).toMatchObject({ value: "[]" });
  await set("", "q", "[9, 8] (front first)");
  expect(await editor.ask("setExpression", { expression: "a[i - 2]", value: "4" })).toMatchObject({ value: "4" });
  const edited = values(await editor.children(await editor.scope()));
  expect(edited).toEqual(["a [4, 1, 7]", "s [7, -1, 5] (top first)", "q [9, 8] (front first)", "i 2", "j 14"]);
  await editor.move("reverseContinue");
  await editor.move("continue");
  expect(values(await editor.children(await editor.scope()))).toEqual(edited);
});

test("a bad request gets an error and changes nothing", async ({ editor }) => {
  await editor.open(LOOPS, THIRD_PASS);
  const variablesReference = await editor.scope();
  const before = await editor.children(variablesReference);
  const bad = [
    [
      "setVariable",
      { variablesReference, name: "i", value: "True" },
      "i is an integer, so it cannot be given a boolean",
    ],
    ["setVariable", { variablesReference, name: "i", value: "{x}" }, "expected a number or a name, but found `{`"],
    ["setVariable", { variablesReference, name: "i" }, "`value` must be text"],
    [
      "setVariable",
      { variablesReference: await editor.scope(1), name: "step", value: "1" },
      "only the program's variables",
    ],
    ["setExpression", { expression: "a[3]", value: "1" }, "index 3 is past the end"],
    ["setExpression", { expression: "i + 1", value: "1" }, "is not a variable or a cell"],
    ["evaluate", { expression: "j = 9; i = 9", context: "hover" }, "expected the end of the expression"],
    ["evaluate", { expression: "i = 9; pop q;", context: "repl" }, "q is a queue"],
    ["evaluate", { expression: "while (True) { i = i + 1; }", context: "repl" }, "nothing was changed"],
    ["evaluate", { expression: ":wach i", context: "repl" }, "did you mean :watch?"],
    ["exceptionInfo", { threadId: 1 }, "not stopped at an error"],
    ["launch", { program: LOOPS }, "launched already"],
    ["setBreakpoints", { source: { path: LOOPS }, breakpoints: [{ line: "x" }] }, "`line` must be a whole number"],
    ["setDataBreakpoints", {}, "`breakpoints` must be a list"],
    ["setDataBreakpoints", { breakpoints: [null] }, "could not carry out"],
  ];
  for (const [command, args, message] of bad) await expect(editor.send(command, args)).rejects.toThrow(message);
  expect(await editor.children(variablesReference)).toEqual(before);
});

test("requests at the wrong moment are refused", async ({ editor }) => {
  await expect(editor.send("next", { threadId: 1 })).rejects.toThrow("has not started");
  await editor.open(ENDLESS);
  await editor.send("continue", { threadId: 1 });
  await expect(editor.send("stepBack", { threadId: 1 })).rejects.toThrow("notStopped");
  await expect(editor.value("i")).rejects.toThrow("notStopped");
  expect(editor.raw).toContain('"format":"the program is running; pause it first"');
  expect(await editor.move("terminate")).toBe("terminated");
});

test.for([
  [true, "invalidated"],
  [false, "stopped"],
])(
  "a console edit refreshes the variables (supportsInvalidatedEvent: %s)",
  async ([supportsInvalidatedEvent, event], { editor }) => {
    await editor.open(LOOPS, { ...THIRD_PASS, initialize: { supportsInvalidatedEvent } });
    const refreshed = editor.next(event);
    expect(await editor.value("pop s; j = 5", "repl")).toBe("7 popped from s\nj = 5 (was 2)");
    await refreshed;
    expect((await editor.variable("j")).value).toBe("5");
  },
);

test("the console watches, explains and completes", async ({ editor }) => {
  await editor.open(LOOPS, THIRD_PASS);
  expect(await editor.value(":why a[1]", "repl")).toMatch(/^a\[1\] = 1 \(from pass 2\) +step 26, line 11 +a\[i\] = i/);
  await editor.value(":watch i", "repl");
  expect(await editor.move("evaluate", { expression: ":continue", context: "repl" })).toMatchObject({
    reason: "data breakpoint",
  });
  const labels = async (text) =>
    (await editor.ask("completions", { text, column: text.length + 1 })).targets.map(({ label }) => label);
  expect([await labels(":wh"), await labels("1 + q")]).toEqual([
    ["why", "where"],
    ["q", "queue", "qempty"],
  ]);
});

test("a list that is typed as a value is read as an input is", async ({ editor }) => {
  const value = "[18446744073709551617, 2]";
  await editor.open(file("wide.imp", "a := [0]"), { dialect: "imp", stopOnExit: true });
  expect((await editor.ask("setExpression", { expression: "a", value })).value).toBe(value);
  await editor.move("restart", { arguments: { program: file("narrow.limp", "array a[1];"), stopOnExit: true } });
  await expect(editor.ask("setExpression", { expression: "a", value })).rejects.toThrow("no integer that large");
});
