// What the lexer needs to know of a language, and the tokens that it gives.

import type { Span } from "../source/source.ts";

export interface Comment {
  readonly open: string;
  /** A comment with no `close` runs to the end of the line. */
  readonly close?: string;
  /** The tokens after which `open` opens something else. */
  readonly notAfter?: readonly string[];
  /** Where a comparison sign is due, `open` is one. */
  readonly compares?: boolean;
}

/** What the tokens so far leave to come. */
export interface Context {
  /**
   * A `command` or its end, or a `value`, outside the left side of a comparison. On that side: the `condition` itself,
   * an `operand`, or the `sign`. After a `truth`, which is a constant or a name, the sign may come but need not.
   */
  readonly due: "command" | "value" | "condition" | "operand" | "sign" | "truth";
  /** The context before the innermost open parenthesis. */
  readonly outer?: Context | undefined;
}

export interface Lexicon {
  /** Words that are never names. */
  readonly reserved: ReadonlySet<string>;
  /** Words that are keywords only where the tokens after them fit. */
  readonly keywords: ReadonlySet<string>;
  /** The names of the procedures and functions that the text defines, or that the file which it goes with does. */
  readonly procedures?: ReadonlySet<string>;
  /** Names that are far more likely a book's truth values than booleans that nothing sets. */
  readonly notBooleans?: ReadonlySet<string>;
  readonly names: {
    readonly pattern: RegExp;
    readonly rule: string;
    readonly digits: boolean;
    readonly primes?: boolean;
  };
  /** The usual one first. */
  readonly comments: readonly Comment[];
  /** A sticky pattern for the symbols of several characters, if they are not the usual ones. */
  readonly symbols?: RegExp;
  /** Other ways to write a word or a sign. Their tokens carry the usual text. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The context after a token, for a dialect with a comment that `compares`. */
  readonly follow?: (before: Context, kind: Token["kind"], text: string) => Context;
  /** Whether `"` opens a text, which ends at the next `"` or with its line. */
  readonly texts?: boolean;
  /** Set in the lexicon that reads the inside of a claim. */
  readonly inClaim?: true;
}

export interface Token extends Span {
  /** A `claim` is a whole `@` line. */
  readonly kind: "word" | "number" | "symbol" | "text" | "claim" | "comment" | "unclosed-comment" | "end";
  readonly text: string;
  /** The context after it. */
  readonly context: Context;
}
