// The line on standard error that shows how far a long run has got.

import { printable, sliceCells } from "../src/entry/language.ts";
import { stderr } from "./output.ts";

export interface ProgressLine {
  /** Call it as often as is handy. It writes only to a terminal, and only once the run has proved long. */
  readonly show: () => void;
  readonly clear: () => void;
}

interface ProgressOptions {
  /** As in `step 1,200`. */
  readonly status: () => string;
  /** What the run seems to be doing. It takes a moment to work out, so it is asked for seldom. */
  readonly remarks?: () => readonly string[];
}

const QUIET_MS = 1000;
const PROGRESS_MS = 100;
const REMARKS_MS = 2000;
const MAX_REMARKS = 6;
/** The terminal echoes this after the text when the user stops the run. */
const ECHO = "^C";

export function progressLine({ status, remarks }: ProgressOptions): ProgressLine {
  let [due, remarksDue] = [Date.now() + QUIET_MS, Date.now() + REMARKS_MS];
  let said: readonly string[] = [];
  let shown: readonly string[] = [];
  const replace = (rows: readonly string[]): void => {
    // A row that wrapped could not be wiped.
    const fitted = rows.map((row) => sliceCells(printable(row), 0, (stderr.columns ?? 80) - ECHO.length - 1));
    stderr.write(wipe(shown) + fitted.join("\n"));
    stderr.flush();
    shown = fitted;
  };
  return {
    show() {
      if (Date.now() < due || !stderr.isTerminal) return;
      if (Date.now() >= remarksDue) [said, remarksDue] = [remarks?.() ?? [], Date.now() + REMARKS_MS];
      const rows = [`${status()}; Ctrl-C stops`, ...said.slice(0, MAX_REMARKS)];
      replace(isDumb() ? [rows.join("; ")] : rows.map((row, at) => (at > 0 ? `  ${row}` : row)));
      due = Date.now() + PROGRESS_MS;
    },
    clear() {
      if (shown.length > 0) replace([]);
      [said, remarksDue] = [[], Date.now() + REMARKS_MS];
    },
  };
}

/** A dumb terminal knows no escape codes, so it gets one row, which spaces can wipe. */
function isDumb(): boolean {
  return process.env.TERM === "dumb";
}

function wipe([first, ...rest]: readonly string[]): string {
  if (first === undefined) return "";
  if (isDumb()) return `\r${" ".repeat(first.length + ECHO.length)}\r`;
  return `\r${rest.length > 0 ? `\x1b[${rest.length}A` : ""}\x1b[J`;
}
