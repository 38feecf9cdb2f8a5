// What real terminals do, and the state in which they must be left.

import { expect, test } from "vitest";
import { example, file, IMPDB } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const BRACKETS = example("brackets.limp");

function expectRestored({ emulator, raw }) {
  expect(emulator.buffer.active.type).toBe("normal");
  expect(emulator.modes.mouseTrackingMode).toBe("none");
  expect(raw.lastIndexOf("\x1b[?25h")).toBeGreaterThan(raw.lastIndexOf("\x1b[?25l"));
}

test("repaints at each new size, one row short of the terminal, and never wipes the scrollback", async () => {
  const terminal = await open(BRACKETS, { env: { CI: "true" } });
  await terminal.type("g22\r", "step 22");
  for (const [cols, rows] of [
    [120, 40],
    [50, 15],
    [30, 9],
    [80, 24],
  ]) {
    terminal.resize(cols, rows);
    await expect
      .poll(() => [terminal.lines[0], ...terminal.lines.slice(-2)].join("\n"))
      .toMatch(/step 22.*\n n step.*\n$/);
  }
  expect(terminal.raw).not.toContain("\x1b[3J");
});

test("tabs and wide characters line up, and control characters stay text", async () => {
  const terminal = await open(file("odd.limp", "/* 漢字 \x1b]0;owned\x07 */\n\tint x = 1;\n"));
  await terminal.type("n", "x = 1 (new)");
  expect(terminal.text).toMatch(/漢字 ␛\]0;owned␇[\s\S]*1× {5}int x/);
  expect(terminal.raw).not.toContain("\x1b]0;");
  const { active } = terminal.emulator.buffer;
  expect([2, 3, 4].map((row) => active.getLine(row).getCell(79).getChars())).toEqual(["│", "│", "│"]);
});

test.each([
  ["q", (terminal) => terminal.type("q"), 0],
  ["SIGTERM", (terminal) => terminal.pty.kill("SIGTERM"), 143],
  ["Ctrl-C", (terminal) => terminal.type(KEYS.ctrlC), 0],
  ["SIGQUIT", (terminal) => terminal.pty.kill("SIGQUIT"), 131],
  ["a crash", (terminal) => terminal.pty.kill("SIGUSR2"), 1],
])("restores the screen and the cursor after %s", async (_, end, code) => {
  const crasher = file("crash.cjs", 'process.on("SIGUSR2", () => { throw new Error("planted"); });');
  const terminal = await open(BRACKETS, { command: [process.execPath, "-r", crasher, IMPDB] });
  await terminal.type("n", "step 1");
  expect(terminal.emulator.modes.mouseTrackingMode).toBe("drag");
  end(terminal);
  expect(await terminal.exited).toBe(code);
  expect(terminal.emulator.modes).toMatchObject({ bracketedPasteMode: false, wraparoundMode: true });
  expectRestored(terminal);
});

test("Ctrl-Z gives the terminal back to the shell, and fg takes it again at its present size", async () => {
  const terminal = await open([], { command: ["bash", "--norc", "-i"], env: { PS1: "ready> " } }, "ready>");
  await terminal.type(`'${process.execPath}' '${IMPDB}' '${BRACKETS}'\r`, "q quit");
  await terminal.type("nn", "step 2");
  await terminal.type(KEYS.ctrlZ, /Stopped[\s\S]*ready>/);
  expectRestored(terminal);
  terminal.resize(100, 30);
  await terminal.type("fg\r", /^╭.{98}╮\n(.*\n){26} n step.*q quit$/m);
  await terminal.type("n", "step 3");
  expect(terminal.emulator.modes.mouseTrackingMode).toBe("drag");
});

test("the shell goes on after Ctrl-Z and fg, with its memory", async () => {
  const terminal = await open([], { command: ["bash", "--norc", "-i"], env: { PS1: "ready> " } }, "ready>");
  await terminal.type(`'${process.execPath}' '${IMPDB}' repl\r`, "limp>");
  await terminal.type("int x = 41;\r", /x = 41.*\nlimp>/);
  await terminal.type(KEYS.ctrlZ, /Stopped[\s\S]*ready>/);
  await terminal.type("fg\r", /fg\n[\s\S]*limp>$/);
  expect(await terminal.type("x + 1\r", /^42$/m)).toContain("limp> x + 1");
});

