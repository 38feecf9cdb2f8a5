// The shape of one family of warnings.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Program } from "../syntax/program.ts";
import { type AnyNode, descendants } from "../syntax/walk.ts";

export type Finding = Omit<Diagnostic, "severity" | "source">;

/** `nodes` is every node of the program, parents first. */
export type Rule = (program: Program, nodes: readonly AnyNode[]) => Iterable<Finding>;

/** In the order of the source. */
export function warningsBy(rules: readonly Rule[], program: Program): Diagnostic[] {
  const nodes = descendants(program.body);
  return rules
    .flatMap((rule) => [...rule(program, nodes)])
    .map((finding): Diagnostic => ({ severity: "warning", source: program.source, ...finding }))
    .sort((a, b) => a.span.start - b.span.start);
}
