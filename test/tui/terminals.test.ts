// What real terminals do, and the state in which they must be left.

import { expect, test } from "vitest";
import { example, file, IMPDB } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const BRACKETS = example("brackets.limp");

function expectRestored({ emulator, raw }) {
  expect(emulator.buffer.active.type).toBe("normal");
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
  ["a crash", (terminal) => terminal.pty.kill("SIGUSR2"), 1],
])("restores the screen and the cursor after %s", async (_, end, code) => {
  const crasher = file("crash.cjs", 'process.on("SIGUSR2", () => { throw new Error("planted"); });');
  const terminal = await open(BRACKETS, { command: [process.execPath, "-r", crasher, IMPDB] });
  await terminal.type("n", "step 1");
  end(terminal);
  expect(await terminal.exited).toBe(code);
  expectRestored(terminal);
});

test("Ctrl-Z gives the terminal back to the shell, and fg takes it again", async () => {
  const terminal = await open([], { command: ["bash", "--norc", "-i"], env: { PS1: "ready> " } }, "ready>");
  await terminal.type(`'${process.execPath}' '${IMPDB}' '${BRACKETS}'\r`, "q quit");
  await terminal.type("nn", "step 2");
  await terminal.type(KEYS.ctrlZ, /Stopped[\s\S]*ready>/);
  expectRestored(terminal);
  await terminal.type("fg\r", "q quit");
  await terminal.type("n", "step 3");
});

test("the shell goes on after Ctrl-Z and fg, with its memory", async () => {
  const terminal = await open([], { command: ["bash", "--norc", "-i"], env: { PS1: "ready> " } }, "ready>");
  await terminal.type(`'${process.execPath}' '${IMPDB}' repl\r`, "limp>");
  await terminal.type("int x = 41;\r", /x = 41.*\nlimp>/);
  await terminal.type(KEYS.ctrlZ, /Stopped[\s\S]*ready>/);
  await terminal.type("fg\r", /fg\n[\s\S]*limp>$/);
  expect(await terminal.type("x + 1\r", /^42$/m)).toContain("limp> x + 1");
});
