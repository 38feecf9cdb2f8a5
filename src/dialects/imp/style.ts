// What is decided once for a text, from its tokens: how far its bodies reach, which words are names, and how it assigns.

import { type Source, textAt } from "../../source/source.ts";
import { beginning, scan } from "../../syntax/lexer.ts";
import type { Token } from "../../syntax/lexicon.ts";
import { FUNCTION_WORDS, PROCEDURE_WORDS, TEXTBOOK_SPELLING } from "../../syntax/vocabulary.ts";
import { bracedClaimAt } from "./braces.ts";
import { ASSIGNMENT_SIGNS, END_WORDS, FREE_WORDS, lexiconWith, PLAIN_END_WORDS, TRUTH_NAMES } from "./words.ts";

export interface TextStyle {
  /** Whether a line's end may stand for a `;`. Only a parse can tell, so the tokens leave it false. */
  readonly byLines: boolean;
  /** Whether a body is a sequence that an END word closes, or one command. With no body in sight, neither is known. */
  readonly bodies: "ended" | "single" | "unknown";
  /** Whether its bodies are in braces, and an END word may follow them. */
  readonly endsAfterBraces: boolean;
  /** The words of the grammar that it uses as names. */
  readonly names: ReadonlySet<string>;
  /** The names of the procedures and functions that it defines. */
  readonly procedures: ReadonlySet<string>;
  /** Whether it assigns with `:=`, which makes a claim of `{ y = 7 }`. */
  readonly colonAssigns: boolean;
  /** Its words and signs as they are written, in the order in which they first come. */
  readonly seen: ReadonlySet<string>;
}

export const NO_STYLE: TextStyle = {
  byLines: false,
  bodies: "unknown",
  endsAfterBraces: false,
  names: new Set(),
  procedures: new Set(),
  colonAssigns: false,
  seen: new Set(),
};

/** Stands in `seen` for a `=` that assigns. */
export const ASSIGNING_EQUALS = "= (assigns)";

const LEXICON = lexiconWith(new Set());
const SIGNS = new Set(Object.values(TEXTBOOK_SPELLING).flat());
const LISTING_WORDS = ["int", "var", "read"];
const ARITHMETIC = ["+", "-", "*", "/", "%", "<", "<=", ">", ">="];

interface Surroundings {
  readonly defined?: ReadonlySet<string> | undefined;
  readonly given?: ReadonlySet<string> | undefined;
  /** For typed text, which takes any spelling but is answered in that of the file that it goes with. */
  readonly file?: TextStyle | undefined;
}

export function styleOf(source: Source, context: Surroundings): TextStyle {
  const survey = new Survey(source, context, context.file?.colonAssigns ?? false);
  // Until a text has shown that it assigns with `:=`, a claim such as `{ y = 7 }` passes for a block.
  return (survey.tookClaimForBlock ? new Survey(source, context, true) : survey).style;
}

/** One pass over the tokens, without the comments and the claims in braces. */
class Survey {
  readonly style: TextStyle;
  readonly tookClaimForBlock: boolean;
  readonly #source: Source;
  readonly #file: TextStyle | undefined;
  readonly #names: Set<string>;
  readonly #seen: Set<string>;
  /** How often it has each END word, and each word that opens what one may close. */
  readonly #counts = new Map<string, number>();
  readonly #procedures: Set<string>;
  /** How many of its `end`s close a function or an `in`, less each `is` that none closes. */
  #otherEnds = 0;
  #declaring = false;
  /** It has a definition or an `in`, which an `end` may close. */
  #awaitsEnd = false;
  #colonAssigns: boolean;
  #earlyBlock = false;
  #compound = false;
  #unbraced = false;
  #ownLine = false;
  #listing = false;

