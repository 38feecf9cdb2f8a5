// Exact, wrapping 64-bit integers.

/** A `number` while the value is a safe integer and a `bigint` otherwise, so `===` and `<` just work. */
export type Int = number | bigint;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type ArithmeticFault = "division-by-zero" | "negative-exponent" | "overflow";

const SMALLEST = -(2n ** 63n);
const SAFE = Number.MAX_SAFE_INTEGER;

function wrap(exact: bigint): Int {
  const wrapped = BigInt.asIntN(64, exact);
  return wrapped >= -SAFE && wrapped <= SAFE ? Number(wrapped) : wrapped;
}

export function parseInteger(digits: string, negative: boolean): { value: Int; wraps: boolean } {
  if (digits.length < 16) return { value: negative ? 0 - Number(digits) : Number(digits), wraps: false };
  const significant = digits.replace(/^0+(?=\d)/, "");
  // 2^64 divides 10^64, so the digits before the last 64 cannot matter.
  const exact = BigInt(significant.slice(-64)) * (negative ? -1n : 1n);
  const value = wrap(exact);
  return { value, wraps: significant.length > 64 || BigInt(value) !== exact };
}

export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= SAFE) return a + b;
  return wrap(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= SAFE) return a - b;
  return wrap(BigInt(a) - BigInt(b));
}

export function multiply(a: Int, b: Int): Int {
  // Adding zero turns a negative zero into zero.
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= SAFE) return a * b + 0;
  return wrap(BigInt(a) * BigInt(b));
}

function divide(a: Int, b: Int): Int | ArithmeticFault {
  if (b === 0) return "division-by-zero";
  // The quotient of two safe integers never rounds across a whole number.
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  if (a === SMALLEST && b === -1) return "overflow";
  const inexact = BigInt(a) % BigInt(b) !== 0n;
  return wrap(BigInt(a) / BigInt(b) - (inexact && a < 0 !== b < 0 ? 1n : 0n));
}

function remainder(a: Int, b: Int): Int | ArithmeticFault {
  if (b === 0) return "division-by-zero";
  const rest = typeof a === "number" && typeof b === "number" ? (a % b) + 0 : wrap(BigInt(a) % BigInt(b));
  return rest !== 0 && rest < 0 !== b < 0 ? add(rest, b) : rest;
}

function power(base: Int, exponent: Int): Int | ArithmeticFault {
  if (exponent < 0) return "negative-exponent";
  let result: Int = 1;
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result);
    if (bit === "1") result = multiply(result, base);
  }
  return result;
}

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, (a: Int, b: Int) => Int | ArithmeticFault>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": remainder,
  "^": power,
};

export const COMPARISONS: Readonly<Record<Comparison, (a: Int, b: Int) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

/** An integer beyond ±(2^53 − 1) is a decimal string. */
export type JsonInt = number | string;

export function jsonInt(value: Int): JsonInt {
  return typeof value === "bigint" ? String(value) : value;
}
