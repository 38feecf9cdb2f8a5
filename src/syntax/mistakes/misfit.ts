// Works out what the writer meant when the parser meets a token that does not fit.

import { type Remedy, replacing, suggesting } from "../../source/fixes.ts";
import { joinSpans, type Span, textAt } from "../../source/source.ts";
import { nearest } from "../../source/suggest.ts";
import { listed, oneLine } from "../../source/text.ts";
import type { ArithmeticOperator } from "../../values/integer.ts";
import { scan } from "../lexer.ts";
import type { Tokens } from "../tokens.ts";
import { spelt } from "../vocabulary.ts";
import { describeLigature, describeStray } from "./lookalikes.ts";
import { type Helps, type Mistake, misusedWord, respelling, SPELLINGS } from "./wrongWords.ts";

const ASSIGNMENTS = ["=", ":=", "<-"];
/** The operators that some dialects lack, under each name that learners know them by. */
const PRODUCTS = new Map<string, ArithmeticOperator>([
  ["/", "/"],
  ["div", "/"],
  ["%", "%"],
  ["mod", "%"],
  ["^", "^"],
  ["**", "^"],
]);
const COMMENTS = ["//", "/*", "{-", "#", "--", "%"];

export function unexpected(
  parser: Tokens,
  helps: Helps,
  expected: string | readonly string[],
  remedy?: Remedy,
): Mistake {
  const { token, previous, dialect } = parser;
  const comment = dialect.lexicon.comments.find(({ open }) => token.text.startsWith(open));
  if (token.kind === "unclosed-comment" && comment) {
    const span = { start: token.start, end: token.start + comment.open.length };
    return { span, message: "this comment is never closed", hint: `end it with \`${comment.close}\`` };
  }
  const stray = describeStray(parser, helps);
  if (stray) return { span: token, ...stray };
  const ligature = describeLigature(previous);
  if (ligature) return { span: previous, ...ligature };

  const tokens = typeof expected === "string" ? [] : expected;
  const quoted = tokens.map((text) => `\`${spelt(dialect, text)}\``);
  const wanted = typeof expected === "string" ? expected : listed(quoted, "or");
  const swallowed = commentedOut(parser, tokens);
  if (swallowed) return swallowed;
  const found = (span: Span): string => `\`${oneLine(textAt(parser.source, span), 40)}\``;
  if (parser.atEnd()) {
    const span = { start: previous.end, end: previous.end };
    return {
      span,
      message: `expected ${wanted}, but the ${parser.limit < parser.source.text.length ? "claim" : "text"} ends here`,
      ...remedy,
    };
  }
  const guess = foreignComment(parser) ?? wrongAssignment(parser, helps, tokens) ?? foreignOperator(parser, helps);
  if (guess) return { message: `expected ${wanted}, but found ${found(guess.span)}`, ...guess };
  if (previous.kind === "number" && parser.isName() && previous.end === token.start) {
    const span = joinSpans(previous, token);
    const multiplies =
      helps(previous, `${previous.text} * `) &&
      offer(parser, previous, `${previous.text} * `, "to multiply, put `*` between them");
    return {
      ...(notation(parser, span) ?? multiplies),
      span,
      message: `${found(span)} is neither a number nor a name`,
    };
  }
  return (
    misusedWord(parser, helps) ?? {
      span: token,
      message: `expected ${wanted}, but found ${found(token)}`,
      ...(reservedWord(parser, wanted) ?? misspelt(parser, helps, tokens) ?? remedy),
    }
  );
}

function offer({ source }: Tokens, span: Span, text: string, hint: string): Guess {
  return { span, hint, fixes: [replacing(source, span, text)] };
}

/** In `if x // 2 = 0 then`, what was meant as an operator has made a comment of the `then`. */
function commentedOut(parser: Tokens, expected: readonly string[]): Mistake | undefined {
  const { source, dialect, previous } = parser;
  const { kind, text, start } = scan(source.text, previous, dialect.lexicon);
  if (kind !== "comment" || !text.startsWith("//") || source.text.slice(previous.end, start).includes("\n"))
    return undefined;
  const last = /(\w+|[)\]{])[\s;]*$/.exec(text.slice(-40))?.[1];
  const lost = expected
    .map((each) => spelt(dialect, each))
    .find((each) => last === each || (last === "{" && text.includes(each)));
  if (!lost) return undefined;
  const message = `\`//\` starts a comment, which takes the \`${lost}\` with it`;
  return { message, ...offer(parser, { start, end: start + 2 }, "/", "to divide, write one `/`, which rounds down") };
}

