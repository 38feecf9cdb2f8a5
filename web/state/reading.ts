// What the engine makes of the text in the editor.

import { diagnose } from "../../src/analysis/warnings.ts";
import { byExtension, DIALECTS, parse } from "../../src/dialects/index.ts";
import { complaintOf, type Diagnostic, Refusal } from "../../src/source/diagnostic.ts";
import { oneLine } from "../../src/source/text.ts";
import type { Dialect } from "../../src/syntax/dialect.ts";
import { withGiven } from "../../src/syntax/given.ts";
import type { Program } from "../../src/syntax/program.ts";
import type { Work } from "../stored/work.ts";

export interface Reading {
  readonly dialect: Dialect;
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  /** What is wrong with the given values, or the choice of dialect. */
  readonly trouble?: string;
}

export function read({ text, name, dialect: id, given }: Work): Reading {
  let dialect = byExtension(name) ?? DIALECTS[0];
  try {
    const parsed = parse(text, { name, dialect: id ?? undefined });
    if (!parsed.ok) return { dialect: parsed.dialect, diagnostics: parsed.errors };
    dialect = parsed.program.dialect;
    const program = withGiven(parsed.program, Object.keys(given).length > 0 ? given : undefined);
    return { dialect, program, diagnostics: diagnose({ ok: true, program }) };
  } catch (thrown) {
    return { dialect, diagnostics: [], trouble: complaintOf(thrown) };
  }
}

/** The engine's advice names the command's flags, and here there are fields for them. */
export function worded(advice: string): string {
  return advice
    .replace(" on the command line,", ",")
    .replace(/`--set (\S+)`/, "`$1` under Given")
    .replace(/`--dialect (\w+)`/, "the dialect `$1`");
}

export function spellGiven(given: Work["given"]): string {
  return Object.entries(given)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ");
}

/** Reads `n=5, m=-3`. Throws a `Refusal`. */
export function readGiven(text: string): Work["given"] {
  const pairs = text
    .replace(/\s*:?=\s*/g, "=")
    .split(/[\s,;]+/)
    .filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
      if (name && value) return [name, value];
      throw new Refusal(`\`${oneLine(pair, 30)}\` is not a name and a value; write them as in \`n=5, m=-3\``);
    }),
  );
}
