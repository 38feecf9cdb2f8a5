// Chooses the dialect of a text that names none: the first that reads it. IMP::TER is never a guess.

import { Failure } from "../source/diagnostic.ts";
import { joinHints } from "../source/hint.ts";
import { joinSpans, type Source, type Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { codeAt } from "../syntax/highlight.ts";
import { findPasted } from "../syntax/mistakes/pasted.ts";
import { type Failed, type Parsed, parseProgram } from "../syntax/parse.ts";
import type { ParserOptions } from "../syntax/parser.ts";
import { descendants } from "../syntax/walk.ts";
import { blame, type Miss } from "./blame.ts";
import { imp } from "./imp/dialect.ts";
import { impter } from "./impter.ts";
import { impure } from "./impure.ts";
import { klimp } from "./klimp.ts";
import { limp } from "./limp.ts";
import { shrimp } from "./shrimp.ts";

const UNDER_IMPS_NAME = [imp, limp, impure, klimp, shrimp, impter];
const UNDER_ANY_NAME = [limp, impure, klimp, shrimp, imp, impter];

/** Reads a file whose name ends as IMP's do, or says nothing. Programs of the other dialects are saved as `.imp` too. */
export function parseByContent(source: Source, namedImp: boolean, options: ParserOptions): Parsed {
  const parsed = firstReading(source, namedImp ? UNDER_IMPS_NAME : UNDER_ANY_NAME, options);
  if (!parsed.ok) return parsed;
  const { id } = parsed.program.dialect;
  if (namedImp) return id === impter.id ? onlyImpter(source, options) : parsed;
  return (id === imp.id && groupedDifferently(source)) || parsed;
}

/** Reads a text in the dialect that was chosen for it. Several errors, in a text that another reads whole, suggest that one. */
export function parseIn(source: Source, dialect: Dialect, options: ParserOptions): Parsed {
  const parsed = firstReading(source, [dialect], options);
  if (parsed.ok || parsed.errors.length < 2) return parsed;
  const others = UNDER_ANY_NAME.filter((other) => other !== dialect);
  const reader = others.find((other) => parseProgram(source, other, { discard: true }).ok);
  if (!reader || parseProgram(source, dialect, { ...options, discard: true }).whole) return parsed;
  return offering(parsed, `the whole file reads as ${reader.name}`, reader);
}

/** A `cleaned` text has had what was pasted along with it blanked. */
function firstReading(source: Source, dialects: readonly Dialect[], options: ParserOptions, cleaned = false): Parsed {
  const misses: Miss[] = [];
  for (const dialect of dialects) {
    const attempt = parseProgram(source, dialect, options);
    if (attempt.ok || attempt.whole || attempt.errors[0].kind === "limit") return attempt;
    misses.push(attempt);
  }
  const pasted = !cleaned && findPasted(source, Math.max(...misses.map(({ stop }) => stop)));
  if (!pasted) return blame(source, misses, options);
  const clean = firstReading(pasted.clean, dialects, options, true);
  return { ok: false, dialect: clean.ok ? clean.program.dialect : clean.dialect, errors: [pasted.error] };
}

function offering({ dialect, errors: [first, ...rest] }: Failed, reason: string, { id }: Dialect): Failed {
  const offer = joinHints(`${reason}; if that is its dialect, use `, [{ kind: "dialect", id }]);
  const hint = first.hint ? joinHints(first.hint, "; but ", offer) : offer;
  return { ok: false, dialect, errors: [{ ...first, hint }, ...rest] };
}

function onlyImpter(source: Source, options: ParserOptions): Failed {
  const { dialect, errors } = parseProgram(source, imp, options) as Failed;
  const error = { ...errors[0], message: `${errors[0].message}; only ${impter.name} reads this file` };
  const reason = `${impter.name} computes differently, so impdb does not guess it`;
  return offering({ ok: false, dialect, errors: [error] }, reason, impter);
}

/** IMP::TER groups sums to the right, which changes a value only where a `-` has more of the sum after it. */
function groupedDifferently(source: Source): Failed | undefined {
  const parsed = parseProgram(source, impter, {});
  if (!parsed.ok) return undefined;
  const code = (first: Span, last = first): string => oneLine(codeAt(parsed.program, joinSpans(first, last)), 40);
  for (const node of descendants(parsed.program.body)) {
    if (node.kind !== "arithmetic" || node.operator !== "-") continue;
    const { left, right, span } = node;
    if (right.kind !== "arithmetic" || !"+-".includes(right.operator)) continue;
    const inImp = `(${code(left.span, right.left.span)}) ${right.operator} ${code(right.right.span)}`;
    const inImpter = `${code(left.span)} - (${code(right.span)})`;
    const { diagnostic } = new Failure("syntax", source, span, {
      message: `this is \`${inImp}\` in ${imp.name} but \`${inImpter}\` in ${impter.name}, and both read this file`,
      hint: [
        `choose ${imp.name} with `,
        { kind: "dialect", id: imp.id },
        `, or ${impter.name} with `,
        { kind: "dialect", id: impter.id },
        `; a name that ends in \`${imp.extensions[0]}\` or \`${impter.extensions[0]}\` chooses too`,
      ],
    });
    return { ok: false, dialect: imp, errors: [diagnostic] };
  }
  return undefined;
}
