// Looks for more mistakes after the first. Nobody can then tell how far the bodies reach, so only the pieces are read.

import { type Diagnostic, diagnosticOf } from "../../source/diagnostic.ts";
import { joinHints, wordHint } from "../../source/hint.ts";
import { lineOf } from "../../source/source.ts";
import { takeClaimLines } from "../../syntax/claims/reading.ts";
import { MAX_ERRORS } from "../../syntax/parser.ts";
import { bracedAt, roleAt, wordClaim } from "./claims.ts";
import { test } from "./commands.ts";
import { foreignFeature } from "./features.ts";
import { atDefinition, header } from "./procedures.ts";
import { atKeyword, type Reader } from "./reader.ts";
import { simple } from "./simple.ts";

const BEFORE_COMMAND = [";", "{", "then", "do", "else", "begin"];
const OPENERS = ["repeat", "until", "begin", "program", "is"];

/** Adds the thrown error and later ones to the parser's, up to the first feature that IMP lacks. */
export function findMoreErrors(reader: Reader, thrown: unknown): void {
  const { parser } = reader;
  const { errors } = parser;
  const goesOn = (): boolean => errors.at(-1)?.kind !== "limit" && !parser.foreign && errors.length < MAX_ERRORS;
  errors.push(diagnosticOf(thrown));
  while (!parser.atEnd()) {
    const braced = goesOn() && bracedAt(reader);
    if (braced) parser.skipTo(braced.end);
    else if (!BEFORE_COMMAND.includes(parser.advance().text)) continue;
    if (!goesOn()) continue;
    try {
      piece(reader);
    } catch (later) {
      errors.push(diagnosticOf(later));
    }
  }
  const [first, last] = [errors[0], errors.at(-1)];
  if (parser.foreign && first && last && last.span.start > first.span.start) errors[0] = announcing(first, last);
}

/** Reads a simple command, a claim or a test, if one is next. */
function piece(reader: Reader): void {
  const { parser } = reader;
  parser.passed.splice(0, parser.passed.findLastIndex(({ before }) => before !== parser.token) + 1);
  takeClaimLines(parser, []);
  parser.startCommand();
  parser.foothold = parser.token.start;
  const role = roleAt(reader);
  if (role) wordClaim(reader, role);
  else if (atDefinition(parser)) header(parser);
  else if (parser.at("if") || parser.at("while")) test(reader);
  else if ((parser.isName() || parser.at("do")) && !OPENERS.some((word) => atKeyword(parser, word))) simple(reader);
  else return;
  const foreign = foreignFeature(parser);
  if (foreign) throw parser.refuse(foreign);
}

/** Mending the first error is of no use to someone whose program is not IMP, and `run` shows only that one. So it names the feature too. */
function announcing(first: Diagnostic, feature: Diagnostic): Diagnostic {
  const lead = first.hint ? joinHints(first.hint, wordHint(first.hint).endsWith("?") ? " Also" : ". Also") : "also";
  const notice = `, on line ${lineOf(feature.source, feature.span)}, ${feature.message}`;
  return { ...first, hint: joinHints(lead, notice, feature.hint ? joinHints("; ", feature.hint) : "") };
}
