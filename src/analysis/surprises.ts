// The readings of a text that can surprise its writer. They are told before it runs, one line each.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Program } from "../syntax/program.ts";
import { choiceWarning } from "./choice.ts";
import { rivalWarnings } from "./grouping.ts";
import { indentationWarnings } from "./indentation.ts";
import { givenWarnings } from "./inputs.ts";
import { unsetWarning } from "./names.ts";
import { findingsOf, MAX_WARNINGS, type Rule, warningsBy } from "./rule.ts";

/** The first warning of each kind, in the order of the source. `renderLine` words one. */
export function surprises(program: Program): Diagnostic[] {
  return warningsBy(
    [choiceWarning, givenWarnings, indentationWarnings, unsetWarning, rivalWarnings].map(firstOf),
    program,
  );
}

function firstOf(rule: Rule): Rule {
  return (program, nodes) => {
    const [first, ...rest] = findingsOf(rule, program, nodes);
    if (!first) return [];
    const more = rest.length < MAX_WARNINGS ? rest.length : "many";
    return [rest.length > 0 ? { ...first, message: `${first.message} (\`check\` shows ${more} more)` } : first];
  };
}
