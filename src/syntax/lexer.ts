// Cuts text into tokens, one at a time. It never fails: what fits nowhere is a symbol that no rule accepts.

import { CLAIM_WORDS, claimLexicon, OPERATORS } from "./claims/words.ts";
import type { Comment, Context, Lexicon, Token } from "./lexicon.ts";

/** Stands before the first token of a text that starts with what is `due`. */
export function beginning(due: Context["due"] = "command", start = 0): Token {
  return { kind: "symbol", start, end: start, text: "", context: { due } };
}

/** Includes the no-break and zero-width spaces that come with pasted text, and the Ctrl-Z with which DOS ends a file. */
const SPACE = /[\s\u200b\cZ]*/y;
/** Slides break their lines with more than line feeds. */
const REST_OF_LINE = /[^\n\v\f\u2028\u2029]*/y;
const NUMBER = /[0-9]+/y;
const TEXT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/y;
const CHARACTER = /[\s\S]/uy;

/** `<-`, `++` and the like are left apart, for the parser to read in context: `x<-1`, `3--1`. */
const SYMBOLS = /[<>=!:]=|&&|\|\|/y;

/** The token after `previous`, comments included. */
export function scan(text: string, previous: Token, lexicon: Lexicon): Token {
  const start = endOf(SPACE, text, previous.end);
  const token = (kind: Token["kind"], end: number): Token => {
    const written = text.slice(start, end);
    const usual = lexicon.aliases?.get(written) ?? written;
    return {
      kind,
      start,
      end,
      text: usual,
      context: lexicon.follow?.(previous.context, kind, usual) ?? previous.context,
    };
  };
  if (start >= text.length) return token("end", start);

  const numberEnd = endOf(NUMBER, text, start);
  if (numberEnd > start) return token("number", numberEnd);
  const wordEnd = endOfWord(text, start, lexicon.names);
  if (wordEnd > start) return token("word", wordEnd);
  if (text[start] === '"' && lexicon.texts) return token("text", endOf(TEXT, text, start));
  if (text[start] === "@" && !lexicon.inClaim && opensClaim(text, previous, start)) {
    return token("claim", endOfClaim(text, start, claimLexicon(lexicon)));
  }
  const comment = lexicon.comments.find((each) => text.startsWith(each.open, start) && opensAfter(each, previous));
  if (!comment)
    return token("symbol", Math.max(endOf(lexicon.symbols ?? SYMBOLS, text, start), endOf(CHARACTER, text, start)));
  if (!comment.close) return token("comment", endOf(REST_OF_LINE, text, start));
  const close = text.indexOf(comment.close, start + comment.open.length);
  return close < 0 ? token("unclosed-comment", text.length) : token("comment", close + comment.close.length);
}

const CLAIM_START = /@[ \t]*(\p{L}*)/uy;
const ONLY_IN_COMMANDS = [";", ":=", "{", "}", "if", "while"];

/** IMP::TER has `@(`. Within a line, only a known word makes a claim. */
function opensClaim(text: string, previous: Token, start: number): boolean {
  CLAIM_START.lastIndex = start;
  const word = CLAIM_START.exec(text)?.[1];
  if (!word) return false;
  return CLAIM_WORDS.has(word) || previous.end === 0 || text.slice(previous.end, start).includes("\n");
}

/** The `@` and the word of the claim at `start`, as one token. */
export function claimOpener(text: string, start: number): Token {
  const end = endOf(CLAIM_START, text, start);
  const role = CLAIM_WORDS.get(
    text
      .slice(start + 1, end)
      .trim()
      .toLowerCase(),
  );
  const due = role === "input" || role === "output" || role === "variant" ? "value" : "condition";
  return { ...beginning(due, start), end };
}

/** A claim ends with its line, unless a bracket is open or the line ends in an operator. */
function endOfClaim(text: string, start: number, lexicon: Lexicon): number {
  let [last, depth] = [claimOpener(text, start), 0];
  let firstLineEnd: number | undefined;
  let onNewLine = false;
  for (let before = last, token = scan(text, last, lexicon); ; before = token, token = scan(text, token, lexicon)) {
    onNewLine ||= /[\n\v\f\u2028\u2029]/.test(
      text.slice(before.end, token.kind === "comment" ? token.end : token.start),
    );
    if (token.kind === "comment") continue;
    const over = token.kind === "end" || token.kind === "unclosed-comment" || token.text === "@";
    if ((over || onNewLine) && depth <= 0 && !OPERATORS.has(last.text)) return last.end;
    if (onNewLine) firstLineEnd ??= last.end;
    // A claim such as `@assert (x > 0` has run on into the commands, so it is ended with its first line.
    if (over || (firstLineEnd && ONLY_IN_COMMANDS.includes(token.text))) return firstLineEnd ?? last.end;
    if (token.text === "(" || token.text === "[") depth++;
    if (token.text === ")" || token.text === "]") depth--;
    [last, onNewLine] = [token, false];
  }
}

/** All the tokens of a text, comments included. The last is its end. */
export function* tokensOf(text: string, lexicon: Lexicon): Iterable<Token> {
  let token = beginning();
  do {
    token = scan(text, token, lexicon);
    yield token;
  } while (token.kind !== "end");
}

function opensAfter({ notAfter, compares }: Comment, previous: Token): boolean {
  return !notAfter?.includes(previous.text) && !(compares && previous.context.due === "sign");
}

/** A word is wider than any dialect's name, so that a wrong name can be refused whole. */
function endOfWord(text: string, start: number, { digits, primes }: Lexicon["names"]): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const lower = code | 0x20;
    const letter =
      code < 0x80 ? (lower >= 0x61 && lower <= 0x7a) || code === 0x5f : /[\p{L}\p{M}]/u.test(text.charAt(at));
    if (!letter && !(digits && code >= 0x30 && code <= 0x39) && !(primes && code === 0x27 && at > start)) break;
  }
  return at;
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
