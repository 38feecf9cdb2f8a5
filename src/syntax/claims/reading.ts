// Reads claims with a parser of their own, which knows the notation.

import { diagnosticOf } from "../../source/diagnostic.ts";
import { suggestingNearest } from "../../source/fixes.ts";
import { joinSpans, type Span, textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import type { Token } from "../lexicon.ts";
import { parserFor } from "../mistakes/replacements.ts";
import type { Mistake } from "../mistakes/wrongWords.ts";
import { type Language, MAX_ERRORS, type Parser } from "../parser.ts";
import { ALL_TYPES, type Case, type Claim, type ClaimRole, type Command, type Variable } from "../tree.ts";
import { type Concept, TEXTBOOK_SPELLING } from "../vocabulary.ts";
import { CASE_HINT, testCase } from "./cases.ts";
import { formula } from "./notation.ts";
import { asCondition, asInteger } from "./types.ts";
import { CLAIM_WORDS, type ClaimWord, claimLexicon, OPERATORS } from "./words.ts";

const NOTATIONS = new WeakMap<Language, Language>();

/** The language of the claims in a text of the given one. */
export function notationOf(host: Language): Language {
  const notation = NOTATIONS.get(host) ?? {
    ...host,
    name: "a claim",
    lexicon: claimLexicon(host.lexicon),
    spelling: spellingBeside(host),
    grammar: {
      ...host.grammar,
      products: ["*", "/", "%", "^"],
      unbounded: true,
      bareQueries: host.grammar.unsetIsZero ? undefined : host.lexicon.keywords,
      foreign: undefined,
    },
  };
  NOTATIONS.set(host, notation);
  return notation;
}

function spellingBeside({ spelling: own, lexicon }: Language): Language["spelling"] {
  // A program that assigns to `True` has made a name of it.
  const isName = (word: string): boolean =>
    /^[A-Z]/.test(word) && !lexicon.reserved.has(word) && !lexicon.keywords.has(word);
  const spelling = { ...own };
  for (const concept of Object.keys(own) as Concept[]) {
    const all = new Set([...own[concept], ...TEXTBOOK_SPELLING[concept]]);
    for (const word of own[concept].filter(isName)) all.delete(word);
    spelling[concept] = [...all] as [string, ...string[]];
  }
  return spelling;
}

/** A parser of the notation, for a stretch of the host's text. `rule` is what will be read with it. */
function notationParser({ source, dialect, options }: Parser, within: Span, rule: (parser: Parser) => unknown): Parser {
  return parserFor(rule, source, notationOf(dialect), { within, due: "condition", discard: options.discard });
}

function claim(parser: Parser, start: Span, role: ClaimRole): Claim {
  const expression = (role === "variant" ? asInteger : asCondition)(parser, formula(parser));
  return { kind: "claim", span: parser.spanFrom(start), role, expression };
}

/** The claim that starts with the next token, and reaches as far as the notation reads. The host goes on after it. */
export function claimHere(host: Parser, start: Span, role: ClaimRole): Claim {
  const parser = notationParser(host, { start: host.token.start, end: host.source.text.length }, formula);
  try {
    return claim(parser, start, role);
  } finally {
    host.stops.push(...parser.stops);
    host.skipTo(Math.max(parser.previous.end, host.previous.end));
    host.claims.seen = true;
  }
}

type ClaimLine =
  | Claim
  | { readonly kind: "input" | "output"; readonly names: readonly Variable[] }
  | { readonly kind: "case"; readonly case: Case };

function line(parser: Parser): ClaimLine {
  const start = parser.advance();
  const word = parser.advance();
  const role = CLAIM_WORDS.get(word.text.toLowerCase());
  if (!role) {
    const [span, name] = [joinSpans(start, word), `@${word.text}`];
    const known = [...CLAIM_WORDS.keys()].map((each) => `@${each}`);
    const hint =
      "there are `@input`, `@output`, `@case`, `@requires`, `@ensures`, `@assert`, `@assume`, `@invariant` and `@variant`";
    throw parser.error(span, {
      message: `no claim starts with \`@${oneLine(word.text, 40)}\``,
      ...(suggestingNearest({ span, name }, known) ?? { hint }),
    });
  }
  parser.accept(":");
  const read = restOfLine(parser, start, role);
  parser.accept(";");
  if (parser.atEnd()) return read;
  if (read.kind === "case") throw parser.unexpected("the end of the case", CASE_HINT);
  throw read.kind === "claim"
    ? parser.unexpected("the end of the claim")
    : parser.unexpected([","], "list the names, as in `@input a, n`");
}

function restOfLine(parser: Parser, start: Span, word: ClaimWord): ClaimLine {
  if (word === "case") return { kind: word, case: testCase(parser, start) };
  return word === "input" || word === "output" ? { kind: word, names: names(parser) } : claim(parser, start, word);
}

function names(parser: Parser): Variable[] {
  const list = [parser.variable(ALL_TYPES)];
  while (parser.accept(",")) list.push(parser.variable(ALL_TYPES));
  return list;
}

/**
 * Adds to `commands` the `@` lines that the parser has passed, up to the first that `belongs` refuses. It is called wherever a command may start or a block end.
 * Their errors are kept apart, so that they have no part in the choice of the dialect.
 */
export function takeClaimLines(host: Parser, commands: Command[], belongs?: (claim: Span) => boolean): void {
  if (host.passed.length === 0) return;
  const outside = belongs ? host.passed.findIndex(({ claim }) => !belongs(claim)) : -1;
  const { claims, options } = host;
  for (const { claim: token, before } of host.passed.splice(0, outside < 0 ? host.passed.length : outside)) {
    if (options.discard || claims.errors.length >= MAX_ERRORS) continue;
    claims.seen = true;
    if (OPERATORS.has(before.text)) host.ambiguous(operatorAfter(host, token, before));
    const parser = notationParser(host, token, line);
    try {
      const read = line(parser);
      if (read.kind === "case") claims.cases.push(read.case);
      else if (read.kind !== "claim") for (const name of read.names) claims[read.kind].push(name);
      else commands.push(placed(host, parser, read, before));
    } catch (thrown) {
      claims.errors.push(diagnosticOf(thrown));
    }
  }
}

function operatorAfter({ source }: Parser, claim: Token, operator: Token): Mistake {
  const [sign, gap] = [textAt(source, operator), { start: claim.end, end: operator.start }];
  const joined = { span: { ...gap, end: operator.end }, text: ` ${sign}${textAt(source, gap)}` };
  return {
    span: operator,
    message: `this \`${sign}\` could go on with the claim above it, or with the command before that`,
    hint: `to go on with the claim, end its line with the \`${sign}\`; to go on with the command, move the claim below it`,
    fixes: [{ ...joined, title: "go on with the claim" }],
  };
}

/** `before` is the token that the line stood before. */
function placed({ token, previous, claims }: Parser, parser: Parser, read: Claim, before: Token): Claim {
  if (before.start === token.start || (before.start === previous.start && before.text === ";")) return read;
  if (read.role === "assert" || read.role === "assume") {
    throw parser.error(read.span, {
      message: "this claim stands inside a command",
      hint: "move it to where one command ends and the next begins",
    });
  }
  claims.inHeader.add(read);
  return read;
}
