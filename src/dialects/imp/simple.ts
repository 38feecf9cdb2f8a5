// IMP's simple commands: assignments, declarations, calls, input and output, and the labels that courses put on them.

import { inserting } from "../../source/fixes.ts";
import { joinSpans, type Span } from "../../source/source.ts";
import { assignment, commandTarget, shorthand, skip } from "../../syntax/commands.ts";
import { accepting, aexp, arithmetic, eitherExp, enclosed, isCondition } from "../../syntax/expressions.ts";
import type { Token } from "../../syntax/lexicon.ts";
import { NOT_UTF8, UNDECODED } from "../../syntax/mistakes/lookalikes.ts";
import type { Parser } from "../../syntax/parser.ts";
import { ALL_TYPES, type Expression, INT_OR_BOOL, ONLY, type SimpleCommand, type Variable } from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { atCloser, failedCloser } from "./closers.ts";
import { anyValue, atCall, invocation, reading } from "./expressions.ts";
import { declaredArray, letWithoutIn, parallelAssignment } from "./features.ts";
import { atKeyword, type Reader } from "./reader.ts";
import { ASSIGNMENT_SIGNS, TYPE_WORDS } from "./words.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", '"': '"', "\\": "\\" };

/** A declaration or a `read` is one command for each of its names. */
export function simple(reader: Reader): SimpleCommand[] {
  const { parser } = reader;
  if (parser.at("[")) return labelled(parser, () => simple(reader));
  if (atCall(parser) || atBeforeName(parser, "call")) return [perform(reader)];
  if (atKeyword(parser, "return")) return [returning(parser)];
  if (atKeyword(parser, "int") || atKeyword(parser, "var") || atBeforeName(parser, "let")) return declarations(reader);
  if (atKeyword(parser, "print") || atKeyword(parser, "write")) return [print(reader)];
  if (atKeyword(parser, "read")) return reads(parser);
  return [skip(parser) ?? assign(reader)];
}

function atBeforeName(parser: Parser, word: string): boolean {
  return parser.at(word) && parser.isName(parser.peek()) && parser.onOneLine(parser.token, parser.peek());
}

function perform({ parser, style }: Reader): SimpleCommand {
  const start = atCall(parser) ? parser.token : parser.advance();
  parser.resetOperators();
  const call = invocation(parser, style);
  refuseLoneValue(parser, start);
  return { kind: "perform", span: parser.spanFrom(start), call };
}

/** For a command that goes on as an expression does, such as `n * f(n - 1)`, in a text that has functions. */
function refuseLoneValue(parser: Parser, start: Span): void {
  const { dialect, previous, token } = parser;
  if (!dialect.lexicon.procedures?.size || !["+", "-", "*", "/", "%"].includes(token.text)) return;
  const next = parser.peek();
  const isOperand = next.kind === "number" || next.text === "(" || parser.isName(next);
  if (!isOperand || !parser.onOneLine(previous, token)) return;
  throw parser.error(joinSpans(start, token), {
    message: "this computes a value, but does nothing with it",
    hint: "to make it a function's result, write `return` before it; or assign it to a variable",
  });
}

/** `"return" [ value ]` */
function returning(parser: Parser): SimpleCommand {
  const start = parser.advance();
  parser.hasScopes = true;
  const isBare = parser.at(";") || atCloser(parser) || !parser.onOneLine(start, parser.token);
  const value = isBare ? undefined : anyValue(parser);
  return { kind: "return", span: parser.spanFrom(start), value };
}

