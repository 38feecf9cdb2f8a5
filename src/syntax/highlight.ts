// Syntax colours from the real lexer, for any stretch of a text at a cost that does not grow with the text.

import { partitionPoint, type Source, type Span, textAt } from "../source/source.ts";
import type { Dialect } from "./dialect.ts";
import { beginning, scan, type Token } from "./lexer.ts";
import type { Program } from "./program.ts";

export type Colour = "keyword" | "constant" | "comment" | "name" | "symbol";

export interface Coloured extends Span {
  readonly colour: Colour;
}

const AFTER_A_NAME = ["=", ":=", "+=", "-=", "*=", "["];

export class Highlighter {
  readonly #text: string;
  readonly #dialect: Dialect;
  /** Where each token starts, and its colour. Filled as far as anyone has looked. */
  readonly #starts: number[] = [];
  readonly #colours: Colour[] = [];
  #next: Token;

  constructor(source: Source, dialect: Dialect) {
    this.#text = source.text;
    this.#dialect = dialect;
    this.#next = scan(source.text, beginning(), dialect.lexicon);
  }

  /** Pieces that cover `span` exactly. White space goes with the token before it. */
  pieces(span: Span): Coloured[] {
    this.#scanTo(span.end);
    const pieces: Coloured[] = [];
    let index = partitionPoint(this.#starts, (start) => start <= span.start);
    for (let start = span.start; start < span.end; index++) {
      const end = Math.min(this.#starts[index] ?? span.end, span.end);
      pieces.push({ start, end, colour: this.#colours[index - 1] ?? "symbol" });
      start = end;
    }
    return pieces;
  }

  #scanTo(offset: number): void {
    while (this.#next.kind !== "end" && this.#next.start < offset) {
      const token = this.#next;
      this.#next = scan(this.#text, token, this.#dialect.lexicon);
      this.#starts.push(token.start);
      this.#colours.push(this.#colourOf(token, this.#next));
    }
  }

  #colourOf({ kind, text }: Token, next: Token): Colour {
    const { lexicon, spelling } = this.#dialect;
    if (kind === "comment" || kind === "unclosed-comment") return "comment";
    if (kind !== "word") return kind === "number" ? "constant" : "symbol";
    // A keyword that is assigned to or indexed is serving as a name.
    if (!lexicon.reserved.has(text) && (!lexicon.keywords.has(text) || AFTER_A_NAME.includes(next.text))) return "name";
    return spelling.true.includes(text) || spelling.false.includes(text) ? "constant" : "keyword";
  }
}

const HIGHLIGHTERS = new WeakMap<Source, Highlighter>();

/** The text of a stretch of commands with its comments blanked. Offsets and line feeds stay where they are. */
export function codeAt({ source, dialect }: Pick<Program, "source" | "dialect">, span: Span): string {
  const text = textAt(source, span);
  if (!dialect.lexicon.comments.some(({ open }) => text.includes(open))) return text;
  const highlighter = HIGHLIGHTERS.get(source) ?? new Highlighter(source, dialect);
  HIGHLIGHTERS.set(source, highlighter);
  const shown = (piece: Coloured): string =>
    piece.colour === "comment" ? textAt(source, piece).replace(/[^\n]/g, " ") : textAt(source, piece);
  return highlighter.pieces(span).map(shown).join("");
}
