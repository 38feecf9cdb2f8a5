// The command grammar that the dialects share: sequences, blocks, `if` and `while`, and recovery from errors.

import { diagnosticOf } from "../source/diagnostic.ts";
import { inserting, type Remedy, removing } from "../source/fixes.ts";
import { isDeeper } from "../source/indentation.ts";
import { joinSpans, type Span, textAt } from "../source/source.ts";
import { takeClaimLines } from "./claims/reading.ts";
import { aexp, bexp, enclosed } from "./expressions.ts";
import type { Token } from "./lexicon.ts";
import { isTelling } from "./mistakes/misfit.ts";
import { MAX_ERRORS, type Parser } from "./parser.ts";
import {
  ALL_TYPES,
  type AssignForm,
  type AssignMode,
  type Block,
  type Command,
  type Expression,
  type NodeOf,
  ONLY,
  type SimpleCommand,
  type Test,
  type Variable,
} from "./tree.ts";
import { spelt } from "./vocabulary.ts";

/** Commands, up to the end of the text or of the block. `rule` may read several at once, or none. */
export function sequence(
  parser: Parser,
  rule: ((parser: Parser) => Command | Block) | undefined = parser.dialect.grammar.command,
): Command[] {
  const commands: Command[] = [];
  const outer = parser.commandStart;
  while (rule && !parser.atEnd() && !atBlockEnd(parser)) {
    const start = parser.token;
    takeClaimLines(parser, commands);
    parser.startCommand();
    try {
      append(parser, commands, rule(parser));
    } catch (thrown) {
      const diagnostic = diagnosticOf(thrown);
      if (!parser.options.recover || diagnostic.kind === "limit" || parser.errors.length >= MAX_ERRORS) throw thrown;
      parser.errors.push(diagnostic);
      skipCommand(parser, start);
    }
  }
  takeClaimLines(parser, commands);
  parser.commandStart = outer;
  return trimmed(commands);
}

/** An exact copy. V8 gives a grown array room for 16 more items, which in many short blocks would be most of the tree. */
export function trimmed(commands: Command[]): Command[] {
  return commands.slice();
}

export function append({ options }: Parser, commands: Command[], read: Command | Block): void {
  if (options.discard) return;
  if ("kind" in read) commands.push(read);
  else for (const command of read) commands.push(command);
}

export function atBlockEnd(parser: Parser): boolean {
  return parser.dialect.grammar.blockClosers.some((text) => parser.at(text));
}

/** Skips the rest of a command that has an error, but still looks for errors inside its blocks. */
function skipCommand(parser: Parser, start: Token): void {
  const { blockOpeners } = parser.dialect.grammar;
  // The semicolons of a `for` header do not end the command.
  let inHeader = start.text === "for";
  while (!parser.atEnd() && !atBlockEnd(parser)) {
    const inList = ["=", ":="].includes(parser.previous.text);
    const { text } = parser.advance();
    if (text === ";" && !inHeader) return;
    if (!blockOpeners.includes(text)) continue;
    inHeader = false;
    if (inList) while (!parser.atEnd() && !parser.at(";")) parser.advance();
    else if (skipBlocks(parser)) return;
  }
}

/** Reads a block that has been opened, and says whether its command ends with it. */
function skipBlocks(parser: Parser): boolean {
  do parser.nested("blocks", sequence);
  while (atBlockEnd(parser) && parser.advance().text === "else");
  if (parser.at("else")) return false;
  const tail = ["until", "while"].some((text) => parser.at(text)) && parser.onOneLine(parser.previous, parser.token);
  return parser.accept(";") || !tail;
}

/** Takes the `;` that ends a command. A missing one is pointed at where it belongs. */
export function semicolon(parser: Parser): void {
  if (parser.accept(";") || (parser.options.typed && parser.atEnd())) return;
  const { previous, token } = parser;
  // A `}` that is lined up with an outer command was meant to close that, so an inner `{` lacks its own.
  if (parser.outdented && previous.text === "}") throw unclosedBrace(parser, parser.outdented);
  const midLine = parser.onOneLine(previous, token) && !parser.atEnd() && !atBlockEnd(parser);
  if (isTelling(parser) || (midLine && token.kind !== "word")) throw parser.unexpected([";"]);
  if (midLine) {
    const failure = parser.unexpected([";"]);
    // A name alone is no command, so a `;` before it would mend nothing.
    const alone = parser.isName() && (parser.peek().kind === "end" || [";", ")", "}"].includes(parser.peek().text));
    if (failure.diagnostic.hint || alone) throw failure;
  }
  const span = { start: previous.end, end: previous.end };
  const sign = spelt(parser.dialect, ";");
  const message = `this command needs a \`${sign}\` at its end`;
  const failure = parser.error(span, {
    message,
    label: `add \`${sign}\` here`,
    fixes: [inserting(parser.source, previous.end, sign)],
  });
  // Within a line, what follows is as likely to be more of this command as the next one.
  if (midLine) throw failure;
  parser.report(failure);
}

/** Ends a simple command. Its span takes in the `;`. */
export function terminated(parser: Parser, command: SimpleCommand): SimpleCommand {
  semicolon(parser);
  return { ...command, span: parser.spanFrom(command.span) };
}

/** `"{" { command } "}"` */
export function block(parser: Parser): Block {
  const { commandStart: start, token: open } = parser;
  const { name, grammar } = parser.dialect;
  parser.expect("{", straySemicolon(parser) ?? `${name} needs braces around every block, even of one command`);
  if (!grammar.emptyBlocks && parser.at("}")) {
    const wording = {
      message: `a block cannot be empty in ${name}`,
      hint: "put `skip` in it",
      fixes: [inserting(parser.source, open.end, " skip")],
    };
    parser.report(parser.error(joinSpans(open, parser.token), wording));
  }
  const commands = parser.nested("blocks", sequence);
  if (parser.accept("}")) {
    if (isDeeper(parser.source, start.start, parser.previous.start)) parser.outdented ??= open;
    return commands;
  }
  throw unclosedBrace(parser, parser.outdented ?? open);
}

