// The colour of each token, for an editor that has no lexer: the lexer's colours, and what the tree knows of the names.

import { lineSpan, type Source, type Span, textAt } from "../source/source.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type Colour, Highlighter } from "../syntax/highlight.ts";
import { type Mention, mentionAt } from "./mentions.ts";

export interface ColouredToken extends Span {
  readonly colour: Exclude<Colour, "name"> | "variable";
}

/** In the order of the text, without white space. A comment of several lines is a token on each. */
export function* colouredTokens(
  source: Source,
  dialect: Dialect,
  mentions: readonly Mention[],
): Iterable<ColouredToken> {
  const highlighter = new Highlighter(source, dialect);
  for (let line = 1; line <= source.lineStarts.length; line++) {
    for (const piece of highlighter.pieces(lineSpan(source, line))) {
      const text = textAt(source, piece);
      const [start, end] = [piece.end - text.trimStart().length, piece.start + text.trimEnd().length];
      if (start >= end) continue;
      const mention = mentionAt(mentions, start);
      const lexical = piece.colour === "name" ? "variable" : piece.colour;
      yield { start, end, colour: mention?.span.start === start ? mention.role : lexical };
    }
  }
}
