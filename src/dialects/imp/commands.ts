// IMP's sequences, groups, `if`, loops and definitions. How far a body reaches is the text's style: to an END word, one command, or its indentation.

import { isDeeper } from "../../source/indentation.ts";
import { lineOf, type Span, textAt } from "../../source/source.ts";
import { takeClaimLines } from "../../syntax/claims/reading.ts";
import { append, semicolon, straySemicolon, trimmed } from "../../syntax/commands.ts";
import { bexp } from "../../syntax/expressions.ts";
import { scan } from "../../syntax/lexer.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Block, Command, Test } from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { targetOf } from "../../syntax/walk.ts";
import { bodyOrClaim, liningUp, unindentedBody } from "./ambiguities.ts";
import { bracedAt, bracedClaims, loopClaims, roleAt, wordClaim } from "./claims.ts";
import { atCloser, atEcho, closerOf, echo, failedCloser, isEndWord, noteOutdent, unclosed } from "./closers.ts";
import { countedRepeat, foreignFeature } from "./features.ts";
import { atDefinition, definition, groupIsNoBody, header } from "./procedures.ts";
import { atAssignment, atKeyword, isInside, isOutdented, type Reader } from "./reader.ts";
import { labelled, simple } from "./simple.ts";

/** `[ command { ";" command } [ ";" ] ]`. Groups add to the same list, so that nested ones are not copied again and again. */
export function sequenceInto(reader: Reader, commands: Command[], owner?: Token): Command[] {
  const { parser } = reader;
  const first = parser.token;
  for (let count = 0; !atCloser(parser) && !isOutdented(reader, parser.previous, parser.token); count++) {
    if (owner && count > 0) {
      reader.indented ??= owner;
      warnIfUneven(reader, owner, first);
    }
    takeClaimLines(parser, commands);
    const isClaim = command(reader, commands);
    if (parser.previous.text !== ";") separator(reader, isClaim);
  }
  takeClaimLines(parser, commands, (claim) => !reader.margin || isInside(reader, claim, reader.margin));
  return commands;
}

/** Warns if the next command is indented less than `first`, the command that starts its body. */
function warnIfUneven({ parser }: Reader, owner: Token, first: Token): void {
  const { source, token } = parser;
  if (parser.onOneLine(parser.previous, token)) return;
  if (![1, 8].every((tabWidth) => isDeeper(source, first.start, token.start, tabWidth))) return;
  parser.warn("indentation", {
    span: token,
    message: `this is part of the \`${textAt(source, owner)}\` on line ${lineOf(source, owner)}, but is not lined up with its body`,
    hint: `line it up with line ${lineOf(source, first)} to keep it inside, or with line ${lineOf(source, owner)} to put it after`,
    fixes: [liningUp(source, token, first, "keep it inside"), liningUp(source, token, owner, "put it after")],
  });
}

/** Takes the `;` after a command. It may be left out after a closer, and beside a claim. */
function separator(reader: Reader, afterClaim: boolean): void {
  const { parser, style } = reader;
  const { previous, token } = parser;
  if (parser.accept(";")) {
    if (style.byLines && !parser.onOneLine(token, parser.token)) reader.semicolons++;
    return;
  }
  if (afterClaim || previous.text === "}" || isEndWord(parser, previous) || atCloser(parser) || bracedAt(reader))
    return;
  const newLine = !parser.onOneLine(previous, token);
  if (newLine && roleAt(reader)) return;
  if (newLine && style.byLines) {
    // The end of an indented body's last line is met twice: by that body, and by the sequence around it.
    if (reader.lineEnds.at(-1) !== previous.end) reader.lineEnds.push(previous.end);
    return;
  }
  const foreign = foreignFeature(parser);
  if (foreign) throw parser.refuse(foreign);
  const failed = failedCloser(parser);
  if (failed) throw failed;
  semicolon(parser);
}

/** Adds the next command to the list, and says whether it ends in a claim. */
function command(reader: Reader, commands: Command[]): boolean {
  const { parser } = reader;
  parser.startCommand();
  const [role, braced] = [roleAt(reader), bracedAt(reader)];
  if (role) append(parser, commands, wordClaim(reader, role));
  else if (braced) append(parser, commands, bracedClaims(reader, braced, "assert"));
  else if (atGroup(reader)) block(reader, commands);
  else if (atDefinition(parser)) append(parser, commands, procedure(reader));
  else if (!parser.isName() && atAssignment(parser) && !parser.at("[", parser.peek()))
    throw parser.unexpected("a name");
  else if (parser.at("if")) append(parser, commands, conditional(reader));
  else if (parser.at("while")) append(parser, commands, whileLoop(reader));
  else append(parser, commands, atKeyword(parser, "repeat") ? repeatLoop(reader) : simpleOrLet(reader));
  if (parser.previous.text !== ";") reader.commandEnd = parser.previous.end;
  return parser.previous.kind === "claim";
}