  constructor(source: Source, { given, defined, file }: Surroundings, colonAssigns: boolean) {
    [this.#source, this.#file, this.#colonAssigns] = [source, file, colonAssigns];
    const isName = (word: string): boolean => FREE_WORDS.has(word) && !PLAIN_END_WORDS.includes(word);
    this.#names = new Set([...(given ?? []), ...(file?.names ?? [])].filter(isName));
    this.#seen = new Set(file?.seen);
    this.#procedures = new Set(defined);
    let [previous, token] = [beginning(), this.#after(beginning())];
    while (token.kind !== "end") {
      const next = this.#after(token);
      this.#note(previous, token, next);
      if (token.kind === "word") this.#noteScope(previous, token, next);
      previous = token;
      token = next;
    }
    for (const name of this.#names) this.#seen.delete(name);
    this.tookClaimForBlock = this.#earlyBlock && this.#colonAssigns;
    this.style = {
      byLines: false,
      ...this.#bodies(),
      names: this.#names,
      procedures: this.#procedures,
      colonAssigns: this.#colonAssigns,
      seen: this.#seen,
    };
  }

  #after(token: Token): Token {
    const { text } = this.#source;
    for (let next = scan(text, token, LEXICON); ; next = scan(text, next, LEXICON)) {
      if (next.text === "{") {
        const claim = bracedClaimAt(text, next, LEXICON, this.#colonAssigns);
        if (!claim) {
          this.#earlyBlock ||= !this.#colonAssigns;
          return next;
        }
        if (claim.target && END_WORDS.includes(claim.target)) this.#names.add(claim.target);
        next = beginning("command", claim.end);
      } else if (next.kind !== "comment" && next.kind !== "claim") return next;
    }
  }

  #note(previous: Token, token: Token, next: Token): void {
    const { kind, text } = token;
    const atCommand = previous.context.due === "command";
    // The names of `int a, b` or `read(a, b)`.
    const listed = this.#listing && kind === "word";
    this.#listing = listed
      ? next.text === ","
      : this.#listing
        ? text === "," || text === "("
        : atCommand && LISTING_WORDS.includes(text);
    if (kind === "symbol") {
      this.#seen.add(text === "=" && atCommand ? ASSIGNING_EQUALS : textAt(this.#source, token));
      this.#colonAssigns ||= text === ":=";
      this.#compound ||= text === "{";
      return;
    }
    if (kind !== "word") return;
    const reserved = LEXICON.reserved.has(text);
    if (!reserved && !FREE_WORDS.has(text) && !isCapital(this.#source, token)) return;
    const written = textAt(this.#source, token);
    if (reserved || SIGNS.has(written) || text === "begin") this.#seen.add(written);
    // No truth value is added or ordered, so `True` is a name in `True + 1`.
    const isNumber = TRUTH_NAMES.includes(written) && [previous, next].some(({ text }) => ARITHMETIC.includes(text));
    const isDefined = END_WORDS.includes(written) && this.#procedures.has(written);
    if (FREE_WORDS.has(written) && (listed || isNumber || isDefined || this.#isAssigned(previous, token, next)))
      this.#names.add(written);
    else this.#noteStructure(token, written, next);
  }

  /** Notes a definition, and the `in` of `var x := e in S end`. */
  #noteScope(previous: Token, token: Token, next: Token): void {
    const { text } = token;
    if (text === "in" && this.#declaring && !ASSIGNMENT_SIGNS.includes(next.text)) {
      this.#otherEnds++;
      this.#awaitsEnd = true;
    }
    const isNamed = next.kind === "word" && !LEXICON.reserved.has(next.text);
    // Within a declaration, a word where a command could start is reserved, as `and` is, or opens an index or the arguments.
    const declares = isNamed && (text === "var" || text === "let");
    const goesOn = LEXICON.reserved.has(text) || ["let", "(", "["].includes(previous.text);
    if (previous.context.due === "command" && (declares || !goesOn)) this.#declaring = declares;
    const isFunction = FUNCTION_WORDS.includes(text);
    // The `od` of `function od(k)` is a name, though elsewhere it ends a loop.
    const namesIt = isNamed || (END_WORDS.includes(next.text) && this.#after(next).text === "(");
    if (!namesIt || !(isFunction || PROCEDURE_WORDS.includes(text))) return;
    if (this.#source.text.slice(token.end, next.start).includes("\n")) return;
    this.#procedures.add(textAt(this.#source, next).normalize());
    this.#awaitsEnd = true;
    let head = this.#after(next);
    if (head.text === "is") this.#otherEnds--;
    if (!isFunction || head.text !== "(") return;
    while (head.kind === "word" || ["(", ","].includes(head.text)) head = this.#after(head);
    if (this.#after(head).text !== "{") this.#otherEnds++;
  }

  #isAssigned(previous: Token, token: Token, next: Token): boolean {
    const { due } = previous.context;
    if (next.text === ":=" || (due === "command" && ASSIGNMENT_SIGNS.includes(next.text))) return true;
    if (next.text === "[" && next.start === token.end) return true;
    // An earlier `done := 1` at the prompt is not in this text, so a typed END word is a name wherever it can close nothing.
    const closes = (this.#compound || this.#awaitsEnd) && due !== "value" && due !== "condition" && due !== "operand";
    return this.#file !== undefined && END_WORDS.includes(token.text) && !closes;
  }

  #noteStructure(token: Token, written: string, next: Token): void {
    const { text } = token;
    const opensBody = text === "then" || text === "do";
    const closes = END_WORDS.includes(text) && LEXICON.reserved.has(text);
    if (opensBody || closes || text === "begin" || text === "is")
      this.#counts.set(written, (this.#counts.get(written) ?? 0) + 1);
    this.#compound ||= opensBody || text === "begin";
    if (!opensBody) return;
    this.#unbraced ||= next.text !== "{";
    this.#ownLine ||=
      !["{", "(", "begin"].includes(next.text) && this.#source.text.slice(token.end, next.start).includes("\n");
  }

  #bodies(): Pick<TextStyle, "bodies" | "endsAfterBraces"> {
    const count = (list: readonly string[]): number =>
      [...this.#counts].reduce(
        (sum, [word, times]) => (list.includes(word.toLowerCase()) && !this.#names.has(word) ? sum + times : sum),
        0,
      );
    const file = this.#file;
    // The `end` of a `begin`, a header or a definition closes no body.
    const ends = count(END_WORDS) - count(["begin", "is"]) - this.#otherEnds;
    const endsAfterBraces = ends > 0 && !this.#unbraced && ends !== count(["then", "do"]);
    // At a prompt, a body on lines of its own waits for its END: running its first command alone could loop for ever.
    const ended = (ends > 0 && !endsAfterBraces) || (file && file.bodies !== "single" && this.#ownLine);
    return { bodies: ended ? "ended" : this.#compound && !file ? "single" : "unknown", endsAfterBraces };
  }
}

function isCapital({ text }: Source, { start }: Token): boolean {
  const code = text.charCodeAt(start);
  return code >= 0x41 && code <= 0x5a;
}
