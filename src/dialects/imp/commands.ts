// IMP's commands. A body runs to an END word if `do` is among the grammar's `blockOpeners`, and is otherwise one command.

import { textAt } from "../../source/source.ts";
import { takeClaimLines } from "../../syntax/claims/reading.ts";
import { append, assignment, commandTarget, semicolon, shorthand, skip, trimmed } from "../../syntax/commands.ts";
import { aexp, arithmetic, bexp, eitherExp, factor, isCondition } from "../../syntax/expressions.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import {
  ALL_TYPES,
  type Block,
  type Command,
  type Expression,
  ONLY,
  type SimpleCommand,
  type Test,
  type Variable,
} from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import {
  atAssignment,
  atCloser,
  atEcho,
  atKeyword,
  closerOf,
  echo,
  failedCloser,
  hasEndWords,
  isEndWord,
  noteOutdent,
  stray,
  unclosed,
} from "./closers.ts";
import { assertionAhead, countedRepeat, foreignFeature } from "./features.ts";
import { findMoreErrors } from "./recovery.ts";
import { ASSIGNMENT_SIGNS } from "./words.ts";

export function program(parser: Parser): Block {
  try {
    const commands = sequence(parser);
    if (!parser.atEnd()) throw stray(parser);
    return commands;
  } catch (thrown) {
    if (!parser.options.recover) throw thrown;
    findMoreErrors(parser, thrown, piece);
    return [];
  }
}

function piece(parser: Parser): void {
  if (parser.at("if") || parser.at("while")) test(parser);
  else if (parser.isName() && !parser.at("repeat") && !parser.at("until")) simple(parser);
}

function sequence(parser: Parser): Block {
  return trimmed(sequenceInto(parser, []));
}

/** `[ command { ";" command } [ ";" ] ]`. Groups add to the same list, so that nested ones are not copied again and again. */
function sequenceInto(parser: Parser, commands: Command[]): Command[] {
  while (!atCloser(parser)) {
    takeClaimLines(parser, commands);
    parser.startCommand();
    if (atGroup(parser)) group(parser, commands);
    else append(parser, commands, single(parser));
    const closed = parser.at("}", parser.previous) || isEndWord(parser, parser.previous);
    if (!parser.accept(";") && !closed && !atCloser(parser)) missingSemicolon(parser);
  }
  takeClaimLines(parser, commands);
  return commands;
}

function missingSemicolon(parser: Parser): void {
  const foreign = foreignFeature(parser) ?? assertionAhead(parser, true);
  if (foreign) throw parser.refuse(foreign);
  const failed = failedCloser(parser);
  if (failed) throw failed;
  semicolon(parser);
}

export function command(parser: Parser): Command | Block {
  parser.startCommand();
  return atGroup(parser) ? group(parser, []) : single(parser);
}

function single(parser: Parser): Command | Block {
  if (!parser.isName() && atAssignment(parser)) throw parser.unexpected("a name");
  if (parser.at("if")) return conditional(parser);
  if (parser.at("while")) return whileLoop(parser);
  return atKeyword(parser, "repeat") ? repeatLoop(parser) : simple(parser);
}

function simple(parser: Parser): SimpleCommand | Block {
  const start = parser.token;
  if (atKeyword(parser, "int")) return declarations(parser);
  if (!atKeyword(parser, "print")) return skip(parser) ?? assign(parser);
  parser.advance();
  const value = aexp(parser);
  if (parser.at(","))
    throw parser.error(parser.token, { message: "`print` takes one value", hint: "write one for each" });
  return { kind: "print", span: parser.spanFrom(start), value };
}

function assign(parser: Parser): SimpleCommand {
  const failed = failedCloser(parser);
  if (failed) throw failed;
  if (parser.at("do")) throw parser.unexpected("a command", "a loop that tests last is written `repeat ... until ...`");
  const target = commandTarget(parser);
  const sign = ASSIGNMENT_SIGNS.find((each) => parser.accept(each));
  if (!sign) throw parser.unexpected([":="]);
  const right = eitherExp(parser);
  if (isCondition(right)) {
    const hint = `test it with \`${spelt(parser.dialect, "if")}\`, and assign 1 or 0`;
    throw parser.error(right.span, { message: "a variable cannot hold a condition", hint });
  }
  const operator = (["+", "-", "*"] as const).find((each) => sign.startsWith(each));
  const value = operator ? arithmetic(parser, operator, reading(target), right) : right;
  return operator
    ? shorthand(parser, target, value, "create", "compound")
    : assignment(parser, target, value, "create");
}

