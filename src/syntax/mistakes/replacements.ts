// Tries a replacement before a hint offers it, by reading the few commands around it again.

import { unlessFailure } from "../../source/diagnostic.ts";
import { createSource, type Source, type Span } from "../../source/source.ts";
import { beginning, scan } from "../lexer.ts";
import { type Language, Parser, type ParserOptions } from "../parser.ts";

/** How many characters before and after a replacement are read again. The bounds keep parsing linear. */
const MAX_BEFORE = 100_000;
const AFTER = 200;
/** A trial parse runs on top of the stack of the real one, so none is tried in deeper nesting than this. */
const MAX_DEPTH = 200;

/** A parser whose hints are tried with `read`, the rule that it is for. */
export function parserFor(
  read: (parser: Parser) => unknown,
  source: Source,
  dialect: Language,
  options: ParserOptions,
): Parser {
  return new Parser(source, dialect, {
    ...options,
    helps: options.discard ? undefined : (parser, span, text) => getsFurther(parser, read, span, text),
  });
}

/** Whether `read` takes `text` in place of `span`, and the token after it too. */
function getsFurther(parser: Parser, read: (parser: Parser) => unknown, span: Span, text: string): boolean {
  const { source, dialect, options, foothold } = parser;
  if (span.start - foothold > MAX_BEFORE || parser.deepest > MAX_DEPTH) return false;
  const before = source.text.slice(foothold, span.start);
  const mended = createSource(
    source.name,
    `${before}${text}${source.text.slice(span.end, Math.min(span.end + AFTER, parser.limit))}`,
  );
  // As typed text, the stretch needs no header.
  const trial = new Parser(mended, dialect, {
    ...options,
    typed: options.typed || foothold > 0,
    within: undefined,
    helps: undefined,
  });
  unlessFailure(() => read(trial));
  const next = scan(mended.text, beginning("command", before.length + text.length), dialect.lexicon);
  // In `a & 1`, an `and` would be taken, only for the number to be refused.
  return !trial.stops.some(
    ({ at, blamed }) => at >= before.length && (at <= next.start || (blamed === next.start && next.kind === "number")),
  );
}
