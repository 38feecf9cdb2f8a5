// The questions about a run, as an editor's debug console asks them.

import { expect } from "vitest";
import { file } from "../support/command.ts";
import { FAILING, LOOPS, test } from "./editor.ts";

const JOURNEY = file(
  "journey.limp",
  "int n = 3;\nint m = n + 4;\nint x = m * m;\nstack s; push s x;\npush s 49; pop s;\nint y = top s;\n",
);
const ask = (editor, expression) => editor.ask("evaluate", { expression, context: "repl" });

const DECISION = /^(ran because|not written|\d+ tests)/;

/** The flow of values below a reference, as indented lines. */
async function unfolded(editor, reference, indent = "") {
  const lines = [];
  for (const { name, value, variablesReference } of await editor.children(reference)) {
    if (DECISION.test(name)) continue;
    lines.push(`${indent}${name} = ${value}`);
    if (variablesReference) lines.push(...(await unfolded(editor, variablesReference, `${indent} `)));
  }
  return lines;
}

test(":causes prints the first answer, and its result unfolds to the source", async ({ editor }) => {
  await editor.open(JOURNEY, { stopOnExit: true });
  const { result, variablesReference } = await ask(editor, ":causes y");
  expect(result).toBe("the causes of `y` at step 8");
  expect(await unfolded(editor, variablesReference)).toEqual([
    "y = 49 · step 8, line 6: int y = top s",
    " top s = 49 · step 5, line 4: push s x",
    "  x = 49 · step 3, line 3: int x = m * m  →  7 * 7",
    "   m = 7 · step 2, line 2: int m = n + 4  →  3 + 4",
    "    n = 3 · step 1, line 1: int n = 3",
  ]);
  expect(editor.output("console")).toMatch(/^\ny = 49 .*\n└ top s = 49 .*\n {2}└ x = 49 .*\n {4}└ m = 7 .*…\n$/);
  expect(await editor.step()).toBe(8);
});

test("a cause that two values share unfolds under both", async ({ editor }) => {
  await editor.open(file("shared.imp", "a := n + 1; b := a; c := a"), { set: { n: 1 }, stopOnExit: true });
  const shared = [" a = 2 · step 1, line 1: a := n + 1  →  1 + 1", "  n = 1 · given"];
  expect(await unfolded(editor, (await ask(editor, ":causes b + c")).variablesReference)).toEqual([
    "b = 2 · step 2, line 1: b := a",
    ...shared,
    "c = 2 · step 3, line 1: c := a",
    ...shared,
  ]);
});

test("a long journey unfolds by its ends", async ({ editor }) => {
  const text = "int x = 6 * 7; int i = 0; stack s;\nwhile (i < 5000) { push s x; x = top s; i = i + 1; }";
  await editor.open(file("far.limp", text), { stopOnExit: true });
  const lines = await unfolded(editor, (await ask(editor, ":causes x")).variablesReference);
  expect(lines.map((line) => line.trim()).slice(3)).toMatchObject({
    0: "… 9,994 more moves =",
    4: expect.stringContaining("int x = 6 * 7"),
    length: 5,
  });
});

test("a value's decisions come after its causes, and unfold into what the test read", async ({ editor }) => {
  await editor.open(file("decided.imp", "i := 0;\nwhile i < 2 do\n  i := i + 1"), { stopOnExit: true });
  const [root] = await editor.children((await ask(editor, ":causes i")).variablesReference);
  const [, because, since] = await editor.children(root.variablesReference);
  expect([because, since]).toMatchObject([
    { name: "ran because", value: expect.stringMatching(/^step 4, line 2: .*i < 2.*1 < 2.*true$/) },
    { name: "not written again by line 3", value: expect.stringMatching(/^step 6, line 2: .*2 < 2.*false$/) },
  ]);
  expect((await editor.children(because.variablesReference))[0]).toMatchObject({
    name: "i",
    value: expect.stringMatching(/^1 · step 3, line 3/),
  });
  expect(await editor.ask("locations", { locationReference: since.valueLocationReference })).toMatchObject({ line: 2 });
});

