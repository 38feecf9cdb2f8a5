// The cursor over tokens that every grammar rule uses. It never backtracks, so parsing is linear.

import { MAX_NESTING, MAX_OPERATORS } from "../limits.ts";
import { type Diagnostic, type ErrorKind, Failure, type Wording } from "../source/diagnostic.ts";
import type { Source, Span } from "../source/source.ts";
import { grouped, oneLine } from "../source/text.ts";
import type { Concept, Dialect } from "./dialect.ts";
import { scan, type Token } from "./lexer.ts";
import { unexpected } from "./mistakes.ts";
import type { Type, Variable } from "./tree.ts";

export interface ParserOptions {
  /** Go on after a syntax error, to find more. */
  readonly recover?: boolean;
  /** The text was typed at a prompt, where the last `;` may be left out. */
  readonly typed?: boolean;
}

export type Mistake = Wording & { readonly span: Span };

export class Parser {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly options: ParserOptions;
  /** The errors that the parser has gone on from. */
  readonly errors: Diagnostic[] = [];
  token: Token;
  previous: Token = { kind: "symbol", start: 0, end: 0, text: "" };
  /** The first token of the command being read. */
  commandStart: Token;
  /** The first `{` whose `}` is indented less than its command. If a brace is left open, it is most likely this one. */
  outdented: Token | undefined;
  readonly #depth = { blocks: 0, expressions: 0 };
  #operators = 0;

  constructor(source: Source, dialect: Dialect, options: ParserOptions = {}) {
    this.source = source;
    this.dialect = dialect;
    this.options = options;
    this.token = this.#after(this.previous);
    this.commandStart = this.token;
  }

  #after(token: Token): Token {
    let next = token;
    do next = scan(this.source.text, next.end, this.dialect.lexicon, next.text);
    while (next.kind === "comment");
    return next;
  }

  peek(distance = 1): Token {
    return this.#after(distance > 1 ? this.peek(distance - 1) : this.token);
  }

  /** Whether `text` is next. Symbols that touch are read together if `text` asks for it, as in `<-`. */
  at(text: string, token: Token = this.token): boolean {
    if (token.kind !== "symbol" || token.text.length >= text.length) return token.text === text;
    return this.source.text.startsWith(text, token.start);
  }

  atEnd(): boolean {
    return this.token.kind === "end";
  }

  advance(): Token {
    this.previous = this.token;
    this.token = this.#after(this.token);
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

  expect(text: string, hint?: string): void {
    if (!this.accept(text)) throw this.unexpected([text], hint);
  }

  isName(token: Token = this.token): boolean {
    return token.kind === "word" && !this.dialect.lexicon.reserved.has(token.text);
  }

  /** Takes `keyword` if a name follows it. Otherwise it is a name itself. */
  acceptBeforeName(keyword: string): boolean {
    return this.at(keyword) && this.isName(this.peek()) && this.accept(keyword);
  }

  variable(...accepts: Type[]): Variable {
    if (!this.isName()) throw this.unexpected("a name");
    const { text, start, end } = this.token;
    const { names } = this.dialect.lexicon;
    const digits = names.digits ? "" : (/^[0-9]\w*/.exec(this.source.text.slice(end, end + 40))?.[0] ?? "");
    if (digits || !names.pattern.test(text)) {
      const message = `\`${oneLine(text + digits, 40)}\` is not a name in ${this.dialect.name}`;
      throw this.error({ start, end: end + digits.length }, { message, hint: names.rule });
    }
    this.advance();
    // Some systems save an accented letter as two characters.
    const name = /\p{M}/u.test(text) ? text.normalize() : text;
    return { kind: "variable", span: { start, end }, name, accepts };
  }

  /** From the start of `first` to the end of the last token taken. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.previous.end };
  }

  onOneLine(first: Span, second: Span): boolean {
    return !this.source.text.slice(first.end, second.start).includes("\n");
  }

  /** Reads something one level down, within the limit on nesting. */
  nested<T>(level: "blocks" | "expressions", read: (parser: Parser) => T): T {
    if (this.#depth[level] === MAX_NESTING) {
      throw this.error(this.previous, { message: `${level} are nested more than ${MAX_NESTING} deep here` }, "limit");
    }
    this.#depth[level]++;
    try {
      return read(this);
    } finally {
      this.#depth[level]--;
    }
  }

  /** Starts the count of operators afresh, for a new expression. */
  resetOperators(): void {
    this.#operators = 0;
  }

  countOperator(): void {
    if (++this.#operators <= MAX_OPERATORS) return;
    const message = `this expression has more than ${grouped(MAX_OPERATORS)} operators`;
    throw this.error(this.previous, { message, hint: "split it over several commands" }, "limit");
  }

  error(span: Span, wording: Wording, kind: ErrorKind = "syntax"): Failure {
    return new Failure(kind, this.source, { start: span.start, end: span.end }, wording);
  }

  /** The error for a next token that is not what was `expected`: one of some tokens, or a description. */
  unexpected(expected: string | readonly string[], hint?: string): Failure {
    const { span, ...wording } = unexpected(this, expected, hint);
    return this.error(span, wording);
  }

  /** Notes an error that the parser can read past as if it were not there. */
  report(failure: Failure): void {
    if (!this.options.recover) throw failure;
    this.errors.push(failure.diagnostic);
  }
}
