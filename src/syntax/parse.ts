// Parses whole texts: a program, or what a user types at a prompt.

import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import { createSource, type Source, textAt } from "../source/source.ts";
import { sequence } from "./commands.ts";
import type { Dialect } from "./dialect.ts";
import { accepting, eitherExp, truthIn } from "./expressions.ts";
import { MAX_ERRORS, Parser, type ParserOptions } from "./parser.ts";
import type { Program } from "./program.ts";
import { getsFurther } from "./replacements.ts";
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
  /** The end of all that it made sense of. */
  readonly reach: number;
  /** Whether it ended at a feature of another language. */
  readonly foreign: boolean;
}

/** A dialect with wider readings tries each in turn. If none takes the text, the errors are of the one that read furthest. */
export function parseProgram(source: Source, general: Dialect, options: ParserOptions): Parsed & Attempt {
  let best = parseAs(source, general.fit?.(source, options) ?? general, options);
  let { widen } = best.dialect;
  while (!best.ok && best.errors[0].kind !== "limit" && widen && !options.plain) {
    const wider = parseAs(source, widen(), options);
    if (wider.ok || wider.stop >= best.stop) best = wider;
    widen = wider.dialect.widen;
  }
  return best;
}

function parseAs(source: Source, dialect: Dialect, options: ParserOptions): Parsed & Attempt {
  const parser = parserFor(wholeProgram, source, dialect, options);
  let body: Block = [];
  try {
    body = wholeProgram(parser);
  } catch (thrown) {
    parser.errors.push(diagnosticOf(thrown));
  }
  const { kind, start, end } = parser.token;
  const reach = kind === "unclosed-comment" || parser.foreign ? Math.max(end, parser.foreign?.end ?? 0) : start;
  const attempt = { dialect, stop: parser.stops[0]?.at ?? start, reach, foreign: parser.foreign !== undefined };
  const [first, ...rest] = withoutEchoes(parser.errors).slice(0, MAX_ERRORS);
  if (first) return { ok: false, errors: [first, ...rest], ...attempt };
  return { ok: true, program: { source, dialect, body }, ...attempt };
}

function parserFor(
  read: (parser: Parser) => unknown,
  source: Source,
  dialect: Dialect,
  options: ParserOptions,
): Parser {
  return new Parser(source, dialect, {
    ...options,
    helps: options.discard ? undefined : (parser, span, text) => getsFurther(parser, read, span, text),
  });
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

/** An expression of any type, where a name alone may be anything. Throws a `Failure`. */
export function parseExpression(text: string, dialect: Dialect): TypedExpression {
  return wholeExpression(expressionParser(createSource(TYPED, text), dialect));
}

function expressionParser(source: Source, dialect: Dialect): Parser {
  return parserFor(wholeExpression, source, dialect.fit?.(source, { typed: true }) ?? dialect, {
    typed: true,
    due: "condition",
  });
}

function wholeExpression(parser: Parser): TypedExpression {
  const read = parser.dialect.grammar.collection?.(parser) ?? eitherExp(parser);
  // Alone, `True` is the constant, unless the program has made a name of it.
  const truth = read.kind === "variable" && parser.dialect.lexicon.keywords.has(read.name) && truthIn(parser, read);
  const expression = truth || (typesOf(read)[0] === "int" ? accepting(read, ALL_TYPES) : read);
  parser.accept(";");
  if (!parser.atEnd()) throw parser.unexpected("the end of the expression");
  return { source: parser.source, expression };
}

export type Input =
  | ({ readonly kind: "expression" } & TypedExpression)
  | { readonly kind: "commands"; readonly program: Program }
  /** `unfinished` means that more lines could mend it. */
  | { readonly kind: "error"; readonly error: Diagnostic; readonly unfinished: boolean };

/** An expression or commands. If it is neither, the error is that of the reading that got further, or has a hint. */
export function parseInput(text: string, dialect: Dialect): Input {
  const source = createSource(TYPED, text);
  const parser = expressionParser(source, dialect);
  try {
    const expression = wholeExpression(parser);
    // Where `=` both compares and assigns, `x = 1` is a command if it has a `;`, or if the program assigns so.
    const assigns = parser.previous.text === ";" || spelt(dialect, ":=") === "=";
    const commands = assigns ? parseProgram(source, dialect, { typed: true }) : undefined;
    return commands?.ok ? { kind: "commands", program: commands.program } : { kind: "expression", ...expression };
  } catch (thrown) {
    const commands = parseProgram(source, dialect, { typed: true });
    if (commands.ok) return { kind: "commands", program: commands.program };
    const [asExpression, [asCommands]] = [diagnosticOf(thrown), commands.errors];
    const lead = parser.token.start - commands.reach;
    const error = lead > 0 || (lead === 0 && asExpression.hint && !asCommands.hint) ? asExpression : asCommands;
    return { kind: "error", error, unfinished: Math.max(parser.token.start, commands.reach) >= source.text.length };
  }
}
