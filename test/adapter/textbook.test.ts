// What textbook IMP adds to a session: printed lines, and integers of any size.

import { expect } from "vitest";
import { file } from "../support/command.ts";
import { test } from "./editor.ts";

const COUNTING = file("counting.imp", "i := 0;\nwhile i < 3 do\n  i := i + 1;\n  print i * 10\nend\n");
const STAY = { stopOnEntry: true, stopOnExit: true };

test("printed lines and log messages come in their order, before the final memory", async ({ editor }) => {
  await editor.open(COUNTING, { breakpoints: [{ line: 4, logMessage: "i is {i}", condition: "i > 1" }] });
  expect(editor.bodies("output").map(({ category, output }) => `${category} ${output}`)).toEqual([
    "stdout 10\n",
    "console i is 2\n",
    "stdout 20\n",
    "console i is 3\n",
    "stdout 30\n",
    "stdout i = 3\n",
  ]);
});

test("a replay prints nothing again, and the Step scope takes lines back", async ({ editor }) => {
  await editor.open(COUNTING, { ...STAY, breakpoints: [{ line: 3, condition: "i = 2" }] });
  expect(await editor.variable("output", 1)).toMatchObject({ value: "nothing yet", variablesReference: 0 });
  await editor.move("continue");
  expect(editor.output("stdout")).toBe("10\n20\n");
  for (const move of ["continue", "reverseContinue", "reverseContinue", "continue"]) await editor.move(move);
  expect(editor.output("stdout")).toBe("10\n20\n30\ni = 3\n");
  const { value, variablesReference } = await editor.variable("output", 1);
  expect([value, await editor.children(variablesReference)]).toMatchObject([
    "2 lines, ending with 20",
    [
      { name: "line 1", value: "10" },
      { name: "line 2", value: "20" },
    ],
  ]);
});

test("what follows an edit or a restart is new, and is printed", async ({ editor }) => {
  await editor.open(COUNTING, { breakpoints: [{ line: 2, hitCondition: "2" }] });
  await editor.move("stepBack");
  await editor.move("evaluate", { expression: "i := 7", context: "repl" });
  await editor.move("next");
  await editor.move("restart");
  expect(editor.output("stdout")).toBe("10\n70\n10\n");
});

test("an endless printing loop is cut short in the console, which accounts for every line", async ({ editor }) => {
  await editor.open(file("flood.imp", "while true do (i := i + 1; print i)"));
  await editor.send("continue", { threadId: 1 });
  await expect.poll(() => editor.output("console")).toContain("held back until the program stops");
  await editor.move("pause");
  const count = Number(/ending with (\d+)/.exec((await editor.variable("output", 1)).value)[1]);
  const lines = editor.output("stdout").trimEnd().split("\n").map(Number);
  const lost = Number(/([\d,]+) lines? left out/.exec(editor.output("console"))[1].replaceAll(",", ""));
  expect(lines.length + lost).toBe(count);
  expect(lines.every((line, at) => line === at + 1 + (at < lines.length - 20 ? 0 : lost))).toBe(true);
  expect(lines).toHaveLength(10_020);
  for (const _ of [1, 2, 3]) await editor.move("next");
  expect(editor.bodies("output").at(-1).output).toBe(`${count + 1}\n`);
});

test("a long integer is shortened, and is whole when unfolded, copied or printed", async ({ editor }) => {
  const whole = `${10n ** 30n * 10n ** 30n}`;
  await editor.open(file("long.while", "x := n * n; print x"), { set: { n: `${10n ** 30n}` }, stopOnExit: true });
  const { value, variablesReference } = await editor.variable("x");
  expect(value).toBe("100000000000…0000000000 (61 digits)");
  expect(await editor.children(variablesReference)).toMatchObject([{ name: "in full", value: whole }]);
  expect(await editor.value("x", "clipboard")).toBe(whole);
  expect(editor.output("stdout").split("\n")[0]).toBe(whole);
});

test("a warning gets one line, with its place", async ({ editor }) => {
  const program = file("unset.imp", "skip;\nf := 1 + m\n");
  await editor.open(program, STAY);
  const output = expect.stringMatching(/^[^\n]+:2:10: warning: [^\n]+\n$/);
  expect(editor.bodies("output")).toMatchObject([
    { category: "stderr", output, source: { path: program }, line: 2, column: 10 },
  ]);
});

test("a file that IMP::TER and IMP group differently is refused, with the field that chooses each", async ({
  editor,
}) => {
  await expect(editor.open(file("exercise", "x := 9 - 3 - 1"), STAY)).rejects.toThrow(
    /"dialect": "imp".*"dialect": "impter"/,
  );
});

test("a `.imp` file in one of the other dialects is still read as that", async ({ editor }) => {
  await editor.open(file("older.imp", "stack s; push s 4;"), {});
  expect(editor.output("stdout")).toBe("s = [4] (top first)\n");
});

test("a condition on a name that the program lacks is unverified, since it would only read 0", async ({ editor }) => {
  await editor.open(COUNTING, STAY);
  const refused = { verified: false, message: expect.stringContaining("has no variable named j") };
  const onLines = await editor.breakAt({ line: 3, condition: "j = 2" }, { line: 4, condition: "i = 2" });
  expect(onLines).toMatchObject([refused, { verified: true }]);
  const onData = await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: "i", condition: "j = 2" }] });
  expect(onData.breakpoints).toMatchObject([refused]);
});

test("`read` feeds the program, going back puts a value back, and :input gives one more", async ({ editor }) => {
  const program = file("reads.imp", 'read x, y;\nwrite x < y;\nprint "done"');
  const { text } = await editor.open(program, { read: [3] });
  expect(text).toMatch(/"read": \[.*:input 3/s);
  await editor.move("stepBack");
  expect(await editor.variable("still to read", 1)).toMatchObject({ value: "3" });
  await editor.move("continue");
  expect(await editor.move("evaluate", { expression: ":input 4", context: "repl" })).toMatchObject({ reason: "step" });
  await editor.move("continue");
  expect(editor.output("stdout")).toBe("true\ndone\nx = 3\ny = 4\n");
});
