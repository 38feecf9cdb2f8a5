// Finds the one slip of a word or a sign that keeps a whole text from being read.

import { createSource, type Source, type Span, textAt } from "../../source/source.ts";
import { isNear } from "../../source/suggest.ts";
import type { Dialect } from "../dialect.ts";
import { tokensOf } from "../lexer.ts";
import type { Token } from "../lexicon.ts";
import { type Attempt, parseAs, parseProgram } from "../parse.ts";
import type { ParserOptions } from "../parser.ts";
import { spelt } from "../vocabulary.ts";
import { respelling } from "./wrongWords.ts";

export interface Slip {
  /** A `respelt` word or sign is another dialect's. */
  readonly kind: "doubled" | "misspelt" | "respelt" | "missing";
  readonly span: Span;
  /** What belongs in place of the span. */
  readonly text: string;
}

/** Each try reads the text again, so a long one is not searched. */
const MAX_LENGTH = 20_000;
/** How many tokens the parser may get past a slip before it notices. */
const REACH = 3;
const MAX_FAR_WORDS = 5;
const ASSIGNMENTS = ["=", ":=", "<-"];
const CLOSERS = [";", ")", "}", "end"];
const SIGNS = [...CLOSERS, "(", "{", "do", "then"];
const BEFORE_BLOCK = ["else", "repeat", "do"];

/** Only slips that show which dialect was meant are tried: to add or drop any token would turn many a text into another's. */
export function findSlip(source: Source, options: ParserOptions, attempt: Attempt): Slip | undefined {
  const { dialect } = attempt;
  if (source.text.length > MAX_LENGTH) return undefined;
  for (const slip of slipsOf(source, attempt)) {
    // A misspelt end word changes how the whole text is read.
    const closes = [slip.text, textAt(source, slip.span)].some((word) =>
      dialect.grammar.blockClosers.includes(word.toLowerCase()),
    );
    const read = slip.kind === "misspelt" && closes ? parseProgram : parseAs;
    if (read(mended(source, slip), dialect, { ...options, discard: true }).ok) return slip;
  }
  return undefined;
}

export function mended({ name, text: whole }: Source, { span, text }: Slip): Source {
  return createSource(name, `${whole.slice(0, span.start)} ${text} ${whole.slice(span.end)}`);
}

function* slipsOf(source: Source, { dialect, stop, expected }: Attempt): Iterable<Slip> {
  const { reserved, keywords, aliases } = dialect.lexicon;
  const near = tokensUpTo(source, dialect, stop);
  const misspellings = (word: Token, candidates: Iterable<string>): Slip[] =>
    word.kind !== "word"
      ? []
      : [...candidates]
          .filter((keyword) => !aliases?.has(keyword) && isNear(word.text, keyword))
          .map((keyword) => ({ kind: "misspelt", span: word, text: spelt(dialect, keyword) }));
  for (const [at, token] of near.entries()) {
    if (token.text === near[at + 1]?.text) yield { kind: "doubled", span: token, text: "" };
  }
  for (const token of near) yield* misspellings(token, [...reserved, ...keywords]);
  for (const token of near) {
    const others = ASSIGNMENTS.includes(token.text) ? ASSIGNMENTS : [respelling(dialect, token.text)?.text];
    for (const text of others) if (text && text !== token.text) yield { kind: "respelt", span: token, text };
  }
  if (dialect.fit) {
    const closers = dialect.grammar.blockClosers.filter((word) => reserved.has(word));
    yield* loneWords(source, dialect)
      .slice(-MAX_FAR_WORDS)
      .flatMap((word) => misspellings(word, closers));
  }
  const missing = [
    ...SIGNS.filter((sign) => (expected ?? CLOSERS).includes(sign)),
    ...(near[0]?.text === "{" ? BEFORE_BLOCK : []),
  ];
  for (const text of missing.filter((each) => !/\w/.test(each) || reserved.has(each)))
    yield { kind: "missing", span: { start: stop, end: stop }, text };
}

/** The token at `stop` and those just before it, the latest first. */
function tokensUpTo({ text }: Source, { lexicon }: Dialect, stop: number): Token[] {
  const tokens: Token[] = [];
  for (const token of tokensOf(text, lexicon)) {
    if (token.kind !== "comment" && token.kind !== "claim") tokens.push(token);
    if (token.end > stop) break;
  }
  return tokens.slice(-REACH - 1).reverse();
}

/** The names that follow a command or a `;` and start no command themselves. An end word may have been meant. */
function loneWords({ text }: Source, { lexicon }: Dialect): Token[] {
  const tokens = [...tokensOf(text, lexicon)].filter(({ kind }) => kind !== "comment" && kind !== "claim");
  return tokens.filter((token, at) => {
    const [previous, next] = [tokens[at - 1], tokens[at + 1]];
    const alone = previous?.context.due === "command" && (next?.kind !== "symbol" || next.text === ";");
    return token.kind === "word" && !lexicon.reserved.has(token.text) && alone;
  });
}