/** For a `;` that is next, between a test and its body. */
export function straySemicolon(parser: Parser): Remedy | undefined {
  const { source, token } = parser;
  return parser.at(";") ? { hint: `remove this \`${textAt(source, token)}\``, fixes: [removing(token)] } : undefined;
}

function unclosedBrace(parser: Parser, open: Token): Error {
  return parser.error(open, { message: "this `{` is never closed", hint: "add its `}`" });
}

/** `keyword "(" bexp ")"` */
export function parenthesizedTest(parser: Parser, keyword: string): Test {
  const start = parser.token;
  parser.expect(keyword);
  if (!parser.at("(")) throw parser.unexpected(["("], "the condition goes in parentheses");
  const condition = enclosed(parser, "(", bexp, ")");
  return { kind: "test", span: parser.spanFrom(start), condition };
}

/** A condition that is a step of its own, as in the middle of a `for` header. */
export function bareTest(parser: Parser): Test {
  const condition = bexp(parser);
  return { kind: "test", span: condition.span, condition };
}

/** `block [ "else" block ]`, after the test of an `if`. */
export function branches(parser: Parser, test: Test): Command {
  const consequent = block(parser);
  let alternative: Block = [];
  if (parser.accept("else")) {
    if (parser.at("if")) {
      const message = `${parser.dialect.name} has no \`else if\``;
      const hint = "put the second `if` in braces: `else { if ... }`";
      throw parser.error(joinSpans(parser.previous, parser.token), { message, hint });
    }
    alternative = block(parser);
  }
  return { kind: "if", span: parser.spanFrom(test.span), test, consequent, alternative };
}

/** `if` or `while` with parentheses and braces, if one is next. */
export function ifOrWhile(parser: Parser): Command | undefined {
  if (parser.at("if")) return branches(parser, parenthesizedTest(parser, "if"));
  if (!parser.at("while")) return undefined;
  const test = parenthesizedTest(parser, "while");
  const body = block(parser);
  return { kind: "loop", span: parser.spanFrom(test.span), keyword: "while", test, body };
}

/** `if` or `while` with an optional `;` after it, or else `skip` or the dialect's `simple` command with its `;`. */
export function compoundOr(parser: Parser, simple: () => SimpleCommand): Command {
  const compound = ifOrWhile(parser);
  if (!compound) return terminated(parser, skip(parser) ?? simple());
  parser.accept(";");
  return compound;
}

export function skip(parser: Parser): SimpleCommand | undefined {
  return parser.accept("skip") ? { kind: "skip", span: parser.spanFrom(parser.previous) } : undefined;
}

/** The name that starts a command, before it is known what the command needs of it. */
export function commandTarget(parser: Parser): Variable {
  if (!parser.isName()) throw parser.unexpected("a command");
  return parser.variable(ALL_TYPES);
}

/** `NAME rest` after a declaration's keyword at `start`. */
export function declaration(parser: Parser, start: Span, rest: (target: Variable) => Expression): NodeOf<"declare"> {
  const target = parser.variable(ALL_TYPES);
  const value = rest(target);
  const span = parser.spanFrom(start);
  const bare = value.kind === "zeros" || (value.kind === "list" && value.elements.length === 0);
  return bare ? { kind: "declare", span, target, value, bare } : { kind: "declare", span, target, value };
}

/** `operator rule` */
export function after(parser: Parser, operator: string, rule: (parser: Parser) => Expression): Expression {
  const asArray = parser.dialect.advice.declare.array?.replace("NAME", parser.previous.text);
  parser.expect(
    operator,
    parser.at("[") ? `an array is declared as in \`${asArray}\`` : "a declaration gives its variable a first value",
  );
  return rule(parser);
}

/** `"[" aexp "]" operator aexp`, after the array's name. */
export function store(parser: Parser, array: Variable, operator: string): SimpleCommand {
  const index = enclosed(parser, "[", aexp, "]");
  parser.expect(operator);
  const value = aexp(parser);
  return { kind: "store", span: parser.spanFrom(array.span), target: { ...array, accepts: ONLY.array }, index, value };
}

/** The assignment of a value that has just been read. */
export function assignment(parser: Parser, target: Variable, value: Expression, mode: AssignMode): SimpleCommand {
  return { kind: "assign", span: parser.spanFrom(target.span), target, value, mode };
}

/** `"++" | "--"` after a counter's name, if one is next. */
export function bump(parser: Parser, target: Variable, mode: AssignMode): SimpleCommand | undefined {
  if (!parser.accept("++") && !parser.accept("--")) return undefined;
  const value: Expression = {
    kind: "arithmetic",
    span: parser.spanFrom(target.span),
    operator: parser.previous.text === "++" ? "+" : "-",
    left: { ...target, accepts: ONLY.int },
    right: { kind: "integer", span: parser.spanFrom(parser.previous), value: 1, wraps: false },
  };
  return shorthand(parser, target, value, mode, "increment");
}

/** An assignment whose text does not hold its whole value. */
export function shorthand(
  parser: Parser,
  target: Variable,
  value: Expression,
  mode: AssignMode,
  form: AssignForm,
): SimpleCommand {
  return { kind: "assign", span: parser.spanFrom(target.span), target, value, mode, form };
}
