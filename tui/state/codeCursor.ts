// Where the user is in the code pane.

import { currentLine } from "../../src/console/report.ts";
import type { Debugger } from "../../src/debugger/debugger.ts";
import { lineCount, lineOf, lineSpan } from "../../src/source/source.ts";

const SIDEWAYS = 8;

export class CodeCursor {
  /** The line that `b` and `t` act on. */
  line = 1;
  /** The first column in view, once the user has scrolled. Until then the pane follows the current command. */
  left: number | undefined;
  #shownLeft = 0;
  readonly lines: number;

  constructor(private readonly session: Debugger) {
    this.lines = Math.max(1, lineCount(session.program.source));
    this.follow();
  }

  follow(): void {
    const { error, program } = this.session;
    this.line = Math.max(1, error ? lineOf(program.source, error.span) : currentLine(this.session));
    this.left = undefined;
  }

  move(by: number): void {
    this.line = Math.max(1, Math.min(this.lines, this.line + by));
  }

  moveSideways(by: number): void {
    const { start, end } = lineSpan(this.session.program.source, this.line);
    const from = this.left ?? this.#shownLeft;
    // A leap stops at the end of the cursor's line.
    this.left = Math.max(0, Math.min(from + by * SIDEWAYS, Math.max(from + SIDEWAYS, end - start - SIDEWAYS)));
  }

  /** The pane says what it has shown, so that scrolling starts from there. */
  shown(left: number): void {
    this.#shownLeft = left;
  }
}
