// Tries a command or an expression without changing anything, and notes the value of each of its parts.

import type { Call } from "../runtime/calls.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { actionOf } from "../runtime/execute.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Memory, Settled, Value } from "../runtime/memory.ts";
import { emptyOutput } from "../runtime/output.ts";
import type { Scope } from "../runtime/scope.ts";
import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import type { Expression, SimpleCommand, Test } from "../syntax/tree.ts";
import { descendants, operandsOf } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";

export interface DryRun {
  readonly origin: Origin;
  readonly memory: Memory;
  /** In the order of evaluation. A part that was skipped, or that failed, is missing. Collections are the live ones. */
  readonly values: ReadonlyMap<Expression, Value>;
  /** The latest indexes at which each cell was read. Only inside a quantifier is there more than one. */
  readonly indexes: ReadonlyMap<Expression, readonly Int[]>;
  readonly failure: Diagnostic | undefined;
  /** The call that a command makes next, if its own step is not due yet. */
  readonly call: Call | undefined;
}

/** Of a sum over a long array, only this many cells are listed. */
export const MAX_READS = 20;

export function dryRun(origin: Origin, memory: Memory, node: SimpleCommand | Test): DryRun {
  return observing(origin, memory, (scope) => {
    const next = actionOf(node, scope)(memory, false, emptyOutput());
    return typeof next === "object" && next.kind === "call" ? next : undefined;
  });
}

export function dryRunExpression(origin: Origin, memory: Memory, node: Expression): DryRun {
  return observing(origin, memory, (scope) => void evaluator(node, scope)(memory));
}

/** The part that has all its operands and still no value. If a command fails and has none, it failed itself. */
export function failedPart({ values }: DryRun, roots: readonly Expression[]): Expression | undefined {
  return (descendants(roots) as Expression[]).find(
    (part) => operandsOf(part).length > 0 && !values.has(part) && operandsOf(part).every((each) => values.has(each)),
  );
}

/** The earliest first. */
export function settledParts({ settled }: Memory): Settled[] {
  const parts: Settled[] = [];
  for (let part = settled; part; part = part.earlier) parts.push(part);
  return parts.reverse();
}

function observing(origin: Origin, memory: Memory, attempt: (scope: Scope) => Call | undefined): DryRun {
  const [values, indexes] = [new Map<Expression, Value>(), new Map<Expression, Int[]>()];
  // A settled part such as `len(f())` is not evaluated again, and so nobody would be told of the call in it.
  for (const { node, value } of settledParts(memory)) if (value !== undefined) values.set(node, value);
  const observe = (part: Expression, value: Value): void => {
    values.set(part, value);
    if (part.kind !== "cell") return;
    const earlier = indexes.get(part) ?? [];
    if (earlier.push(values.get(part.index) as Int) > MAX_READS + 1) earlier.shift();
    indexes.set(part, earlier);
  };
  try {
    const call = attempt({ ...origin, slots: memory.slots, dryRun: true, observe });
    return { origin, memory, values, indexes, failure: undefined, call };
  } catch (thrown) {
    return { origin, memory, values, indexes, failure: diagnosticOf(thrown), call: undefined };
  }
}
