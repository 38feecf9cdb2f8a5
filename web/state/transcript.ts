// What the console has been told, and has answered.

export interface Entry {
  readonly id: number;
  readonly text: string;
  readonly tone: "typed" | "plain" | "error";
}

const KEPT = 300;

export class Transcript {
  readonly entries: Entry[] = [];
  /** The lines that were typed, the latest last. */
  readonly history: string[] = [];
  /** How many entries there have been. */
  count = 0;
  /** How many of them the user has not had in sight. */
  unread = 0;

  say(lines: readonly string[], tone: Entry["tone"] = "plain"): void {
    if (lines.length === 0) return;
    this.entries.push({ id: this.count++, text: lines.join("\n"), tone });
    this.unread++;
    if (this.entries.length > KEPT) this.entries.shift();
  }
}
