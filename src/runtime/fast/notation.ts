// Writes the statements that compute what claims add to expressions.

import type { Bound, Expression, NodeOf, Type } from "../../syntax/tree.ts";
import { type AnyNode, descendants } from "../../syntax/walk.ts";
import { extreme, factorial, firstDescent, gcd, isPermutation, sameListing, sum } from "../../values/functions.ts";
import { magnitude } from "../../values/integer.ts";
import { NEUTRAL } from "../quantifiers.ts";
import { asInt, comparison, fromInt, narrowed, operation, widened } from "./integers.ts";
import type { Script } from "./script.ts";

/** What the generated code calls. */
export const FUNCTIONS = { extreme, factorial, firstDescent, gcd, isPermutation, magnitude, sameListing, sum };

/** Writes operands. Each term that it gives is a name or a literal. */
export interface Terms {
  readonly script: Script;
  /** The term of each bound name. */
  readonly bound: Map<string, string>;
  value(node: Expression, wanted?: Type): string;
  collection(node: Expression): string;
  typeOfValue(node: Expression, wanted?: Type): Type | undefined;
  /** Whether the node has outgrown a double. */
  isWide(node: Expression): boolean;
}

/** A costly node can take as long as this many others. */
export const COSTLY_WORK = 1000;

export function isCostly(node: AnyNode): boolean {
  if (node.kind === "call") return node.name === "gcd";
  return node.kind === "arithmetic" && node.operator === "^";
}

function isScalar(type: Type | undefined): boolean {
  return type === "int" || type === "bool";
}

/** The term of a collection whose every cell will be read. Its length is spent as work. */
function whole(terms: Terms, node: Expression): string {
  const collection = terms.collection(node);
  terms.script.spend(`${collection}.length`);
  return collection;
}

export function equality(terms: Terms, { operator, left, right }: NodeOf<"equal">): string {
  const { script } = terms;
  const a = terms.typeOfValue(left, terms.typeOfValue(right));
  const b = terms.typeOfValue(right, a);
  if (a && b && !isScalar(a) && !isScalar(b)) {
    return script.temporary(`sameListing(${whole(terms, left)}, ${whole(terms, right)}) === ${operator === "=="}`);
  }
  if (a === undefined || a !== b) return script.giveUp();
  return script.temporary(comparison(script, terms.value(left, a), operator, terms.value(right, a)));
}

export function chain(terms: Terms, { operators, operands }: NodeOf<"chain">): string {
  const { script } = terms;
  const result = script.temporary("false");
  let left = terms.value(operands[0] as Expression);
  for (const [at, operator] of operators.entries()) {
    const right = terms.value(operands[at + 1] as Expression);
    script.emit(`if (${comparison(script, left, operator, right)}) {`);
    left = right;
  }
  script.emit(`${result} = true; ${"}".repeat(operators.length)}`);
  return result;
}

export function member(terms: Terms, node: NodeOf<"cell" | "member">, of: Expression): string {
  const { script } = terms;
  const collection = terms.collection(of);
  const index = narrowed(script, terms.value(node.index));
  const past = `${index} >= ${collection}.length`;
  script.handBackIf(node.grows ? `${index} < 0` : `${index} < 0 || ${past}`);
  return fromInt(script, `${past} ? 0 : listedAt(${collection}, ${index})`, node, terms.isWide(node));
}

export function call(terms: Terms, node: NodeOf<"call">): string {
  const { script } = terms;
  const [first, second] = node.operands as [Expression, Expression];
  const integer = (operand: Expression): string => asInt(script, terms.value(operand));
  const giving = (value: string): string => fromInt(script, value, node, terms.isWide(node));
  switch (node.name) {
    case "abs":
      return giving(`magnitude(${integer(first)})`);
    case "gcd":
      return giving(node.operands.reduce((result, operand) => `gcd(${result}, ${integer(operand)})`, "0"));
    case "fact": {
      const n = integer(first);
      script.handBackIf(`${n} < 0`);
      return giving(`factorial(${n})`);
    }
    case "min":
    case "max": {
      if (node.operands.length > 1 || isScalar(terms.typeOfValue(first))) {
        const sign = node.name === "min" ? "<" : ">";
        return giving(node.operands.map(integer).reduce((a, b) => script.temporary(`${a} ${sign} ${b} ? ${a} : ${b}`)));
      }
      const collection = whole(terms, first);
      script.handBackIf(`!(${collection}.length > 0)`);
      return giving(`extreme("${node.name}", ${collection})`);
    }
    case "sum":
      return giving(`sum(${whole(terms, first)})`);
    case "sorted":
      return script.temporary(`firstDescent(${whole(terms, first)}) === undefined`);
    case "permutation":
      return script.temporary(`isPermutation(${whole(terms, first)}, ${whole(terms, second)})`);
  }
}

export function quantifier(terms: Terms, node: NodeOf<"quantifier">): string {
  const { script, bound } = terms;
  const { operator, name } = node;
  const end = ({ value, included }: Bound, inward: string): string => {
    const term = narrowed(script, terms.value(value));
    return included ? term : `${term} ${inward} 1`;
  };
  const [at, last] = [script.temporary(end(node.from, "+")), script.temporary(end(node.to, "-"))];
  const wide = terms.isWide(node);
  const result = script.temporary(`${NEUTRAL[operator]}${wide ? "n" : ""}`);
  if (wide) script.markWide(result);
  const shadowed = bound.get(name);
  bound.set(name, at);
  script.emit(`for (; ${at} <= ${last}; ${at}++) {`);
  script.spend(1 + COSTLY_WORK * descendants([node.body]).filter(isCostly).length);
  const value = terms.value(node.body);
  if (operator === "count") script.emit(`if (${value}) ${result}++;`);
  else if (operator === "forall" || operator === "exists") {
    script.emit(`if (${value} !== ${result}) { ${result} = ${value}; break; }`);
  } else {
    const term = wide ? widened(script, value) : narrowed(script, value, node);
    script.emit(`${result} = ${operation(script, node, operator === "sum" ? "+" : "*", [result, term])};`);
  }
  script.emit("}");
  if (shadowed !== undefined) bound.set(name, shadowed);
  return result;
}
