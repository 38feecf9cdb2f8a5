// The values that a run is given, checked by reading them in the program's own dialect.

import { Failure, Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import { type Int, negate } from "../values/integer.ts";
import type { Dialect } from "./dialect.ts";
import { parseExpression } from "./parse.ts";
import type { Program } from "./program.ts";
import type { Expression } from "./tree.ts";

/** By name. An integer beyond ±(2^53 − 1) is a bigint or a decimal string. */
export type GivenValues = Readonly<Record<string, number | bigint | string>>;

/** The program, starting from these values. Throws a `Refusal` that quotes one that the dialect cannot hold. */
export function withGiven(program: Program, values: GivenValues | undefined): Program {
  if (values === undefined) return program;
  const entries = Object.entries(values).map(([name, value]) => readGiven(program.dialect, name, value));
  return { ...program, given: new Map(entries) };
}

function readGiven(dialect: Dialect, name: string, given: unknown): [string, Int] {
  const text = String(given).replace(/^\+(?=\d)/, "");
  const refuse = (reason: string): Refusal =>
    new Refusal(`cannot set \`${oneLine(`${name}=${text}`, 60)}\`: ${reason}`);
  const variable = read(dialect, name);
  if (variable?.kind !== "variable" || variable.name !== name.normalize()) {
    throw refuse(`that is not a name in ${dialect.name}, where ${dialect.lexicon.names.rule}, and is not reserved`);
  }
  if (typeof given === "object" || !/^-?\d+$/.test(text))
    throw refuse("the value must be an integer, such as 5 or -12");
  if (typeof given === "number" && !Number.isSafeInteger(given))
    throw refuse("write an integer this large as a string");
  const value = literalValue(read(dialect, text));
  if (value === undefined || BigInt(value) !== BigInt(text)) throw refuse(`${dialect.name} has no integer that large`);
  return [variable.name, value];
}

function read(dialect: Dialect, text: string): Expression | undefined {
  try {
    return parseExpression(text, dialect).expression;
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

function literalValue(node: Expression | undefined): Int | undefined {
  if (node?.kind === "negate" && node.operand.kind === "integer") return negate(node.operand.value, node.unbounded);
  return node?.kind === "integer" ? node.value : undefined;
}
