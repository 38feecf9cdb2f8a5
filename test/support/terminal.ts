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

const report =
  (button, end) =>
  ({ column, row }) =>
    `\x1b[<${button};${column + 1};${row + 1}${end}`;

export const MOUSE = {
  press: report(0, "M"),
  release: report(0, "m"),
  drag: report(32, "M"),
  wheelUp: report(64, "M"),
  wheelDown: report(65, "M"),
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

  /** The first cell that shows `wanted`, at or below and to the right of the title of the pane `within`. */
  find(wanted, within) {
    const title = within && this.find(within);
    const [top, left] = title ? [title.row, Math.max(0, title.column - 3)] : [0, 0];
    for (const [row, line] of this.lines.entries()) {
      const column = typeof wanted === "string" ? line.slice(left).indexOf(wanted) : line.slice(left).search(wanted);
      if (row >= top && column >= 0) return { row, column: left + column };
    }
    throw new Error(`the screen does not show ${wanted}:\n${this.text}`);
  }

  click(target, wanted, within) {
    const at = this.find(target, within);
    return this.type(MOUSE.press(at) + MOUSE.release(at), wanted);
  }

  resize(cols, rows) {
    this.emulator.resize(cols, rows);
    this.pty.resize(cols, rows);
  }

  close() {
    this.pty.kill("SIGKILL");
  }
}