/** `"int" NAME { "," NAME }`, which is one command a name. */
function declarations(parser: Parser): Block {
  const keyword = parser.advance();
  const commands: Command[] = [];
  do {
    const target = parser.variable(ALL_TYPES);
    const span = commands.length === 0 ? parser.spanFrom(keyword) : target.span;
    commands.push({
      kind: "assign",
      span,
      target,
      value: { kind: "integer", span, value: 0, wraps: false },
      mode: "create",
      form: "declaration",
    });
    if (parser.at("=") || parser.at(":=")) {
      const hint = `assign afterwards, as in \`int ${target.name}${spelt(parser.dialect, ";")} ${parser.dialect.advice.assign.replace("NAME", target.name)}\``;
      throw parser.error(parser.token, { message: "in IMP, `int` gives no first value but 0", hint });
    }
  } while (parser.accept(","));
  return commands;
}

function atGroup(parser: Parser): boolean {
  return parser.at("{") || parser.at("(");
}

/** `"{" sequence "}" | "(" sequence ")"` */
function group(parser: Parser, commands: Command[]): Command[] {
  const assertion = assertionAhead(parser);
  if (assertion) throw parser.refuse(assertion);
  const start = parser.commandStart;
  const open = parser.advance();
  parser.nested("blocks", () => sequenceInto(parser, commands));
  if (!parser.accept(closerOf(parser, open))) throw unclosed(parser, open);
  noteOutdent(parser, start, open);
  return commands;
}

/** The keyword that is next, and its condition. */
function test(parser: Parser): Test {
  const start = parser.advance();
  const condition = bexp(parser);
  return { kind: "test", span: parser.spanFrom(start), condition };
}

/** Takes `then` or `do`, and says whether the bodies after it run to an END word. */
function opensSequence(parser: Parser, word: string): boolean {
  if (parser.at("{")) return false;
  parser.expect(word, parser.at(";") ? `remove this \`${textAt(parser.source, parser.token)}\`` : undefined);
  return hasEndWords(parser);
}

function body(parser: Parser, ended: boolean): Block {
  if (ended) return parser.nested("blocks", sequence);
  if (atCloser(parser))
    throw parser.unexpected("a command", `\`${spelt(parser.dialect, "skip")}\` is the command that does nothing`);
  const commands: Command[] = [];
  takeClaimLines(parser, commands);
  if (atGroup(parser)) group(parser, commands);
  else append(parser, commands, parser.nested("blocks", command));
  if (parser.at("else")) takeClaimLines(parser, commands);
  return trimmed(commands);
}

function end(parser: Parser, start: Token, hint?: string): void {
  if (!isEndWord(parser)) {
    throw unclosed(
      parser,
      start,
      hint ?? `add its \`${closerOf(parser, start)}\`: where one body has an end word, all need one`,
    );
  }
  parser.advance();
  if (atEcho(parser, start)) throw echo(parser);
  noteOutdent(parser, start, start);
}

function conditional(parser: Parser): Command {
  const start = parser.token;
  const decision = test(parser);
  const ended = opensSequence(parser, "then");
  const consequent = body(parser, ended);
  if (parser.at(";") && parser.at("else", parser.peek())) parser.advance();
  const hasElse = parser.accept("else");
  const chained = hasElse && parser.at("if") && parser.onOneLine(parser.previous, parser.token);
  const alternative = hasElse ? body(parser, ended) : [];
  const hint = `an \`${textAt(parser.source, start)}\` after \`${spelt(parser.dialect, "else")}\` needs an end word too`;
  if (ended) end(parser, start, chained ? `${hint}, so add \`${closerOf(parser, start)}\`` : undefined);
  return { kind: "if", span: parser.spanFrom(start), test: decision, consequent, alternative };
}

function whileLoop(parser: Parser): Command {
  const start = parser.token;
  const decision = test(parser);
  const ended = opensSequence(parser, "do");
  const commands = body(parser, ended);
  if (ended) end(parser, start);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "while", test: decision, body: commands };
}

function repeatLoop(parser: Parser): Command {
  const counted = countedRepeat(parser);
  if (counted) throw parser.refuse(counted);
  const start = parser.advance();
  const commands = parser.nested("blocks", sequence);
  if (!parser.at("until")) throw unclosed(parser, start, "add `until` and a condition");
  const decision = test(parser);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "repeat", test: decision, body: commands };
}

function reading({ span, name }: Variable): Variable {
  return { kind: "variable", span, name, accepts: ONLY.int, unsetIsZero: true };
}

/** `NAME | "-" factor` */
export function ownFactor(parser: Parser): Expression | undefined {
  const start = parser.token;
  if (parser.isName()) return reading(parser.variable(ONLY.int));
  if (isEndWord(parser) && parser.onOneLine(parser.previous, start)) {
    throw parser.unexpected(
      "a number or a name",
      `\`${textAt(parser.source, start)}\` closes a body, unless the program assigns to it`,
    );
  }
  if (!parser.accept("-")) return undefined;
  const operand = parser.nested("expressions", factor);
  return { kind: "negate", span: parser.spanFrom(start), operand, unbounded: true };
}
