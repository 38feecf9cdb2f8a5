// Expressions that the user types: in the program's dialect, and without side effects.

import type { Place } from "../runtime/change.ts";
import { type Code, writersOf } from "../runtime/code.ts";
import { type Evaluator, evaluator } from "../runtime/evaluate.ts";
import { misuse, type Origin, unknown, unusable } from "../runtime/faults.ts";
import { describe } from "../runtime/format.ts";
import { bindings, lookUp, type Memory, typeOf, type Value } from "../runtime/memory.ts";
import { diagnosticOf, Failure, Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import { accepting } from "../syntax/expressions.ts";
import { parseExpression, type TypedExpression } from "../syntax/parse.ts";
import type { Expression } from "../syntax/tree.ts";
import { creates, typesOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";

export interface UserExpression<T extends Value = Value> {
  readonly text: string;
  readonly origin: Origin;
  readonly node: Expression;
  readonly evaluate: Evaluator<T>;
}

export function prepare<T extends Value>(code: Code, { source, expression }: TypedExpression): UserExpression<T> {
  const origin = { source, dialect: code.program.dialect };
  const evaluate = evaluator<T>(expression, { ...origin, slots: code.slots });
  return { text: source.text.trim(), origin, node: expression, evaluate };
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

/** An expression to follow through the run. Its variables need not exist yet, but each must be able to, for that use. */
export function readSubject(code: Code, memory: Memory, text: string): UserExpression {
  const subject = readExpression(code, text);
  for (const use of variablesIn([subject.node])) {
    const held = lookUp(memory, use.name);
    const made = writersOf(code, use.name).flatMap(({ node }) => (creates(node) ? typesOf(node.value) : []));
    const types = held === undefined ? made : [typeOf(held), ...made];
    if (types.some((type) => use.accepts.includes(type))) continue;
    if (types[0])
      throw new Failure("type-mismatch", subject.origin.source, use.span, misuse(code.program.dialect, use, types[0]));
    if (!use.unsetIsZero) throw unusable(subject.origin, memory, use);
  }
  return spelledRight(code, memory, subject);
}

/** Refuses a misspelt name. `Breakpoints` does not, so that a reload or a link never drops a breakpoint for one. */
export function checkCondition(code: Code, memory: Memory, text: string | undefined): void {
  if (text?.trim()) spelledRight(code, memory, readCondition(code, text));
}

/** Throws for a name that would only ever read 0, since the program does not have it: that is a slip of the user's. */
function spelledRight<T extends UserExpression>(code: Code, memory: Memory, typed: T): T {
  const unset = variablesIn([typed.node]).filter((use) => use.unsetIsZero && lookUp(memory, use.name) === undefined);
  const known = new Set(unset.length > 0 ? variablesIn(code.program.body).map(({ name }) => name) : []);
  const slip = unset.find(({ name }) => !known.has(name));
  if (slip) throw unknown(typed.origin, slip, [...known, ...bindings(memory).map(({ name }) => name)]);
  return typed;
}

/** The variable or the cell that a subject names, if it is one. The index is evaluated now. */
export function placeIn({ slots }: Code, memory: Memory, subject: UserExpression): Place | undefined {
  const node = ungrouped(subject.node);
  if (node.kind === "variable") return { name: node.name };
  if (node.kind !== "cell") return undefined;
  // Evaluating words the error for a cell that an existing array does not have.
  if (typeof lookUp(memory, node.array.name) === "object") subject.evaluate(memory);
  const index = evaluator<Int>(node.index, { ...subject.origin, slots })(memory);
  if (index < 0 || typeof index === "bigint") throw new Refusal(`no array has a cell ${index}`);
  return { name: node.array.name, index };
}

export function readPlace(code: Code, memory: Memory, text: string): Place {
  const place = placeIn(code, memory, readSubject(code, memory, text));
  if (place) return place;
  throw new Refusal(`\`${oneLine(text, 40)}\` is not a variable or a cell, such as x or a[3]`);
}

/** Nothing, where evaluating it fails. */
export function valueIfAny(memory: Memory, { evaluate }: UserExpression): Value | undefined {
  try {
    return evaluate(memory);
  } catch (thrown) {
    diagnosticOf(thrown);
    return undefined;
  }
}

/** The value as text, or why it has none. */
export function show(code: Code, memory: Memory, { evaluate }: UserExpression): string {
  try {
    return describe(evaluate(memory), code.program.dialect);
  } catch (thrown) {
    return `<${diagnosticOf(thrown).message}>`;
  }
}