test("a cause links to its command, and the latest tree outlasts a move, but no restart", async ({ editor }) => {
  await editor.open(JOURNEY, { stopOnExit: true });
  const [earlier, latest] = [await ask(editor, ":causes m"), await ask(editor, ":causes x")];
  const [x] = await editor.children(latest.variablesReference);
  await editor.move("evaluate", { expression: ":goto 0", context: "repl" });
  expect(await editor.children(earlier.variablesReference)).toEqual([]);
  expect(await unfolded(editor, x.variablesReference)).toHaveLength(2);
  const place = () => editor.ask("locations", { locationReference: x.valueLocationReference });
  expect(await place()).toMatchObject({ source: { path: JOURNEY }, line: 3, column: 1, endColumn: 15 });
  await editor.move("restart");
  expect(await editor.children(x.variablesReference)).toEqual([]);
  await expect(place()).rejects.toThrow("an earlier question");
});

test("at an error, :causes alone asks about what the command read", async ({ editor }) => {
  await editor.open(FAILING, {});
  const { variablesReference } = await ask(editor, ":causes");
  expect(await unfolded(editor, variablesReference)).toEqual(["n = 0 · step 1, line 1: int n = 0"]);
});

test("a question with no causes, or a bad one, says so", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 4 }] });
  expect(await ask(editor, ":causes 1")).toEqual({
    result: "`1` reads nothing from the memory",
    variablesReference: 0,
  });
  await expect(ask(editor, ":causes top s")).rejects.toThrow("empty");
  await expect(ask(editor, ":causes nothing")).rejects.toThrow("nothing");
});

test.for([
  [":why top s + j", /push s a\[i].*j = j \+ 1/s],
  [":passes 11", /a\[2] = 2$/],
  [":passes 8 {i}/{j}", /2\/1$/],
  [":plot s", /lowest 0 .* highest 3 .*▲ is now/s],
])("%s is answered in place", async ([line, answer], { editor }) => {
  await editor.open(LOOPS, { stopOnExit: true });
  const step = await editor.step();
  expect(await editor.value(line, "repl")).toMatch(answer);
  expect([await editor.step(), editor.bodies("continued")]).toEqual([step, []]);
});

test.for(["top s", "i + j"])(
  "a watch on %s stops, from the console or as a data breakpoint",
  async (text, { editor }) => {
    await editor.open(LOOPS, { breakpoints: [{ line: 12, hitCondition: "1" }] });
    await ask(editor, `:watch ${text}`);
    const stop = { reason: "data breakpoint", description: expect.stringContaining(`watch on ${text}: `) };
    const [step, before] = [await editor.step(), await editor.value(text)];
    expect(await editor.move("continue")).toMatchObject(stop);
    const after = await editor.value(text);
    expect(after).not.toBe(before);
    await ask(editor, ":delete");
    await editor.move("evaluate", { expression: `:goto ${step}`, context: "repl" });
    const { dataId } = await editor.ask("dataBreakpointInfo", { name: text });
    await editor.send("setDataBreakpoints", { breakpoints: [{ dataId }] });
    expect(await editor.move("continue")).toMatchObject(stop);
    expect(await editor.value(text)).toBe(after);
  },
);

test("a long plot shows as a run, so that the editor can pause it", async ({ editor }) => {
  await editor.open(file("slow.limp", "array a[300000]; int i = 0;\nwhile (True) { a = scalar a 1; i = i + 1; }"));
  const running = editor.next("continued");
  const plot = editor.value(":plot i", "repl");
  await running;
  expect(await editor.move("pause")).toMatchObject({ reason: "entry" });
  expect([await plot, await editor.step()]).toEqual([expect.stringContaining("the run goes on after step"), 0]);
});
