// A whole text of IMP: its header, its commands, and what can only be said once all its lines are read.

import { inserting } from "../../source/fixes.ts";
import { textAt } from "../../source/source.ts";
import { takeClaimLines } from "../../syntax/claims/reading.ts";
import { append, trimmed } from "../../syntax/commands.ts";
import type { Token } from "../../syntax/lexicon.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Block, Command, Procedure } from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { targetOf, variablesIn } from "../../syntax/walk.ts";
import { noteAmbiguities } from "./ambiguities.ts";
import { roleAt, withContract, wordClaim } from "./claims.ts";
import { closerOf, stray } from "./closers.ts";
import { sequenceInto } from "./commands.ts";
import { checkLayout } from "./layout.ts";
import { atAssignment, atKeyword, type Reader, readerOf } from "./reader.ts";
import { findMoreErrors } from "./recovery.ts";
import type { TextStyle } from "./style.ts";

export function program(parser: Parser, style: TextStyle): Block {
  const reader = readerOf(parser, style);
  try {
    const commands: Command[] = [];
    const opener = atKeyword(parser, "program") ? header(reader, commands) : undefined;
    sequenceInto(reader, commands);
    if (opener) closeHeader(parser, opener);
    if (parser.previous.text === "end") parser.accept(".");
    if (!parser.atEnd()) throw stray(parser);
    takeClaimLines(parser, commands);
    refuseUnclosed(reader);
    noteAmbiguities(reader, commands);
    checkLayout(parser, commands);
    warnOfLineEnds(reader);
    return withContract(reader, trimmed(parser.options.typed ? commands : unwrapped(commands)));
  } catch (thrown) {
    if (!parser.options.recover) throw thrown;
    findMoreErrors(readerOf(parser, style), thrown);
    return [];
  }
}

/**
 * A group that is the whole program is its outermost one, so what it declares is the program's own. That is not
 * so if a definition outside it uses one of those names, which static scope keeps apart. Typed text is
 * never a whole program.
 */
function unwrapped(commands: Command[]): Command[] {
  const only = commands.find(({ kind }) => kind !== "procedure" && kind !== "claim");
  if (only?.kind !== "block" || only.form !== "group") return commands;
  const isWhole = commands.every((each) => each === only || each.kind === "procedure" || each.kind === "claim");
  const outside = new Set(commands.flatMap((each) => (each.kind === "procedure" ? namesIn(each) : [])));
  const declared = only.body.map((each) =>
    each.kind === "procedure" ? each : targetOf(each)?.declared && targetOf(each),
  );
  return isWhole && !declared.some((each) => each && outside.has(each.name))
    ? commands.flatMap((each) => (each === only ? only.body : each))
    : commands;
}

/** A procedure's own name, and those of its variables that are no parameters. */
function namesIn(procedure: Procedure): string[] {
  const parameters = new Set(procedure.parameters.map(({ variable }) => variable.name));
  return [procedure, ...variablesIn([procedure])].map(({ name }) => name).filter((name) => !parameters.has(name));
}

/** `"program" [ NAME ] [ "(" names ")" ] { claim } [ ";" | "::" | "is" ]`. It gives the `is`, which an `end` must close. */
function header(reader: Reader, commands: Command[]): Token | undefined {
  const { parser } = reader;
  const keyword = parser.advance();
  const onItsLine = (): boolean => parser.onOneLine(keyword, parser.token);
  const atName = (): boolean =>
    parser.isName() && !atAssignment(parser) && !["is", "begin", "var"].includes(parser.token.text) && !roleAt(reader);
  if (onItsLine() && atName()) parser.advance();
  const listed = parser.at("(") && [",", ")"].includes(parser.peek(parser.isName(parser.peek()) ? 2 : 1).text);
  if (listed) parser.advance();
  while ((listed ? parser.isName() : onItsLine() && atName()) || parser.at(",")) parser.advance();
  if (listed) parser.expect(")");
  for (let role = roleAt(reader); role; role = roleAt(reader)) {
    append(parser, commands, wordClaim(reader, role));
    parser.accept(";");
  }
  if (atKeyword(parser, "is")) return parser.advance();
  if (!parser.accept("::")) parser.accept(";");
  return undefined;
}

function closeHeader(parser: Parser, opener: Token): void {
  if (parser.accept("end")) parser.accept(";");
  else if (parser.atEnd()) throw parser.error(opener, { message: "this `is` is never closed", hint: "add its `end`" });
}

/** Indentation ends a body only in a text that leaves out a `;`. In any other, an END word has been forgotten. */
function refuseUnclosed({ parser, indented, lineEnds }: Reader): void {
  if (!indented || lineEnds.length > 0) return;
  const message = `the body of this \`${textAt(parser.source, indented)}\` has several commands, but nothing closes it`;
  const hint = `add its \`${closerOf(parser, indented)}\`, or put the commands in \`{ }\` or \`( )\``;
  throw parser.error(indented, { message, hint });
}

/** The reading by lines must not hide a forgotten `;`. */
function warnOfLineEnds({ parser, lineEnds, semicolons }: Reader): void {
  if (lineEnds.length > semicolons) return;
  const sign = spelt(parser.dialect, ";");
  for (const end of lineEnds) {
    parser.warn("semicolon", {
      span: { start: end, end },
      message: `most lines end in \`${sign}\`, but this one does not`,
      label: `add \`${sign}\` here`,
      hint: "the end of the line is taken for it",
      fixes: [inserting(parser.source, end, sign)],
    });
  }
}
