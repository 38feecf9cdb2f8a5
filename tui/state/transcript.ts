// What the console and the keys have said.

import type { Look } from "../theme.ts";

export interface Entry {
  readonly text: string;
  readonly look: Look;
  /** A log message, which is in the user's words and not in ours. */
  readonly logged: boolean;
}

const KEPT = 500;
/** The rest of a longer line is never shown. */
const MAX_LINE = 2000;

export class Transcript {
  #entries: Entry[] = [];
  /** How many of the last entries answer the latest key. A small terminal shows only those. */
  #fresh = 0;

  say(lines: readonly string[], look: Look = "plain", logged = false): void {
    for (const text of lines.slice(-KEPT)) this.#entries.push({ text: text.slice(0, MAX_LINE), look, logged });
    if (this.#entries.length > 2 * KEPT) this.#entries = this.#entries.slice(-KEPT);
    this.#fresh = Math.min(KEPT, this.#fresh + lines.length);
  }

  dismiss(): void {
    this.#fresh = 0;
  }

  /** The news, or the last `count` entries if that is more. */
  latest(count = 0): readonly Entry[] {
    return this.#entries.slice(Math.max(0, this.#entries.length - Math.max(count, this.#fresh)));
  }
}
