// Syntax colours from the real lexer, for any stretch of a text at a cost that does not grow with the text.

import { partitionPoint, type Source, type Span, textAt } from "../source/source.ts";
import { CALLED_WORDS, claimLexicon, NOTATION_WORDS } from "./claims/words.ts";
import type { Dialect } from "./dialect.ts";
import { beginning, claimOpener, scan } from "./lexer.ts";
import type { Token } from "./lexicon.ts";
import { PLACED_WORDS, ProcedureColours } from "./procedureColours.ts";
import type { Program } from "./program.ts";

export type Colour = "keyword" | "constant" | "comment" | "name" | "procedure" | "parameter" | "symbol";

interface Coloured extends Span {
  readonly colour: Colour;
}

const LOGIC_WORDS = ["and", "or", "not"];
const TRUTHS = ["true", "false", "True", "False"];
const ASSIGNMENT_SIGNS = ["=", ":=", "+=", "-=", "*="];

export class Highlighter {
  readonly #text: string;
  readonly #dialect: Dialect;
  /** Where each token starts, and its colour. Filled as far as anyone has looked. */
  readonly #starts: number[] = [];
  readonly #colours: Colour[] = [];
  /** The `@` lines among the tokens so far. */
  readonly #claims: Span[] = [];
  readonly #procedures: ProcedureColours;
  #previous = beginning();
  #next: Token;

  constructor(source: Source, dialect: Dialect) {
    this.#text = source.text;
    this.#dialect = dialect;
    this.#procedures = new ProcedureColours(source.text, dialect.lexicon);
    this.#next = scan(source.text, this.#previous, dialect.lexicon);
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
      const placed = this.#procedures.colourOf(this.#previous, token, this.#next);
      if (token.kind === "claim") this.#addClaim(token);
      else this.#add(token, placed ?? this.#colourOf(token, this.#next));
      this.#previous = token;
    }
  }

  #add({ start }: Span, colour: Colour): void {
    this.#starts.push(start);
    this.#colours.push(colour);
  }

  #addClaim(claim: Span): void {
    const lexicon = claimLexicon(this.#dialect.lexicon);
    this.#claims.push(claim);
    this.#add(claim, "keyword");
    for (let token = scan(this.#text, claimOpener(this.#text, claim.start), lexicon); token.start < claim.end; ) {
      const next = scan(this.#text, token, lexicon);
      const { text } = token;
      const own =
        NOTATION_WORDS.includes(text) ||
        LOGIC_WORDS.includes(text) ||
        (CALLED_WORDS.includes(text) && next.text === "(");
      const other =
        this.#dialect.lexicon.procedures && PLACED_WORDS.includes(text) ? "name" : this.#colourOf(token, next);
      this.#add(token, TRUTHS.includes(text) ? "constant" : own ? "keyword" : other);
      token = next;
    }
  }

  /** Whether `offset` is in an `@` line that starts after `from`. It must have been scanned. */
  inClaim(offset: number, from: number): boolean {
    const claim = this.#claims[partitionPoint(this.#claims, ({ start }) => start <= offset) - 1];
    return claim !== undefined && claim.start > from && offset < claim.end;
  }

  #colourOf({ kind, text, end }: Token, next: Token): Colour {
    const { lexicon, spelling } = this.#dialect;
    if (kind === "comment" || kind === "unclosed-comment") return "comment";
    if (kind !== "word") return kind === "number" || kind === "text" ? "constant" : "symbol";
    // A keyword that is assigned to or indexed is serving as a name. With a space, `return [1]` indexes nothing.
    const isTarget = ASSIGNMENT_SIGNS.includes(next.text) || (next.text === "[" && next.start === end);
    if (!lexicon.reserved.has(text) && (!lexicon.keywords.has(text) || isTarget)) return "name";
    return spelling.true.includes(text) || spelling.false.includes(text) ? "constant" : "keyword";
  }
}

const HIGHLIGHTERS = new WeakMap<Source, Highlighter>();

/** The text of a stretch of commands with its comments and `@` lines blanked. Offsets and line feeds stay where they are. */
export function codeAt({ source, dialect }: Pick<Program, "source" | "dialect">, span: Span): string {
  const text = textAt(source, span);
  if (!text.includes("@") && !dialect.lexicon.comments.some(({ open }) => text.includes(open))) return text;
  const highlighter = HIGHLIGHTERS.get(source) ?? new Highlighter(source, dialect);
  HIGHLIGHTERS.set(source, highlighter);
  const shown = (piece: Coloured): string =>
    piece.colour === "comment" || highlighter.inClaim(piece.start, span.start)
      ? textAt(source, piece).replace(/[^\n]/g, " ")
      : textAt(source, piece);
  return highlighter.pieces(span).map(shown).join("");
}
