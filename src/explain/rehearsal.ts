// Tries a command or an expression without changing anything, and notes the value of each of its parts.

import { evaluator, type Scope } from "../runtime/evaluate.ts";
import { actionOf } from "../runtime/execute.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { emptyOutput } from "../runtime/output.ts";
import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import type { Expression, SimpleCommand, Test } from "../syntax/tree.ts";

export interface Rehearsal {
  readonly origin: Origin;
  /** In the order of evaluation. A part that was skipped, or that failed, is missing. Collections are the live ones. */
  readonly values: ReadonlyMap<Expression, Value>;
  readonly failure: Diagnostic | undefined;
}

export function rehearse(origin: Origin, memory: Memory, node: SimpleCommand | Test): Rehearsal {
  return observing(origin, memory, (scope) => actionOf(node, scope)(memory, false, emptyOutput()));
}

export function rehearseExpression(origin: Origin, memory: Memory, node: Expression): Rehearsal {
  return observing(origin, memory, (scope) => evaluator(node, scope)(memory));
}

function observing(origin: Origin, { slots }: Memory, attempt: (scope: Scope) => unknown): Rehearsal {
  const values = new Map<Expression, Value>();
  try {
    attempt({ ...origin, slots, rehearsal: true, observe: (part, value) => values.set(part, value) });
    return { origin, values, failure: undefined };
  } catch (thrown) {
    return { origin, values, failure: diagnosticOf(thrown) };
  }
}
