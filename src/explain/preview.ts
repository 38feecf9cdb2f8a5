// What a command will do, found without running it: what it reads, and how it reduces to a value.

import type { Place } from "../runtime/change.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { spell } from "../runtime/format.ts";
import { scopeOf } from "../runtime/interpreter.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { diagnosticOf } from "../source/diagnostic.ts";
import { type Span, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Expression, SimpleCommand, Test } from "../syntax/tree.ts";
import { descendants, inputsOf, operandsOf, typesOf, ungrouped } from "../syntax/walk.ts";

/** A read of a scalar, or of one cell. A stack's top and a queue's front are their cell 0. */
export interface Read extends Place {
  /** As in `x[2]` or `top s`. */
  readonly text: string;
  readonly value: Value;
}

export interface Preview {
  readonly reads: readonly Read[];
  /** The command as written, then each stage of its evaluation. */
  readonly reduction: readonly string[];
}

type Values = ReadonlyMap<Expression, Value>;

/** A longer command is shown cut short, and is not reduced. */
const MAX_TEXT = 400;

/** What is replaced by its value at each stage, after the indexes. */
const STAGES: readonly (readonly Expression["kind"][])[] = [
  ["variable", "cell", "query"],
  ["arithmetic", "negate"],
  ["compare"],
  ["logic", "not"],
];

export function preview(code: Code, memory: Memory, { node }: Instruction): Preview {
  const span = node.kind === "test" ? node.condition.span : node.span;
  if (span.end - span.start > MAX_TEXT) return { reads: [], reduction: [commandText(code, span)] };
  const values = new Map<Expression, Value>();
  const failure: string[] = [];
  try {
    const scope = { ...scopeOf(code), observe: (part: Expression, value: Value) => values.set(part, value) };
    for (const input of inputsOf(node).flatMap(scalarParts)) evaluator(input, scope)(memory);
  } catch (thrown) {
    failure.push(`error[${diagnosticOf(thrown).kind}]`);
  }
  return { reads: readsOf(code, values), reduction: [...reduce(code, node, span, values), ...failure] };
}

/** A command on one line, without its `;`. */
export function commandText({ program }: Code, span: Span): string {
  return tidy(textAt(program.source, span));
}

function tidy(text: string): string {
  return oneLine(text, MAX_TEXT).replace(/ ?;$/, "");
}

/** Building a whole collection only to look at it could take long, so its operands stand in for it. */
function scalarParts(node: Expression): readonly Expression[] {
  const [type] = typesOf(node);
  return node.kind === "variable" || type === "int" || type === "bool" ? [node] : operandsOf(node).flatMap(scalarParts);
}

function readsOf(code: Code, values: Values): Read[] {
  const reads = new Map<string, Read>();
  const owners = new Set(
    [...values.keys()].flatMap((node) => (node.kind === "cell" || node.kind === "query" ? operandsOf(node)[0] : [])),
  );
  const note = (read: Read): unknown => reads.set(read.text, read);
  for (const [node, value] of values) {
    if (node.kind === "variable" && !owners.has(node)) note({ name: node.name, text: node.name, value });
    if (node.kind === "cell") {
      const [{ name }, index] = [node.array, values.get(node.index) as number];
      note({ name, index, text: `${name}[${index}]`, value });
    }
    if (node.kind === "query") {
      const name = node.operand.kind === "variable" ? node.operand.name : "";
      const index = node.query === "top" || node.query === "first" ? 0 : undefined;
      note({ name, index, text: commandText(code, node.span), value });
    }
  }
  return [...reads.values()];
}

function reduce(code: Code, node: SimpleCommand | Test, span: Span, values: Values): string[] {
  const { source, dialect } = code.program;
  const inputs = inputsOf(node);
  const written = commandText(code, span);
  if (node.kind === "assign" && node.value.span.start === span.start) {
    // `i++` has no right side to put a value in.
    const value = values.get(node.value);
    const spelt = dialect.advice.assign.replace("1", `${value}`).replace("NAME", node.target.name);
    return value === undefined ? [written] : [written, tidy(spelt)];
  }
  const indexes = new Set(descendants([node]).flatMap((each) => ("index" in each ? each.index : [])));

  const rewrite = (range: Span, parts: readonly Expression[], kinds: readonly string[], bare: boolean): string => {
    let [text, at] = ["", range.start];
    for (const part of parts) {
      const inner = ungrouped(part);
      const value = values.get(part);
      const ready = (kinds.includes(inner.kind) || indexes.has(part)) && inner.kind !== "integer";
      if (part.span.start < at) continue;
      text += source.text.slice(at, part.span.start);
      at = part.span.end;
      if (value === undefined || typeof value === "object" || !ready) {
        text += rewrite(part.span, operandsOf(part), kinds, part.kind !== "arithmetic" && part.kind !== "negate");
      } else {
        const signed = !bare && text !== "" && typeof value !== "boolean" && value < 0;
        text += signed ? `(${value})` : spell(value, dialect);
      }
    }
    return text + source.text.slice(at, range.end);
  };

  const stages = [0, 1, 2, 3, 4].map((count) => tidy(rewrite(span, inputs, STAGES.slice(0, count).flat(), true)));
  return [...new Set([written, ...stages])];
}
