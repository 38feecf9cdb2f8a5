// IMP's commands. A body runs to an END word if `do` is among the grammar's `blockOpeners`, and is otherwise one command.

import { diagnosticOf } from "../../source/diagnostic.ts";
import { joinSpans, textAt } from "../../source/source.ts";
import { append, assignment, commandTarget, indentAt, MAX_ERRORS, semicolon, skip } from "../../syntax/commands.ts";
import { aexp, arithmetic, bexp, factor } from "../../syntax/expressions.ts";
import type { Token } from "../../syntax/lexer.ts";
import type { Parser } from "../../syntax/parser.ts";
import {
  ALL_TYPES,
  type Block,
  type Command,
  type Expression,
  type SimpleCommand,
  type Test,
} from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { assertionAhead, countedRepeat, foreignFeature } from "./features.ts";
import { ASSIGNMENT_SIGNS, END_WORDS } from "./words.ts";

export function program(parser: Parser): Block {
  try {
    const commands = sequence(parser);
    if (!parser.atEnd()) throw stray(parser);
    return commands;
  } catch (thrown) {
    if (!parser.options.recover) throw thrown;
    findMoreErrors(parser, thrown);
    return [];
  }
}

/** `[ command { ";" command } [ ";" ] ]` */
function sequence(parser: Parser): Command[] {
  const commands: Command[] = [];
  while (!atCloser(parser)) {
    append(commands, command(parser));
    if (parser.accept(";") || atCloser(parser) || parser.at("}", parser.previous) || isEndWord(parser, parser.previous))
      continue;
    const foreign = foreignFeature(parser) ?? assertionAhead(parser);
    if (foreign) throw parser.refuse(foreign);
    semicolon(parser);
  }
  return commands;
}

function isEndWord(parser: Parser, token: Token = parser.token): boolean {
  return END_WORDS.includes(token.text) && !parser.isName(token);
}

function hasEndWords({ dialect }: Parser): boolean {
  return dialect.grammar.blockOpeners.includes("do");
}

/** `int`, `print`, `repeat` and `until` are names before an assignment sign. */
function atKeyword(parser: Parser, word: string): boolean {
  return parser.at(word) && !ASSIGNMENT_SIGNS.includes(parser.peek().text);
}

function atCloser(parser: Parser): boolean {
  return (
    parser.atEnd() || ["}", ")", "else"].includes(parser.token.text) || isEndWord(parser) || atKeyword(parser, "until")
  );
}

export function command(parser: Parser): Command | Block {
  parser.startCommand();
  if (parser.at("{") || parser.at("(")) return parser.nested("blocks", group);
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
  return { kind: "print", span: parser.spanFrom(start), value };
}

function assign(parser: Parser): SimpleCommand {
  if (parser.token.kind === "word" && !parser.isName() && ASSIGNMENT_SIGNS.includes(parser.peek().text))
    throw parser.unexpected("a name");
  if (parser.at("do")) throw parser.unexpected("a command", "a loop that tests last is written `repeat ... until ...`");
  const target = commandTarget(parser);
  const sign = ASSIGNMENT_SIGNS.find((each) => parser.accept(each));
  if (!sign) throw parser.unexpected([":="]);
  const right = aexp(parser);
  if (
    Object.values(parser.dialect.spelling).some((spellings) => spellings.includes(parser.token.text)) &&
    !parser.isName() &&
    parser.onOneLine(parser.previous, parser.token) &&
    !parser.dialect.spelling.not.includes(parser.token.text)
  ) {
    const hint = `test it with \`${spelt(parser.dialect, "if")}\`, and assign 1 or 0`;
    throw parser.error(joinSpans(right.span, parser.token), { message: "a variable cannot hold a condition", hint });
  }
  const operator = (["+", "-", "*"] as const).find((each) => sign.startsWith(each));
  const value = operator
    ? arithmetic(parser, operator, { ...target, accepts: ["int"], unsetIsZero: true }, right)
    : right;
  return assignment(parser, target, value, "create");
}

/** `"int" NAME { "," NAME }`, which is one command a name. */
function declarations(parser: Parser): Block {
  const keyword = parser.advance();
  const commands: Command[] = [];
  do {
    const target = parser.variable(...ALL_TYPES);
    const span = commands.length === 0 ? parser.spanFrom(keyword) : target.span;
    commands.push({
      kind: "assign",
      span,
      target,
      value: { kind: "integer", span, value: 0, wraps: false },
      mode: "create",
    });
    if (parser.at("=") || parser.at(":=")) {
      const hint = `assign afterwards, as in \`int ${target.name}${spelt(parser.dialect, ";")} ${parser.dialect.advice.assign.replace("NAME", target.name)}\``;
      throw parser.error(parser.token, { message: "in IMP, `int` gives no first value but 0", hint });
    }
  } while (parser.accept(","));
  return commands;
}

/** `"{" sequence "}" | "(" sequence ")"` */
function group(parser: Parser): Block {
  const assertion = assertionAhead(parser);
  if (assertion) throw parser.refuse(assertion);
  const [start, open] = [parser.commandStart, parser.advance()];
  const commands = sequence(parser);
  const close = open.text === "{" ? "}" : ")";
  if (!parser.accept(close)) throw unclosed(parser, open, close);
  noteOutdent(parser, start, open);
  return commands;
}

