// Tries a command or an expression without changing anything, and notes the value of each of its parts.

import { evaluator } from "../runtime/evaluate.ts";
import { actionOf } from "../runtime/execute.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Memory, Value } from "../runtime/memory.ts";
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
}

/** Of a sum over a long array, only this many cells are listed. */
export const MAX_READS = 20;

export function dryRun(origin: Origin, memory: Memory, node: SimpleCommand | Test): DryRun {
  return observing(origin, memory, (scope) => actionOf(node, scope)(memory, false, emptyOutput()));
}

export function dryRunExpression(origin: Origin, memory: Memory, node: Expression): DryRun {
  return observing(origin, memory, (scope) => evaluator(node, scope)(memory));
}

/** The part that has all its operands and still no value. If a command fails and has none, it failed itself. */
export function failedPart({ values }: DryRun, roots: readonly Expression[]): Expression | undefined {
  return (descendants(roots) as Expression[]).find(
    (part) => operandsOf(part).length > 0 && !values.has(part) && operandsOf(part).every((each) => values.has(each)),
  );
}

function observing(origin: Origin, memory: Memory, attempt: (scope: Scope) => unknown): DryRun {
  const [values, indexes] = [new Map<Expression, Value>(), new Map<Expression, Int[]>()];
  const observe = (part: Expression, value: Value): void => {
    values.set(part, value);
    if (part.kind !== "cell") return;
    const earlier = indexes.get(part) ?? [];
    if (earlier.push(values.get(part.index) as Int) > MAX_READS + 1) earlier.shift();
    indexes.set(part, earlier);
  };
  try {
    attempt({ ...origin, slots: memory.slots, dryRun: true, observe });
    return { origin, memory, values, indexes, failure: undefined };
  } catch (thrown) {
    return { origin, memory, values, indexes, failure: diagnosticOf(thrown) };
  }
}
