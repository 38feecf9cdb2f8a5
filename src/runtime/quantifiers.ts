// The meaning of `forall`, `exists`, `sum`, `product` and `count`, over ranges of any size.

import { Failure, unlessFailure } from "../source/diagnostic.ts";
import { grouped } from "../source/text.ts";
import { allBoundsIn } from "../syntax/claims/bounds.ts";
import type { Bound, NodeOf, Quantifier } from "../syntax/tree.ts";
import { descendants } from "../syntax/walk.ts";
import { calculate, type Int, toInt } from "../values/integer.ts";
import { tooLarge } from "./faults.ts";
import type { Memory, Value } from "./memory.ts";
import { type Progress, SUSPENDED, workOf } from "./progress.ts";
import type { Evaluator, Part, Scope } from "./scope.ts";

/** The values that the quantifiers of a typed expression may go through. */
export const MAX_QUANTIFIED = 1_000_000;
/** What is evaluated at every step, such as a breakpoint's condition, is paused only between two steps, so it must be brief. */
const MAX_UNPAUSED_WORK = 2_000_000;
/** The work between two chances to pause. */
export const SLICE = 4096;

/** The value over an empty range. */
export const NEUTRAL: Readonly<Record<Quantifier, Int | boolean>> = {
  forall: true,
  exists: false,
  sum: 0,
  product: 1,
  count: 0,
};

/** One evaluation of a quantifier. It is kept, so that one that was suspended does none of its work again. */
interface Scan {
  /** The turn around it. */
  readonly outer: number;
  readonly last: Int;
  at: Int;
  /** The turn of the value `at`, once that has begun. */
  turn: number | undefined;
  result: Int | boolean;
  done: boolean;
}

export function limited<T extends Value>(evaluate: Evaluator<T>, progress: Progress): Evaluator<T> {
  return (memory) => {
    progress.enter(progress.begin(MAX_QUANTIFIED), MAX_UNPAUSED_WORK);
    return evaluate(memory);
  };
}

export function quantifier(node: NodeOf<"quantifier">, scope: Scope, part: Part): Evaluator {
  const progress = scope.progress as Progress;
  const [from, to] = [tightest(node, "from", part), tightest(node, "to", part)];
  const [body, counter] = [part<Int | boolean>(node.body), progress.counter(node.name)];
  let scan: Scan | undefined;
  return (memory) => {
    const [outer, shadowed] = [progress.turn, counter.value];
    if (scan?.outer !== outer) {
      const at = from(memory);
      scan = { outer, at, last: to(memory), turn: undefined, result: NEUTRAL[node.operator], done: false };
    } else if (progress.pausable) progress.left = SLICE;
    for (; !scan.done && scan.at <= scan.last; scan.turn = undefined) {
      if (scan.turn === undefined) {
        if (--progress.left < 0) throw progress.pausable ? SUSPENDED : tooSlow(node, scope);
        if (--progress.values < 0) throw tooMany(node, scope);
        scan.turn = progress.nextTurn();
      }
      progress.turn = scan.turn;
      counter.value = scan.at;
      const result = folded(node.operator, scan.result, body(memory));
      if (typeof result === "string") throw tooLarge(scope, memory, node);
      if (typeof result === "bigint") progress.spend(workOf(result));
      scan.done = typeof result === "boolean" && result !== scan.result;
      scan.result = result;
      if (!scan.done) scan.at = moved(scan.at, 1);
    }
    progress.turn = outer;
    progress.witness = scan.at;
    counter.value = shadowed;
    return scan.result;
  };
}

/**
 * One end of the range, moved inward by every other bound in the guard. A bound that fails is passed over, since the
 * guard may never come to it, as in `d != 0 and i < 10 / d`.
 */
function tightest(node: NodeOf<"quantifier">, end: "from" | "to", part: Part): (memory: Memory) => Int {
  const { operator, name, body } = node;
  const inward = end === "from" ? 1 : -1;
  const first = bound(node[end], inward, part);
  const others = (operator === "forall" || operator === "exists" ? allBoundsIn(operator, name, body)[end] : [])
    .filter(({ value }) => value.span !== node[end].value.span)
    .filter(({ value }) => descendants([value]).every(({ kind }) => kind !== "quantifier"))
    .map((each) => bound(each, inward, part));
  if (others.length === 0) return first;
  return (memory) =>
    others.reduce((best, other) => {
      const value = unlessFailure(() => other(memory)) ?? best;
      return (inward === 1 ? value > best : value < best) ? value : best;
    }, first(memory));
}

function bound({ value, included }: Bound, inward: 1 | -1, part: Part): (memory: Memory) => Int {
  const evaluate = part<Int>(value);
  return included ? evaluate : (memory) => moved(evaluate(memory), inward);
}

function moved(value: Int, by: 1 | -1): Int {
  return typeof value === "number" && Number.isSafeInteger(value + by) ? value + by : toInt(BigInt(value) + BigInt(by));
}

function folded(operator: Quantifier, result: Int | boolean, value: Int | boolean): Int | boolean | string {
  switch (operator) {
    case "forall":
    case "exists":
      return value;
    case "count":
      return (result as number) + (value ? 1 : 0);
    case "sum":
      return calculate("+", result as Int, value as Int, true);
    case "product":
      return calculate("*", result as Int, value as Int, true);
  }
}

function tooMany({ span }: NodeOf<"quantifier">, { source }: Scope): Failure {
  return new Failure("limit", source, span, {
    message: `this goes through more than ${grouped(MAX_QUANTIFIED)} values, the most for an expression that is typed`,
    hint: "a claim in the program has no such limit",
  });
}

function tooSlow({ span }: NodeOf<"quantifier">, { source }: Scope): Failure {
  return new Failure("limit", source, span, {
    message: "this is too much work for a condition, a display or a question",
    hint: "type it alone at the console to see its value, or make it a claim in the program",
  });
}
