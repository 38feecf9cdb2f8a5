// A line being typed at the bottom of the screen, with history and completion.

import type { Completions } from "../src/console/table.ts";
import { crop, type Line, piece, widthOf } from "./draw/line.ts";
import { isCharacter, type Key } from "./input.ts";

export interface Question {
  readonly label: string;
  /** Text to start from. */
  readonly initial?: string | undefined;
  /** What an empty answer stands for. */
  readonly fallback?: string | undefined;
  /** Earlier answers, oldest first. The prompt adds to it. */
  readonly history?: string[];
  readonly complete: (line: string) => Completions;
  readonly answer: (text: string) => void | Promise<void>;
}

export class Prompt {
  /** The text on either side of the cursor. */
  #before: string[];
  #after: string[] = [];
  #recalled = 0;
  /** What Tab found, when it found several things. */
  choices: readonly string[] = [];

  constructor(readonly question: Question) {
    this.#before = [...(question.initial ?? "")];
  }

  /** Ends the prompt, and gives what was typed. */
  take(): string {
    const { history, fallback = "" } = this.question;
    const text = [...this.#before, ...this.#after].join("").trim();
    if (text && history?.at(-1) !== text) history?.push(text);
    return text || fallback;
  }

  edit(key: Key): void {
    const [before, after] = [this.#before, this.#after];
    this.choices = [];
    if (isCharacter(key)) before.push(key);
    else if (key === "backspace") before.pop();
    else if (key === "delete") after.shift();
    else if (key === "left") after.unshift(...before.splice(-1));
    else if (key === "right") before.push(...after.splice(0, 1));
    else if (key === "home" || key === "ctrl-a") this.#after = before.splice(0).concat(after);
    else if (key === "end" || key === "ctrl-e") this.#before = before.concat(after.splice(0));
    else if (key === "ctrl-u") before.length = 0;
    else if (key === "ctrl-k") after.length = 0;
    else if (key === "ctrl-w") this.#before = [...before.join("").trimEnd().replace(/\S+$/, "")];
    else if (key === "up" || key === "down") this.#recall(key === "up" ? 1 : -1);
    else if (key === "tab") this.#complete();
  }

  #recall(by: number): void {
    const { history = [] } = this.question;
    this.#recalled = Math.max(0, Math.min(history.length, this.#recalled + by));
    [this.#before, this.#after] = [[...(history[history.length - this.#recalled] ?? "")], []];
  }

  #complete(): void {
    const typed = this.#before.join("");
    const { start, candidates } = this.question.complete(typed);
    let shared = candidates[0];
    if (shared === undefined) return;
    for (const candidate of candidates) while (!candidate.startsWith(shared)) shared = shared.slice(0, -1);
    this.#before = [...(typed.slice(0, start) + shared)];
    if (candidates.length > 1) this.choices = candidates;
  }

  draw(width: number): Line {
    const { label, fallback } = this.question;
    const hint = fallback && this.#before.length + this.#after.length === 0 ? ` Enter for ${fallback}` : "";
    const head = [piece(` ${label} `, "title"), piece(this.#before.slice(-width).join(""))];
    const line = [
      ...head,
      piece(this.#after[0] ?? " ", "selected"),
      piece(this.#after.slice(1, width).join("")),
      piece(hint, "faint"),
    ];
    const from = Math.max(0, widthOf(head) + 2 - width);
    return crop(line, from, from + width);
  }
}
