// Warns of comments that were meant as something else.

import { type Span, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { beginning, scan, type Token } from "../syntax/lexer.ts";
import type { Program } from "../syntax/program.ts";
import type { AnyNode } from "../syntax/walk.ts";
import type { Finding } from "./rule.ts";

/** A divisor longer than this many tokens is not read to its end. */
const MAX_TOKENS = 40;
const OPERATORS = ["+", "-", "*", "/", "%"];

export function* commentWarnings(program: Program, nodes: readonly AnyNode[]): Iterable<Finding> {
  const { source, dialect } = program;
  if (!source.text.includes("//")) return;
  const names = new Set(nodes.filter((node) => node.kind === "variable").map(({ name }) => name));
  let before = beginning();
  for (let token = scan(source.text, before, dialect.lexicon); token.kind !== "end"; ) {
    const divides = token.kind === "comment" && token.text.startsWith("//") && endsOperand(before, names);
    const sameLine = divides && !textAt(source, { start: before.end, end: token.start }).includes("\n");
    const span = sameLine && divisionIn(program, token, names);
    if (span) {
      yield {
        kind: "comment",
        span,
        message: `\`${oneLine(textAt(source, span), 40)}\` is a comment, so nothing is divided`,
        hint: "to divide, write one `/`, which rounds down",
      };
    }
    [before, token] = [token, scan(source.text, token, dialect.lexicon)];
  }
}

function isOperand({ kind, text }: Token, names: ReadonlySet<string>): boolean {
  return kind === "number" || (kind === "word" && names.has(text));
}

function endsOperand(token: Token, names: ReadonlySet<string>): boolean {
  return isOperand(token, names) || token.text === ")" || token.text === "]";
}

/** The start of a `//` comment, if that is arithmetic on the program's own names, up to where a command could end. */
function divisionIn({ source, dialect }: Program, comment: Token, names: ReadonlySet<string>): Span | undefined {
  const start = comment.start + "//".length;
  const text = textAt(source, { start, end: comment.end });
  let last = beginning("value");
  for (let count = 0; count < MAX_TOKENS; count++) {
    const token = scan(text, last, dialect.lexicon);
    if (!endsOperand(last, names)) {
      if (!isOperand(token, names) && token.text !== "(" && token.text !== "-") return undefined;
    } else if (![...OPERATORS, ")", "[", "]"].includes(token.text)) {
      const closes = token.text === ";" || dialect.grammar.blockClosers.includes(token.text);
      const ends = closes || token.kind === "end" || token.kind === "comment";
      return ends ? { start: comment.start, end: start + last.end } : undefined;
    }
    last = token;
  }
  return undefined;
}