test.each([2, 40])("the shell writes no answer onto a pasted line of %i terms that has not ended", async (terms) => {
  const terminal = await open(["repl"], { cols: 100 }, "limp>");
  const last = Array(terms).fill("x").join(" + ");
  await terminal.type(`int x = 7;\rx + 1\r${last}`, /^8\nlimp> x/m);
  const lines = (await terminal.type("\r", `\n${7 * terms}\nlimp>`)).split("\n");
  expect(lines.slice(1, 5)).toEqual(["limp> int x = 7;", "x + 1", "x = 7 (new)", "8"]);
  expect(lines.slice(5, -2).join("").replaceAll(" ", "")).toBe(`limp>${last}`.replaceAll(" ", ""));
});

test("Ctrl-L draws the screen again after something else has written on it", async () => {
  const terminal = await open(BRACKETS);
  const before = await terminal.type("g22\r", "22 / 40");
  await new Promise((resolve) => terminal.emulator.write("\x1b[2J\x1b[24Hnoise", resolve));
  expect(await terminal.type("\x0c", "q quit")).toBe(before);
});

const pasted = (text) => `\x1b[200~${text}\x1b[201~`;

test("a paste of several lines waits in the prompt for Enter", async () => {
  const terminal = await open(BRACKETS);
  expect(terminal.emulator.modes.bracketedPasteMode).toBe(true);
  const waiting = await terminal.type(`:${pasted("int p = 1;\r\nint k = p + 1;\r")}`, ": int p = 1;↵int k = p + 1;↵");
  expect(waiting).toContain("No variables yet");
  await terminal.type("\r", /p = 1 +k = 2/);
});

test("a paste with no prompt open presses no key", async () => {
  const terminal = await open(BRACKETS);
  expect(await terminal.type(pasted("nnn\rq"), "press : first")).toContain("step 0");
  await terminal.type("n", "step 1");
});

test("Alt-B, Alt-F and Alt-Backspace work on words", async () => {
  const terminal = await open(BRACKETS);
  await terminal.type(":one + two * three\x1bb\x1bb(", /: one \+ \(two \* three$/);
  await terminal.type("\x1bf)", /: one \+ \(two\) \* three$/);
  await terminal.type("\x1b\x7f", /: one \+ \( \* three$/);
});

test("a key with no meaning points to the help", async () => {
  const terminal = await open(BRACKETS);
  expect(await terminal.type("т", "т does nothing here; ? lists the keys")).toContain("step 0");
});

test.each([
  ["Hindi", "यह एक टिप्पणी है, हिंदी में"],
  ["Thai", "น้ำที่นี่ทำให้ดีขึ้น"],
])("a comment in %s leaves the borders in line, whole or cut", async (_, words) => {
  const terminal = await open(file("comments.limp", `/* ${words} */\n/* ${words.repeat(6)} */\nint x = 1;\n`));
  const { active } = terminal.emulator.buffer;
  const borders = (row) => [53, 54, 79].map((column) => active.getLine(row).getCell(column).getChars()).join("");
  expect(terminal.lines[2]).toContain(words);
  expect([2, 3, 4].map(borders)).toEqual(["│││", "│││", "│││"]);
});

test.each([
  [["--ascii"], {}],
  [[], { LC_ALL: "en_US.ISO-8859-1" }],
])("with %j and %j, every mark and border is ASCII", async (flags, env) => {
  const terminal = await open([BRACKETS, ...flags], { env });
  await terminal.type("g22\rb", "@>11");
  await terminal.type("v\tjj", "Memory <");
  await terminal.type("?", "Keys");
  await terminal.type("q:history i\r", "step 20, line 23");
  expect(terminal.raw.match(/\P{ASCII}/gu)).toBeNull();
});
