// Warns of comments that were meant as something else.

import { type Span, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { beginning, scan } from "../syntax/lexer.ts";
import type { Token } from "../syntax/lexicon.ts";
import type { Program } from "../syntax/program.ts";
import type { Checked, Warning } from "./rule.ts";

/** A divisor longer than this many tokens is not read to its end. */
const MAX_TOKENS = 40;
/** Nor is more of a comment than this many characters read as a claim. */
const MAX_CLAIM = 400;
const OPERATORS = ["+", "-", "*", "/", "%"];

const CLAIM_WORDS = "requires|ensures|assert|assume|invariant|variant|pre|post|inv";
const CLAIM_START = new RegExp(`^\\W*?(${CLAIM_WORDS})(?:-?condition)?\\b(?!-)\\s*:?(.*)`, "i");
/** Prose may start with such a word too, but seldom compares or calls anything. */
const CONDITION = /[<>=≤≥≠]|\w\(|^\s*(true|false)\b/i;

export function* commentWarnings({ program, nodes }: Checked): Iterable<Warning> {
  const { source, dialect } = program;
  if (!dialect.lexicon.comments.some(({ open }) => source.text.includes(open))) return;
  const names = new Set<string>();
  for (const node of nodes) if (node.kind === "variable") names.add(node.name);
  for (let before = beginning(); before.kind !== "end"; ) {
    const token = scan(source.text, before, dialect.lexicon);
    const finding =
      token.kind === "comment" &&
      (meantAsClaim(program, token, names) ?? meantAsDivision(program, before, token, names));
    if (finding) yield finding;
    before = token;
  }
}

function meantAsClaim({ source, dialect }: Program, comment: Token, names: ReadonlySet<string>): Warning | undefined {
  const close = dialect.lexicon.comments.find(({ open }) => comment.text.startsWith(open))?.close ?? "";
  const text = textAt(source, {
    start: comment.start,
    end: Math.min(comment.end - close.length, comment.start + MAX_CLAIM),
  });
  const [, written = "", rest = ""] = CLAIM_START.exec(text) ?? [];
  const [word, claim] = [written.toLowerCase(), rest.trim().replace(/;$/, "")];
  const isArithmetic = claim !== "" && (claim.match(/\p{L}[\p{L}\d_']*/gu) ?? []).every((name) => names.has(name));
  if (!(word === "variant" ? isArithmetic : CONDITION.test(claim))) return undefined;
  return {
    kind: "comment",
    span: { start: comment.start, end: comment.end },
    message: "this looks like a claim, but it is a comment, so it is not checked",
    hint: `to have it checked, write \`@${word} ${oneLine(claim, 60)}\` on a line of its own`,
  };
}

function meantAsDivision(
  program: Program,
  before: Token,
  comment: Token,
  names: ReadonlySet<string>,
): Warning | undefined {
  const { source } = program;
  if (!comment.text.startsWith("//") || !endsOperand(before, names)) return undefined;
  const sameLine = !textAt(source, { start: before.end, end: comment.start }).includes("\n");
  const span = sameLine && divisionIn(program, comment, names);
  if (!span) return undefined;
  const message = `\`${oneLine(textAt(source, span), 40)}\` is a comment, so nothing is divided`;
  return { kind: "comment", span, message, hint: "to divide, write one `/`, which rounds down" };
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
