// Parses whole texts: a program, or what a user types at a prompt.

import { type Diagnostic, diagnosticOf, Failure } from "../source/diagnostic.ts";
import { createSource, type Source, textAt } from "../source/source.ts";
import { formula } from "./claims/notation.ts";
import { placeClaims } from "./claims/placing.ts";
import { notationOf } from "./claims/reading.ts";
import { sequence } from "./commands.ts";
import type { Dialect } from "./dialect.ts";
import { accepting, eitherExp, truthIn } from "./expressions.ts";
import type { Token } from "./lexicon.ts";
import { parserFor } from "./mistakes/replacements.ts";
import { type Language, MAX_ERRORS, type Parser, type ParserOptions } from "./parser.ts";
import type { Program } from "./program.ts";
import { refusals } from "./scopes/refusals.ts";
import { resolve } from "./scopes/resolve.ts";
import { ALL_TYPES, type Block, type Expression } from "./tree.ts";
import { spelt } from "./vocabulary.ts";
import { typesOf } from "./walk.ts";

export interface Failed {
  readonly ok: false;
  readonly dialect: Dialect;
  readonly errors: readonly [Diagnostic, ...Diagnostic[]];
}

export type Parsed = { readonly ok: true; readonly program: Program } | Failed;

/** How far a dialect read, which tells the likeliest one for a text that none takes. */
export interface Attempt {
  readonly dialect: Dialect;
  /** Where the next token started when the first error was met. */
  readonly stop: number;
  /** The tokens that would have fitted there, if the parser was looking for some. */
  readonly expected: readonly string[] | undefined;
  /** The end of all that it made sense of. */
  readonly reach: number;
  /** Whether it read all the commands, so that any errors are in the claims, or are places with two readings. */
  readonly whole: boolean;
}

/** Of a text that fails both as it stands and by its lines, the errors are of the reading that got further. */
export function parseProgram(source: Source, general: Dialect, options: ParserOptions): Parsed & Attempt {
  const first = parseAs(source, general.fit?.(source, options) ?? general, options);
  const { byLines } = first.dialect;
  if (first.ok || first.whole || first.errors[0].kind === "limit" || !byLines) return first;
  const second = parseAs(source, byLines(), options);
  return second.whole || second.stop >= first.stop ? second : first;
}

/** Reads the text in the dialect as it is given, without fitting that to the text's style. */
export function parseAs(source: Source, dialect: Dialect, options: ParserOptions): Parsed & Attempt {
  const parser = parserFor(wholeProgram, source, dialect, options);
  let body: Block = [];
  try {
    body = wholeProgram(parser);
  } catch (thrown) {
    parser.errors.push(diagnosticOf(thrown));
  }
  const { kind, start, end } = parser.token;
  const reach = kind === "unclosed-comment" || parser.foreign ? Math.max(end, parser.foreign?.end ?? 0) : start;
  const attempt = {
    dialect,
    stop: parser.stops[0]?.at ?? start,
    expected: parser.expected,
    reach,
    whole: parser.errors.length === 0,
  };
  const placed = attempt.whole && !options.discard ? placeClaims(parser, body) : { body };
  const found = [...parser.ambiguities, ...withoutEchoes(parser.errors), ...parser.claims.errors];
  let program: Program = {
    source,
    dialect,
    ...placed,
    ...(parser.warnings.length > 0 && { warnings: parser.warnings }),
  };
  if (parser.hasScopes && found.length === 0 && !options.discard) {
    const resolved = options.defined
      ? { program: { ...program, locals: [] }, errors: [] }
      : resolveProgram(program, options.typed ? { declared: new Set(), variables: [] } : undefined);
    program = resolved.program;
    found.push(...resolved.errors.slice(0, MAX_ERRORS));
  }
  const errors = withoutEchoes(found.sort((a, b) => a.span.start - b.span.start));
  const [first, ...rest] = errors.slice(0, MAX_ERRORS);
  if (first) return { ok: false, errors: [first, ...rest], ...attempt };
  return { ok: true, program, ...attempt };
}

/** What came before a text that is typed. */
interface Earlier {
  /** The names that were declared outside all groups. */
  readonly declared: ReadonlySet<string>;
  readonly variables: readonly string[];
}

/** Decides what each name means, and refuses the uses of procedures that have no sure meaning. */
export function resolveProgram(
  open: Program,
  earlier: Earlier | undefined,
): { readonly program: Program; readonly errors: readonly Diagnostic[] } {
  const { locals, errors } = resolve(open.source, open.body, earlier?.declared);
  const program = { ...open, locals };
  return { program, errors: errors.length > 0 ? errors : refusals(program, earlier?.variables) };
}

function wholeProgram(parser: Parser): Block {
  const body = (parser.dialect.grammar.program ?? sequence)(parser);
  while (!parser.atEnd()) {
    // After another error, a stray closer is most likely that error's doing.
    const message = `this \`${textAt(parser.source, parser.token)}\` has no block to close`;
    if (parser.errors.length === 0) parser.report(parser.error(parser.token, { message }));
    parser.advance();
    parser.accept(";");
    sequence(parser);
  }
  return body;
}