/** `"[" rule "]" [ "^" LABEL | "[" LABEL "]" ]`. The label may also be raised, or stand straight after the bracket. */
export function labelled<T>(parser: Parser, rule: () => T): T {
  parser.advance();
  const inner = parser.nested("expressions", rule);
  parser.expect("]");
  const isLabel = ({ kind }: Token): boolean => kind === "number" || kind === "word";
  const raised = parser.accept("^");
  const closer = parser.at("[") ? "]" : raised && parser.at("{") ? "}" : undefined;
  if (closer && isLabel(parser.peek()) && parser.peek().text !== "skip" && parser.peek(2).text === closer) {
    for (let count = 0; count < 3; count++) parser.advance();
  } else if (raised) {
    if (!isLabel(parser.token)) throw parser.unexpected("a label");
    parser.advance();
  } else while (parser.token.start === parser.previous.end && /^[\d⁰¹²³⁴-⁹]/.test(parser.token.text)) parser.advance();
  return inner;
}

function print({ parser }: Reader): SimpleCommand {
  const start = parser.advance();
  const bracketed = parser.at("(") && parser.peek().kind === "text" && parser.accept("(");
  const text = parser.token.kind === "text" ? quoted(parser) : undefined;
  const value = text ?? accepting(eitherExp(parser), INT_OR_BOOL);
  if (parser.at(","))
    throw parser.error(parser.token, { message: `\`${start.text}\` takes one value`, hint: "write one for each" });
  if (bracketed) parser.expect(")");
  const span = parser.spanFrom(start);
  return typeof value === "string" ? { kind: "print-text", span, text: value } : { kind: "print", span, value };
}

function quoted(parser: Parser): string {
  const token = parser.advance();
  const undecoded = token.text.indexOf(UNDECODED);
  if (undecoded >= 0)
    throw parser.error({ start: token.start + undecoded, end: token.start + undecoded + 1 }, NOT_UTF8);
  let closed = false;
  const text = token.text.slice(1).replace(/\\(.)|"$/g, (found, escaped: string | undefined) => {
    closed = escaped === undefined;
    return escaped === undefined ? "" : (ESCAPES[escaped] ?? found);
  });
  if (closed) return text;
  throw parser.error(token, {
    message: "this text is never closed",
    hint: 'end it with `"` on the same line',
    fixes: [inserting(parser.source, token.end, '"')],
  });
}

/** `"read" names | "read" "(" names ")"` */
function reads(parser: Parser): SimpleCommand[] {
  const keyword = parser.advance();
  const bracketed = parser.accept("(");
  const targets = names(parser);
  if (parser.at("[") && parser.previous.end === parser.token.start) throw readsIntoVariables(parser, parser.token);
  if (bracketed) parser.expect(")");
  const spans = spansOf(parser, keyword, targets);
  return targets.map((target, at) => ({ kind: "read", span: spans[at] as Span, target }));
}

function readsIntoVariables(parser: Parser, span: Span): Error {
  return parser.error(span, {
    message: "`read` puts its value into a variable",
    hint: "read one first, as in `read t`, and then use that",
  });
}

/** Written out, because a copy with a field added takes several times the memory. */
function declared({ span, name, accepts }: Variable): Variable {
  return { kind: "variable", span, name, accepts, declared: true };
}

function names(parser: Parser): Variable[] {
  const targets = [parser.variable(ALL_TYPES)];
  while (parser.accept(",")) targets.push(parser.variable(ALL_TYPES));
  return targets;
}

/** The steps of `read a, b` show `read a` and `b`. The one step of `read(a)` shows the whole command. */
function spansOf(parser: Parser, keyword: Span, targets: readonly Variable[]): Span[] {
  if (targets.length === 1) return [parser.spanFrom(keyword)];
  return targets.map(({ span }, at) => (at === 0 ? { start: keyword.start, end: span.end } : span));
}

