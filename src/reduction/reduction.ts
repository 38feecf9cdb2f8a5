// The stages by which a command that was tried comes to its value. Each, read in the program's dialect, means the same.

import { fillValues } from "../runtime/fill.ts";
import { spell } from "../runtime/format.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import type { Span } from "../source/source.ts";
import type { Expression, NodeOf, SimpleCommand, Test, Variable } from "../syntax/tree.ts";
import { descendants, expressionsOf, isBareDeclaration, operandsOf, ungrouped } from "../syntax/walk.ts";
import { type Int, spellInt } from "../values/integer.ts";
import { type DryRun, settledParts } from "./dryRun.ts";
import { assignmentText, commandText, MAX_QUOTE, stepText, tidy } from "./quote.ts";

const [INDEXES, READS, RESULTS, ARITHMETIC, COMPARISONS, LOGIC, NEVER] = [0, 1, 2, 3, 4, 5, 6] as const;
const STAGES = [INDEXES, READS, RESULTS, ARITHMETIC, COMPARISONS, LOGIC];

/** The stage at which each kind of part is replaced by its value. A collection never is. */
const DUE: Readonly<Record<Expression["kind"], number>> = {
  variable: READS,
  cell: READS,
  member: READS,
  query: READS,
  old: READS,
  given: READS,
  result: READS,
  invoke: RESULTS,
  arithmetic: ARITHMETIC,
  negate: ARITHMETIC,
  call: ARITHMETIC,
  quantifier: ARITHMETIC,
  compare: COMPARISONS,
  equal: COMPARISONS,
  chain: COMPARISONS,
  logic: LOGIC,
  not: LOGIC,
  implies: LOGIC,
  integer: NEVER,
  boolean: NEVER,
  group: NEVER,
  bound: NEVER,
  list: NEVER,
  zeros: NEVER,
  distinct: NEVER,
  scale: NEVER,
  concat: NEVER,
  pairwise: NEVER,
};

/** The command as written, each stage, and then the kind of its error if it fails. */
export function reduce(dry: DryRun, node: SimpleCommand | Test): string[] {
  const { origin, failure } = dry;
  const span = node.kind === "test" ? node.condition.span : node.span;
  const written = node.kind === "test" ? commandText(origin, span) : stepText(origin, node);
  const stages = span.end - span.start > MAX_QUOTE ? [] : stagesOf(dry, node, span);
  return [...new Set([written, ...stages]), ...(failure ? [`error[${failure.kind}]`] : [])];
}

/** A call that has returned, with the values that it was given, as in `fib(3)`. */
export function callMade(dry: DryRun, node: Expression): string {
  return stage(dry, node.span, [node], READS, undefined);
}

/** An expression with what it reads filled in, as in `7 * 7`, unless it is too long to quote. */
export function filledIn(dry: DryRun, node: Expression): string | undefined {
  const { span } = node;
  return span.end - span.start > MAX_QUOTE ? undefined : stage(dry, span, [node], RESULTS, undefined);
}

export function isTotal({ query }: NodeOf<"query">): boolean {
  return query === "sum" || query === "product";
}

/** As `i++` and `x += 1` are. */
export function isShorthand(node: SimpleCommand): boolean {
  return (node.kind === "assign" || node.kind === "store") && (node.form === "increment" || node.form === "compound");
}

/** A shorthand's operation on its two values, as in `3 + 1` for `i++`. */
export function longhand({ values }: DryRun, value: Expression): string | undefined {
  if (value.kind !== "arithmetic") return undefined;
  const operands = operandsOf(value).map((operand) => values.get(operand) as Int);
  return operands.map((each) => (each < 0 ? `(${spellInt(each)})` : spellInt(each))).join(` ${value.operator} `);
}

function stagesOf(dry: DryRun, node: SimpleCommand | Test, span: Span): string[] {
  const { origin, memory, values } = dry;
  const index = node.kind === "store" ? node.index : undefined;
  const through = (inputs: readonly Expression[]): string[] =>
    STAGES.map((due) => stage(dry, span, inputs, due, index));
  // A command that has no place for its value, such as `i++` or `x@(sumall a)`, ends as a plain assignment.
  const assigned = ({ name }: Pick<Variable, "name">, result: Value | undefined): string[] =>
    result === undefined ? [] : [assignmentText(origin, name, spell(result, origin.dialect))];
  if (node.kind === "skip") return [];
  if (node.kind === "read") return assigned(node.target, memory.start.read[memory.taken]);
  if (node.kind === "store" && isShorthand(node)) {
    const cell = { name: `${node.target.name}[${values.get(node.index)}]` };
    return [...through([node.index, ...operandsOf(node.value).slice(1)]), ...assigned(cell, values.get(node.value))];
  }
  if (node.kind !== "assign" && node.kind !== "declare") return through(expressionsOf(node));
  const { target, value } = node;
  if (value.kind === "given") return assigned(target, values.get(value));
  if (isBareDeclaration(node)) return [];
  if (isShorthand(node)) return [...through(operandsOf(value).slice(1)), ...assigned(target, values.get(value))];
  if (value.kind !== "query" || !isTotal(value)) return through([value]);
  return [...through(operandsOf(value)), ...assigned(target, values.get(value))];
}

/** The values that the calls which have returned were given. They cannot be worked out again, since a call may have changed them. */
function argumentsPassed(memory: Memory): Map<Expression, Value | undefined> {
  return new Map(
    settledParts(memory).flatMap(({ node, given }) =>
      node.kind === "invoke"
        ? node.operands.map((operand, at) => [operand, node.passing[at] === "value" ? given?.[at] : undefined] as const)
        : [],
    ),
  );
}

/** The text of `whole`, in which the parts that are due have become their values. */
function stage(
  { origin, memory, values }: DryRun,
  whole: Span,
  inputs: readonly Expression[],
  due: number,
  index: Expression | undefined,
): string {
  // Inside a quantifier, a part has many values.
  const quantified = new Set(
    descendants(descendants(inputs).flatMap((each) => (each.kind === "quantifier" ? operandsOf(each) : []))),
  );
  const indexes = new Set([index, ...descendants(inputs).map((each) => (each.kind === "cell" ? each.index : index))]);
  const isNegative = (part: Expression): boolean => (values.get(part) as Int) < 0;
  const isReady = (part: Expression): boolean => {
    const inner = ungrouped(part);
    if (quantified.has(part)) return false;
    if (inner.kind === "integer" || typeof values.get(part) === "object" || !values.has(part)) return false;
    // Not every dialect can write `-(-3)`.
    const doubled = inner.kind === "negate" && inner.operand.kind === "variable" && isNegative(inner.operand);
    return indexes.has(part) || DUE[doubled ? "variable" : inner.kind] <= due;
  };
  const passed = due < READS ? undefined : argumentsPassed(memory);
  const valueText = (part: Expression): string | undefined => {
    const value = passed?.get(part) ?? (isReady(part) ? values.get(part) : undefined);
    return value === undefined || typeof value === "object" ? undefined : spell(value, origin.dialect);
  };
  return tidy(fillValues(origin, whole, inputs, valueText));
}