/** Drops an error that points at or before the one before it, such as a brace that an unclosed comment swallowed. */
function withoutEchoes(errors: readonly Diagnostic[]): Diagnostic[] {
  const kept: Diagnostic[] = [];
  for (const error of errors) {
    const last = kept.at(-1);
    if (!last || error.span.start > last.span.start) kept.push(error);
  }
  return kept;
}

export interface TypedExpression {
  readonly source: Source;
  readonly expression: Expression;
}

const TYPED = "input";
const IO_WORDS = ["read", "print", "write"];

/** An expression of any type, where a name alone may be anything. Throws a `Failure`. */
export function parseExpression(text: string, dialect: Dialect): TypedExpression {
  const read = readExpression(createSource(TYPED, text), dialect);
  if (read.ok) return read.typed;
  throw Failure.of(read.error);
}

type ExpressionRead =
  { readonly ok: true; readonly typed: TypedExpression; readonly last: Token; readonly own: boolean } | Unread;

interface Unread {
  readonly ok: false;
  readonly error: Diagnostic;
  readonly reach: number;
}

/** Where the dialect cannot read it, the notation of claims is tried. The error is that of the one that got further. */
function readExpression(source: Source, general: Dialect, defined?: ReadonlySet<string>): ExpressionRead {
  const dialect = general.fit?.(source, { typed: true, defined }) ?? general;
  const attempt = (rule: (parser: Parser) => Expression, language: Language): ExpressionRead => {
    const read = (parser: Parser): Expression => toTheEnd(parser, rule);
    const parser = parserFor(read, source, language, { typed: true, due: "condition" });
    try {
      return {
        ok: true,
        typed: { source, expression: read(parser) },
        last: parser.previous,
        own: language === dialect,
      };
    } catch (thrown) {
      return { ok: false, error: diagnosticOf(thrown), reach: parser.token.start };
    }
  };
  const own = attempt(ownExpression, dialect);
  if (own.ok || own.error.kind === "limit") return own;
  const claimed = attempt(formula, notationOf(dialect));
  return claimed.ok || isBetter(claimed, own) ? claimed : own;
}

/** Whether one error has got further than another, or as far and with the only hint. */
function isBetter(one: Omit<Unread, "ok">, other: Omit<Unread, "ok">): boolean {
  return one.reach > other.reach || (one.reach === other.reach && !!one.error.hint && !other.error.hint);
}

function toTheEnd(parser: Parser, rule: (parser: Parser) => Expression): Expression {
  const { token, dialect } = parser;
  const expression = rule(parser);
  parser.accept(";");
  if (
    !parser.atEnd() &&
    parser.previous === token &&
    IO_WORDS.includes(token.text) &&
    dialect.lexicon.keywords.has(token.text)
  ) {
    throw parser.error(token, { message: `\`${token.text}\` is a command, and an expression is needed here` });
  }
  if (!parser.atEnd()) throw parser.unexpected("the end of the expression");
  return expression;
}

function ownExpression(parser: Parser): Expression {
  const read = parser.dialect.grammar.collection?.(parser) ?? eitherExp(parser);
  // Alone, `True` is the constant, unless the program has made a name of it.
  const truth = read.kind === "variable" && parser.dialect.lexicon.keywords.has(read.name) && truthIn(parser, read);
  return truth || (typesOf(read)[0] === "int" ? accepting(read, ALL_TYPES) : read);
}

export type Input =
  | ({ readonly kind: "expression" } & TypedExpression)
  | { readonly kind: "commands"; readonly program: Program }
  /** `unfinished` means that more lines could mend it. */
  | { readonly kind: "error"; readonly error: Diagnostic; readonly unfinished: boolean };

/** An expression or commands. If it is neither, the error is that of the reading that got further, or has a hint. */
export function parseInput(text: string, dialect: Dialect, defined?: ReadonlySet<string>): Input {
  const source = createSource(TYPED, text);
  const read = readExpression(source, dialect, defined);
  // Where `=` both compares and assigns, `x = 1` is a command if it has a `;`, or if the program assigns so.
  if (read.ok && read.own && read.last.text !== ";" && spelt(dialect, ":=") !== "=")
    return { kind: "expression", ...read.typed };
  const commands = parseProgram(source, dialect, { typed: true, defined });
  if (commands.ok) return { kind: "commands", program: commands.program };
  // In IMP::TER, `x = 1;` reads as a claim's comparison, but its `;` shows that it is an assignment with the wrong sign.
  if (read.ok && (read.own || read.last.text !== ";")) return { kind: "expression", ...read.typed };
  const [asCommands] = commands.errors;
  const reach = read.ok ? 0 : read.reach;
  const error = !read.ok && isBetter(read, { error: asCommands, reach: commands.reach }) ? read.error : asCommands;
  return { kind: "error", error, unfinished: !commands.whole && Math.max(reach, commands.reach) >= source.text.length };
}