/** `( "int" | "var" | "let" ) part { "," part }`, where `part = names [ ":" TYPE ] [ ( "=" | ":=" ) value ]`. */
function declarations(reader: Reader): SimpleCommand[] {
  const { parser } = reader;
  const keyword = parser.advance();
  parser.hasScopes ||= reader.depth > 0;
  const commands: SimpleCommand[] = [];
  do {
    const start = commands.length === 0 ? keyword : parser.token;
    const targets = names(parser).map(declared);
    if (parser.at("[") && parser.previous.end === parser.token.start) throw parser.refuse(declaredArray(parser));
    const type = keyword.text === "var" && parser.accept(":") ? typeWord(parser) : "int";
    const valued = parser.at("=") || parser.at(":=");
    const value = valued && parser.advance() && assigned(reader, targets.at(-1) as Variable);
    const spans = spansOf(parser, start, targets);
    for (const [at, target] of targets.entries()) {
      const span = spans[at] as Span;
      if (value && at === targets.length - 1) commands.push({ ...value, span: parser.spanFrom(span) });
      else
        commands.push({
          kind: "assign",
          span,
          target,
          value: firstValue(type, span),
          mode: "create",
          form: "declaration",
        });
    }
  } while (parser.accept(","));
  if (keyword.text === "let" && !atKeyword(parser, "in")) throw parser.refuse(letWithoutIn(parser, keyword));
  return commands;
}

function typeWord(parser: Parser): string {
  if (parser.at("array")) throw parser.refuse(declaredArray(parser));
  if (!TYPE_WORDS.includes(parser.token.text)) throw parser.unexpected(TYPE_WORDS);
  return parser.advance().text;
}

function firstValue(type: string, span: Span): Expression {
  return type === "bool" ? { kind: "boolean", span, value: false } : { kind: "integer", span, value: 0, wraps: false };
}

function assign(reader: Reader): SimpleCommand {
  const { parser } = reader;
  const failed = failedCloser(parser);
  if (failed) throw failed;
  if (parser.at("do")) throw parser.unexpected("a command", "a loop that tests last is written `repeat ... until ...`");
  const target = commandTarget(parser);
  const parallel = parser.at(",") && parallelAssignment(parser);
  if (parallel) throw parser.refuse(parallel);
  const index = parser.at("[") ? enclosed(parser, "[", aexp, "]") : undefined;
  const left = parser.spanFrom(target.span);
  const sign = ASSIGNMENT_SIGNS.find((each) => parser.accept(each));
  if (!sign) {
    refuseLoneValue(parser, left);
    throw parser.unexpected([":="]);
  }
  reader.equalsAssigns ||= sign === "=";
  const operator = (["+", "-", "*"] as const).find((each) => sign.startsWith(each));
  if (!index && !operator) return assigned(reader, target);

  if (atInput(reader)) throw readsIntoVariables(parser, parser.token);
  const right = integerValue(parser, index ? "a cell" : "a variable");
  if (!index)
    return shorthand(parser, target, arithmetic(parser, operator ?? "+", reading(target), right), "create", "compound");
  const array = reading(target, ONLY.array);
  const value = operator
    ? arithmetic(parser, operator, { kind: "cell", span: left, array, index, grows: true }, right)
    : right;
  const span = parser.spanFrom(target.span);
  return operator
    ? { kind: "store", span, target: array, index, value, grows: true, form: "compound" }
    : { kind: "store", span, target: array, index, value, grows: true };
}

/** What follows the sign in `NAME := ...`. */
function assigned(reader: Reader, target: Variable): SimpleCommand {
  const { parser } = reader;
  if (!atInput(reader)) return assignment(parser, target, anyValue(parser), "create");
  parser.advance();
  if (parser.at("(") && parser.at(")", parser.peek())) for (const sign of ["(", ")"]) parser.expect(sign);
  return { kind: "read", span: parser.spanFrom(target.span), target };
}

function atInput({ parser }: Reader): boolean {
  if (!parser.at("read") || !parser.dialect.lexicon.keywords.has("read")) return false;
  return !["+", "-", "*", "/", "%"].includes(parser.peek().text);
}

function integerValue(parser: Parser, holder: string): Expression {
  const value = eitherExp(parser);
  if (!isCondition(value)) return value;
  const hint = `test it with \`${spelt(parser.dialect, "if")}\`, and assign 1 or 0`;
  throw parser.error(value.span, { message: `${holder} cannot hold a condition`, hint });
}
