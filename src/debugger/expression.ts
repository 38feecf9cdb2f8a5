// Expressions that the user types: in the program's dialect, and without side effects.

import type { Place } from "../runtime/change.ts";
import { evaluation } from "../runtime/claims/evaluation.ts";
import { type Code, writersOf } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { misuse, type Origin } from "../runtime/faults.ts";
import { describe } from "../runtime/format.ts";
import { bindings, lookUp, type Memory, typeOf, type Value } from "../runtime/memory.ts";
import { MAX_QUANTIFIED } from "../runtime/quantifiers.ts";
import type { Evaluator } from "../runtime/scope.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, diagnosticOf, Failure, Refusal, type Wording } from "../source/diagnostic.ts";
import { textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { accepting } from "../syntax/expressions.ts";
import { meantAsTruth } from "../syntax/mistakes/wrongWords.ts";
import { parseExpression, type TypedExpression } from "../syntax/parse.ts";
import type { Expression } from "../syntax/tree.ts";
import { typesCreated, typesOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";
import { type Absence, absenceOf, wordAbsence } from "../warnings/absence.ts";

export interface UserExpression<T extends Value = Value> {
  readonly text: string;
  readonly origin: Origin;
  readonly node: Expression;
  /** For use at every step. It cannot be paused, so it fails if it is too much work; `valueNow` does not. */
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
  return checkNames(code, memory, readExpression(code, text));
}

/** Refuses a misspelt name. `Breakpoints` does not, so that a reload or a link never drops a breakpoint for one. */
export function checkCondition(code: Code, memory: Memory, text: string | undefined): void {
  if (text?.trim()) checkNames(code, memory, readCondition(code, text));
}

/** Throws for a name that can never have a value of the type that its use needs. */
export function checkNames<T extends UserExpression>(code: Code, memory: Memory, typed: T): T {
  const { source, dialect } = typed.origin;
  for (const use of variablesIn([typed.node])) {
    const held = lookUp(memory, use.name);
    if (held !== undefined && use.accepts.includes(typeOf(held))) continue;
    const made = writersOf(code, use.name).flatMap(({ node }) => typesCreated(node));
    const types = held === undefined ? made : [typeOf(held), ...made];
    if (types.some((type) => use.accepts.includes(type))) continue;
    if (types[0]) throw new Failure("type-mismatch", source, use.span, misuse(dialect, use, types[0]));
    // A name that the program lacks would only ever read 0, so it is a slip of the user's.
    if (use.unsetIsZero && absenceIn(code, memory, use.name).kind !== "unknown") continue;
    throw new Failure("undeclared-variable", source, use.span, whyUnset(code, memory, use.name));
  }
  return typed;
}

function absenceIn({ program }: Code, memory: Memory, name: string): Absence {
  const others = bindings(memory).map((each) => each.name);
  return absenceOf(program, name, others);
}

/** Whether the memory has a name, or the program mentions it. */
export function isVariable(code: Code, memory: Memory, name: string): boolean {
  return lookUp(memory, name) !== undefined || absenceIn(code, memory, name).kind !== "unknown";
}

/** For a name that is not in the memory. A truth value of another language, such as `TRUE`, gets a hint on that. */
export function whyUnset(code: Code, memory: Memory, name: string): Wording {
  const absence = absenceIn(code, memory, name);
  const { message, hint } = wordAbsence(absence);
  const truth = meantAsTruth(code.program.dialect, { name, span: { start: 0, end: name.length } });
  return { message, hint: truth && absence.kind === "unknown" ? truth.hint : hint };
}

/** The interpreter's advice on a missing name is for the program's writer. This is for someone who asks about one. */
export function failureOfQuestion(code: Code, memory: Memory, error: Diagnostic): Failure {
  const { kind, source, span } = error;
  if (kind !== "undeclared-variable") return Failure.of(error);
  return new Failure(kind, source, span, whyUnset(code, memory, textAt(source, span).normalize()));
}

/** Throws `Cancelled`, or a `Failure` that is worded for someone who asks. */
export function* valueNow(code: Code, memory: Memory, { origin, node }: UserExpression): Task<Value> {
  try {
    return (yield* evaluation(origin, node, code.slots, MAX_QUANTIFIED)(memory)).value;
  } catch (thrown) {
    throw failureOfQuestion(code, memory, diagnosticOf(thrown));
  }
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

/** The value as text, or why it has none. */
export function show(code: Code, memory: Memory, expression: UserExpression): string {
  try {
    return describe(expression.evaluate(memory), code.program.dialect);
  } catch (thrown) {
    return `<${failureOfQuestion(code, memory, diagnosticOf(thrown)).diagnostic.message}>`;
  }
}
