// What the console has been told and has answered, and the log messages of the run.

export interface TranscriptLine {
  readonly id: number;
  readonly text: string;
  /** A `typed` line and a `logged` message are the user's own words. The other tones are impdb's. */
  readonly tone: "typed" | "logged" | "plain" | "error";
}

const KEPT = 500;
/** The most characters of a line that are kept. */
const MAX_LINE = 2000;

export class Transcript {
  #lines: TranscriptLine[] = [];
  #unread = 0;
  /** How many lines there have been. */
  count = 0;
  /** What was typed at the console, the latest last. It is kept when the program changes. */
  readonly history: string[] = [];

  get lines(): readonly TranscriptLine[] {
    return this.#lines.slice(-KEPT);
  }

  /** The lines that have come since `markRead`. */
  get unread(): readonly TranscriptLine[] {
    return this.#unread === 0 ? [] : this.#lines.slice(-this.#unread);
  }

  say(lines: readonly string[], tone: TranscriptLine["tone"] = "plain"): void {
    const kept = lines.flatMap((each) => each.split("\n")).slice(-KEPT);
    for (const text of kept) this.#lines.push({ id: this.count++, text: text.slice(0, MAX_LINE), tone });
    if (this.#lines.length > 2 * KEPT) this.#lines = this.#lines.slice(-KEPT);
    this.#unread = Math.min(KEPT, this.#unread + kept.length);
  }

  typed(line: string): void {
    if (this.history.at(-1) !== line) this.history.push(line);
    this.say([line], "typed");
  }

  markRead(): void {
    this.#unread = 0;
  }

  clear(): void {
    [this.#lines, this.#unread] = [[], 0];
  }
}