/** The hint for a number as other languages write it: `1_000`, `1e6` or `0xFF`. */
function notation(parser: Tokens, span: Span): Remedy | undefined {
  const text = textAt(parser.source, span);
  if (/^\d+([_']\d+)+$/.test(text)) {
    const digits = text.replace(/\D/g, "");
    return offer(parser, span, digits, `write the digits together, as in \`${oneLine(digits, 40)}\``);
  }
  return /^(\d+e\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(text)
    ? { hint: "write the number out in decimal digits" }
    : undefined;
}

/** Whether the next token is wrong in a way that says more than "a `;` is missing before it". */
export function isTelling(parser: Tokens): boolean {
  const always = (): boolean => true;
  const guess = foreignComment(parser) ?? foreignOperator(parser, always) ?? describeStray(parser, always);
  return parser.token.kind === "unclosed-comment" || guess !== undefined;
}

type Guess = Pick<Mistake, "span" | "hint" | "fixes">;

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
  if (!span || lexicon.comments.some(({ open }) => open === span.text)) return undefined;
  // `--` and `%` are comments only where a command would start: elsewhere they count down, or take a remainder.
  if (["--", "%"].includes(span.text) && parser.token !== parser.commandStart) return undefined;
  const forms = lexicon.comments.map(({ open, close }) => `\`${open} ...${close ? ` ${close}` : ""}\``);
  return {
    span,
    hint: forms.length > 0 ? `${name} writes comments as ${listed(forms, "or")}` : `${name} has no comments`,
  };
}

function wrongAssignment(parser: Tokens, helps: Helps, expected: readonly string[]): Guess | undefined {
  const signs = expected.filter((text) => ASSIGNMENTS.includes(text)).map((text) => spelt(parser.dialect, text));
  if (signs.length === 0) return undefined;
  const { name, advice } = parser.dialect;
  const shorthand = written(parser, ["++", "--", "+=", "-=", "*=", "/=", "%="]);
  if (shorthand) {
    const target = oneLine(parser.source.text.slice(parser.commandStart.start, shorthand.start), 30);
    const longhand = `${signs[0]} ${target} ${shorthand.text[0]}`;
    const operand = shorthand.text.endsWith("=") ? "(...)" : "1";
    const example = `${target} ${longhand} ${operand}${advice.assign.endsWith(";") ? ";" : ""}`;
    const works = helps(shorthand, ` ${longhand} ${shorthand.text.endsWith("=") ? "" : "1"}`);
    const hint = `${name} has no \`${shorthand.text}\` command${works ? `; write it out, as in \`${example}\`` : ""}`;
    // After `x *=` the rest would need parentheses, and where it ends is not known yet.
    const isWhole = works && (operand === "1" || shorthand.text === "+=");
    return isWhole
      ? offer(parser, shorthand, ` ${longhand} ${operand === "1" ? operand : ""}`.trimEnd(), hint)
      : { span: shorthand, hint };
  }
  const span = written(parser, [...ASSIGNMENTS, "==", ": ="]);
  const sign = span && signs.find((each) => helps(span, ` ${each} `));
  return (
    span && (sign ? offer(parser, span, sign, `here ${name} assigns with \`${sign}\`, not \`${span.text}\``) : { span })
  );
}

function foreignOperator(parser: Tokens, helps: Helps): Guess | undefined {
  const { dialect, token } = parser;
  const foreign = written(parser, Object.values(SPELLINGS).flat());
  const own = foreign && respelling(dialect, foreign.text);
  if (foreign && own && helps(foreign, ` ${own.text} `)) return offer(parser, foreign, own.text, own.hint);
  const [equals] = dialect.spelling["=="];
  if (["=", ":="].includes(token.text) && !dialect.spelling["=="].includes(token.text) && helps(token, ` ${equals} `)) {
    return offer(parser, token, equals, `to compare, write \`${equals}\``);
  }
  return foreignProduct(parser, helps);
}

function foreignProduct(parser: Tokens, helps: Helps): Guess | undefined {
  const { name, grammar } = parser.dialect;
  const span = written(parser, [...PRODUCTS.keys()]);
  const meant = span && PRODUCTS.get(span.text);
  if (!span || !meant || (parser.isName() && !parser.onOneLine(parser.previous, span))) return undefined;
  if (grammar.products.includes(meant)) {
    const hint = `${name} writes \`${span.text}\` as \`${meant}\``;
    return span.text !== meant && helps(span, meant) ? offer(parser, span, meant, hint) : undefined;
  }
  if (parser.isName() && !helps(span, "*")) return undefined;
  const instead = meant === "%" && grammar.products.includes("/") ? "; `a - a / b * b` is the remainder" : "";
  return { span, hint: `${name} has no \`${span.text}\`${instead}` };
}

function reservedWord({ source, token, dialect }: Tokens, wanted: string): Remedy | undefined {
  if (wanted !== "a name" || token.kind !== "word") return undefined;
  return { hint: `\`${textAt(source, token)}\` is reserved in ${dialect.name}; choose another name` };
}

function misspelt({ token, dialect }: Tokens, helps: Helps, expected: readonly string[]): Remedy | undefined {
  const candidates = expected.map((text) => spelt(dialect, text));
  const meant = token.kind === "word" ? nearest(token.text, candidates) : undefined;
  return meant && helps(token, meant) ? suggesting(token, meant) : undefined;
}
