// Expressions that the user types: in the program's dialect, and without side effects.

import type { Place } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import { type Evaluator, evaluator } from "../runtime/evaluate.ts";
import { describe } from "../runtime/format.ts";
import { lookUp, type Memory, type Value } from "../runtime/memory.ts";
import { diagnosticOf, Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import { accepting } from "../syntax/expressions.ts";
import { parseExpression, type TypedExpression } from "../syntax/parse.ts";
import type { Expression } from "../syntax/tree.ts";
import { typesOf, ungrouped } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";

export interface UserExpression<T extends Value = Value> {
  readonly text: string;
  readonly node: Expression;
  readonly evaluate: Evaluator<T>;
}

export function prepare<T extends Value>(code: Code, { source, expression }: TypedExpression): UserExpression<T> {
  const evaluate = evaluator<T>(expression, { source, dialect: code.program.dialect, slots: code.slots });
  return { text: source.text.trim(), node: expression, evaluate };
}

export function readExpression(code: Code, text: string): UserExpression {
  return prepare(code, parseExpression(text, code.program.dialect));
}

export function readCondition(code: Code, text: string): UserExpression<boolean> {
  const { dialect } = code.program;
  const { source, expression } = parseExpression(text, dialect);
  const condition = accepting(expression, ["bool"]);
  if (typesOf(condition)[0] === "bool") return prepare(code, { source, expression: condition });
  const quoted = oneLine(text, 40);
  throw new Refusal(`\`${quoted}\` is not a condition; compare it, as in \`${quoted} ${dialect.spelling["=="][0]} 0\``);
}

/** A variable or a cell. The index is evaluated now; the variable need not exist yet, if the program has it. */
export function readPlace(code: Code, memory: Memory, text: string): Place {
  const { source, expression } = parseExpression(text, code.program.dialect);
  const node = ungrouped(expression);
  if (node.kind !== "variable" && node.kind !== "cell") {
    throw new Refusal(`\`${oneLine(text, 40)}\` is not a variable or a cell, such as x or a[3]`);
  }
  const { name } = node.kind === "cell" ? node.array : node;
  const exists = lookUp(memory, name) !== undefined;
  // Evaluating words the error for an unknown name, or for a cell that an existing variable does not have.
  if (exists || !code.instructions.some(({ node }) => "target" in node && node.target.name === name)) {
    prepare(code, { source, expression }).evaluate(memory);
  }
  if (node.kind === "variable") return { name };
  const index = prepare<Int>(code, { source, expression: node.index }).evaluate(memory);
  if (index < 0 || typeof index === "bigint") throw new Refusal(`no array has a cell ${index}`);
  return { name, index };
}

/** The value as text, or why it has none. */
export function show(code: Code, memory: Memory, { evaluate }: UserExpression): string {
  try {
    return describe(evaluate(memory), code.program.dialect);
  } catch (thrown) {
    return `<${diagnosticOf(thrown).message}>`;
  }
}
