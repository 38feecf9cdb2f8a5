// Writes integer operations: on doubles wherever those have been enough so far, and elsewhere on BigInts.
// A term is a name or a literal. V8 turns BigInt arithmetic inside `asIntN(64, …)` into machine instructions.

import type { NodeOf } from "../../syntax/tree.ts";
import type { Comparison, Int } from "../../values/integer.ts";
import type { Narrow, Script } from "./script.ts";

const SAFE = Number.MAX_SAFE_INTEGER;
/** Larger integers are left to the generator: their time goes into the arithmetic, and it can pause at any step. */
const WIDEST = 2n ** 512n;

export function isCompilable(value: Int): boolean {
  return value <= WIDEST && value >= -WIDEST;
}

export function literal(script: Script, value: Int): string {
  if (typeof value === "number") return `(${value})`;
  return isCompilable(value) ? script.markWide(`(${value}n)`) : script.giveUp();
}

export function widened(script: Script, term: string): string {
  if (script.isWide(term)) return term;
  if (term.startsWith("(")) return script.markWide(term.replace(")", "n)"));
  // Only a 32-bit integer is converted without a call.
  return script.markWide(script.temporary(`(${term} | 0) === ${term} ? BigInt(${term} | 0) : BigInt(${term})`));
}

export function narrowed(script: Script, term: string, overflow?: Narrow): string {
  if (!script.isWide(term)) return term;
  script.handBackIf(`${term} > ${SAFE}n || ${term} < ${-SAFE}n`, overflow);
  return script.temporary(`Number(${term})`);
}

/** Two terms of one kind. */
export function alike(script: Script, a: string, b: string, wide: boolean): readonly [string, string] {
  return wide || script.isWide(a) || script.isWide(b) ? [widened(script, a), widened(script, b)] : [a, b];
}

export function comparison(script: Script, left: string, operator: Comparison, right: string): string {
  const [a, b] = alike(script, left, right, false);
  return `${a} ${operator === "==" || operator === "!=" ? `${operator}=` : operator} ${b}`;
}

/** The term as the rest of the runtime takes it. */
export function asInt(script: Script, term: string): string {
  return script.isWide(term) ? `(${term} > ${SAFE}n || ${term} < ${-SAFE}n ? ${term} : Number(${term}))` : term;
}

/** A term for what the rest of the runtime gives, which may be a fault. */
export function fromInt(script: Script, call: string, node: Narrow, wide: boolean): string {
  const result = script.temporary(call);
  script.handBackIf(`typeof ${result} === "string"`);
  if (wide) return script.markWide(script.temporary(`BigInt(${result})`));
  script.handBackIf(`typeof ${result} !== "number"`, node);
  return result;
}

type Operation = NodeOf<"arithmetic" | "negate" | "quantifier">;
type Operator = Exclude<NodeOf<"arithmetic">["operator"], "^">;

/** `a` and `b` are alike. */
export function operation(
  script: Script,
  node: Operation,
  operator: Operator,
  [a, b]: readonly [string, string],
): string {
  const zero = script.isWide(a) ? "0n" : "0";
  if (operator === "/" || operator === "%") script.handBackIf(`${b} === ${zero}`);
  const result = script.isWide(a) ? onBigInts(script, node, operator, a, b) : onDoubles(script, node, operator, a, b);
  if (operator === "%") {
    script.emit(`if (${result} !== ${zero} && ${result} < ${zero} !== ${b} < ${zero}) ${result} += ${b};`);
  }
  return result;
}

function onDoubles(script: Script, node: Narrow, operator: Operator, a: string, b: string): string {
  // Adding zero turns a negative zero into zero.
  if (operator === "/") return script.temporary(`Math.floor(${a} / ${b}) + 0`);
  if (operator === "%") return script.temporary(`${a} % ${b} + 0`);
  const result = script.temporary(operator === "*" ? `${a} * ${b} + 0` : `${a} ${operator} ${b}`);
  // The first test costs nothing where V8 knows that the result has 32 bits.
  script.handBackIf(`(${result} | 0) !== ${result} && Math.abs(${result}) > ${SAFE}`, node);
  return result;
}

function onBigInts(script: Script, node: Operation, operator: Operator, a: string, b: string): string {
  const unbounded = node.kind === "quantifier" || node.unbounded;
  const fitted = (exact: string): string => (unbounded ? exact : `BigInt.asIntN(64, ${exact})`);
  if (operator === "/" && !unbounded) script.handBackIf(`${b} === -1n && ${a} === ${-(2n ** 63n)}n`);
  const result = script.markWide(script.temporary(fitted(`${a} ${operator} ${b}`)));
  if (operator === "/") {
    script.emit(`if (${a} < 0n !== ${b} < 0n && ${a} % ${b} !== 0n) ${result} = ${fitted(`${result} - 1n`)};`);
  } else if (unbounded) script.handBackIf(`${result} > ${WIDEST}n || ${result} < ${-WIDEST}n`);
  return result;
}
