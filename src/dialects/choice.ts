// Chooses the dialect of a text: the first that reads it.

import type { Source } from "../source/source.ts";
import { findPasted } from "../syntax/mistakes/pasted.ts";
import { type Parsed, parseProgram } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { descendants } from "../syntax/walk.ts";
import { blame, type Choice, type Contender, type Miss, nearMiss } from "./blame.ts";
import { imp } from "./imp/dialect.ts";
import { impter } from "./impter.ts";

/** A `cleaned` text has had what was pasted along with it blanked. */
export function chooseAndParse(source: Source, choice: Choice, cleaned = false): Parsed {
  const misses: Miss[] = [];
  for (const contender of contendersOf(choice)) {
    const attempt = parseProgram(source, contender.dialect, contender.options);
    if (attempt.ok) return choice.fixed ? attempt : { ok: true, program: reviewed(attempt.program, misses, choice) };
    if (attempt.whole) return attempt;
    if (contender.dialect === choice.named && attempt.errors[0].kind === "limit") return attempt;
    misses.push({ ...contender, attempt });
  }
  const pasted = !cleaned && findPasted(source, Math.max(...misses.map(({ attempt }) => attempt.stop)));
  if (!pasted) return blame(source, misses, choice);
  const clean = chooseAndParse(pasted.clean, choice, true);
  return { ok: false, dialect: clean.ok ? clean.program.dialect : clean.dialect, errors: [pasted.error] };
}

/** What courses add to IMP comes last, so that no file which another contender takes changes its meaning. */
function contendersOf({ dialects, named, fixed, given }: Choice): Contender[] {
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
    name: imp.name,
    reads: asImp.ok,
    ...(error && { error }),
  };
  return { ...program, dialect: { ...dialect, rival } };
}
