// Colours the words that come with procedures. None is reserved, so `res` is a keyword in a header, and a name in `res + 1`.

import type { Lexicon, Token } from "./lexicon.ts";
import { FUNCTION_WORDS, PROCEDURE_WORDS } from "./vocabulary.ts";

export const DEFINING_WORDS: readonly string[] = [...FUNCTION_WORDS, ...PROCEDURE_WORDS];
export const PASSING_WORDS: readonly string[] = ["var", "val", "res"];
/** At the start of a command, these are keywords if a name follows on the same line. */
const NAMING_WORDS: readonly string[] = [...DEFINING_WORDS, "call", "let"];
/** The words that are keywords only by the rules here. */
export const PLACED_WORDS: readonly string[] = [...NAMING_WORDS, "val", "res", "return"];

type Colour = "keyword" | "name" | "procedure" | "parameter";

/** Follows a text's definitions and calls, so it must be shown each token of the commands in turn. */
export class ProcedureColours {
  /** What the tokens so far leave to come: the name in a definition or after `call`, or a header's `(` or parameters. */
  #due: "defined" | "called" | "bracket" | "parameters" | undefined;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
  ) {}

  /** Gives nothing for a token whose colour has nothing to do with procedures. */
  colourOf(previous: Token, token: Token, next: Token): Colour | undefined {
    const { procedures } = this.lexicon;
    if (!procedures || token.kind === "comment") return undefined;
    const [due, word] = [this.#due, token.text];
    this.#due = undefined;
    if (!this.#isName(token)) {
      if (due === "bracket" ? word === "(" : due === "parameters" && [",", ";"].includes(word))
        this.#due = "parameters";
      return undefined;
    }
    if (due === "parameters") {
      this.#due = due;
      return PASSING_WORDS.includes(word) && this.#isName(next) ? "keyword" : "parameter";
    }
    if (due === "defined") this.#due = "bracket";
    if (due === "defined" || due === "called") return "procedure";
    if (next.text === "(" && procedures.has(this.text.slice(token.start, token.end).normalize())) return "procedure";
    if (word === "var" && this.#isName(next) && previous.context.due === "command") return "keyword";
    if (!PLACED_WORDS.includes(word)) return undefined;
    const isOperand =
      ["value", "condition", "operand"].includes(previous.context.due) && this.#onOneLine(previous, token);
    if (word === "return") return isOperand ? "name" : undefined;
    if (isOperand || !NAMING_WORDS.includes(word) || !this.#isName(next) || !this.#onOneLine(token, next))
      return "name";
    if (word !== "let") this.#due = word === "call" ? "called" : "defined";
    return "keyword";
  }

  #isName({ kind, text }: Token): boolean {
    return kind === "word" && !this.lexicon.reserved.has(text);
  }

  #onOneLine(first: Token, second: Token): boolean {
    return !this.text.slice(first.end, second.start).includes("\n");
  }
}
