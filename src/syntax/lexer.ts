// Cuts text into tokens, one at a time. It never fails: what fits nowhere is a symbol that no rule accepts.

import type { Span } from "../source/source.ts";

export interface Lexicon {
  /** Words that are never names. */
  readonly reserved: ReadonlySet<string>;
  /** Words that are keywords only where the tokens after them fit. */
  readonly keywords: ReadonlySet<string>;
  readonly names: { readonly pattern: RegExp; readonly rule: string; readonly digits: boolean };
  readonly comment?: {
    readonly open: string;
    readonly close: string;
    /** The tokens after which `open` opens something else. */
    readonly notAfter?: readonly string[];
  };
}

export interface Token extends Span {
  readonly kind: "word" | "number" | "symbol" | "comment" | "unclosed-comment" | "end";
  readonly text: string;
}

/** Includes the no-break and zero-width spaces that come with pasted text. */
const SPACE = /[\s\u200b]*/y;
const NUMBER = /[0-9]+/y;

/** `<-`, `++` and the like are left apart, for the parser to read in context: `x<-1`, `3--1`. */
const SYMBOL = /[<>=!:]=|&&|\|\||[\s\S]/uy;

/** The token at or after `offset`, comments included. `previous` is the text of the token before it. */
export function scan(text: string, offset: number, lexicon: Lexicon, previous: string): Token {
  const start = endOf(SPACE, text, offset);
  const token = (kind: Token["kind"], end: number): Token => ({ kind, start, end, text: text.slice(start, end) });
  if (start >= text.length) return token("end", start);

  const { comment } = lexicon;
  if (comment && text.startsWith(comment.open, start) && !comment.notAfter?.includes(previous)) {
    const close = text.indexOf(comment.close, start + comment.open.length);
    return close < 0 ? token("unclosed-comment", text.length) : token("comment", close + comment.close.length);
  }
  const numberEnd = endOf(NUMBER, text, start);
  if (numberEnd > start) return token("number", numberEnd);
  const wordEnd = endOfWord(text, start, lexicon.names.digits);
  return wordEnd > start ? token("word", wordEnd) : token("symbol", endOf(SYMBOL, text, start));
}

/** A word is wider than any dialect's name, so that a wrong name can be refused whole. */
function endOfWord(text: string, start: number, digits: boolean): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const lower = code | 0x20;
    const inWord =
      code < 0x80
        ? (lower >= 0x61 && lower <= 0x7a) || code === 0x5f || (digits && code >= 0x30 && code <= 0x39)
        : /[\p{L}\p{M}]/u.test(text.charAt(at));
    if (!inWord) break;
  }
  return at;
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
