// Finds the one change of a word or a sign that would make a whole text read.

import { createSource, type Source, type Span, textAt } from "../source/source.ts";
import { isNear } from "../source/suggest.ts";
import type { Dialect } from "./dialect.ts";
import { tokensOf } from "./lexer.ts";
import type { Token } from "./lexicon.ts";
import { type Attempt, parseProgram } from "./parse.ts";
import type { ParserOptions } from "./parser.ts";
import { spelt } from "./vocabulary.ts";
import { respelling } from "./wrongWords.ts";

export interface Slip {
  /** A `respelt` word or sign is another dialect's. */
  readonly kind: "doubled" | "misspelt" | "respelt" | "missing" | "extra";
  readonly span: Span;
  /** What belongs in place of the span. */
  readonly text: string;
}

/** Each try reads the text again, so a long one is not searched. */
const MAX_LENGTH = 10_000;
/** How many tokens the parser may get past a slip before it notices. */
const REACH = 3;
const MAX_RARE_WORDS = 40;
const ASSIGNMENTS = ["=", ":=", "<-"];
const PUNCTUATION = [";", ")", "}", "]", "(", "{", "[", "do", "then", "end"];
const OTHER_TOKENS = [...ASSIGNMENTS, "+", "++", ",", "x", "1"];

/**
 * The slip that makes `failed` fail, if there is just one. A `telling` slip shows which dialect was meant;
 * to add or drop `any` token would also turn many a text of one dialect into another's.
 */
export function findSlip(
  source: Source,
  dialect: Dialect,
  options: ParserOptions,
  failed: Attempt,
  sort: "telling" | "any",
): Slip | undefined {
  if (source.text.length > MAX_LENGTH) return undefined;
  const tokens = [...tokensOf(source.text, failed.dialect.lexicon)].filter(
    ({ kind }) => kind !== "comment" && kind !== "claim",
  );
  const at = tokens.findIndex(({ end, kind }) => end > failed.stop || kind === "end");
  const near = tokens.slice(Math.max(0, at - REACH), at + 1).reverse();
  const slips = sort === "telling" ? tellingSlips(failed.dialect, tokens, near) : anySlips(failed.dialect, near);
  for (const slip of slips) {
    if (parseProgram(mended(source, slip), dialect, { ...options, recover: false, discard: true }).ok) return slip;
  }
  return undefined;
}

export function mended(source: Source, { span, text }: Slip): Source {
  const before = textAt(source, { start: 0, end: span.start });
  return createSource(source.name, `${before} ${text} ${source.text.slice(span.end)}`);
}

function* tellingSlips(dialect: Dialect, tokens: readonly Token[], near: readonly Token[]): Iterable<Slip> {
  for (const [at, token] of near.entries()) {
    if (token.text === near[at + 1]?.text) yield { kind: "doubled", span: token, text: "" };
  }
  const keywords = keywordsOf(dialect);
  for (const word of new Set([...near, ...rareWords(tokens)])) {
    if (word.kind !== "word" || dialect.lexicon.reserved.has(word.text)) continue;
    for (const keyword of keywords) {
      if (isNear(word.text, keyword)) yield { kind: "misspelt", span: word, text: spelt(dialect, keyword) };
    }
  }
  for (const token of near) {
    const others = ASSIGNMENTS.includes(token.text) ? ASSIGNMENTS : [respelling(dialect, token.text)?.text];
    for (const text of others) if (text && text !== token.text) yield { kind: "respelt", span: token, text };
  }
  yield* insertions(PUNCTUATION, near.slice(0, 1));
}

function* anySlips(dialect: Dialect, near: readonly Token[]): Iterable<Slip> {
  for (const token of near) yield { kind: "extra", span: token, text: "" };
  yield* insertions(
    ["@"],
    near.filter(({ text }) => text === "("),
  );
  yield* insertions(new Set([...PUNCTUATION, ...OTHER_TOKENS, dialect.spelling["<"][0], ...keywordsOf(dialect)]), near);
}

function* insertions(texts: Iterable<string>, places: readonly Token[]): Iterable<Slip> {
  for (const { start } of places) {
    for (const text of texts) yield { kind: "missing", span: { start, end: start }, text };
  }
}

function keywordsOf({ lexicon: { reserved, keywords, aliases } }: Dialect): string[] {
  return [...reserved, ...keywords].filter((word) => !aliases?.has(word));
}

/** The words that the text has only once. A misspelt end word changes how the lines before it are read. */
function rareWords(tokens: readonly Token[]): Token[] {
  const only = new Map<string, Token | undefined>();
  for (const token of tokens) if (token.kind === "word") only.set(token.text, only.has(token.text) ? undefined : token);
  return [...only.values()].filter((token) => token !== undefined).slice(0, MAX_RARE_WORDS);
}