/** If something is left open, it is most likely the first whose closer is indented less than its command. */
function noteOutdent(parser: Parser, start: Token, open: Token): void {
  if (indentAt(parser, parser.previous) < indentAt(parser, start)) parser.outdented ??= open;
}

function unclosed(parser: Parser, open: Token, close: string, hint = `add its \`${close}\``): Error {
  if (!parser.atEnd() && !isEndWord(parser, { ...open, text: close }) && (parser.at("else") || isEndWord(parser))) {
    return parser.unexpected([close], parser.at("else") ? `close the \`${open.text}\` before it` : undefined);
  }
  const culprit = parser.outdented?.kind === open.kind ? parser.outdented : open;
  const message = `this \`${textAt(parser.source, culprit)}\` is never closed`;
  return parser.error(culprit, { message, hint: culprit === open ? hint : `add its \`${closerOf(parser, culprit)}\`` });
}

function closerOf({ dialect }: Parser, { text }: Token): string {
  return text === "{" ? "}" : text === "(" ? ")" : spelt(dialect, text === "repeat" ? "until" : `end${text}`);
}

/** The error for a closer that nothing has opened. */
function stray(parser: Parser): Error {
  const { dialect, token } = parser;
  const word = textAt(parser.source, token);
  if (parser.at("until")) return parser.error(token, { message: "this `until` has no `repeat` before it" });
  if (!parser.at("else")) {
    const hint =
      isEndWord(parser) && parser.at("}", parser.previous)
        ? `without \`${spelt(dialect, "then")}\` or \`${spelt(dialect, "do")}\`, the \`}\` ends the command`
        : undefined;
    return parser.error(token, { message: `this \`${word}\` has no block to close`, hint });
  }
  const hint = hasEndWords(parser)
    ? `it goes before the \`${spelt(dialect, "endif")}\` of its \`${spelt(dialect, "if")}\``
    : `a branch is one command here, so put several in \`{ }\` or \`( )\``;
  return parser.error(token, { message: `this \`${word}\` belongs to no \`${spelt(dialect, "if")}\``, hint });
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
  const read = parser.nested("blocks", parser.at("{") || parser.at("(") ? group : command);
  return "kind" in read ? [read] : read;
}

function end(parser: Parser, start: Token, hint?: string): void {
  if (!isEndWord(parser)) {
    const word = closerOf(parser, start);
    throw unclosed(parser, start, word, hint ?? `add its \`${word}\`: where one body has an end word, all need one`);
  }
  parser.advance();
  noteOutdent(parser, start, start);
}

function conditional(parser: Parser): Command {
  const [start, decision] = [parser.token, test(parser)];
  const ended = opensSequence(parser, "then");
  const consequent = body(parser, ended);
  if (parser.at(";") && parser.at("else", parser.peek())) parser.advance();
  const hasElse = parser.accept("else");
  const chained = hasElse && parser.at("if") && parser.onOneLine(parser.previous, parser.token);
  const alternative = hasElse ? body(parser, ended) : [];
  if (ended)
    end(
      parser,
      start,
      chained
        ? `an \`${spelt(parser.dialect, "if")}\` after \`${spelt(parser.dialect, "else")}\` takes its own \`${closerOf(parser, start)}\`, so add one for each`
        : undefined,
    );
  return { kind: "if", span: parser.spanFrom(start), test: decision, consequent, alternative };
}

function whileLoop(parser: Parser): Command {
  const [start, decision] = [parser.token, test(parser)];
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
  if (!parser.at("until")) throw unclosed(parser, start, "until", "add `until` and a condition");
  const decision = test(parser);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "repeat", test: decision, body: commands };
}

/** `NAME | "-" factor` */
export function ownFactor(parser: Parser): Expression | undefined {
  const start = parser.token;
  if (parser.isName()) return { ...parser.variable("int"), unsetIsZero: true };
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

const BEFORE_COMMAND = [";", "{", "then", "do", "else"];

/**
 * After an error, nobody can tell how far the bodies reach. So the rest is searched for mistakes inside simple commands
 * and conditions only, and not at all in a program that is written in a larger language.
 */
function findMoreErrors(parser: Parser, first: unknown): void {
  const note = (thrown: unknown): boolean => {
    const diagnostic = diagnosticOf(thrown);
    parser.errors.push(diagnostic);
    return diagnostic.kind !== "limit" && !parser.metForeign && parser.errors.length < MAX_ERRORS;
  };
  for (let searching = note(first); !parser.atEnd(); ) {
    if (!BEFORE_COMMAND.includes(parser.advance().text) || !searching) continue;
    parser.startCommand();
    parser.foothold = parser.token.start;
    try {
      if (parser.at("if") || parser.at("while")) test(parser);
      else if (parser.isName() && !["repeat", "until"].includes(parser.token.text)) simple(parser);
    } catch (thrown) {
      searching = note(thrown);
    }
  }
}
