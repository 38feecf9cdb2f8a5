// Exact integers: of 64 bits that wrap, or of any size up to a limit.

import { MAX_BITS } from "../source/limits.ts";
import { grouped } from "../source/text.ts";

/** A `number` while the value is a safe integer and a `bigint` otherwise, so `===` and `<` just work. */
export type Int = number | bigint;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type ArithmeticFault = "division-by-zero" | "negative-exponent" | "overflow" | "limit";

export type Operation<Fault = ArithmeticFault> = (a: Int, b: Int) => Int | Fault;

type Operations<Fault> = Record<"+" | "-" | "*", Operation<Fault>> & Record<"/" | "%", Operation>;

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
export function floorDivide(a: bigint, b: bigint): bigint {
  return a < 0n !== b < 0n && a % b !== 0n ? a / b - 1n : a / b;
}

/** The operations of one kind of integer. `fit` says what becomes of a result beyond the safe ones. */
function operations<Fault extends ArithmeticFault>(fit: (exact: bigint) => Int | Fault): Operations<Fault> {
  const add = (a: Int, b: Int): Int | Fault =>
    typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= SAFE ? a + b : fit(BigInt(a) + BigInt(b));
  return {
    "+": add,
    "-": (a, b) =>
      typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= SAFE ? a - b : fit(BigInt(a) - BigInt(b)),
    // Adding zero turns a negative zero into zero.
    "*": (a, b) =>
      typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= SAFE
        ? a * b + 0
        : fit(BigInt(a) * BigInt(b)),
    "/"(a, b) {
      if (b === 0) return "division-by-zero";
      // The quotient of two safe integers never rounds across a whole number.
      if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
      const exact = floorDivide(BigInt(a), BigInt(b));
      const quotient = fit(exact);
      return typeof quotient === "bigint" && quotient !== exact ? "overflow" : quotient;
    },
    "%"(a, b) {
      if (b === 0) return "division-by-zero";
      const rest = typeof a === "number" && typeof b === "number" ? (a % b) + 0 : toInt(BigInt(a) % BigInt(b));
      return rest !== 0 && rest < 0 !== b < 0 ? add(rest, b) : rest;
    },
  };
}

const WRAPPING = operations<never>(wrap);

export const { "+": add, "-": subtract, "*": multiply } = WRAPPING;

function power(base: Int, exponent: Int): Int | ArithmeticFault {
  if (exponent < 0) return "negative-exponent";
  let result: Int = 1;
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result);
    if (bit === "1") result = multiply(result, base);
  }
  return result;
}

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, Operation>> = { ...WRAPPING, "^": power };

/** No dialect has both powers and integers of any size. */
const UNBOUNDED: Readonly<Record<ArithmeticOperator, Operation>> = { ...operations<"limit">(limited), "^": power };

export function operationOf(operator: ArithmeticOperator, unbounded: boolean | undefined): Operation {
  return (unbounded ? UNBOUNDED : ARITHMETIC)[operator];
}

export function negate(value: Int, unbounded: boolean | undefined): Int {
  return unbounded && typeof value === "bigint" ? -value : subtract(0, value);
}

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

/** As in `160693804425…2835301376 (61 digits)`, if it is too long to show whole. */
export function spellInt(value: Int): string {
  const text = String(value);
  const digits = text.length - (value < 0 ? 1 : 0);
  return digits > WHOLE_DIGITS ? `${text.slice(0, 12)}…${text.slice(-10)} (${grouped(digits)} digits)` : text;
}
