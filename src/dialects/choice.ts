// Chooses the dialect of a text: the first that reads it, or else the one that its writer most likely meant.

import type { Diagnostic } from "../source/diagnostic.ts";
import { type Hint, joinHints } from "../source/hint.ts";
import { lineOf, positionAt, type Source, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type Attempt, type Failed, type Parsed, parseProgram } from "../syntax/parse.ts";
import type { ParserOptions } from "../syntax/parser.ts";
import { findPasted } from "../syntax/pasted.ts";
import type { Program } from "../syntax/program.ts";
import { findSlip, mended, type Slip } from "../syntax/slips.ts";
import { descendants, isCommand } from "../syntax/walk.ts";
import { imp } from "./imp/dialect.ts";
import { impter } from "./impter.ts";

const FEWEST_COMMANDS = 3;

/** One way to read a text. */
interface Reader {
  readonly dialect: Dialect;
  readonly options: ParserOptions;
}

interface Miss extends Reader {
  readonly attempt: Failed & Attempt;
}

export interface Choice {
  /** All dialects, in the order in which they are tried. */
  readonly dialects: readonly Dialect[];
  /** The one that was asked for, or that the file's extension stands for. */
  readonly named: Dialect | undefined;
  /** Whether only the named one may read it. Programs of the other dialects are saved as `.imp` too. */
  readonly fixed: boolean;
  readonly given: ParserOptions["given"];
}

export function chooseAndParse(source: Source, choice: Choice): Parsed {
  const misses: Miss[] = [];
  for (const reader of readersOf(choice)) {
    const attempt = parseProgram(source, reader.dialect, reader.options);
    if (attempt.ok) return choice.fixed ? attempt : { ok: true, program: reviewed(attempt.program, misses, choice) };
    if (attempt.whole) return attempt;
    if (reader.dialect === choice.named && attempt.errors[0].kind === "limit") return attempt;
    misses.push({ ...reader, attempt });
  }
  const pasted = findPasted(source);
  if (!pasted) return blame(source, misses, choice);
  const clean = chooseAndParse(pasted.clean, choice);
  const later = !clean.ok && clean.errors[0].span.start < pasted.error.span.start;
  if (later) return blame(source, misses, choice);
  return { ok: false, dialect: clean.ok ? clean.program.dialect : clean.dialect, errors: [pasted.error] };
}

/** What courses add to IMP comes last, so that no file which another reader takes changes its meaning. */
function readersOf({ dialects, named, fixed, given }: Choice): Reader[] {
  if (fixed && named) return [{ dialect: named, options: { given } }];
  const plain = [...new Set(named ? [named, ...dialects] : dialects)];
  return [
    ...plain.map((dialect) => ({ dialect, options: { given, plain: true } })),
    { dialect: imp, options: { given } },
  ];
}

/** Adds what the user should know of the dialects that were passed over. */
function reviewed(program: Program, misses: readonly Miss[], { dialects, named, given }: Choice): Program {
  const { source, dialect } = program;
  if (dialect.id === imp.id) {
    const warning = misses.length === dialects.length ? nearMiss(source, misses) : undefined;
    return warning ? { ...program, warnings: [warning] } : program;
  }
  // Of the five, only IMP::TER can read a text that plain IMP reads too, and group it differently.
  if (!named && dialect !== impter) return program;
  const hasRead = dialect === impter && source.text.includes("read");
  const asImp = parseProgram(source, imp, { given, discard: !hasRead, plain: !named && !hasRead });
  // IMP::TER would take the `read` of `x := read` for a variable that does not exist.
  if (hasRead && asImp.ok && descendants(asImp.program.body).some(({ kind }) => kind === "read")) return asImp.program;
  if (!named && !asImp.ok) return program;
  const error = named && misses[0]?.attempt.errors[0];
  const rival = {
    id: imp.id,
    name: error && asImp.ok ? "plain IMP" : imp.name,
    reads: asImp.ok,
    ...(error && { error }),
  };
  return { ...program, dialect: { ...dialect, rival } };
}

