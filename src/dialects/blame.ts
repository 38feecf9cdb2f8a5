// Works out which dialect a text with mistakes was meant to be in, so that the errors are those that its writer made.

import type { Diagnostic } from "../source/diagnostic.ts";
import { type Hint, joinHints } from "../source/hint.ts";
import { positionAt, type Source, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { findSlip, mended, type Slip } from "../syntax/mistakes/slips.ts";
import { type Attempt, type Failed, parseAs, parseProgram } from "../syntax/parse.ts";
import type { ParserOptions } from "../syntax/parser.ts";
import { descendants, isCommand } from "../syntax/walk.ts";
import { imp } from "./imp/dialect.ts";

export interface Choice {
  /** All dialects, in the order in which they are tried. */
  readonly dialects: readonly Dialect[];
  /** The one that was asked for, or that the file's extension stands for. */
  readonly named: Dialect | undefined;
  /** Whether only the named one may read it. Programs of the other dialects are saved as `.imp` too. */
  readonly fixed: boolean;
  readonly given: ParserOptions["given"];
}

/** One way to read a text. */
export interface Contender {
  readonly dialect: Dialect;
  readonly options: ParserOptions;
}

export interface Miss extends Contender {
  readonly attempt: Failed & Attempt;
}

const FEWEST_COMMANDS = 3;
/** A longer text is read again only by the dialects that got far. */
const MAX_COMPARED = 100_000;

/** The errors of a text that no contender takes. The last of the misses is the widest reading. */
export function blame(source: Source, misses: readonly Miss[], { dialects, named, fixed }: Choice): Failed {
  const slipped = firstSlip(source, misses);
  const meant = slipped?.miss ?? likeliest(source, misses);
  const { dialect } = meant;
  const failed = allErrors(source, dialect === imp ? (misses.at(-1) as Miss) : meant);
  // Whatever else a single slip causes is an echo of it.
  const [first, ...rest] = slipped ? [errorOf(slipped.slip, failed)] : failed.errors;
  const message = dialect === named ? first.message : `${first.message} (read as ${dialect.name})`;
  if (slipped || dialect !== named) return { ...failed, errors: [{ ...first, message }, ...rest] };
  const advice = fixed ? wholeReader(source, dialects, failed) : furtherReader(source, misses, first);
  if (!advice) return failed;
  return {
    ...failed,
    errors: [{ ...first, hint: first.hint ? joinHints(first.hint, "; but ", advice) : advice }, ...rest],
  };
}

function allErrors(source: Source, { attempt, options }: Miss, discard = false): Failed & Attempt {
  return parseAs(source, attempt.dialect, { ...options, recover: true, discard }) as Failed & Attempt;
}

/** The first contender that would take the text if one slip were mended. That is the dialect which it would then get. */
function firstSlip(source: Source, misses: readonly Miss[]): { miss: Miss; slip: Slip } | undefined {
  for (const miss of misses) {
    const slip = findSlip(source, miss.options, miss.attempt);
    if (slip) return { miss, slip };
  }
  return undefined;
}

/** The parser's own first error, unless it has missed that a word is misspelt. */
function errorOf({ kind, span, text }: Slip, { dialect, errors: [first] }: Failed): Diagnostic {
  if (kind !== "misspelt" || (first.span.start === span.start && first.hint)) return first;
  const word = textAt(first.source, span);
  const { reserved, keywords } = dialect.lexicon;
  const fault = reserved.has(word) || keywords.has(word) ? "does not fit here" : `is not a keyword of ${dialect.name}`;
  const message = `\`${oneLine(word, 40)}\` ${fault}`;
  const place = { start: span.start, end: span.end };
  return { ...first, span: place, message, label: undefined, hint: `did you mean \`${text}\`?` };
}

/** A text is taken for one of the five only if that one reads most of it, with fewer errors than plain IMP. */
function likeliest(source: Source, misses: readonly Miss[]): Miss {
  const widest = misses.at(-1) as Miss;
  const long = source.text.length > MAX_COMPARED;
  const plain = misses.find(({ dialect }) => dialect === imp);
  const rivals = misses.filter(
    (miss) => miss.dialect !== imp && !isForeignTo(miss, widest) && !(long && miss.attempt.stop < widest.attempt.stop),
  );
  if (!plain || rivals.length === 0) return widest;
  const count = (miss: Miss): number => {
    const { errors, foreign } = allErrors(source, miss, miss.dialect !== imp);
    // IMP looks no further than a feature that it lacks.
    return errors.length + (foreign ? 2 : 0);
  };
  const [best] = rivals
    .map((miss) => ({ miss, errors: count(miss) }))
    .sort((a, b) => a.errors - b.errors || b.miss.attempt.stop - a.miss.attempt.stop);
  const commands = source.text.split(/[;{]/, 100).length;
  if (!best || best.errors * 2 > commands) return widest;
  const further = stopLine(best.miss) - stopLine(widest);
  const beatsPlain = best.errors < count(plain) || further > 0;
  return beatsPlain && best.errors < count(widest) + (further >= 0 ? 1 : 0) ? best.miss : widest;
}

/** Whether the contender too stops by the line of the feature that IMP lacks. */
function isForeignTo(miss: Miss, { attempt: { foreign, reach } }: Miss): boolean {
  const { reserved, keywords } = miss.dialect.lexicon;
  if (foreign === undefined || reserved.has(foreign) || keywords.has(foreign)) return false;
  return stopLine(miss) <= positionAt(miss.attempt.errors[0].source, reach).line;
}

function stopLine({ attempt: { errors, stop } }: Miss): number {
  return positionAt(errors[0].source, stop).line;
}

/** What courses add to IMP is loose enough to take a program of the five that has a slip. */
export function nearMiss(source: Source, misses: readonly Miss[]): Diagnostic | undefined {
  for (const { dialect, options, attempt } of misses.filter((miss) => miss.dialect !== imp)) {
    const slip = findSlip(source, options, attempt);
    if (!slip) continue;
    const meant = mended(source, slip);
    const parsed = parseProgram(meant, dialect, options);
    // A line or two are one slip from almost anything.
    if (!parsed.ok || descendants(parsed.program.body).filter(isCommand).length < FEWEST_COMMANDS) continue;
    if (parseProgram(meant, imp, { ...options, discard: true }).ok) return undefined;
    const error = errorOf(slip, attempt);
    const choice: Hint = ["if IMP is meant, use ", { kind: "dialect", id: imp.id }];
    const message = `the file is read as IMP, and would be ${dialect.name} but for one slip: ${error.message}`;
    return {
      ...error,
      severity: "warning",
      kind: "dialect",
      message,
      hint: error.hint ? joinHints(error.hint, "; ", choice) : choice,
    };
  }
  return undefined;
}

/** Of the five. */
function furthest(misses: readonly Miss[]): Miss {
  const others = misses.filter(({ dialect }) => dialect !== imp);
  return others.reduce((best, miss) => (miss.attempt.reach > best.attempt.reach ? miss : best));
}

function furtherReader(source: Source, misses: readonly Miss[], error: Diagnostic): Hint | undefined {
  const { dialect, attempt } = furthest(misses);
  const { line } = positionAt(source, attempt.reach);
  if (line <= positionAt(source, error.span.end).line + 1) return undefined;
  return asking(`${dialect.name} reads on to line ${line}`, dialect);
}

/** Several errors in a text that another dialect reads whole mean that the wrong one was chosen. */
function wholeReader(source: Source, dialects: readonly Dialect[], { errors }: Failed): Hint | undefined {
  if (errors.length < 2) return undefined;
  const contender = dialects.find((dialect) => parseProgram(source, dialect, { discard: true, plain: true }).ok);
  return contender && asking(`the whole file reads as ${contender.name}`, contender);
}

function asking(reason: string, { id }: Dialect): Hint {
  return [`${reason}; if that is its dialect, use `, { kind: "dialect", id }];
}
