// Works out which dialect a text with mistakes was meant to be in, so that the errors are those that its writer made.

import type { Diagnostic } from "../source/diagnostic.ts";
import { suggesting } from "../source/fixes.ts";
import { type Source, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { findSlip, mended, type Slip } from "../syntax/mistakes/slips.ts";
import { type Attempt, type Failed, parseAs, parseProgram } from "../syntax/parse.ts";
import type { ParserOptions } from "../syntax/parser.ts";
import { imp } from "./imp/dialect.ts";

export type Miss = Failed & Attempt;

/** The errors of the dialect that reads furthest. One that a single slip keeps from the end is taken to get there. */
export function blame(source: Source, misses: readonly Miss[], options: ParserOptions): Failed {
  const told = ({ dialect }: Miss, [first, ...rest]: Failed["errors"], why: string): Failed => {
    const isPlain = misses.length === 1 || dialect.id === imp.id;
    return {
      ok: false,
      dialect,
      errors: [isPlain ? first : { ...first, message: `${first.message} (${why})` }, ...rest],
    };
  };
  for (const [at, miss] of misses.entries()) {
    const slip = findSlip(source, options, miss);
    if (!slip) continue;
    // The slip says nothing for this dialect if the mended text would go to an earlier one.
    const reads = ({ dialect }: Miss): boolean =>
      parseProgram(mended(source, slip), dialect, { ...options, discard: true }).ok;
    if (misses.slice(0, at).some(reads)) continue;
    // Whatever else a single slip causes is an echo of it.
    return told(miss, [errorOf(slip, allErrors(source, miss, options))], `the rest is ${miss.dialect.name}`);
  }
  const miss = furthest(source, misses);
  return told(miss, allErrors(source, miss, options).errors, `${miss.dialect.name} reads furthest`);
}

function allErrors(source: Source, { dialect }: Miss, options: ParserOptions): Failed {
  return parseAs(source, dialect, { ...options, recover: true }) as Failed;
}

/** Another dialect has got further than IMP only if it gets to the end of the command at which IMP stops. */
function furthest({ text }: Source, misses: readonly Miss[]): Miss {
  const usual = misses.find(({ dialect }) => dialect.id === imp.id) ?? (misses[0] as Miss);
  const best = misses.reduce((leader, miss) => (miss.reach > leader.reach ? miss : leader), usual);
  return /[;{\n]/.test(text.slice(usual.reach, best.reach)) ? best : usual;
}

/** The parser's own first error, unless it has missed that a word is misspelt. */
function errorOf({ kind, span, text }: Slip, { dialect, errors: [first] }: Failed): Diagnostic {
  if (kind !== "misspelt" || (first.span.start === span.start && first.hint)) return first;
  const word = textAt(first.source, span);
  const { reserved, keywords } = dialect.lexicon;
  const fault = reserved.has(word) || keywords.has(word) ? "does not fit here" : `is not a keyword of ${dialect.name}`;
  const message = `\`${oneLine(word, 40)}\` ${fault}`;
  return { ...first, span: { start: span.start, end: span.end }, message, label: undefined, ...suggesting(span, text) };
}
