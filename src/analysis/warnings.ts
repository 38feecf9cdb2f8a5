// Finds what is legal but surely not meant.

import type { Diagnostic } from "../source/diagnostic.ts";
import { grouped } from "../source/text.ts";
import type { Parsed } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { choiceWarning } from "./choice.ts";
import { commentWarnings } from "./comments.ts";
import { constantWarnings } from "./constants.ts";
import { flowWarnings } from "./flow.ts";
import { groupingWarnings } from "./grouping.ts";
import { guardWarnings } from "./guards.ts";
import { indentationWarnings } from "./indentation.ts";
import { givenWarnings } from "./inputs.ts";
import { loopWarnings } from "./loops.ts";
import { nameWarnings, unsetWarning } from "./names.ts";
import { nestingWarnings } from "./nesting.ts";
import { findingsOf, MAX_WARNINGS, type Rule, warningsBy } from "./rule.ts";

const RULES: readonly Rule[] = [
  choiceWarning,
  commentWarnings,
  groupingWarnings,
  guardWarnings,
  indentationWarnings,
  nestingWarnings,
  givenWarnings,
  nameWarnings,
  flowWarnings,
  unsetWarning,
  loopWarnings,
  constantWarnings,
];

/** A text's syntax errors, or if it has none, its warnings. Both are in the order of the source. */
export function diagnose(parsed: Parsed): readonly Diagnostic[] {
  if (!parsed.ok) return parsed.errors;
  // A guard that does not guard is the cause of the index that is out of bounds beside it.
  const warnings = warningsBy(RULES, parsed.program).filter(({ kind, span }, at, all) => {
    const before = all[at - 1];
    return !(kind === "index-out-of-bounds" && before?.kind === "unguarded-index" && before.span.start === span.start);
  });
  const last = warnings[MAX_WARNINGS - 1];
  if (!last || warnings.length === MAX_WARNINGS) return warnings;
  const message = `${last.message} (the warnings after these ${grouped(MAX_WARNINGS)} are left out)`;
  return [...warnings.slice(0, MAX_WARNINGS - 1), { ...last, message }];
}

/** What these foretell is an error of the run, which then says it better, with the values. */
const TOLD_BY_THE_RUN: readonly Diagnostic["kind"][] = [
  "undeclared-variable",
  "already-declared",
  "declaration-in-loop",
  "type-mismatch",
  "index-out-of-bounds",
  "division-by-zero",
  "invalid-size",
  "infinite-loop",
];

/** What `diagnose` warns of, made short to go before a run: the first that each rule finds. `renderLine` words one. */
export function runWarnings(program: Program): Diagnostic[] {
  return warningsBy(RULES.map(firstOf), program);
}

function firstOf(rule: Rule): Rule {
  return (program, nodes) => {
    const [first, ...rest] = findingsOf(rule, program, nodes).filter(({ kind }) => !TOLD_BY_THE_RUN.includes(kind));
    if (!first) return [];
    const more = rest.length < MAX_WARNINGS ? rest.length : "many";
    return [rest.length > 0 ? { ...first, message: `${first.message} (\`check\` shows ${more} more)` } : first];
  };
}
