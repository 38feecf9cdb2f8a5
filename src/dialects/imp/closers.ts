// What ends a sequence in IMP, and the errors for a closer that is missing, misspelt or has nothing to close.

import { removing, suggesting } from "../../source/fixes.ts";
import { isDeeper } from "../../source/indentation.ts";
import { lineOf, textAt } from "../../source/source.ts";
import { nearest } from "../../source/suggest.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { atAssignment, atKeyword } from "./reader.ts";
import { END_WORDS } from "./words.ts";

export function isEndWord(parser: Parser, token: Token = parser.token): boolean {
  return END_WORDS.includes(token.text) && !parser.isName(token);
}

export function atCloser(parser: Parser): boolean {
  return (
    parser.atEnd() ||
    ["}", ")", "else"].includes(parser.token.text) ||
    isEndWord(parser) ||
    atKeyword(parser, "until") ||
    (parser.at(".") && parser.previous.text === "end")
  );
}

export function closerOf({ dialect }: Parser, { text }: Token): string {
  if (text === "{" || text === "(") return text === "{" ? "}" : ")";
  return spelt(dialect, text === "repeat" ? "until" : text === "if" || text === "while" ? `end${text}` : "end");
}

/** Remembers the first opener whose closer is indented less than its command. If a closer is missing, it is likely that one's. */
export function noteOutdent(parser: Parser, start: Token, open: Token): void {
  if (isDeeper(parser.source, start.start, parser.previous.start)) parser.outdented ??= open;
}

/** The error for a next token that does not close `open`. */
export function unclosed(parser: Parser, open: Token, hint?: string): Error {
  const close = closerOf(parser, open);
  if (open.text !== "if" && open.text !== "while" && (parser.at("else") || isEndWord(parser))) {
    const next = `the \`${textAt(parser.source, parser.token)}\` on line ${lineOf(parser.source, parser.token)}`;
    hint = `add its \`${close}\` before ${next}`;
  }
  const culprit = parser.outdented?.kind === open.kind ? parser.outdented : open;
  const message = `this \`${textAt(parser.source, culprit)}\` is never closed`;
  return parser.error(culprit, {
    message,
    hint: (culprit === open && hint) || `add its \`${closerOf(parser, culprit)}\``,
  });
}

/** The error for a closer that nothing has opened. */
export function stray(parser: Parser): Error {
  const { dialect, token } = parser;
  const own = (word: string): string => `\`${spelt(dialect, word)}\``;
  const closer = `this \`${textAt(parser.source, token)}\``;
  if (parser.at("else")) {
    const hint = dialect.grammar.blockOpeners.includes("do")
      ? `it goes before the ${own("endif")} of its ${own("if")}`
      : `a branch is one command here: close each body with ${own("endif")}, or put several commands in \`{ }\` or \`( )\``;
    return parser.error(token, { message: `${closer} belongs to no ${own("if")}`, hint });
  }
  if (parser.at(".")) return parser.unexpected("the end of the program");
  const opener = ["{", "(", "repeat"].find((text) => closerOf(parser, { ...token, text }) === token.text);
  if (opener) return parser.error(token, { message: `${closer} has no \`${opener}\` before it` });
  const hasProc =
    token.text === "end" && parser.hasScopes && /\bproc(edure)?\s+[^\s(]+\s+is\b/i.test(parser.source.text);
  const hint = hasProc
    ? "the body of `proc p is` is one command, with no `end`; put several in `begin ... end`"
    : undefined;
  return parser.error(token, { message: `${closer} has no block to close`, hint });
}

/** Whether the END word is followed by the keyword that it closes, as in `end if`, and so by no new command. */
export function atEcho(parser: Parser, open: Token): boolean {
  if (!parser.at(open.text) || !parser.onOneLine(parser.previous, parser.token)) return false;
  const next = parser.peek();
  const assigns = parser.isName(next) && parser.peek(2).text === ":=";
  return assigns || next.kind === "end" || [";", "if", "while", "else"].includes(next.text) || isEndWord(parser, next);
}

export function echo(parser: Parser): Error {
  const { source, previous, token } = parser;
  const message = `\`${textAt(source, previous)}\` closes the body by itself`;
  return parser.error(token, { message, hint: `remove this \`${textAt(source, token)}\``, fixes: [removing(token)] });
}

/** The error for a name that starts no command, if a closer was meant by it. */
export function failedCloser(parser: Parser): Error | undefined {
  if (!parser.isName() || atAssignment(parser)) return undefined;
  const { dialect, token } = parser;
  if (END_WORDS.includes(token.text) && !token.text.startsWith("endw")) {
    const [use, thing] = dialect.lexicon.procedures?.has(token.text)
      ? ["defines", "procedure"]
      : ["assigns to", "variable"];
    const message = `\`${token.text}\` closes nothing here: the program ${use} it, which makes it a name`;
    return parser.error(token, { message, hint: `give the ${thing} another name` });
  }
  const meant = nearest(
    token.text,
    ["else", "until", "endif", "endwhile"].map((word) => spelt(dialect, word)),
  );
  if (!meant || !parser.helps(token, meant)) return undefined;
  const message = `\`${token.text}\` is not a keyword of ${dialect.name}`;
  return parser.error(token, { message, ...suggesting(token, meant) });
}
