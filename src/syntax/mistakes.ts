// Works out what the writer meant when the parser meets a token that does not fit.

import { joinSpans, type Span } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { listed, oneLine } from "../source/text.ts";
import { describeStray } from "./lookalikes.ts";
import type { Tokens } from "./tokens.ts";
import { type Mistake, misusedWord, respell, SPELLINGS } from "./wrongWords.ts";

const ASSIGNMENTS = ["=", ":=", "<-"];
const COMMENTS = ["//", "/*", "{-", "#", "--"];

export function unexpected(parser: Tokens, expected: string | readonly string[], hint?: string): Mistake {
  const { token, previous, dialect } = parser;
  if (token.kind === "unclosed-comment" && dialect.lexicon.comment) {
    const { open, close } = dialect.lexicon.comment;
    const span = { start: token.start, end: token.start + open.length };
    return { span, message: "this comment is never closed", hint: `end it with \`${close}\`` };
  }
  const stray = token.kind === "symbol" ? describeStray(dialect, token.text) : undefined;
  if (stray) return { span: token, ...stray };

  const tokens = typeof expected === "string" ? [] : expected;
  const quoted = tokens.map((text) => `\`${text}\``);
  const wanted = typeof expected === "string" ? expected : listed(quoted, "or");
  const found = (span: Span): string => `\`${oneLine(parser.source.text.slice(span.start, span.end), 40)}\``;
  if (parser.atEnd()) {
    const span = { start: previous.end, end: previous.end };
    return { span, message: `expected ${wanted}, but the text ends here`, hint };
  }
  const guess = foreignComment(parser) ?? wrongAssignment(parser, tokens) ?? foreignOperator(parser, wanted);
  if (guess) return { message: `expected ${wanted}, but found ${found(guess.span)}`, ...guess };
  if (previous.kind === "number" && parser.isName() && previous.end === token.start) {
    const span = joinSpans(previous, token);
    return {
      span,
      message: `${found(span)} is neither a number nor a name`,
      hint: "to multiply, put `*` between them",
    };
  }
  return (
    misusedWord(parser) ?? {
      span: token,
      message: `expected ${wanted}, but found ${found(token)}`,
      hint: reservedWord(parser, wanted) ?? didYouMean(token.text, token.kind === "word" ? tokens : []) ?? hint,
    }
  );
}

/** Whether the next token is wrong in a way that says more than "a `;` is missing before it". */
export function isTelling(parser: Tokens): boolean {
  const { token, dialect } = parser;
  if (token.kind === "unclosed-comment" || foreignComment(parser) || foreignOperator(parser, "")) return true;
  return token.kind === "symbol" && describeStray(dialect, token.text) !== undefined;
}

type Guess = Pick<Mistake, "span" | "hint">;

/** The first of `texts` that covers the next token, which may be its second character. */
function written({ source, token, previous }: Tokens, texts: readonly string[]): (Span & { text: string }) | undefined {
  const starts = previous.end === token.start && previous.text.length === 1 ? [previous.start] : [];
  for (const start of [...starts, token.start]) {
    const fits = (text: string): boolean => source.text.startsWith(text, start) && start + text.length >= token.end;
    const text = token.kind === "symbol" ? texts.find(fits) : texts.find((each) => each === token.text);
    if (text) {
      return {
        text,
        start: token.kind === "symbol" ? start : token.start,
        end: Math.max(token.end, start + text.length),
      };
    }
  }
  return undefined;
}

function foreignComment(parser: Tokens): Guess | undefined {
  const { name, lexicon } = parser.dialect;
  const span = written(parser, COMMENTS);
  if (!span || span.text === lexicon.comment?.open) return undefined;
  // `--` is a comment only where a command would start: elsewhere it is an attempt to count down.
  if (span.text === "--" && parser.token !== parser.commandStart) return undefined;
  const { comment } = lexicon;
  const hint = comment
    ? `${name} writes comments as \`${comment.open} ... ${comment.close}\``
    : `${name} has no comments`;
  return { span, hint };
}

function wrongAssignment(parser: Tokens, expected: readonly string[]): Guess | undefined {
  if (!expected.some((text) => ASSIGNMENTS.includes(text))) return undefined;
  const { name, advice } = parser.dialect;
  const shorthand = written(parser, ["++", "--", "+=", "-=", "*=", "/="]);
  if (shorthand) {
    const target = oneLine(parser.source.text.slice(parser.commandStart.start, shorthand.start), 30);
    const example = advice.assign.replace("NAME", () => target).replace("1", () => `${target} ${shorthand.text[0]} 1`);
    return {
      span: shorthand,
      hint: `${name} has no \`${shorthand.text}\` command; write it out, as in \`${example}\``,
    };
  }
  const span = written(parser, [...ASSIGNMENTS, "=="]);
  return span && { span, hint: `here ${name} assigns with \`${expected[0]}\`, not \`${span.text}\`` };
}

function foreignOperator(parser: Tokens, wanted: string): Guess | undefined {
  const { dialect } = parser;
  const foreign = written(parser, Object.values(SPELLINGS).flat());
  const respelt = foreign && respell(dialect, foreign.text);
  if (foreign && respelt) return { span: foreign, hint: respelt };
  if (parser.at("=") && ["a comparison", "the end of the expression", "`)`", "`then`"].includes(wanted)) {
    return { span: parser.token, hint: `to compare, write \`${dialect.spelling["=="][0]}\`` };
  }
  const lacking = (["/", "%", "^"] as const).find(
    (text) => parser.at(text) && !dialect.grammar.products.includes(text),
  );
  if (!lacking) return undefined;
  const instead = lacking === "%" && dialect.grammar.products.includes("/") ? "; `a - a / b * b` is the remainder" : "";
  return { span: parser.token, hint: `${dialect.name} has no \`${lacking}\`${instead}` };
}

function reservedWord({ token, dialect }: Tokens, wanted: string): string | undefined {
  if (wanted !== "a name" || token.kind !== "word") return undefined;
  return `\`${token.text}\` is reserved in ${dialect.name}; choose another name`;
}
