// Writes a term in the program's own spelling, with a short name in place of each part that has one.

import { assignmentText, standaloneText } from "../reduction/quote.ts";
import type { Span } from "../source/source.ts";
import { printable } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Program } from "../syntax/program.ts";
import type { NodeOf, Procedure, SimpleCommand } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { bodyOf, type Condition, type Term, type TermOf } from "./terms.ts";

export interface Name {
  readonly letter: string;
  readonly index: number | undefined;
}

/** Code, and the names in it. */
export type Phrase = readonly (string | Name)[];

export type Nameable = Term | Condition | Procedure;
type NameOf = (part: Nameable) => Name | undefined;

/** Which parts are written out although they have names: the `whole` itself, or all that leads to its `next` step. */
type Opened = "none" | "whole" | "next";

/** How a command's text ends, which decides whether a `;` follows. */
type Ending = "simple" | "closed" | "name";

/** Each `repeat` inside another doubles the text, so that of a short program can be too long to hold. */
const MAX_COMMAND_LENGTH = 2 ** 24;

export class Speller {
  readonly #quotes = new Map<Span, string>();
  readonly #forms: Readonly<Record<"if" | "while", readonly string[]>>;
  readonly #semicolon: string;
  #pieces: (string | Name)[] = [];
  #text = "";

  constructor(
    private readonly program: Program,
    private readonly nameOf: NameOf = () => undefined,
  ) {
    const { dialect } = program;
    const holes = /(COND|FIRST|SECOND)/;
    this.#forms = { if: dialect.layout.if.split(holes), while: dialect.layout.while.split(holes) };
    this.#semicolon = spelt(dialect, ";");
  }

  /** A part as it stands in a judgement, without a last `;`. */
  phrase(part: Nameable, opened: Opened = "none"): Phrase {
    if (part.kind === "condition") this.#condition(part, opened);
    else if (part.kind === "procedure") this.#definition(part, opened);
    else this.#command(part, opened);
    return this.#finish();
  }

  /** A term as text that the dialect reads. Call it only on a speller that gives no names to parts. */
  code(term: Term): string {
    this.#block(term);
    const text = this.#finish().join("");
    return text.length > MAX_COMMAND_LENGTH ? `${text.slice(0, MAX_COMMAND_LENGTH)}…` : text;
  }

  #finish(): Phrase {
    const phrase = this.#text ? [...this.#pieces, this.#text] : this.#pieces;
    [this.#pieces, this.#text] = [[], ""];
    return phrase;
  }

