// A cursor over the tokens of a text. It never backtracks, so parsing is linear.

import type { Source, Span } from "../source/source.ts";
import { beginning, claimOpener, scan } from "./lexer.ts";
import type { Context, Token } from "./lexicon.ts";
import type { Concept, Vocabulary } from "./vocabulary.ts";

export class Tokens<Words extends Vocabulary = Vocabulary> {
  token: Token;
  previous: Token;
  /** The first token of the command being read. */
  commandStart: Token;
  /** The `@` lines that have been passed, like comments, and the token that each stood before. */
  readonly passed: { readonly claim: Token; readonly before: Token }[] = [];
  /** Where the text ends for this cursor. */
  readonly limit: number;
  /** The latest token that was looked past, and the one after it. Most are peeked at before they are taken. */
  #from: Token | undefined;
  #found: Token | undefined;

  constructor(
    readonly source: Source,
    readonly dialect: Words,
    due?: Context["due"],
    within?: Span,
  ) {
    this.limit = within?.end ?? source.text.length;
    this.previous = beginning(due, within?.start);
    this.token = this.#take(this.previous);
    this.commandStart = this.token;
  }

  after(token: Token): Token {
    let next = this.#scan(token);
    while (next.kind === "claim") next = this.#scan(next);
    return next;
  }

  #take(token: Token): Token {
    let next = this.#scan(token);
    if (next.kind !== "claim") return next;
    const claims: Token[] = [];
    for (; next.kind === "claim"; next = this.#scan(next)) claims.push(next);
    for (const claim of claims) this.passed.push({ claim, before: next });
    return next;
  }

  #scan(token: Token): Token {
    if (token !== this.#from || !this.#found) {
      this.#found = this.#scanAnew(token);
      this.#from = token;
    }
    return this.#found;
  }

  /** The next token that is no comment. */
  #scanAnew(token: Token): Token {
    const { source, dialect, limit } = this;
    // A claim's word says whether a `#` after it can compare.
    const word = dialect.lexicon.inClaim && token.text === "@" ? claimOpener(source.text, token.start) : undefined;
    let next = token;
    do next = scan(source.text, next, dialect.lexicon);
    while (next.kind === "comment");
    if (next.start >= limit) return { ...next, kind: "end", text: "", start: limit, end: limit };
    return word ? { ...next, context: word.context } : next;
  }

  /** Goes on after a claim that another parser has read. */
  skipTo(end: number): void {
    this.previous = { ...beginning("command", end), kind: "claim" };
    this.token = this.#take(this.previous);
  }

  peek(distance = 1): Token {
    return this.after(distance > 1 ? this.peek(distance - 1) : this.token);
  }

  /** Whether `text` is next. Symbols that touch are read together if `text` asks for it, as in `<-`. */
  at(text: string, token: Token = this.token): boolean {
    if (token.kind !== "symbol" || token.text.length >= text.length) return token.text === text;
    return token.text.charCodeAt(0) === text.charCodeAt(0) && this.source.text.startsWith(text, token.start);
  }

  atEnd(): boolean {
    return this.token.kind === "end";
  }

  advance(): Token {
    this.previous = this.token;
    this.token = this.#take(this.token);
    return this.previous;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    if (this.token.text !== text) this.token = { ...this.token, text, end: this.token.start + text.length };
    this.advance();
    return true;
  }

  /** Takes any of the dialect's spellings of a concept. */
  acceptSpelling(concept: Concept): boolean {
    return this.dialect.spelling[concept].some((text) => this.accept(text));
  }

  isName(token: Token = this.token): boolean {
    return token.kind === "word" && !this.dialect.lexicon.reserved.has(token.text);
  }

  /** Takes `keyword` if a name follows it. Otherwise it is a name itself. */
  acceptBeforeName(keyword: string): boolean {
    return this.at(keyword) && this.isName(this.peek()) && this.accept(keyword);
  }

  /** From the start of `first` to the end of the last token taken. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.previous.end };
  }

  onOneLine(first: Span, second: Span): boolean {
    return !this.source.text.slice(first.end, second.start).includes("\n");
  }
}
