// Looks for more mistakes after the first. Nobody can then tell how far the bodies reach, so only the pieces are read.

import { type Diagnostic, diagnosticOf } from "../../source/diagnostic.ts";
import { joinHints } from "../../source/hint.ts";
import { lineOf } from "../../source/source.ts";
import { MAX_ERRORS, type Parser } from "../../syntax/parser.ts";
import { foreignFeature, inputAsValue } from "./features.ts";

const BEFORE_COMMAND = [";", "{", "then", "do", "else"];

/** `piece` reads a simple command or a test, if one is next. The search ends at a feature of a larger language. */
export function findMoreErrors(parser: Parser, thrown: unknown, piece: (parser: Parser) => void): void {
  const { errors } = parser;
  const goesOn = (): boolean => errors.at(-1)?.kind !== "limit" && !parser.foreign && errors.length < MAX_ERRORS;
  errors.push(diagnosticOf(thrown));
  while (!parser.atEnd()) {
    const passed = parser.advance();
    if (!goesOn()) continue;
    try {
      const input = inputAsValue(parser);
      if (input) throw parser.refuse(input);
      if (!BEFORE_COMMAND.includes(passed.text)) continue;
      parser.startCommand();
      parser.foothold = parser.token.start;
      piece(parser);
      const foreign = foreignFeature(parser);
      if (foreign) throw parser.refuse(foreign);
    } catch (later) {
      errors.push(diagnosticOf(later));
    }
  }
  const [first, last] = [errors[0], errors.at(-1)];
  if (parser.foreign && first && last && last.span.start > first.span.start) errors[0] = announcing(first, last);
}

/** Mending the first error is of no use to someone whose program is not IMP, and `run` shows no other. */
function announcing(first: Diagnostic, feature: Diagnostic): Diagnostic {
  const lead = first.hint ? joinHints(first.hint, ". Also") : "also";
  const notice = `, on line ${lineOf(feature.source, feature.span)}, ${feature.message}`;
  return { ...first, hint: joinHints(lead, notice, feature.hint ? joinHints("; ", feature.hint) : "") };
}
