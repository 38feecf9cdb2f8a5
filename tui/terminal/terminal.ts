// Owns the terminal while the UI is open, and gives it back however the UI ends.

import { EventEmitter } from "node:events";
import { constants } from "node:os";
import { Signal } from "../../src/entry/session.ts";
import { type Input, onInput } from "./input.ts";
import { Mouse } from "./mouse.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** After `release`, the input that follows waits for the next listener. */
export type Listener = (input: Input, release: () => void) => void;

// The other screen, no cursor, bracketed paste, and no wrapping, which keeps a row that is measured wrong on its line.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?2004l\x1b[?25h\x1b[?1049l";
// Reports of buttons and of drags, in the form that reaches past column 223.
const [MOUSE_ON, MOUSE_OFF] = ["\x1b[?1002h\x1b[?1006h", "\x1b[?1002l\x1b[?1006l"];
const CLEAR = "\x1b[2J";
const [BEGIN_FRAME, END_FRAME] = ["\x1b[?2026h", "\x1b[?2026l"];

const FATAL = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGABRT", "SIGALRM", "SIGUSR2", "SIGXCPU"] as const;
const HAS_JOBS = process.platform !== "win32";

/** The UI is one row shorter than the terminal, since a frame as tall as the terminal would scroll it. */
function measure(): Size {
  return { width: process.stdout.columns || 80, height: Math.max(1, (process.stdout.rows || 24) - 1) };
}

export class Terminal {
  /** A new object each time that the screen has been wiped. */
  size = measure();
  readonly wipes = new Signal();
  readonly mouse = new Mouse();
  #active = false;
  #frame: string | undefined;
  #shown: readonly string[] = [];
  #listener: Listener | undefined;
  readonly #waiting: Input[] = [];

  /** Where Ink draws. It draws again once the panes are measured, so only the last frame of each turn is shown. */
  readonly stdout = Object.assign(new EventEmitter(), {
    isTTY: true,
    columns: this.size.width,
    write: (frame: string): boolean => {
      if (this.#frame === undefined) queueMicrotask(() => this.#show());
      this.#frame = frame;
      return true;
    },
  }) as unknown as NodeJS.WriteStream;

  constructor(private readonly takesMouse: boolean) {}

  open(): void {
    // This also runs before Node reports a crash, so the report lands on the restored screen.
    process.on("exit", () => this.leave());
    for (const signal of FATAL) process.on(signal, () => process.exit(128 + constants.signals[signal]));
    process.on("SIGTSTP", () => this.#suspend());
    process.on("SIGCONT", () => this.#resume());
    process.stdout.on("resize", () => this.#wipe());
    for (const event of ["end", "error"]) process.stdin.on(event, () => process.exit());
    onInput(process.stdin, (input) => {
      const meant = typeof input === "object" && "kind" in input ? this.mouse.gestureOf(input) : input;
      if (meant) this.#receive(meant);
    });
    this.#enter();
  }

  leave(): void {
    if (!this.#active) return;
    this.#active = false;
    process.stdout.write(this.takesMouse ? MOUSE_OFF + LEAVE : LEAVE);
    // A terminal that has hung up has no mode to restore.
    process.stdin.once("error", () => undefined).setRawMode(false);
  }

  /** Input waits while nobody listens, so none is lost between two screens. */
  listen(listener: Listener | undefined): void {
    this.#listener = listener;
    for (const input of this.#waiting.splice(0)) this.#receive(input);
  }

  #receive(input: Input): void {
    if (input === "ctrl-z") this.#suspend();
    else if (input === "ctrl-l") this.#resume();
    else if (this.#listener) this.#listener(input, () => this.listen(undefined));
    else this.#waiting.push(input);
  }

  #enter(): void {
    process.stdin.setRawMode(true);
    if (!this.#active) process.stdout.write(this.takesMouse ? ENTER + MOUSE_ON : ENTER);
    this.#active = true;
    this.#wipe();
  }

  /** Raw mode turns Ctrl-Z into a key, so stopping is up to us. */
  #suspend(): void {
    if (!HAS_JOBS) return;
    this.leave();
    process.removeAllListeners("SIGTSTP");
    // The signal goes to the whole job, so that a parent such as npm stops too.
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", () => this.#suspend());
    this.#resume();
  }

  #resume(): void {
    this.#enter();
    // A stopped process hears of no resize, and Node reads the size again only on this signal.
    if (HAS_JOBS) process.kill(process.pid, "SIGWINCH");
  }

  #wipe(): void {
    this.size = measure();
    this.stdout.columns = this.size.width;
    this.#shown = [];
    this.wipes.send();
  }

  /** Sends the rows that have changed. Ink would erase and send them all, which flickers, and goes wrong on a resize. */
  #show(): void {
    const rows = (this.#frame ?? "").split("\n").slice(0, this.size.height);
    const changed = rows.map((row, at) => (row === this.#shown[at] ? "" : `\x1b[${at + 1}H\x1b[2K${row}`));
    const text = (this.#shown.length === 0 ? CLEAR : "") + changed.join("");
    [this.#frame, this.#shown] = [undefined, rows];
    if (this.#active) process.stdout.write(BEGIN_FRAME + text + END_FRAME);
  }
}
