// Syntax colours from the real lexer, for any stretch of a text at a cost that does not grow with the text.

import { partitionPoint, type Source, type Span } from "../source/source.ts";
import type { Dialect } from "./dialect.ts";
import { scan, type Token } from "./lexer.ts";

export type Colour = "keyword" | "constant" | "comment" | "name" | "symbol";

export interface Coloured extends Span {
  readonly colour: Colour;
}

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
    this.#next = scan(source.text, 0, dialect.lexicon, "");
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
      this.#next = scan(this.#text, token.end, this.#dialect.lexicon, token.text);
      this.#starts.push(token.start);
      this.#colours.push(this.#colourOf(token, this.#next));
    }
  }

  #colourOf({ kind, text }: Token, next: Token): Colour {
    const { lexicon, spelling } = this.#dialect;
    if (kind === "comment" || kind === "unclosed-comment") return "comment";
    if (kind === "number" || spelling.true.includes(text) || spelling.false.includes(text)) return "constant";
    if (kind !== "word") return "symbol";
    // A keyword that is assigned to or indexed is serving as a name.
    const keyword = lexicon.keywords.has(text) && !["=", ":=", "["].includes(next.text);
    return keyword || lexicon.reserved.has(text) ? "keyword" : "name";
  }
}
