// What every grammar rule works with: the tokens, the limits on nesting, and the errors so far.

import { type Diagnostic, type ErrorKind, Failure, type WarningKind, type Wording } from "../source/diagnostic.ts";
import type { Remedy } from "../source/fixes.ts";
import { MAX_CLAIM_NESTING, MAX_NESTING, MAX_OPERATORS } from "../source/limits.ts";
import { createSource, type Source, type Span } from "../source/source.ts";
import { grouped, oneLine } from "../source/text.ts";
import type { Context, Token } from "./lexicon.ts";
import { describeLigature } from "./mistakes/lookalikes.ts";
import { unexpected } from "./mistakes/misfit.ts";
import type { Helps, Mistake } from "./mistakes/wrongWords.ts";
import { Tokens } from "./tokens.ts";
import type { Block, Case, Claim, Command, Expression, Type, Variable } from "./tree.ts";
import type { Switches, Vocabulary } from "./vocabulary.ts";

export interface ParserOptions {
  /** The procedures that earlier texts have defined. The caller then joins them to the tree, and resolves its names. */
  readonly defined?: ReadonlySet<string> | undefined;
  /** Go on after a syntax error, to find more. */
  readonly recover?: boolean;
  /** Only whether the text parses is of interest, so its commands need not be kept, nor its errors worded. */
  readonly discard?: boolean | undefined;
  /** The names that the run is given values for. */
  readonly given?: ReadonlySet<string> | undefined;
  /** The text was typed at a prompt, where the last `;` may be left out. */
  readonly typed?: boolean;
  /** What the text starts with, if not a command. */
  readonly due?: Context["due"];
  /** The stretch of the text to read, if not all of it. */
  readonly within?: Span | undefined;
  /** Says whether a replacement is worth offering. Without it, none is. */
  readonly helps?: ((parser: Parser, span: Span, text: string) => boolean) | undefined;
}

/** The rules that are a dialect's own. */
interface Grammar extends Switches {
  /** For a dialect whose programs are more than a list of commands. */
  readonly program?: (parser: Parser) => Block;
  /** One command, for a dialect whose blocks are the shared `sequence`. */
  readonly command?: (parser: Parser) => Command;
  /** A factor of the dialect's own, if one starts here. */
  readonly factor?: (parser: Parser) => Expression | undefined;
  /** A boolean factor of the dialect's own, if one starts here. */
  readonly booleanFactor?: (parser: Parser) => Expression | undefined;
  /** An expression over whole collections, if one starts here. */
  readonly collection?: (parser: Parser) => Expression | undefined;
  /** Names the feature of another language that a token which does not fit is part of. */
  readonly foreign?: ((parser: Parser) => Mistake | undefined) | undefined;
}

export interface Language extends Vocabulary {
  readonly grammar: Grammar;
}

/** What a text's claims have brought, apart from those among its commands. */
interface ClaimsRead {
  seen: boolean;
  readonly input: Variable[];
  readonly output: Variable[];
  readonly cases: Case[];
  /** Those that stood between a loop's keyword and its body. */
  readonly inHeader: Set<Claim>;
  readonly errors: Diagnostic[];
}

type Nesting = "blocks" | "expressions";

/** More errors than this are mostly echoes of the first ones. */
export const MAX_ERRORS = 20;

/** For a parse that only asks whether a text reads. Most of the cost of a failed one was to record the stack. */
const UNWORDED = new Failure("syntax", createSource("", ""), { start: 0, end: 0 }, { message: "" });

/** Some systems save an accented letter as two characters. Composing a long run of accents takes quadratic time. */
function composed(name: string): string {
  return /[^ -~]/.test(name) && !/\p{M}{32}/u.test(name) ? name.normalize() : name;
}

export class Parser extends Tokens<Language> {
  readonly options: ParserOptions;
  /** The errors that the parser has gone on from. */
  readonly errors: Diagnostic[] = [];
  /** The places that a reader could take in two ways. They are errors, but have no part in the choice of the dialect. */
  readonly ambiguities: Diagnostic[] = [];
  /** What is legal but may be a slip, and cannot be seen in the tree. */
  readonly warnings: Diagnostic[] = [];
  readonly claims: ClaimsRead = { seen: false, input: [], output: [], cases: [], inHeader: new Set(), errors: [] };
  /** It has met a definition, a call, or a declaration inside a group, so the tree's names must be resolved. */
  hasScopes = false;
  /** The first `{` whose `}` is indented less than its command. If a brace is left open, it is most likely this one. */
  outdented: Token | undefined;
  /** For each error, where the next token started, and where the blame does. */
  readonly stops: { readonly at: number; readonly blamed: number }[] = [];
  /** The tokens that would have fitted at the first error, if that was a token which did not. */
  expected: readonly string[] | undefined;
  /** Where an error has named a feature of another language. */
  foreign: Span | undefined;
  /** Where the text can be read again from: the start of the outermost command before this one. */
  foothold: number;
  /** The most levels of nesting, of both kinds together, that it has been in. */
  deepest = 0;
  #outermost = 0;
  readonly #depth = { blocks: 0, expressions: 0 };
  #operators = 0;
  #inArguments = 0;

