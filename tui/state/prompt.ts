// A line being typed at the bottom of the screen, with history and completion.

import type { Completions } from "../../src/console/table.ts";
import { isCharacter, type Key } from "../terminal/input.ts";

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

const [LETTERS, OTHERS] = [String.raw`[\p{L}\p{M}\p{N}]*`, String.raw`[^\p{L}\p{M}\p{N}]*`];

/**
 * How far a key reaches from the cursor. A character takes its marks with it, and a word is as in readline.
 * They become patterns when used, since looking up their Unicode classes would delay the first frame.
 */
const BACK = {
  character: String.raw`\P{M}?\p{M}*$`,
  word: `${LETTERS}${OTHERS}$`,
  spacedWord: String.raw`\S*\s*$`,
  line: "^.*",
};
const AHEAD = { character: String.raw`^\P{M}?\p{M}*`, word: `^${OTHERS}${LETTERS}`, line: "^.*" };

const EDITS: readonly (readonly [
  keys: readonly Key[],
  does: "move" | "erase",
  way: "back" | "ahead",
  reach: string,
])[] = [
  [["left", "ctrl-b"], "move", "back", BACK.character],
  [["right", "ctrl-f"], "move", "ahead", AHEAD.character],
  [["alt-b", "alt-left", "ctrl-left"], "move", "back", BACK.word],
  [["alt-f", "alt-right", "ctrl-right"], "move", "ahead", AHEAD.word],
  [["home", "ctrl-a"], "move", "back", BACK.line],
  [["end", "ctrl-e"], "move", "ahead", AHEAD.line],
  [["backspace"], "erase", "back", BACK.character],
  [["delete", "ctrl-d"], "erase", "ahead", AHEAD.character],
  [["alt-backspace"], "erase", "back", BACK.word],
  [["alt-d"], "erase", "ahead", AHEAD.word],
  [["ctrl-w"], "erase", "back", BACK.spacedWord],
  [["ctrl-u"], "erase", "back", BACK.line],
  [["ctrl-k"], "erase", "ahead", AHEAD.line],
];

export class Prompt {
  /** The text on either side of the cursor. */
  before: string;
  after = "";
  #recalled = 0;
  /** What Tab found, when it found several things. */
  choices: readonly string[] = [];

  constructor(readonly question: Question) {
    this.before = question.initial ?? "";
  }

  /** The character under the cursor. */
  get under(): string {
    return new RegExp(AHEAD.character, "u").exec(this.after.slice(0, 100))?.[0] ?? "";
  }

  /** Ends the prompt, and gives what was typed. */
  take(): string {
    const { history, fallback = "" } = this.question;
    const text = (this.before + this.after).trim();
    if (text && history?.at(-1) !== text) history?.push(text);
    return text || fallback;
  }

  insert(text: string): void {
    this.before += text;
    this.choices = [];
  }

  edit(key: Key): void {
    const [, does, way, pattern] = EDITS.find(([keys]) => keys.includes(key)) ?? [];
    const reach = pattern && new RegExp(pattern, "su");
    this.choices = [];
    if (reach && way === "back") {
      const at = this.before.search(reach);
      if (does === "move") this.after = this.before.slice(at) + this.after;
      this.before = this.before.slice(0, at);
    } else if (reach) {
      const passed = reach.exec(this.after)?.[0] ?? "";
      if (does === "move") this.before += passed;
      this.after = this.after.slice(passed.length);
    } else if (isCharacter(key)) this.insert(key);
    else if (key === "up" || key === "down") this.#recall(key === "up" ? 1 : -1);
    else if (key === "tab") this.#complete();
  }

  #recall(by: number): void {
    const { history = [] } = this.question;
    this.#recalled = Math.max(0, Math.min(history.length, this.#recalled + by));
    [this.before, this.after] = [history[history.length - this.#recalled] ?? "", ""];
  }

  #complete(): void {
    const { start, candidates } = this.question.complete(this.before);
    let shared = candidates[0];
    if (shared === undefined) return;
    for (const candidate of candidates) while (!candidate.startsWith(shared)) shared = shared.slice(0, -1);
    this.before = this.before.slice(0, start) + shared;
    if (candidates.length > 1) this.choices = candidates;
  }
}