/** What courses add to IMP is loose enough to take a program of the five that has a slip. */
function nearMiss(source: Source, misses: readonly Miss[]): Diagnostic | undefined {
  for (const { dialect, options, attempt } of misses.filter((miss) => miss.dialect !== imp)) {
    const slip = findSlip(source, dialect, options, attempt, "telling");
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

/** The errors of a text that no reader takes. */
function blame(source: Source, misses: readonly Miss[], { dialects, named, fixed, given }: Choice): Failed {
  const last = misses.at(-1) as Miss;
  const slipped = firstSlip(source, misses, last);
  const { dialect } = slipped?.miss ?? (fixed ? last : likeliest(source, misses, last, named));
  const failed = allErrors(source, { dialect, options: { given } });
  // Whatever else a single slip causes is an echo of it.
  const [first, ...rest] = slipped ? [errorOf(slipped.slip, failed)] : failed.errors;
  const message = dialect === named ? first.message : `${first.message} (read as ${dialect.name})`;
  const errors = [{ ...first, message }, ...rest] as const;
  if (slipped || dialect !== named) return { ...failed, errors };
  const advice = fixed ? wholeReader(source, dialects, failed) : furtherReader(source, misses, first);
  if (!advice) return failed;
  return {
    ...failed,
    errors: [{ ...first, hint: first.hint ? joinHints(first.hint, "; but ", advice) : advice }, ...rest],
  };
}

function allErrors(source: Source, { dialect, options }: Reader): Failed & Attempt {
  return parseProgram(source, dialect, { ...options, recover: true }) as Failed & Attempt;
}

/** The first reader that would take the text if one slip were mended. That is the dialect which it would then get. */
function firstSlip(source: Source, misses: readonly Miss[], last: Miss): { miss: Miss; slip: Slip } | undefined {
  for (const sort of ["telling", "any"] as const) {
    for (const miss of misses) {
      // A feature of a larger language is no slip, though `havoc x` lacks only a sign to be an assignment.
      if (sort === "any" && isForeignTo(miss, last)) continue;
      const slip = findSlip(source, miss.dialect, miss.options, miss.attempt, sort);
      if (slip) return { miss, slip };
    }
  }
  return undefined;
}

/** Whether the reader too stops at the feature that IMP lacks. */
function isForeignTo({ attempt: { stop, dialect } }: Miss, { attempt: { foreign, reach } }: Miss): boolean {
  return foreign !== undefined && stop <= reach && !dialect.lexicon.reserved.has(foreign);
}

/** The parser's own first error, unless it has missed that a word is misspelt. */
function errorOf({ kind, span, text }: Slip, { dialect, errors: [first] }: Failed): Diagnostic {
  if (kind !== "misspelt" || (first.span.start === span.start && first.hint)) return first;
  const message = `\`${oneLine(textAt(first.source, span), 40)}\` is not a keyword of ${dialect.name}`;
  const place = { start: span.start, end: span.end };
  return { ...first, span: place, message, label: undefined, hint: `did you mean \`${text}\`?` };
}

/** With several mistakes, a text is taken for one of the five only if that one reads most of it, and IMP does no better. */
function likeliest(source: Source, misses: readonly Miss[], last: Miss, named: Dialect | undefined): Reader {
  const best = furthest(misses);
  const { stop } = last.attempt;
  if (best.attempt.reach < stop || isForeignTo(best, last)) return last;
  const { length } = allErrors(source, best).errors;
  if (length * 3 > Math.max(source.text.split(";", 100).length, source.lineStarts.length)) return last;
  if (best.attempt.reach > stop) return best;
  return length < allErrors(source, last).errors.length + (named ? 0 : 1) ? best : last;
}

/** Of the five. */
function furthest(misses: readonly Miss[]): Miss {
  const others = misses.filter(({ dialect }) => dialect !== imp);
  return others.reduce((best, miss) => (miss.attempt.reach > best.attempt.reach ? miss : best));
}

function furtherReader(source: Source, misses: readonly Miss[], error: Diagnostic): Hint | undefined {
  const { dialect, attempt } = furthest(misses);
  const { line } = positionAt(source, attempt.reach);
  if (line <= lineOf(source, { start: error.span.end, end: error.span.end }) + 1) return undefined;
  return asking(`${dialect.name} reads on to line ${line}`, dialect);
}

/** Several errors in a text that another dialect reads whole mean that the wrong one was chosen. */
function wholeReader(source: Source, dialects: readonly Dialect[], { errors }: Failed): Hint | undefined {
  if (errors.length < 2) return undefined;
  const reader = dialects.find((dialect) => parseProgram(source, dialect, { discard: true, plain: true }).ok);
  return reader && asking(`the whole file reads as ${reader.name}`, reader);
}

function asking(reason: string, { id }: Dialect): Hint {
  return [`${reason}; if that is its dialect, use `, { kind: "dialect", id }];
}
