// Owns the terminal while the UI is open, and gives it back however the UI ends.

import { constants } from "node:os";
import type { Size } from "./draw/box.ts";
import { fit, islandsOf, type Line, toAnsi } from "./draw/line.ts";
import type { openScreen, Screen } from "./screen.tsx";

const ENTER = "\x1b[?1049h\x1b[?25l";
const LEAVE = "\x1b[0m\x1b[?25h\x1b[?1049l";
const HOME = "\x1b[H";
const CLEAR = "\x1b[H\x1b[2J";

/** Asks the terminal to show all of the text in one go. */
function atOnce(text: string): string {
  return `\x1b[?2026h${text}\x1b[?2026l`;
}

export class Terminal {
  #open: typeof openScreen | undefined;
  #screen: Screen | undefined;
  #active = false;

  constructor(
    private readonly draw: (size: Size) => readonly Line[],
    private readonly colour: boolean,
  ) {}

  async start(): Promise<void> {
    // This also runs before Node reports a crash, so the report lands on the restored screen.
    process.on("exit", () => this.#leave());
    for (const signal of ["SIGTERM", "SIGHUP", "SIGINT"] as const) {
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    }
    process.on("SIGTSTP", () => this.suspend());
    process.on("SIGCONT", () => this.#enter());
    process.stdout.on("resize", () => this.#repaint());
    for (const event of ["end", "error"]) process.stdin.on(event, () => process.exit());
    this.#enter();
    const { openScreen } = await import("./screen.tsx");
    this.#open = openScreen;
    this.redraw();
  }

  #enter(): void {
    process.stdin.setRawMode(true);
    if (!this.#active) process.stdout.write(ENTER);
    this.#active = true;
    this.#repaint();
  }

  #leave(): void {
    if (!this.#active) return;
    this.#active = false;
    this.#closeScreen();
    process.stdout.write(LEAVE);
    // A terminal that has hung up has no mode to restore.
    process.stdin.once("error", () => undefined).setRawMode(false);
  }

  /** Raw mode turns Ctrl-Z into a key, so stopping is up to us. */
  suspend(): void {
    if (process.platform === "win32") return;
    this.#leave();
    process.removeAllListeners("SIGTSTP");
    // The whole job, so that a parent such as npm stops too. Where no shell could resume it, this does nothing.
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", () => this.suspend());
    this.#enter();
  }

  #closeScreen(): void {
    this.#screen?.close();
    this.#screen = undefined;
  }

  /** Ink erases as many rows as it drew, which is wrong once the terminal has reflowed them. */
  #repaint(): void {
    if (!this.#active) return;
    this.#closeScreen();
    process.stdout.write(`${CLEAR}\x1b[?25l`);
    this.redraw();
  }

  redraw(): void {
    if (!this.#active) return;
    // A frame as tall as the terminal would scroll it.
    const size = { width: process.stdout.columns || 80, height: (process.stdout.rows || 24) - 1 };
    const lines = this.draw({ width: Math.max(20, size.width), height: Math.max(8, size.height) }).slice(
      0,
      size.height,
    );
    const fitted = lines.map((line) => fit(line, size.width));
    // Until Ink has loaded, frames are written directly; it then takes over the very same picture.
    if (!this.#open) {
      process.stdout.write(atOnce(HOME + fitted.map((line) => toAnsi(line, this.colour)).join("\n")));
      return;
    }
    const rows = fitted.map((line) => islandsOf(line, this.colour));
    if (this.#screen) this.#screen.show(rows);
    else {
      process.stdout.write(HOME);
      this.#screen = this.#open(rows, size.width);
    }
  }
}
