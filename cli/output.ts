// Standard output and standard error: results to one, messages to the other.

import { fstatSync, writeSync } from "node:fs";
import type { WriteStream } from "node:tty";
import { type Diagnostic, type Paint, renderDiagnostic, renderLine } from "../src/entry/language.ts";

const STYLES: Readonly<Record<Parameters<Paint>[0], string>> = {
  error: "1;31",
  warning: "1;33",
  frame: "34",
  strong: "1",
};
const BATCH = 2 ** 16;
const CLOSED = ["EPIPE", "EOF", "ECONNRESET"];

export class Channel {
  /** Whether all that has been flushed is ASCII. */
  isAscii = true;
  #held = "";
  #isTerminal: boolean | undefined;

  constructor(private readonly fd: number) {}

  /** Node builds these streams on first use, which takes longer than a small program does. */
  get #stream(): NodeJS.WriteStream {
    return this.fd === 1 ? process.stdout : process.stderr;
  }

  get isTerminal(): boolean {
    this.#isTerminal ??= this.fd <= 2 && fstatSync(this.fd).isCharacterDevice() && this.#stream.isTTY === true;
    return this.#isTerminal;
  }

  /** The terminal's width, or else the one that the environment states. */
  get columns(): number | undefined {
    return (this.isTerminal ? this.#stream.columns : 0) || Number(process.env.COLUMNS) || undefined;
  }

  get paint(): Paint | undefined {
    return wantsColour(this) ? (role, text) => `\x1b[${STYLES[role]}m${text}\x1b[0m` : undefined;
  }

  /** Holds text back until there is a batch of it, or until `flush`. */
  write(text: string): void {
    this.#held += text;
    if (this.#held.length >= BATCH) this.flush();
  }

  lines(lines: Iterable<string>): void {
    for (const line of lines) this.write(`${line}\n`);
    this.flush();
  }

  /** Blocks until the reader has taken it all, so that a slow reader costs no memory. */
  flush(): void {
    const bytes = Buffer.from(this.#held);
    this.isAscii &&= bytes.length === this.#held.length;
    this.#held = "";
    if (this.isTerminal) this.#stream.write(bytes);
    else for (let at = 0; at < bytes.length; ) at += this.#offer(bytes, at);
  }

  #offer(bytes: Buffer, from: number): number {
    try {
      return blocking(() => writeSync(this.fd, bytes, from));
    } catch (thrown) {
      if (CLOSED.includes((thrown as NodeJS.ErrnoException).code ?? "")) process.exit();
      throw thrown;
    }
  }
}

/** Waits for a read or a write on a stream that another process has made non-blocking. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const stdout = new Channel(1);
export const stderr = new Channel(2);

/** supports-color does not know `NO_COLOR`. It is loaded late, since it loads node:tty, which slows every start. */
export function wantsColour({ isTerminal }: Channel): boolean {
  if (process.env.NO_COLOR && !process.env.FORCE_COLOR) return false;
  const { createSupportsColor } = require("supports-color") as typeof import("supports-color");
  return Boolean(createSupportsColor({ isTTY: isTerminal } as WriteStream, { sniffFlags: false }));
}

/** Whether the locale names an encoding other than UTF-8. One that names none, such as `C`, is often a mere default. */
export function localeLacksUnicode(): boolean {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const encoding = /\.([^@]+)/.exec(LC_ALL || LC_CTYPE || LANG || "")?.[1];
  return encoding !== undefined && !/^utf-?8$/i.test(encoding);
}

export function report(diagnostics: readonly Diagnostic[], step?: number): void {
  const { paint } = stderr;
  stdout.flush();
  stderr.lines(diagnostics.map((each, at) => `${at > 0 ? "\n" : ""}${renderDiagnostic(each, { step, paint })}`));
}

/** Prints warnings in one line each, so that they stay out of the way of what follows. */
export function warn(diagnostics: readonly Diagnostic[]): void {
  stderr.lines(diagnostics.map((each) => renderLine(each)));
}