/** Goes one level down, and gives the way back up. A callback would take two more frames of the stack for each level. */
function descend(reader: Reader, margin: Token | undefined): () => void {
  const outer = reader.margin;
  reader.parser.enter("blocks");
  reader.margin = margin;
  reader.depth++;
  return () => {
    reader.parser.leave("blocks");
    reader.margin = outer;
    reader.depth--;
  };
}

function atGroup(reader: Reader): boolean {
  return reader.parser.at("{") || reader.parser.at("(") || atKeyword(reader.parser, "begin");
}

/** A group that stands as a command. It leaves a trace in the tree only if it declares or defines something. */
function block(reader: Reader, commands: Command[]): void {
  const [start, first] = [reader.parser.token, commands.length];
  group(reader, commands);
  if (!reader.parser.hasScopes || !commands.slice(first).some(isDeclaration)) return;
  commands.push({ kind: "block", span: reader.parser.spanFrom(start), form: "group", body: commands.splice(first) });
}

function isDeclaration(command: Command): boolean {
  return command.kind === "procedure" || targetOf(command)?.declared === true;
}

/** `simple | declarations "in" sequence "end"` */
function simpleOrLet(reader: Reader): Command[] {
  const { parser } = reader;
  const start = parser.token;
  const commands: Command[] = simple(reader);
  if (!["var", "let"].includes(start.text) || !atKeyword(parser, "in")) return commands;
  parser.hasScopes = true;
  ended(reader, commands, parser.advance());
  return [{ kind: "block", span: parser.spanFrom(start), form: "let", body: commands }];
}

/** `sequence "end"`, in any style of text. */
function ended(reader: Reader, commands: Command[], open: Token, hint?: string): void {
  const { parser } = reader;
  const ascend = descend(reader, undefined);
  sequenceInto(reader, commands);
  ascend();
  if (!parser.accept("end")) throw unclosed(parser, open, hint);
}

function procedure(reader: Reader): Command {
  const { parser } = reader;
  const head = header(parser);
  parser.hasScopes = true;
  const commands: Command[] = [];
  if (head.extent === "single") {
    const only = body(reader, "single", head.keyword);
    // An indented body takes the `;` after its last command.
    return definition(head, only, parser.previous.text === ";" ? (only.at(-1)?.span ?? head.header) : parser.previous);
  }
  if (head.extent === "group") group(reader, commands);
  else ended(reader, commands, head.keyword, atGroup(reader) ? groupIsNoBody(parser, head) : undefined);
  return definition(head, commands, parser.previous);
}

/** `"{" sequence "}" | "(" sequence ")" | "begin" sequence "end"` */
function group(reader: Reader, commands: Command[]): void {
  const { parser } = reader;
  const start = parser.commandStart;
  const open = parser.advance();
  const ascend = descend(reader, undefined);
  sequenceInto(reader, commands);
  ascend();
  if (!parser.accept(open.text === "begin" ? "end" : closerOf(parser, open))) throw unclosed(parser, open);
  if (open.text === "begin" && (parser.at("if") || parser.at("while")) && atEcho(parser, parser.token))
    throw echo(parser);
  noteOutdent(parser, start, open);
}

/** The keyword that is next, and its condition. */
export function test({ parser }: Reader): Test {
  const start = parser.advance();
  const condition = parser.at("[") ? labelled(parser, () => bexp(parser)) : bexp(parser);
  return { kind: "test", span: parser.spanFrom(start), condition };
}

/** A body is in `braces` if no `then` or `do` opens it. */
type BodyKind = "braces" | "ended" | "single";

/** Takes `then` or `do`, and says how far the bodies after it reach. */
function opening({ parser, style }: Reader, word: string): BodyKind {
  if (parser.at("{")) return "braces";
  parser.expect(word, straySemicolon(parser));
  return style.bodies === "ended" ? "ended" : "single";
}

