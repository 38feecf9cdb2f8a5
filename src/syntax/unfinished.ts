// Input that goes on over more lines. To parse all of it again after each would take quadratic time,
// so this follows what is open, and says when the input could be complete.

import { createSource } from "../source/source.ts";
import type { Dialect } from "./dialect.ts";
import { beginning, scan } from "./lexer.ts";
import type { Token } from "./lexicon.ts";

/** Input up to this length is parsed after every line, so that a slip is told at once. */
const SHORT = 1000;
const BRACKETS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const CLOSING: ReadonlySet<string> = new Set(BRACKETS.values());
/** Stands for any word that closes a block. */
const WORD = "";

export class Unfinished {
  text: string;
  readonly #dialect: Dialect;
  /** The closers that are due, innermost last. */
  readonly #due: string[] = [];
  /** The last token that is no comment, and the end of a comment that is open. */
  #last: Token = beginning();
  #inCommentUntil: string | undefined;

  /** `text` is whole lines, which the parser has found unfinished. */
  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.#dialect = dialect.fit?.(createSource("", text.trimEnd()), { typed: true }) ?? dialect;
    this.#follow(text);
  }

  /** Adds a line, and says whether the text is worth parsing now. */
  add(line: string): boolean {
    this.text += `${line}\n`;
    return this.#follow(line) || this.text.length <= SHORT;
  }

  /** Whether these lines may have completed the input, or have closed what is not open. */
  #follow(lines: string): boolean {
    const { lexicon } = this.#dialect;
    const close = this.#inCommentUntil;
    if (close && !lines.includes(close)) return false;
    this.#inCommentUntil = undefined;
    let [moved, mismatched] = [close !== undefined, false];
    let token = scan(lines, { ...this.#last, end: close ? lines.indexOf(close) + close.length : 0 }, lexicon);
    while (token.kind !== "end") {
      const [{ kind, text }, next] = [token, scan(lines, token, lexicon)];
      if (kind === "unclosed-comment") {
        this.#inCommentUntil = lexicon.comments.find(({ open }) => text.startsWith(open))?.close;
        return mismatched;
      }
      if (kind !== "comment" && kind !== "claim") {
        if (!this.#isName(token, next) && !this.#fits(token)) mismatched = true;
        [this.#last, moved] = [token, true];
      }
      token = next;
    }
    const { kind, text } = this.#last;
    const mayEnd = kind !== "symbol" || text === "" || text === ";" || CLOSING.has(text);
    return mismatched || (moved && mayEnd && this.#due.length === 0);
  }

  /** A word that is not reserved opens or closes a block only where it starts a command that is no assignment. */
  #isName({ kind, text }: Token, next: Token): boolean {
    if (kind !== "word" || this.#dialect.lexicon.reserved.has(text)) return false;
    return this.#last.context.due !== "command" || next.text.endsWith("=");
  }

  /** Notes what a token opens or closes. `else` does both. */
  #fits({ text }: Token): boolean {
    const { blockOpeners, blockClosers } = this.#dialect.grammar;
    if (text === "else") return true;
    if (CLOSING.has(text)) return this.#due.pop() === text;
    if (blockClosers.includes(text)) return this.#due.pop() === WORD;
    if (BRACKETS.has(text) || blockOpeners.includes(text)) this.#due.push(BRACKETS.get(text) ?? WORD);
    return true;
  }
}
