// Expressions that the user types: in the program's dialect, and without side effects.

import { namedInputs } from "../inputs/contract.ts";
import type { Place } from "../runtime/change.ts";
import { evaluation } from "../runtime/claims/evaluation.ts";
import type { Code } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { misuse, type Origin } from "../runtime/faults.ts";
import { describe } from "../runtime/format.ts";
import {
  type Address,
  addressIn,
  bindings,
  type Memory,
  type Named,
  typeOf,
  type Value,
  valueIn,
} from "../runtime/memory.ts";
import { MAX_QUANTIFIED } from "../runtime/quantifiers.ts";
import type { Evaluator } from "../runtime/scope.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, diagnosticOf, Failure, Refusal, type Wording } from "../source/diagnostic.ts";
import { textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { accepting } from "../syntax/expressions.ts";
import { meantAsTruth } from "../syntax/mistakes/wrongWords.ts";
import { parseExpression, type TypedExpression } from "../syntax/parse.ts";
import { resolvedExpression } from "../syntax/scopes/visible.ts";
import type { Expression, Local, Type, Variable } from "../syntax/tree.ts";
import {
  descendants,
  isSameVariable,
  targetOf,
  typesCreated,
  typesOf,
  ungrouped,
  variablesIn,
  writtenAt,
} from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";
import { type Absence, absenceOf, wordAbsence } from "../warnings/absence.ts";

/** The local variables that can be named at some place, by name. Any other name means the program's own variable. */
export type Locals = ReadonlyMap<string, Local>;

/** What gives typed names their meanings and their values. */
export interface Environment {
  readonly code: Code;
  readonly memory: Memory;
  readonly locals: Locals;
}

export interface UserExpression<T extends Value = Value> {
  readonly text: string;
  readonly origin: Origin;
  readonly node: Expression;
  /** For use at every step. It cannot be paused, so it fails if it is too much work; `valueNow` does not. */
  readonly evaluate: Evaluator<T>;
}

export function prepare<T extends Value>(code: Code, typed: TypedExpression, locals?: Locals): UserExpression<T> {
  const origin = { source: typed.source, dialect: code.program.dialect };
  const node = locals ? resolvedExpression(typed.expression, locals) : typed.expression;
  return {
    text: typed.source.text.trim(),
    origin,
    node,
    evaluate: evaluator<T>(node, { ...origin, slots: code.slots }),
  };
}

export function readExpression(code: Code, text: string, locals?: Locals): UserExpression {
  return prepare(code, parseExpression(text, code.program.dialect), locals);
}

export function readCondition(code: Code, text: string, locals?: Locals): UserExpression<boolean> {
  const { dialect } = code.program;
  const { source, expression } = parseExpression(text, dialect);
  const condition = accepting(expression, ["bool"]);
  if (typesOf(condition)[0] === "bool") return prepare(code, { source, expression: condition }, locals);
  const quoted = oneLine(text, 40);
  throw new Refusal(`\`${quoted}\` is not a condition; compare it, as in \`${quoted} ${dialect.spelling["=="][0]} 0\``);
}

/** An expression to follow through the run. Its variables need not exist yet, but each must be able to, for that use. */
export function readSubject(environment: Environment, text: string): UserExpression {
  return checkNames(environment, readExpression(environment.code, text, environment.locals));
}

/** Refuses a misspelt name. `Breakpoints` does not, so that a reload or a link never drops a breakpoint for one. */
export function checkCondition(environment: Environment, text: string | undefined): void {
  if (text?.trim()) checkNames(environment, readCondition(environment.code, text, environment.locals));
}

/** Throws for a name that can never have a value of the type that its use needs. A local may have any type. */
export function checkNames<T extends UserExpression>(environment: Environment, typed: T): T {
  const { code, memory } = environment;
  const { source, dialect } = typed.origin;
  refuseOutOfScope(environment, typed);
  for (const use of variablesIn([typed.node]).filter(({ local }) => !local)) {
    const held = valueIn(memory, use);
    if (held !== undefined && use.accepts.includes(typeOf(held))) continue;
    const made = typesMade(code, use);
    const types = held === undefined ? made : [typeOf(held), ...made];
    if (types.some((type) => use.accepts.includes(type))) continue;
    if (types[0]) throw new Failure("type-mismatch", source, use.span, misuse(dialect, use, types[0]));
    // A name that the program lacks would only ever read 0, so it is a slip of the user's.
    if (use.unsetIsZero && absenceIn(environment, use.name).kind !== "unknown") continue;
    throw new Failure("undeclared-variable", source, use.span, whyUnset(environment, use.name));
  }
  return typed;
}

/** A call may put a value of any type into a variable that it is lent. */
function typesMade({ instructions }: Code, use: Variable): readonly Type[] {
  return instructions.flatMap(({ node, calls }) => {
    const target = targetOf(node);
    const lent = calls ? descendants([node]).flatMap((each) => (each === node ? [] : writtenAt(each))) : [];
    if (lent.some((each) => isSameVariable(each, use))) return use.accepts;
    return target && isSameVariable(target, use) ? typesCreated(node) : [];
  });
}

/** The name of a local that is out of scope would read 0, as if the program had a variable of that name. */
export function outOfScopeIn(environment: Environment, { node }: UserExpression): Variable | undefined {
  return variablesIn([node]).find(({ name, local }) => !local && isOnlyLocal(environment, name));
}

function refuseOutOfScope(environment: Environment, typed: UserExpression): void {
  const use = outOfScopeIn(environment, typed);
  if (use) throw new Failure("undeclared-variable", typed.origin.source, use.span, whyUnset(environment, use.name));
}

/** Whether some local has the name, and no variable of the program's own has. */
export function isOnlyLocal({ code: { program }, memory }: Environment, name: string): boolean {
  if (!program.locals?.some((local) => local.name === name) || valueIn(memory, { name }) !== undefined) return false;
  return !namedInputs(program).has(name) && !variablesIn(program.body).some((use) => use.name === name && !use.local);
}

function absenceIn(environment: Environment, name: string): Absence {
  return absenceOf(environment.code.program, name, namesIn(environment));
}

/** The locals that can be named, and then the program's variables that exist. */
function namesIn({ locals, memory }: Environment): string[] {
  return [...locals.keys(), ...bindings(memory).map(({ name }) => name)];
}

function variableNamed({ locals }: Environment, name: string): Named {
  const local = locals.get(name);
  return local ? { name, local } : { name };
}

export function addressNamed(environment: Environment, name: string): Address {
  const { memory } = environment;
  return addressIn(memory, variableNamed(environment, name));
}

export function valueNamed(environment: Environment, name: string): Value | undefined {
  return valueIn(environment.memory, variableNamed(environment, name));
}

/** Whether the memory has a name, or the program mentions it. */
export function isVariable(environment: Environment, name: string): boolean {
  if (environment.locals.has(name) || valueNamed(environment, name) !== undefined) return true;
  return absenceIn(environment, name).kind !== "unknown";
}

/** For a name that has no value. A truth value of another language, such as `TRUE`, gets a hint on that. */
export function whyUnset(environment: Environment, name: string): Wording {
  const { program } = environment.code;
  if (environment.locals.has(name)) return { message: `${oneLine(name, 40)} has no value yet here` };
  const absence = absenceIn(environment, name);
  const { message, hint } = wordAbsence(absence);
  const truth = meantAsTruth(program.dialect, { name, span: { start: 0, end: name.length } });
  return { message, hint: truth && absence.kind === "unknown" ? truth.hint : hint };
}

/** The interpreter's advice on a missing name is for the program's writer. This is for someone who asks about one. */
export function failureOfQuestion(environment: Environment, error: Diagnostic): Failure {
  const { kind, source, span } = error;
  if (kind !== "undeclared-variable") return Failure.of(error);
  return new Failure(kind, source, span, whyUnset(environment, textAt(source, span).normalize()));
}

/** Throws `Cancelled`, or a `Failure` that is worded for someone who asks. */
export function* valueNow(environment: Environment, expression: UserExpression): Task<Value> {
  const { code, memory } = environment;
  try {
    refuseOutOfScope(environment, expression);
    return (yield* evaluation(expression.origin, expression.node, code.slots, MAX_QUANTIFIED)(memory)).value;
  } catch (thrown) {
    throw failureOfQuestion(environment, diagnosticOf(thrown));
  }
}

/** The variable or the cell that a subject names, if it is one. The index is evaluated now. */
export function placeIn({ code: { slots }, memory }: Environment, subject: UserExpression): Place | undefined {
  const node = ungrouped(subject.node);
  if (node.kind === "variable") return { name: node.name };
  if (node.kind !== "cell") return undefined;
  // Evaluating words the error for a cell that an existing array does not have.
  if (typeof valueIn(memory, node.array) === "object") subject.evaluate(memory);
  const index = evaluator<Int>(node.index, { ...subject.origin, slots })(memory);
  if (index < 0 || typeof index === "bigint") throw new Refusal(`no array has a cell ${index}`);
  return { name: node.array.name, index };
}

export function readPlace(environment: Environment, text: string): Place {
  const place = placeIn(environment, readSubject(environment, text));
  if (place) return place;
  throw new Refusal(`\`${oneLine(text, 40)}\` is not a variable or a cell, such as x or a[3]`);
}

/** The value as text, or why it has none. */
export function show(environment: Environment, expression: UserExpression): string {
  try {
    return describe(expression.evaluate(environment.memory), environment.code.program.dialect);
  } catch (thrown) {
    return `<${failureOfQuestion(environment, diagnosticOf(thrown)).diagnostic.message}>`;
  }
}
