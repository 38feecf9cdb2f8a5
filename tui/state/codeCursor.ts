// How far the user has scrolled the code pane sideways.

import { lineCount, lineSpan } from "../../src/entry/language.ts";
import type { Session } from "../../src/entry/session.ts";

const SIDEWAYS = 8;

export class CodeCursor {
  /** The first column in view, once the user has scrolled. Until then the pane follows the current command. */
  left: number | undefined;
  #shownLeft = 0;

  constructor(private readonly owner: { readonly session: Session }) {}

  get line(): number {
    return this.owner.session.cursorLine;
  }

  get lines(): number {
    return Math.max(1, lineCount(this.owner.session.live.program.source));
  }

  moveSideways(by: number): void {
    const { start, end } = lineSpan(this.owner.session.live.program.source, this.line);
    const from = this.left ?? this.#shownLeft;
    // A long move, such as `$`, stops at the end of the cursor's line.
    this.left = Math.max(0, Math.min(from + by * SIDEWAYS, Math.max(from + SIDEWAYS, end - start - SIDEWAYS)));
  }

  /** The pane says what it has shown, so that scrolling starts from there. */
  shown(left: number): void {
    this.#shownLeft = left;
  }
}
