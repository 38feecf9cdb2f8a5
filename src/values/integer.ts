// Exact integers: of 64 bits that wrap, or of any size up to a limit.

import { MAX_BITS } from "../source/limits.ts";
import { grouped } from "../source/text.ts";

/** A `number` while the value is a safe integer and a `bigint` otherwise, so `===` and `<` just work. */
export type Int = number | bigint;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type ArithmeticFault = "division-by-zero" | "negative-exponent" | "overflow" | "limit";

const SAFE = Number.MAX_SAFE_INTEGER;

const TOO_LARGE = 1n << BigInt(MAX_BITS);
const TOO_SMALL = -TOO_LARGE;
/** A longer integer is shown by its ends. */
const WHOLE_DIGITS = 40;

export function toInt(exact: bigint): Int {
  return exact >= -SAFE && exact <= SAFE ? Number(exact) : exact;
}

function wrap(exact: bigint): Int {
  return toInt(BigInt.asIntN(64, exact));
}

function limited(exact: bigint): Int | "limit" {
  return exact < TOO_LARGE && exact > TOO_SMALL ? toInt(exact) : "limit";
}

/** The value of a literal that does not wrap. */
export function parseUnbounded(digits: string): Int | "limit" {
  const significant = digits.replace(/^0+(?=\d)/, "");
  return significant.length > MAX_BITS / 3 ? "limit" : limited(BigInt(significant));
}

export function parseInteger(digits: string, negative: boolean): { value: Int; wraps: boolean } {
  if (digits.length < 16) return { value: negative ? 0 - Number(digits) : Number(digits), wraps: false };
  const significant = digits.replace(/^0+(?=\d)/, "");
  // 2^64 divides 10^64, so the digits before the last 64 cannot matter.
  const exact = BigInt(significant.slice(-64)) * (negative ? -1n : 1n);
  const value = wrap(exact);
  return { value, wraps: significant.length > 64 || BigInt(value) !== exact };
}

/** Rounds toward minus infinity. */
function floorDivide(a: bigint, b: bigint): bigint {
  return a < 0n !== b < 0n && a % b !== 0n ? a / b - 1n : a / b;
}

/** An `unbounded` result does not wrap around. */
export function calculate(operator: ArithmeticOperator, a: Int, b: Int, unbounded?: boolean): Int | ArithmeticFault {
  if (typeof a === "number" && typeof b === "number") {
    const result = onDoubles(operator, a, b);
    if (Math.abs(result) <= SAFE) return result;
  }
  if (operator === "^") return unbounded ? exactPower(a, b) : power(a, b);
  return exactly(operator, a, b, unbounded ? limited : wrap);
}

/** The result is exact whenever it is a safe integer. Adding zero turns a negative zero into zero. */
function onDoubles(operator: ArithmeticOperator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b + 0;
    case "/":
      // The quotient of two safe integers never rounds across a whole number.
      return Math.floor(a / b) + 0;
    case "%": {
      const rest = (a % b) + 0;
      return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
    }
    case "^":
      return Number.NaN;
  }
}

/** `fit` says what becomes of a result beyond the safe ones. */
function exactly(
  operator: Exclude<ArithmeticOperator, "^">,
  left: Int,
  right: Int,
  fit: (exact: bigint) => Int | ArithmeticFault,
): Int | ArithmeticFault {
  const [a, b] = [BigInt(left), BigInt(right)];
  switch (operator) {
    case "+":
      return fit(a + b);
    case "-":
      return fit(a - b);
    case "*":
      return fit(a * b);
    case "/": {
      if (b === 0n) return "division-by-zero";
      const exact = floorDivide(a, b);
      const quotient = fit(exact);
      return typeof quotient === "bigint" && quotient !== exact ? "overflow" : quotient;
    }
    case "%":
      return b === 0n ? "division-by-zero" : toInt(a - floorDivide(a, b) * b);
  }
}

/** The sum wraps around at 64 bits, so it cannot fail. */
export function add(a: Int, b: Int): Int {
  return calculate("+", a, b) as Int;
}

export function multiply(a: Int, b: Int): Int {
  return calculate("*", a, b) as Int;
}

export function power(base: Int, exponent: Int): Int | ArithmeticFault {
  if (exponent < 0) return "negative-exponent";
  let result: Int = 1;
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result);
    if (bit === "1") result = multiply(result, base);
  }
  return result;
}

export function exactPower(base: Int, exponent: Int): Int | ArithmeticFault {
  if (exponent < 0) return "negative-exponent";
  if (base >= -1 && base <= 1) return power(base, exponent);
  // The result has at least this many bits, and at most twice as many, so one that is far too large is never computed.
  const bits = (magnitude(base).toString(2).length - 1) * Number(exponent);
  if (bits >= MAX_BITS) return "limit";
  return bits < 26 ? power(base, exponent) : limited(BigInt(base) ** BigInt(exponent));
}

export function magnitude(value: Int): Int {
  return value < 0 ? -value : value;
}

export function negate(value: Int, unbounded: boolean | undefined): Int {
  return calculate("-", 0, value, unbounded) as Int;
}

export function compare(operator: Comparison, a: Int, b: Int): boolean {
  switch (operator) {
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    case "==":
      return a === b;
    case "!=":
      return a !== b;
  }
}

export function isWiderThan(bits: number, value: unknown): boolean {
  return typeof value === "bigint" && BigInt.asIntN(bits, value) !== value;
}

/** An integer beyond ±(2^53 − 1) is a decimal string. */
export type JsonInt = number | string;

export function jsonInt(value: Int): JsonInt {
  return typeof value === "bigint" ? String(value) : value;
}

/** As in `160693804425…2835301376 (61 digits)`, if it is too long to show whole. */
export function spellInt(value: Int): string {
  const text = String(value);
  const digits = text.length - (value < 0 ? 1 : 0);
  return digits > WHOLE_DIGITS ? `${text.slice(0, 12)}…${text.slice(-10)} (${grouped(digits)} digits)` : text;
}
