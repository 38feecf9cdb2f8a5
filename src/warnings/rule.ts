// The shape of one family of warnings, and what each is told.

import type { Inputs } from "../inputs/given.ts";
import { bindings, typeOf } from "../runtime/memory.ts";
import { startRun } from "../runtime/start.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { ONLY, type Type } from "../syntax/tree.ts";
import { type AnyNode, descendants } from "../syntax/walk.ts";

/** A warning names its `source` only if that is the spec, and not the program. */
export type Warning = Omit<Diagnostic, "severity" | "source"> & Partial<Pick<Diagnostic, "source">>;

/** A program as it will run. */
export interface Checked {
  /** Given values stand in place of the data that they replace. */
  readonly program: Program;
  /** Every node, parents first, but for what is inside claims. */
  readonly nodes: readonly AnyNode[];
  readonly given: Inputs["given"];
  /** The variables that exist at step 0, with the types that they may have. */
  readonly initial: ReadonlyMap<string, readonly Type[]>;
}

export type WarningRule = (checked: Checked) => Iterable<Warning>;

/** Nobody reads more warnings than this, and millions would fill the heap. A rule is not asked for many more than this. */
export const MAX_WARNINGS = 1000;

export function toCheck(written: Program, inputs: Inputs): Checked {
  const run = inputs.given.size > 0 ? startRun(written, inputs) : undefined;
  const program = run?.code.program ?? written;
  const initial = (run ? bindings(run.state.memory) : []).map(
    ({ name, value }) => [name, ONLY[typeOf(value)]] as const,
  );
  const all = descendants(program.body);
  const claimed = new Set(descendants(all.flatMap((node) => (node.kind === "claim" ? node.expression : []))));
  const nodes = claimed.size > 0 ? all.filter((node) => !claimed.has(node)) : all;
  return { program, nodes, given: inputs.given, initial: new Map(initial) };
}

/** The first that a rule finds, in the order of the source. If there are too many, there is one beyond the limit. */
export function findingsOf(rule: WarningRule, checked: Checked): Warning[] {
  const found: Warning[] = [];
  for (const finding of rule(checked)) if (found.push(finding) > MAX_WARNINGS) break;
  return found.sort(inOrder);
}

/** In the order of the source. */
export function warningsBy(rules: readonly WarningRule[], checked: Checked): Diagnostic[] {
  return rules
    .flatMap((rule) => findingsOf(rule, checked))
    .map((finding): Diagnostic => ({ severity: "warning", source: checked.program.source, ...finding }))
    .sort(inOrder);
}

export function inOrder(a: { readonly span: Span }, b: { readonly span: Span }): number {
  return a.span.start - b.span.start;
}
