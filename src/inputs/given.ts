// A run's inputs, checked against the program and its dialect.

import { Failure, Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { parseExpression } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import type { Case, Expression, Type } from "../syntax/tree.ts";
import { variablesIn } from "../syntax/walk.ts";
import { type Int, negate } from "../values/integer.ts";
import { replacementOf } from "./data.ts";
import {
  cannotSet,
  type GivenInteger,
  type GivenValue,
  type GivenValues,
  integerIn,
  NOT_A_VALUE,
  partsOfValue,
  spellValue,
} from "./settings.ts";

/** A list is in the order of its collection's listing. */
export type InputValue = Int | boolean | readonly Int[];

export interface Inputs {
  readonly given: ReadonlyMap<string, InputValue>;
  /** The values that `read` takes, in turn. */
  readonly read: readonly Int[];
}

export const NO_INPUTS: Inputs = { given: new Map(), read: [] };

export function inputsOfCase({ given }: Case): Inputs {
  return { given: new Map(given.map(({ target, value }) => [target.name, value])), read: [] };
}

/** Inputs as a user or a script states them. */
export interface InputOptions {
  /** The given values, by name. */
  readonly set?: GivenValues | undefined;
  /** The values that `read` takes, in turn. */
  readonly read?: readonly GivenInteger[] | undefined;
}

/** Throws a `Refusal` that quotes a value that the program cannot take. */
export function readInputs(program: Program, { set = {}, read = [] }: InputOptions): Inputs {
  const given = new Map<string, InputValue>();
  for (const [key, stated] of Object.entries(set)) {
    const { name, type } = nameIn(program, key, stated);
    const value = givenValue(program.dialect, stated, (reason) => cannotSet(key, shown(stated), reason));
    const wanted = type && (type === "int" ? "an integer" : type === "bool" ? "true or false" : "a list");
    const kind = typeof value === "object" ? "a list" : typeof value === "boolean" ? "true or false" : "an integer";
    if (wanted && wanted !== kind) throw cannotSet(key, shown(stated), `in this program ${name} takes ${wanted}`);
    given.set(name, value);
  }
  const refuse =
    (each: unknown) =>
    (reason: string): Refusal =>
      new Refusal(`cannot read \`${oneLine(shown(each), 40)}\`: ${reason}`);
  return { given, read: read.map((each) => integer(program.dialect, each, refuse(each), "it must be an integer")) };
}

function shown(value: unknown): string {
  return Array.isArray(value) ? spellValue(value) : String(value);
}

interface GivenName {
  readonly name: string;
  /** The type that the program's data has. */
  readonly type: Type | undefined;
}

/** A script may start thousands of runs of one program, and checking a name takes longer than a short run. */
const NAMES = new WeakMap<Program, Map<string, GivenName>>();

function nameIn(program: Program, key: string, stated: unknown): GivenName {
  const names = NAMES.get(program) ?? new Map<string, GivenName>();
  const known = names.get(key);
  if (known) return known;
  const { dialect } = program;
  const name = key.normalize();
  const use = parsed(dialect, key);
  // `True` reads as the constant, but is a name in a program that is given it.
  const isName =
    use?.kind === "variable" ? use.name === name : variablesIn(program.body).some((each) => each.name === name);
  if (!isName) {
    const reason = `that is not a name in ${dialect.name}, where ${dialect.lexicon.names.rule}, and is not reserved`;
    throw cannotSet(key, shown(stated), reason);
  }
  const found = { name, type: replacementOf(program, name).type };
  NAMES.set(program, names.set(key, found));
  return found;
}

function givenValue(dialect: Dialect, stated: GivenValue, refuse: (reason: string) => Refusal): InputValue {
  const value = typeof stated === "string" ? partsOfValue(stated) : stated;
  if (typeof value === "boolean") return value;
  if (Array.isArray(value)) return value.map((member) => integer(dialect, member, refuse, NOT_A_VALUE));
  return integer(dialect, value, refuse, NOT_A_VALUE);
}

function integer(dialect: Dialect, stated: unknown, refuse: (reason: string) => Refusal, otherwise: string): Int {
  // Adding zero turns a negative zero into zero.
  if (Number.isSafeInteger(stated)) return (stated as number) + 0;
  if (Number.isInteger(stated)) throw refuse("write an integer this large as a string");
  const text = typeof stated === "string" || typeof stated === "bigint" ? integerIn(String(stated)) : undefined;
  if (text === undefined) throw refuse(otherwise);
  if (text.length < 16) return Number(text) + 0;
  const value = literalValue(parsed(dialect, text));
  if (value === undefined || BigInt(value) !== BigInt(text)) throw refuse(`${dialect.name} has no integer that large`);
  return value;
}

function parsed(dialect: Dialect, text: string): Expression | undefined {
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
