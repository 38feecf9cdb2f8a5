// Finds what is legal but surely not meant.

import { contractOf } from "../inputs/contract.ts";
import { replacementOf } from "../inputs/data.ts";
import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { grouped } from "../source/text.ts";
import type { Parsed } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { ALL_TYPES } from "../syntax/tree.ts";
import { flowWarnings } from "./certainFailures.ts";
import { claimWarnings } from "./claims.ts";
import { commentWarnings } from "./comments.ts";
import { constantWarnings } from "./constants.ts";
import { groupingWarnings } from "./grouping.ts";
import { loopWarnings } from "./loops.ts";
import { nameWarnings, unsetWarning } from "./names.ts";
import { nestingWarnings } from "./nesting.ts";
import { type Checked, findingsOf, MAX_WARNINGS, toCheck, type WarningRule, warningsBy } from "./rule.ts";
import { scopeWarnings } from "./scopes.ts";
import { givenWarnings } from "./strayInputs.ts";

const RULES: readonly WarningRule[] = [
  ({ program }) => program.warnings ?? [],
  commentWarnings,
  groupingWarnings,
  nestingWarnings,
  givenWarnings,
  nameWarnings,
  claimWarnings,
  flowWarnings,
  unsetWarning,
  scopeWarnings,
  loopWarnings,
  constantWarnings,
];

/**
 * A text's syntax errors, or if it has none, its warnings. Both are in the order of the source.
 * An input that the text declares is taken to be given a value when the program runs.
 */
export function diagnose(parsed: Parsed, inputs: Inputs = NO_INPUTS): readonly Diagnostic[] {
  if (!parsed.ok) return parsed.errors;
  const checked = toCheck(parsed.program, inputs);
  const awaited = contractOf(parsed.program).inputs.filter(({ name }) => replacementOf(parsed.program, name).atStart);
  const initial = new Map([...awaited.map(({ name }) => [name, ALL_TYPES] as const), ...checked.initial]);
  return allWarnings({ ...checked, initial });
}

/** All the warnings for a run on just these inputs, in the order of the source. */
export function warningsFor(program: Program, inputs: Inputs): readonly Diagnostic[] {
  return allWarnings(toCheck(program, inputs));
}

function allWarnings(checked: Checked): readonly Diagnostic[] {
  const warnings = warningsBy(RULES, checked);
  const last = warnings[MAX_WARNINGS - 1];
  if (!last || warnings.length === MAX_WARNINGS) return warnings;
  const message = `${last.message} (the warnings after these ${grouped(MAX_WARNINGS)} are left out)`;
  return [...warnings.slice(0, MAX_WARNINGS - 1), { ...last, message }];
}

/** The warnings that foretell an error of the run. They are left out before a run, whose error also gives the values. */
const TOLD_BY_THE_RUN: readonly Diagnostic["kind"][] = [
  "undeclared-variable",
  "already-declared",
  "declaration-in-loop",
  "type-mismatch",
  "index-out-of-bounds",
  "division-by-zero",
  "invalid-size",
  "infinite-loop",
  "no-result",
];

/** What `warningsFor` gives, made short to go before a run: the first that each rule finds. `renderLine` words one. */
export function runWarnings(program: Program, inputs: Inputs = NO_INPUTS): Diagnostic[] {
  return warningsBy(RULES.map(firstOf), toCheck(program, inputs));
}

function firstOf(rule: WarningRule): WarningRule {
  return (checked) => {
    const [first, ...rest] = findingsOf(rule, checked).filter(({ kind }) => !TOLD_BY_THE_RUN.includes(kind));
    if (!first) return [];
    const more = rest.length < MAX_WARNINGS ? rest.length : "many";
    return [rest.length > 0 ? { ...first, message: `${first.message} (\`check\` shows ${more} more)` } : first];
  };
}