  #put(text: string): void {
    this.#text += text;
  }

  #named(part: Nameable): boolean {
    const name = this.nameOf(part);
    if (!name) return false;
    if (this.#text) this.#pieces.push(this.#text);
    this.#pieces.push(name);
    this.#text = "";
    return true;
  }

  #command(term: Term, opened: Opened = "none"): Ending {
    if (this.#hidden(term, opened) && this.#named(term)) return "name";
    if (this.#text.length > MAX_COMMAND_LENGTH) return "name";
    if (term.kind === "sequence") return this.#sequence(term, opened === "next" ? opened : "none");
    if (term.kind === "if" || term.kind === "while") return this.#compound(term);
    if (term.kind === "block") return this.#group(term.body);
    if (term.kind === "call") this.#put(this.#quote(term.node.span));
    else this.#put(term.node ? this.#simple(term.node) : spelt(this.program.dialect, "skip"));
    return "simple";
  }

  /** A loop keeps its name even when it is next, since its own rule shows what is in it. */
  #hidden(term: Term, opened: Opened): boolean {
    return (opened === "none" || (opened === "next" && term.kind === "while")) && this.nameOf(term) !== undefined;
  }

  #sequence(term: TermOf<"sequence">, opened: Opened): Ending {
    const { semicolon, bareBodies } = this.program.dialect.layout;
    for (let [{ first, rest }, open] = [term, opened]; ; [{ first, rest }, open] = [rest, "none"]) {
      // Without brackets, the `;` after a bare body would seem to be part of it.
      const loose = first.kind === "sequence" || (bareBodies && (first.kind === "if" || first.kind === "while"));
      const ending = loose && !this.#hidden(first, open) ? this.#group(first, open) : this.#command(first, open);
      this.#put(semicolon === "simple" && ending === "closed" ? " " : `${this.#semicolon} `);
      if (rest.kind !== "sequence" || this.nameOf(rest)) return this.#command(rest);
    }
  }

  #group(term: Term, opened: Opened = "none"): Ending {
    const { group } = this.program.dialect.layout;
    if (!group) return this.#command(term, opened);
    this.#put(group[0]);
    this.#block(term, opened);
    this.#put(group[1]);
    return "closed";
  }

  #block(term: Term, opened: Opened = "none"): void {
    const { semicolon } = this.program.dialect.layout;
    const ending = this.#command(term, opened);
    if (ending === "simple" ? semicolon !== "between" : ending === "closed" && semicolon === "every") {
      this.#put(this.#semicolon);
    }
  }

  #compound(term: TermOf<"if" | "while">): Ending {
    const [first, second] = term.kind === "if" ? [term.yes, term.no] : [term.body, term.body];
    for (const piece of this.#forms[term.kind]) {
      if (piece === "COND") this.#condition(term.condition);
      else if (piece === "FIRST" || piece === "SECOND") this.#body(piece === "FIRST" ? first : second);
      else this.#put(piece);
    }
    return "closed";
  }

  #definition(procedure: Procedure, opened: Opened): void {
    if (opened === "none" && this.#named(procedure)) return;
    const { header, owns, parameters } = procedure;
    const [open, close] =
      owns === "assigned"
        ? ["{", " }"]
        : owns === "all"
          ? ["begin", " end"]
          : ["is", parameters.length > 0 ? " end" : ""];
    this.#put(`${this.#quote(header)} ${open} `);
    const body = bodyOf(procedure);
    if (!close && body.kind === "sequence" && !this.nameOf(body)) this.#group(body);
    else this.#command(body);
    this.#put(close);
  }

  #body(term: Term): void {
    if (this.program.dialect.layout.bareBodies && term.kind === "sequence" && !this.nameOf(term)) this.#group(term);
    // A body in brackets of its own needs no second pair.
    else
      this.#block(
        term.kind === "block" && !this.program.dialect.layout.bareBodies && !this.nameOf(term) ? term.body : term,
      );
  }

  #condition(condition: Condition, opened: Opened = "none"): void {
    if (opened === "none" && this.#named(condition)) return;
    const { kind, span } = condition.test.condition;
    const text = this.#quote(span);
    if (!condition.negated) this.#put(text);
    else {
      const [not] = this.program.dialect.spelling.not;
      this.#put(`${not}${/\w$/.test(not) ? " " : ""}${kind === "group" ? text : `(${text})`}`);
    }
  }

  /** Some steps are not whole commands as they stand, such as the `b` of `int a, b` and the `i++` of a `for`. */
  #simple(node: SimpleCommand): string {
    // The spaces in `print "a  b"` must stay, so this command is not put on one line as others are.
    if (node.kind === "print-text") return printable(codeAt(this.program, node.span).trim());
    if (node.kind !== "assign" || node.form !== "increment")
      return standaloneText(this.program, node) ?? this.#quote(node.span);
    const { name } = node.target;
    return assignmentText(this.program, name, `${name} ${(node.value as NodeOf<"arithmetic">).operator} 1`);
  }

  #quote(span: Span): string {
    let text = this.#quotes.get(span);
    if (text === undefined) {
      const words = codeAt(this.program, span).split(/[\s\u200b]+/);
      text = printable(words.join(" ").trim().replace(/ ?;$/, "").normalize());
      this.#quotes.set(span, text);
    }
    return text;
  }
}

export function nameText({ letter, index }: Name): string {
  return letter + `${index ?? ""}`.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉".charAt(Number(digit)));
}

export function phraseText(phrase: Phrase): string {
  return phrase.map((piece) => (typeof piece === "string" ? piece : nameText(piece))).join("");
}