  constructor(source: Source, dialect: Language, options: ParserOptions = {}) {
    super(source, dialect, options.due, options.within);
    this.foothold = options.within?.start ?? 0;
    this.options = options;
  }

  startCommand(): void {
    this.commandStart = this.token;
    if (this.#depth.blocks === 0) [this.foothold, this.#outermost] = [this.#outermost, this.token.start];
  }

  readonly helps: Helps = (span, text) => this.options.helps?.(this, span, text) ?? false;

  expect(text: string, remedy?: string | Remedy): void {
    if (!this.accept(text)) throw this.unexpected([text], remedy);
  }

  variable(accepts: readonly Type[]): Variable {
    if (!this.isName()) throw this.unexpected("a name");
    const { start, end } = this.token;
    const { names, aliases } = this.dialect.lexicon;
    // A keyword in capitals has the usual text, but as a name it keeps its own.
    const text = aliases ? this.source.text.slice(start, end) : this.token.text;
    const digits = names.digits ? "" : (/^[0-9]\w*/.exec(this.source.text.slice(end, end + 40))?.[0] ?? "");
    if (digits || !names.pattern.test(text)) {
      const message = `\`${oneLine(text + digits, 40)}\` is not a name in ${this.dialect.name}`;
      throw this.error(
        { start, end: end + digits.length },
        describeLigature({ ...this.token, text }) ?? { message, hint: names.rule },
      );
    }
    this.advance();
    return { kind: "variable", span: { start, end }, name: composed(text), accepts };
  }

  /** Reads something one level down, within the limit on nesting. */
  nested<T>(level: Nesting, read: (parser: Parser) => T): T {
    this.enter(level);
    try {
      return read(this);
    } finally {
      this.leave(level);
    }
  }

  enter(level: Nesting): void {
    const most = this.dialect.lexicon.inClaim ? MAX_CLAIM_NESTING : MAX_NESTING;
    if (this.#depth[level] === most) {
      throw this.error(this.previous, { message: `${level} are nested more than ${most} deep here` }, "limit");
    }
    this.#depth[level]++;
    this.deepest = Math.max(this.deepest, this.#depth.blocks + this.#depth.expressions);
  }

  leave(level: Nesting): void {
    this.#depth[level]--;
  }

  /** Starts the count of operators afresh, for a new expression. */
  resetOperators(): void {
    if (this.#inArguments === 0) this.#operators = 0;
  }

  /** Reads an argument of a call, which is a whole expression, but counts against the limits of the one around it. */
  argument<T>(read: (parser: Parser) => T): T {
    this.#inArguments++;
    try {
      return this.nested("expressions", read);
    } finally {
      this.#inArguments--;
    }
  }

  countOperator(): void {
    if (++this.#operators <= MAX_OPERATORS) return;
    const message = `this expression has more than ${grouped(MAX_OPERATORS)} operators`;
    throw this.error(this.previous, { message, hint: "split it over several commands" }, "limit");
  }

  error(span: Span, wording: Wording, kind: ErrorKind = "syntax"): Failure {
    this.stops.push({ at: this.token.start, blamed: span.start });
    if (this.options.discard && !this.options.recover) return UNWORDED;
    return new Failure(kind, this.source, { start: span.start, end: span.end }, wording);
  }

  /** The error for a next token that is not what was `expected`: one of some tokens, or a description. */
  unexpected(expected: string | readonly string[], remedy?: string | Remedy): Failure {
    if (this.stops.length === 0) this.expected = typeof expected === "string" ? [] : expected;
    if (this.options.discard) return this.error(this.token, { message: "" });
    const foreign = this.dialect.grammar.foreign?.(this);
    if (foreign) return this.refuse(foreign);
    const { span, ...wording } = unexpected(
      this,
      this.helps,
      expected,
      typeof remedy === "string" ? { hint: remedy } : remedy,
    );
    return this.error(span, wording);
  }

  /** The error for a feature of another language. */
  refuse({ span, ...wording }: Mistake): Failure {
    this.foreign = span;
    return this.error(span, wording);
  }

  /** Notes a place with two readings. The wording shows both, and how to write each. */
  ambiguous({ span: { start, end }, ...wording }: Mistake): void {
    if (this.ambiguities.length >= MAX_ERRORS) return;
    this.ambiguities.push({ severity: "error", kind: "syntax", source: this.source, span: { start, end }, ...wording });
  }

  /** Notes what is legal but may be a slip. */
  warn(kind: WarningKind, { span: { start, end }, ...wording }: Mistake): void {
    if (this.warnings.length >= MAX_ERRORS) return;
    this.warnings.push({ severity: "warning", kind, source: this.source, span: { start, end }, ...wording });
  }

  /** Notes an error that the parser can read past as if it were not there. */
  report(failure: Failure): void {
    if (!this.options.recover || this.errors.length >= MAX_ERRORS) throw failure;
    this.errors.push(failure.diagnostic);
  }
}