/** `owner` is the `if` or the `while`. */
function body(reader: Reader, extent: BodyKind, owner: Token): Block {
  const { parser, style } = reader;
  const commands: Command[] = [];
  const braced = bracedAt(reader);
  if (braced?.equals && braced.braces === 1) parser.ambiguous(bodyOrClaim(parser, braced));
  if (extent === "ended") {
    const ascend = descend(reader, undefined);
    sequenceInto(reader, commands);
    ascend();
    return trimmed(commands);
  }
  if (atCloser(parser))
    throw parser.unexpected("a command", `\`${spelt(parser.dialect, "skip")}\` is the command that does nothing`);
  const ownLine = !parser.onOneLine(parser.previous, parser.token) && !atGroup(reader);
  const isIndented = (span: Span): boolean => ownLine && isInside(reader, span, owner);
  if (ownLine && !isIndented(parser.token) && (style.byLines || followsIndentedComment(parser, owner)))
    parser.ambiguous(unindentedBody(parser, owner));
  if (style.byLines && isIndented(parser.token)) {
    const ascend = descend(reader, owner);
    sequenceInto(reader, commands, owner);
    ascend();
    return trimmed(commands);
  }
  if (extent === "single") claimsBeforeBody(reader, commands);
  takeClaimLines(parser, commands);
  const claim = bracedAt(reader);
  if (atGroup(reader) && (!claim || claim.equals)) group(reader, commands);
  else {
    const ascend = descend(reader, reader.margin);
    command(reader, commands);
    ascend();
  }
  takeClaimLines(parser, commands, (claim) => parser.at("else") || isIndented(claim));
  return trimmed(commands);
}

/** A comment that is indented under its `if` or `while` looks like the whole body. */
function followsIndentedComment({ source, dialect, previous }: Parser, owner: Token): boolean {
  const { kind, start } = scan(source.text, previous, dialect.lexicon);
  return kind === "comment" && isDeeper(source, start, owner.start);
}

/** An invariant or a claim in braces may stand before the one command of a body. */
function claimsBeforeBody(reader: Reader, commands: Command[]): void {
  const { parser } = reader;
  for (;;) {
    const [role, braced] = [roleAt(reader), bracedAt(reader)];
    if (role === "invariant" || role === "variant") {
      append(parser, commands, wordClaim(reader, role));
      parser.accept(";");
      continue;
    }
    const next = braced && parser.after({ ...parser.token, end: braced.end });
    if (
      !braced ||
      !next ||
      next.kind === "end" ||
      [";", "else", "}", ")"].includes(next.text) ||
      isEndWord(parser, next)
    )
      return;
    append(parser, commands, bracedClaims(reader, braced, "assert"));
  }
}

/** Takes the END word of the command at `start`, if it has one, and gives the command's span. */
function closing(reader: Reader, extent: BodyKind, start: Token, hint?: string): Span {
  const { parser, style } = reader;
  const optional = style.endsAfterBraces && parser.previous.text === "}" && isEndWord(parser);
  if (extent === "ended" || optional) {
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
  // An indented body takes the `;` after its last command.
  return { start: start.start, end: parser.previous.text === ";" ? reader.commandEnd : parser.previous.end };
}

function conditional(reader: Reader): Command {
  const { parser } = reader;
  const start = parser.token;
  const decision = test(reader);
  const extent = opening(reader, "then");
  const consequent = body(reader, extent, start);
  const [before, word] = parser.at(";") ? [parser.token, parser.peek()] : [parser.previous, parser.token];
  const hasElse = word.text === "else" && !isOutdented(reader, before, word);
  if (hasElse) for (const text of [";", "else"]) parser.accept(text);
  const chained = hasElse && parser.at("if") && parser.onOneLine(parser.previous, parser.token);
  const alternative = hasElse ? body(reader, extent, start) : [];
  const hint = chained
    ? `an \`${textAt(parser.source, start)}\` after \`${spelt(parser.dialect, "else")}\` needs an end word too, so add \`${closerOf(parser, start)}\``
    : undefined;
  return { kind: "if", span: closing(reader, extent, start, hint), test: decision, consequent, alternative };
}

function whileLoop(reader: Reader): Command {
  const start = reader.parser.token;
  const decision = test(reader);
  const claims = loopClaims(reader);
  const extent = opening(reader, "do");
  const commands = body(reader, extent, start);
  const span = closing(reader, extent, start);
  return claims.length > 0
    ? { kind: "loop", span, keyword: "while", test: decision, body: commands, claims }
    : { kind: "loop", span, keyword: "while", test: decision, body: commands };
}

function repeatLoop(reader: Reader): Command {
  const { parser } = reader;
  const counted = countedRepeat(parser);
  if (counted) throw parser.refuse(counted);
  const start = parser.advance();
  const commands = body(reader, "ended", start);
  if (!parser.at("until")) throw unclosed(parser, start, "add `until` and a condition");
  const decision = test(reader);
  return { kind: "loop", span: parser.spanFrom(start), keyword: "repeat", test: decision, body: commands };
}
