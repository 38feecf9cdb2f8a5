// A line being typed at the bottom of the screen, with history and completion.

import type { Completions } from "../../src/entry/debugging.ts";
import type { TextRequest } from "../../src/entry/session.ts";
import { isCharacter, type Key } from "../terminal/input.ts";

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

  /** `history` has the earlier answers, oldest first. */
  constructor(
    readonly request: TextRequest,
    private readonly history: readonly string[],
    private readonly completions: (line: string) => Completions,
  ) {
    this.before = request.initial ?? "";
  }

  /** The character under the cursor. */
  get under(): string {
    return new RegExp(AHEAD.character, "u").exec(this.after.slice(0, 100))?.[0] ?? "";
  }

  /** What was typed, or else what an empty answer stands for. */
  get text(): string {
    return (this.before + this.after).trim() || (this.request.fallback ?? "");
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
    const { history } = this;
    this.#recalled = Math.max(0, Math.min(history.length, this.#recalled + by));
    [this.before, this.after] = [history[history.length - this.#recalled] ?? "", ""];
  }

  #complete(): void {
    const { start, candidates } = this.completions(this.before);
    let shared = candidates[0];
    if (shared === undefined) return;
    for (const candidate of candidates) while (!candidate.startsWith(shared)) shared = shared.slice(0, -1);
    this.before = this.before.slice(0, start) + shared;
    if (candidates.length > 1) this.choices = candidates;
  }
}
