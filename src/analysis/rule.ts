// The shape of one family of warnings.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { type AnyNode, descendants } from "../syntax/walk.ts";

export type Finding = Omit<Diagnostic, "severity" | "source">;

/** `nodes` is every node of the program, parents first. */
export type Rule = (program: Program, nodes: readonly AnyNode[]) => Iterable<Finding>;

/** Nobody reads more, and millions would fill the heap. A rule is not asked for many more than this. */
export const MAX_WARNINGS = 1000;

/** The first that a rule finds, in the order of the source. If there are too many, there is one beyond the limit. */
export function findingsOf(rule: Rule, program: Program, nodes: readonly AnyNode[]): Finding[] {
  const found: Finding[] = [];
  for (const finding of rule(program, nodes)) if (found.push(finding) > MAX_WARNINGS) break;
  return found.sort(inOrder);
}

/** In the order of the source. */
export function warningsBy(rules: readonly Rule[], program: Program): Diagnostic[] {
  const nodes = descendants(program.body);
  return rules
    .flatMap((rule) => findingsOf(rule, program, nodes))
    .map((finding): Diagnostic => ({ severity: "warning", source: program.source, ...finding }))
    .sort(inOrder);
}

export function inOrder(a: { readonly span: Span }, b: { readonly span: Span }): number {
  return a.span.start - b.span.start;
}
