// Runs a command in a real pseudo-terminal, and reads the screen as a terminal emulator renders it.

import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { ENV, IMPDB, SCRATCH } from "./command.ts";

export const KEYS = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  escape: "\x1b",
  backspace: "\x7f",
  ctrlC: "\x03",
  ctrlZ: "\x1a",
};

/** Each frame is a synchronized update. */
export const FRAME_END = "\x1b[?2026l";

export class Terminal {
  /** Everything that the program has written. */
  raw = "";

  constructor(args, { cols = 80, rows = 24, env = {}, command = [process.execPath, IMPDB], patience = 20_000 } = {}) {
    this.patience = patience;
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
    const [program, ...rest] = command;
    this.pty = spawn(program, [...rest, ...args], {
      cols,
      rows,
      cwd: SCRATCH,
      env: { ...ENV, TERM: "xterm-256color", ...env },
    });
    this.pty.onData((data) => {
      this.raw += data;
      this.emulator.write(data, () => this.onChange?.());
    });
    this.exited = new Promise((resolve) =>
      this.pty.onExit(({ exitCode }) => this.emulator.write("", () => resolve(exitCode))),
    );
  }

  get lines() {
    const { active } = this.emulator.buffer;
    return Array.from({ length: this.emulator.rows }, (_, row) =>
      active
        .getLine(active.baseY + row)
        .translateToString(true)
        .trimEnd(),
    );
  }

  get text() {
    return this.lines.join("\n").trimEnd();
  }

  /** The text of the cells that pass a test of their look, row by row. */
  styled(test) {
    const { active } = this.emulator.buffer;
    const rows = this.lines.map((_, row) =>
      Array.from({ length: this.emulator.cols }, (_, column) => active.getLine(row).getCell(column)),
    );
    return rows.map((cells) => cells.map((cell) => (test(cell) ? cell.getChars() : "")).join("")).filter(Boolean);
  }

  /** Resolves to the screen once it shows `wanted`. */
  shows(wanted) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`the screen never showed ${wanted}:\n${this.text}`)),
        this.patience,
      );
      this.onChange = () => {
        const { text } = this;
        // Each frame is a synchronized update; half a frame is not worth looking at.
        const whole = !this.emulator.modes.synchronizedOutputMode;
        if (!whole || !(typeof wanted === "string" ? text.includes(wanted) : wanted.test(text))) return;
        clearTimeout(timer);
        this.onChange = undefined;
        resolve(text);
      };
      this.onChange();
    });
  }

  type(keys, wanted) {
    this.pty.write(keys);
    return wanted === undefined ? undefined : this.shows(wanted);
  }

  resize(cols, rows) {
    this.emulator.resize(cols, rows);
    this.pty.resize(cols, rows);
  }

  close() {
    this.pty.kill("SIGKILL");
  }
}
