// Finds what is legal but surely not meant.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Parsed } from "../syntax/parse.ts";
import { descendants } from "../syntax/walk.ts";
import { constantWarnings } from "./constants.ts";
import { groupingWarnings } from "./grouping.ts";
import { guardWarnings } from "./guards.ts";
import { loopWarnings } from "./loops.ts";
import { nameWarnings } from "./names.ts";
import type { Rule } from "./rule.ts";

const RULES: readonly Rule[] = [groupingWarnings, guardWarnings, nameWarnings, loopWarnings, constantWarnings];

/** A text's syntax errors, or if it has none, its warnings. Both are in the order of the source. */
export function diagnose(parsed: Parsed): readonly Diagnostic[] {
  if (!parsed.ok) return parsed.errors;
  const { program } = parsed;
  const nodes = descendants(program.body);
  return RULES.flatMap((rule) => [...rule(program, nodes)])
    .map((finding): Diagnostic => ({ severity: "warning", source: program.source, ...finding }))
    .sort((a, b) => a.span.start - b.span.start);
}
