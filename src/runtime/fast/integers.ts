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
  if (typeof value === "bigint") return isCompilable(value) ? constant(script, value) : script.giveUp();
  const term = `(${value})`;
  script.literals.set(term, value);
  script.bounds.set(term, Math.abs(value));
  return term;
}

/** A BigInt is named, since V8 would negate and allocate a literal such as `-1n` each time. */
function constant(script: Script, value: bigint): string {
  const term = `k${value}`.replace("-", "_");
  script.literals.set(term, value);
  return script.markWide(term);
}

/** The declarations of the BigInts that the code names. */
export function constants({ literals }: Script): string {
  return [...literals].map(([term, value]) => (typeof value === "bigint" ? `const ${term} = ${value}n;` : "")).join("");
}

function isPositiveLiteral(script: Script, term: string): boolean {
  return (script.literals.get(term) ?? 0) > 0;
}

/** The condition that a BigInt's magnitude is more than `limit`. */
function beyond(script: Script, term: string, limit: Int): string {
  return `${term} > ${constant(script, BigInt(limit))} || ${term} < ${constant(script, -BigInt(limit))}`;
}

export function widened(script: Script, term: string): string {
  if (script.isWide(term)) return term;
  const value = script.literals.get(term);
  if (value !== undefined) return constant(script, BigInt(value));
  // V8 converts only a 32-bit integer without a call.
  return script.markWide(script.temporary(`(${term} | 0) === ${term} ? BigInt(${term} | 0) : BigInt(${term})`));
}

export function narrowed(script: Script, term: string, overflow?: Narrow): string {
  if (!script.isWide(term)) return term;
  script.handBackIf(beyond(script, term, SAFE), overflow);
  return script.temporary(`Number(${term})`);
}

/** A double as a 32-bit integer. The test costs nothing where V8 knows that it is one. */
export function shortened(script: Script, term: string, overflow: Narrow): string {
  script.handBackIf(`(${term} | 0) !== ${term}`, overflow);
  return script.temporary(`${term} | 0`);
}

/** Two terms that are both doubles or both BigInts. */
export function alike(script: Script, a: string, b: string, wide: boolean): readonly [string, string] {
  return wide || script.isWide(a) || script.isWide(b) ? [widened(script, a), widened(script, b)] : [a, b];
}

export function comparison(script: Script, left: string, operator: Comparison, right: string): string {
  const [a, b] = alike(script, left, right, false);
  return `${a} ${operator === "==" || operator === "!=" ? `${operator}=` : operator} ${b}`;
}

/** The term as an `Int`, which is a BigInt only beyond the safe integers. */
export function asInt(script: Script, term: string): string {
  return script.isWide(term) ? `(${beyond(script, term, SAFE)} ? ${term} : Number(${term}))` : term;
}

/** A term for a call that gives an `Int`, or a string for a fault. */
export function fromInt(script: Script, call: string, node: Narrow, wide: boolean): string {
  const result = script.temporary(call);
  script.handBackIf(`typeof ${result} === "string"`);
  if (wide) {
    const exact = script.markWide(script.temporary(`BigInt(${result})`));
    script.handBackIf(beyond(script, exact, WIDEST));
    return exact;
  }
  script.handBackIf(`typeof ${result} !== "number"`, node);
  return result;
}

type Operation = NodeOf<"arithmetic" | "negate" | "quantifier">;
type Operator = Exclude<NodeOf<"arithmetic">["operator"], "^">;

/** `a` and `b` are both doubles or both BigInts. */
export function operation(
  script: Script,
  node: Operation,
  operator: Operator,
  [a, b]: readonly [string, string],
): string {
  const zero = script.isWide(a) ? "0n" : "0";
  const divides = operator === "/" || operator === "%";
  if (divides && !isPositiveLiteral(script, b)) script.handBackIf(`${b} === ${zero}`);
  const result = script.isWide(a) ? onBigInts(script, node, operator, a, b) : onDoubles(script, node, operator, a, b);
  if (operator === "%") {
    script.emit(`if (${result} !== ${zero} && ${result} < ${zero} !== ${b} < ${zero}) ${result} += ${b};`);
  }
  return result;
}

function onDoubles(script: Script, node: Narrow, operator: Operator, a: string, b: string): string {
  const [left, right] = [script.bounds.get(a) ?? SAFE, script.bounds.get(b) ?? SAFE];
  const bounded = (value: string, bound: number): string => {
    const result = script.temporary(value);
    if (bound > SAFE) script.handBackIf(`Math.abs(${result}) > ${SAFE}`, node);
    else script.bounds.set(result, bound);
    return result;
  };
  // Adding zero turns a negative zero, as from `0 * -1`, into zero.
  const plusZero = isPositiveLiteral(script, b) || (operator === "*" && isPositiveLiteral(script, a)) ? "" : " + 0";
  switch (operator) {
    case "+":
    case "-":
      return bounded(`${a} ${operator} ${b}`, left + right);
    case "*":
      return bounded(`${a} * ${b}${plusZero}`, left * right);
    case "/":
      return bounded(
        `Math.floor(${a} / ${b})${plusZero}`,
        script.literals.has(b) ? Math.ceil(left / (right || 1)) : left,
      );
    case "%": {
      // On doubles, JavaScript's `%` is several times slower than a division.
      const byDivision = left < SAFE ? "" : `${a} >= 0 && ${b} > 0 ? ${a} - Math.floor(${a} / ${b}) * ${b} : `;
      return bounded(`${byDivision}${a} % ${b} + 0`, right);
    }
  }
}

function onBigInts(script: Script, node: Operation, operator: Operator, a: string, b: string): string {
  const unbounded = node.kind === "quantifier" || node.unbounded;
  const fitted = (exact: string): string => (unbounded ? exact : `BigInt.asIntN(64, ${exact})`);
  const isPositive = isPositiveLiteral(script, b);
  if (operator === "/" && !unbounded && !isPositive) {
    script.handBackIf(`${b} === ${constant(script, -1n)} && ${a} === ${constant(script, -(2n ** 63n))}`);
  }
  const result = script.markWide(script.temporary(fitted(`${a} ${operator} ${b}`)));
  if (operator === "/") {
    const signsDiffer = isPositive ? `${a} < 0n` : `${a} < 0n !== ${b} < 0n`;
    script.emit(`if (${signsDiffer} && ${a} % ${b} !== 0n) ${result} = ${fitted(`${result} - 1n`)};`);
  } else if (unbounded) script.handBackIf(beyond(script, result, WIDEST));
  return result;
}
