// The view of the memory that the page draws.

import {
  type Debugger,
  type HeldWindows,
  type MemoryView,
  viewMemory,
  windowsAfter,
} from "../../src/entry/debugging.ts";
import type { Session } from "../../src/entry/session.ts";

export class Picture {
  view: MemoryView | undefined;
  /** Counts the runs that have been drawn. As the picture's key, it keeps values from flying from one run to the next. */
  runs = 0;
  /** Whether the run has so far shown only a row of integers. Once false it stays so, or the panes would jump. */
  isSparse = true;
  #timeline: Debugger["timeline"] | undefined;
  /** The step and the edits of the last view. */
  #seen = "";

  constructor(private readonly session: Session) {
    session.changes.subscribe(() => this.#take());
  }

  scroll(scrolled: HeldWindows): void {
    this.#take(scrolled);
    this.session.changes.send();
  }

  /** The windows on the collections follow the program only when it has moved or been edited. */
  #take(scrolled?: HeldWindows): void {
    const { debug, jobs } = this.session;
    // The steps that a short job passes through are not drawn.
    if (debug && jobs.isBusy && !jobs.isLong) return;
    if (debug?.timeline !== this.#timeline) {
      [this.#timeline, this.view, this.isSparse] = [debug?.timeline, undefined, true];
      this.runs++;
    }
    const seen = `${debug?.state.steps} ${debug?.timeline.revision}`;
    const held = scrolled ?? (seen === this.#seen ? {} : undefined);
    this.view = debug && viewMemory(debug, windowsAfter(this.view, held));
    this.#seen = seen;
    if (this.view && debug) this.isSparse &&= isSparse(this.view) && debug.edits.length === 0;
  }
}

const ONE_ROW = 6;

function isSparse({ variables, locals, stop: { output, shown, claims } }: MemoryView): boolean {
  const hasCards =
    output ||
    locals.length > 1 ||
    locals.some((each) => each.length > 0) ||
    shown.length > 2 ||
    claims.some(({ inSpec }) => inSpec);
  return !hasCards && variables.length <= ONE_ROW && variables.every(({ type }) => type === "int" || type === "bool");
}
