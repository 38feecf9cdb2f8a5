// The line on standard error that shows how far a long run has got.

import { grouped } from "../src/source/text.ts";
import { stderr } from "./output.ts";

export interface ProgressLine {
  /** Call it as often as is handy. It writes only to a terminal, and only once the run has proved long. */
  readonly show: () => void;
  readonly clear: () => void;
}

const QUIET_MS = 1000;
const PROGRESS_MS = 100;

export function progressLine(steps: () => number, lead = "step"): ProgressLine {
  let due = Date.now() + QUIET_MS;
  let widest = 0;
  // Spaces wipe the old text, since a dumb terminal knows no escape codes.
  const put = (text: string): void => {
    widest = Math.max(widest, text.length);
    stderr.write(`\r${text.padEnd(widest)}`);
    stderr.flush();
  };
  return {
    show() {
      if (Date.now() < due || !stderr.isTerminal) return;
      put(`${lead} ${grouped(steps())}; Ctrl-C stops`);
      due = Date.now() + PROGRESS_MS;
    },
    clear() {
      // The terminal has echoed the `^C` that ended the run after the text.
      if (widest > 0) put(`${" ".repeat(widest + "^C".length)}\r`);
      widest = 0;
    },
  };
}
