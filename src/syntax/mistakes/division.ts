// Recognises a `//` that may be meant to divide, as in Python, and not to start a comment.

import { replacing } from "../../source/fixes.ts";
import { type Span, textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import { beginning, scan } from "../lexer.ts";
import type { Token } from "../lexicon.ts";
import type { Tokens } from "../tokens.ts";
import type { Mistake } from "./wrongWords.ts";

type Text = Pick<Tokens, "source" | "dialect">;

/** A divisor longer than this many tokens is not read to its end. */
const MAX_TOKENS = 40;
const OPERATORS = ["+", "-", "*", "/", "%"];

/** For a `//` straight after the offset `end`, if what follows it is arithmetic on the program's `names`. */
export function divisionAfter(text: Text, end: number, names: ReadonlySet<string>): Mistake | undefined {
  const { source, dialect } = text;
  const comment = scan(source.text, beginning("command", end), dialect.lexicon);
  if (comment.kind !== "comment" || !comment.text.startsWith("//")) return undefined;
  const span = !source.text.slice(end, comment.start).includes("\n") && arithmeticIn(text, comment, names);
  if (!span) return undefined;
  const remark = comment.text.slice("//".length).trim();
  return {
    span,
    message: `\`${oneLine(textAt(source, span), 40)}\` could divide, or be a comment`,
    hint: `to divide, write one \`/\`, which rounds down; for a comment, write \`/* ${oneLine(remark, 40)} */\``,
    fixes: [
      { ...replacing(source, { ...span, end: span.start + "//".length }, "/"), title: "divide" },
      { ...replacing(source, comment, `/* ${remark} */`), title: "keep it as a comment" },
    ],
  };
}

function isOperand({ kind, text }: Token, names: ReadonlySet<string>): boolean {
  return kind === "number" || (kind === "word" && names.has(text));
}

export function endsOperand(token: Token, names: ReadonlySet<string>): boolean {
  return isOperand(token, names) || token.text === ")" || token.text === "]";
}

/** The start of the comment, if that is arithmetic up to where a command could end. */
function arithmeticIn({ source, dialect }: Text, comment: Token, names: ReadonlySet<string>): Span | undefined {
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
