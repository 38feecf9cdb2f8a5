// The meaning of what claims add to expressions, apart from quantifiers and `old`.

import { Failure } from "../source/diagnostic.ts";
import type { Expression, NodeOf } from "../syntax/tree.ts";
import { type Collection, listedAt } from "../values/collection.ts";
import { extreme, factorial, firstDescent, gcd, isPermutation, sameListing, sum } from "../values/functions.ts";
import { compare, type Int, magnitude, spellInt } from "../values/integer.ts";
import * as faults from "./faults.ts";
import { typeOf, type Value } from "./memory.ts";
import { workOf } from "./progress.ts";
import type { Evaluator, Part, Scope } from "./scope.ts";

export function equality(node: NodeOf<"equal">, scope: Scope, part: Part): Evaluator {
  const [left, right, wanted] = [part(node.left), part(node.right), node.operator === "=="];
  return (memory) => {
    const [a, b] = [left(memory), right(memory)];
    if (typeof a === "object" && typeof b === "object") {
      scope.progress?.spend(a.length);
      return sameListing(a, b) === wanted;
    }
    if (typeOf(a) !== typeOf(b)) throw faults.incomparable(scope, node, a, b);
    return (a === b) === wanted;
  };
}

export function chain({ operators, operands }: NodeOf<"chain">, part: Part): Evaluator {
  const [first, ...rest] = operands.map(part<Int>) as [Evaluator<Int>, ...Evaluator<Int>[]];
  return (memory) => {
    let left = first(memory);
    for (const [at, operator] of operators.entries()) {
      const right = (rest[at] as Evaluator<Int>)(memory);
      if (!compare(operator, left, right)) return false;
      left = right;
    }
    return true;
  };
}

export function member(node: NodeOf<"cell" | "member">, of: Expression, scope: Scope, part: Part): Evaluator {
  const [collection, position] = [part<Collection>(of), part<Int>(node.index)];
  return (memory) => {
    const members = collection(memory);
    const index = position(memory);
    if (index >= 0 && index < members.length) return listedAt(members, index as number);
    if (index >= 0 && node.grows) return 0;
    throw faults.outOfBounds(scope, memory, node, index, members.length);
  };
}

export function call(node: NodeOf<"call">, scope: Scope, part: Part): Evaluator {
  const operands = node.operands.map(part);
  return (memory) => {
    const values = operands.map((operand) => operand(memory));
    // Euclid's algorithm takes some 37 divisions for each word.
    for (const value of values) scope.progress?.spend(workOf(value) * (node.name === "gcd" ? 37 * workOf(value) : 1));
    const result = applied(node, scope, values);
    if (result === "limit") throw faults.tooLarge(scope, memory, node);
    return result;
  };
}

function applied(node: NodeOf<"call">, scope: Scope, values: readonly Value[]): Value | "limit" {
  const [first, second] = values;
  const integers = values as readonly Int[];
  switch (node.name) {
    case "abs":
      return magnitude(first as Int);
    case "gcd":
      return integers.reduce(gcd, 0);
    case "fact": {
      if ((first as Int) >= 0) return factorial(first as Int);
      const message = `${spellInt(first as Int)} is negative, so it has no factorial`;
      throw new Failure("negative-factorial", scope.source, node.span, { message });
    }
    case "min":
    case "max": {
      if (typeof first !== "object") return integers.reduce((a, b) => (a < b === (node.name === "min") ? a : b));
      if (first.length > 0) return extreme(node.name, first);
      const which = node.name === "min" ? "least" : "greatest";
      const message = `${faults.quote(scope, (node.operands[0] as Expression).span)} is empty, so it has no ${which} value`;
      throw new Failure("empty-collection", scope.source, node.span, { message });
    }
    case "sum":
      return sum(first as Collection);
    case "sorted":
      return firstDescent(first as Collection) === undefined;
    case "permutation":
      return isPermutation(first as Collection, second as Collection);
  }
}
