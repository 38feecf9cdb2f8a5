// The mouse, as a terminal reports it.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { KEYS, MOUSE } from "../support/terminal.ts";
import { open } from "./open.ts";

const BRACKETS = example("brackets.limp");
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

test("a click in the margin sets a breakpoint and takes it away, and one on the text moves the cursor", async () => {
  const terminal = await open(BRACKETS);
  await terminal.click("11   0×", /●›11/);
  await terminal.click("queue done", /› 6[\s\S]*● 11/);
  await terminal.type("c", "breakpoint 1");
  await terminal.click("●", / ▶11/);
});

test("a click finds its line below a command that takes several rows", async () => {
  const terminal = await open(file("wrapped.limp", `int x = ${"1 + ".repeat(25)}1;\nint y = 2;\nint z = 3;\n`));
  await terminal.click("2   0×", /●›2 .*int y/);
});

const VALUES = file(
  "values.limp",
  "int n = 41;\narray a = [10, 11, 12];\nstack s; push s 21; push s 22;\nqueue q; enqueue q 31; enqueue q 32;\nskip; skip;",
);

test.each([
  [160, 45, ""],
  [80, 24, ""],
  [80, 30, "v"],
  [50, 24, ""],
])("at %i×%i after %j, a click on a value asks why", async (cols, rows, keys) => {
  const terminal = await open(VALUES, { cols, rows });
  await terminal.type(`${keys}g9\r`, "step 9");
  for (const [value, asked] of [
    [/(?<= n = )41/, "n"],
    [/(?<=[│ ] +)12(?![\],])/, "a[2]"],
    [/(?<=│ +)21/, "s[1]"],
    [/(?<=│ +)32/, "q[1]"],
  ]) {
    await terminal.click(value, `Causes of ${asked} `, "Memory");
    await terminal.type(KEYS.escape, "q quit");
  }
});

test("a click on a cause goes to its step, and one on its dots opens it", async () => {
  const terminal = await open(example("postfix.limp"), { cols: 120, rows: 50 });
  await terminal.type("cY\r", "Causes of result");
  await terminal.click("step 22, line 20", /^ postfix.*step 22 [\s\S]*▶[ │]+├ top s = 7/);
  const before = terminal.text.match(/ran because/g).length;
  await terminal.click(/(?<=2 tests.*)…/, new RegExp(`(ran because[\\s\\S]*){${before + 1}}`));
});

test("the timeline follows a drag, also when the mouse leaves its row", async () => {
  const terminal = await open(BRACKETS);
  const { row } = terminal.find("/ 40");
  await terminal.type(MOUSE.press({ row, column: 36 }), " 20 / 40");
  await terminal.type(MOUSE.drag({ row, column: 50 }) + MOUSE.drag({ row: 3, column: 79 }), "40 / 40");
  await terminal.type(MOUSE.drag({ row, column: 0 }) + MOUSE.release({ row, column: 0 }), " 0 / 40");
});

test("the wheel scrolls the pane under it, and a key brings the cursor back into view", async () => {
  const program = numbered(30, (at) => `array a${at}[2];`);
  const terminal = await open(file("tall.limp", `${program}\nskip;`));
  const [code, memory] = [terminal.find("array a3"), terminal.find("No variables")];
  expect(await terminal.type(MOUSE.wheelDown(code).repeat(2), "7–23 of 31")).toContain("step 0");
  await terminal.click("7   0×", /7–23 of 31[\s\S]*●› 7/);
  await terminal.type("g30\r", /15–31 of 31[\s\S]*a29 · /);
  expect(await terminal.type(MOUSE.wheelUp(memory).repeat(60), "a0 · ")).toContain("15–31 of 31");
  await terminal.type("k", "a29 · ");
});

test("the wheel scrolls the console, the output and the help", async () => {
  const terminal = await open(
    file(
      "prints.imp",
      numbered(40, (at) => `print ${700 + at};`),
    ),
    { cols: 160, rows: 45 },
  );
  await terminal.type(`c${numbered(9, (at) => `:${900 + at} + 0\r`).replaceAll("\n", "")}`, /│ 908 /);
  await terminal.type(MOUSE.wheelUp(terminal.find("Console")).repeat(5), ": 900 + 0");
  await terminal.type(MOUSE.wheelUp(terminal.find("Output")).repeat(10), "1 │ 700");
  terminal.resize(80, 24);
  await terminal.type("??", /Keys.* ↓ more/);
  await terminal.type(MOUSE.wheelDown(terminal.find("Keys")), "↑↓ more");
});

test("a click opens an example from the list", async () => {
  const terminal = await open([]);
  await terminal.click("bug-sum.imp", /^ bug-sum.imp .*step 0/);
});

test("no report reaches a prompt as text, in any form or in any pieces", async () => {
  const terminal = await open(BRACKETS);
  const at = terminal.find("11   0×");
  await terminal.type(":1", ": 1");
  const others = ["\x1b[<2;5;5M", "\x1b[<66;5;5M", "\x1b[M #%", "\x1b[M##%"];
  await terminal.type(`${MOUSE.press(at)}${MOUSE.drag(at)}${MOUSE.release(at)}${others.join("")}2\x1b[<0;1`, ": 12");
  expect(await terminal.type("0;5M3", /: 123$/)).not.toContain("●›");
});

test("--no-mouse asks the terminal for no reports", async () => {
  const terminal = await open([BRACKETS, "--no-mouse"]);
  expect(terminal.emulator.modes.mouseTrackingMode).toBe("none");
});
