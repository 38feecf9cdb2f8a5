// What the console and the keys have said.

import { wrapCells } from "../src/source/text.ts";
import { type Line, piece, type Style } from "./draw/line.ts";

const KEPT = 500;
/** The rest of a longer line is never shown. */
const MAX_LINE = 2000;

export class Transcript {
  #entries: { readonly text: string; readonly style: Style }[] = [];
  /** How many of the last entries answer the latest key. A small terminal shows only those. */
  #fresh = 0;

  get hasNews(): boolean {
    return this.#fresh > 0;
  }

  say(lines: readonly string[], style: Style = "plain"): void {
    for (const text of lines.slice(-KEPT)) this.#entries.push({ text: text.slice(0, MAX_LINE), style });
    if (this.#entries.length > 2 * KEPT) this.#entries = this.#entries.slice(-KEPT);
    this.#fresh = Math.min(KEPT, this.#fresh + lines.length);
  }

  dismiss(): void {
    this.#fresh = 0;
  }

  /** The news, or the last `count` entries if that is more. */
  lines(width: number, count = 0): Line[] {
    const entries = this.#entries.slice(Math.max(0, this.#entries.length - Math.max(count, this.#fresh)));
    return entries.flatMap(({ text, style }) =>
      wrapCells(piece(text).text, width - 1).map((row) => [piece(` ${row}`, style)]),
    );
  }
}
