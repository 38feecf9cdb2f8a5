// The stages by which a rehearsed command comes to its value. Each, read in the program's dialect, means the same.

import { spell } from "../runtime/format.ts";
import type { Span } from "../source/source.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Expression, SimpleCommand, Test } from "../syntax/tree.ts";
import { descendants, inputsOf, operandsOf, ungrouped } from "../syntax/walk.ts";
import { type Int, spellInt } from "../values/integer.ts";
import { commandText, MAX_QUOTE, tidy } from "./quote.ts";
import type { Rehearsal } from "./rehearsal.ts";

type Kinds = readonly Expression["kind"][];

const READS: Kinds = ["variable", "cell", "query"];

/** What has been replaced by its value at each stage. Indexes go first. */
const STAGES: readonly Kinds[] = [
  [],
  READS,
  [...READS, "arithmetic", "negate"],
  [...READS, "arithmetic", "negate", "compare"],
  [...READS, "arithmetic", "negate", "compare", "logic", "not"],
];

/** The command as written, each stage, and then the kind of its error if it fails. */
export function reduce(rehearsal: Rehearsal, node: SimpleCommand | Test): string[] {
  const { origin, failure } = rehearsal;
  const span = node.kind === "test" ? node.condition.span : node.span;
  const stages = span.end - span.start > MAX_QUOTE ? [] : stagesOf(rehearsal, node, span);
  return [...new Set([commandText(origin, span), ...stages]), ...(failure ? [`error[${failure.kind}]`] : [])];
}

/** An expression with what it reads filled in, as in `7 * 7`, unless it is too long to quote. */
export function filledIn(rehearsal: Rehearsal, node: Expression): string | undefined {
  const { span } = node;
  return span.end - span.start > MAX_QUOTE ? undefined : stage(rehearsal, span, [node], READS, undefined);
}

/** As `i++` and `x += 1` are. */
export function isShorthand(node: SimpleCommand): boolean {
  return node.kind === "assign" && node.value.span.start === node.span.start;
}

/** A shorthand's operation on its two values, as in `3 + 1` for `i++`. */
export function longhand({ values }: Rehearsal, value: Expression): string | undefined {
  if (value.kind !== "arithmetic") return undefined;
  const operands = operandsOf(value).map((operand) => values.get(operand) as Int);
  return operands.map((each) => (each < 0 ? `(${spellInt(each)})` : spellInt(each))).join(` ${value.operator} `);
}

function stagesOf(rehearsal: Rehearsal, node: SimpleCommand | Test, span: Span): string[] {
  const index = node.kind === "store" ? node.index : undefined;
  const through = (inputs: readonly Expression[]): string[] =>
    STAGES.map((kinds) => stage(rehearsal, span, inputs, kinds, index));
  if (node.kind !== "assign") return through(inputsOf(node));
  // `i++`, `x += 1` and `x@(sumall a)` have no place for their value, so they end as a plain assignment.
  const { target, value } = node;
  const shorthand = isShorthand(node);
  if (!shorthand && !(value.kind === "query" && ["sum", "product"].includes(value.query))) return through([value]);
  const { dialect } = rehearsal.origin;
  const result = rehearsal.values.get(value);
  const stages = through(shorthand ? operandsOf(value).slice(1) : operandsOf(value));
  if (result === undefined) return stages;
  return [...stages, tidy(dialect.advice.assign.replace("1", spell(result, dialect)).replace("NAME", target.name))];
}

/** The text of `whole`, in which the parts of the given kinds have become their values. */
function stage(
  { origin, values }: Rehearsal,
  whole: Span,
  inputs: readonly Expression[],
  kinds: Kinds,
  index: Expression | undefined,
): string {
  const { dialect } = origin;
  const indexes = new Set([index, ...descendants(inputs).map((each) => (each.kind === "cell" ? each.index : index))]);
  const isNegative = (part: Expression): boolean => (values.get(part) as Int) < 0;
  const isReady = (part: Expression): boolean => {
    const inner = ungrouped(part);
    if (inner.kind === "integer" || typeof values.get(part) === "object" || !values.has(part)) return false;
    // Not every dialect can write `-(-3)`.
    const doubled = inner.kind === "negate" && inner.operand.kind === "variable" && isNegative(inner.operand);
    return indexes.has(part) || kinds.includes(doubled ? "variable" : inner.kind);
  };

  let [text, at] = ["", whole.start];
  const append = (piece: string): void => {
    text += /[\p{L}\d_']$/u.test(text) && /^[\p{L}\d_]/u.test(piece) ? ` ${piece}` : piece;
  };
  /** `lead` is where the arithmetic that `part` is in begins. Only there can a `-` do without parentheses. */
  const visit = (part: Expression, parent: Expression | undefined, lead: number): void => {
    const operand = parent?.kind === "arithmetic" || parent?.kind === "negate";
    if (!isReady(part)) {
      for (const each of operandsOf(part)) visit(each, part, operand ? lead : part.span.start);
      return;
    }
    const leads = part.span.start === lead && dialect.grammar.minusTakes === "factor";
    const bare = !operand || !isNegative(part) || (leads && parent.kind === "arithmetic" && parent.operator !== "^");
    const spelt = spell(values.get(part) as Int | boolean, dialect);
    append(codeAt(origin, { start: at, end: part.span.start }));
    append(bare ? spelt : `(${spelt})`);
    at = part.span.end;
  };
  for (const input of inputs) visit(input, undefined, input.span.start);
  append(codeAt(origin, { start: at, end: whole.end }));
  return tidy(text);
}
