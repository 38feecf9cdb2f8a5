// Writes values into the text of an expression, so that the result still means the same.

import type { Span } from "../source/source.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Expression } from "../syntax/tree.ts";
import { operandsOf } from "../syntax/walk.ts";
import type { Origin } from "./faults.ts";

/** The text of `whole`, in which each outermost part of `roots` that `valueText` has a text for is replaced by it. */
export function fillValues(
  origin: Origin,
  whole: Span,
  roots: readonly Expression[],
  valueText: (part: Expression) => string | undefined,
): string {
  let [text, at] = ["", whole.start];
  const append = (piece: string): void => {
    text += /[\p{L}\d_']$/u.test(text) && /^[\p{L}\d_]/u.test(piece) ? ` ${piece}` : piece;
  };
  /** `lead` is where the arithmetic that `part` is in begins. */
  const visit = (part: Expression, parent: Expression | undefined, lead: number): void => {
    const value = valueText(part);
    if (value === undefined) {
      // The operand of `result` stands at a `return`, and not in this text.
      if (part.kind === "result") return;
      const isOperand = parent?.kind === "arithmetic" || parent?.kind === "negate";
      const operands = operandsOf(part).toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
      for (const each of operands) visit(each, part, isOperand ? lead : part.span.start);
      return;
    }
    // The bounds of a quantifier may be parts of its body, which are then met twice.
    if (part.span.start < at) return;
    const leads = part.span.start === lead && origin.dialect.grammar.minusTakes === "factor";
    append(codeAt(origin, { start: at, end: part.span.start }));
    append(value.startsWith("-") && needsParentheses(part, parent, leads) ? `(${value})` : value);
    at = part.span.end;
  };
  for (const root of roots) visit(root, undefined, root.span.start);
  append(codeAt(origin, { start: at, end: whole.end }));
  return text;
}

/** Whether a negative value needs them. It does not in `-2 * 3` or `abs(-2)`, but does in `3 * (-2)`, `(-2) ^ 2` and `(-2)!`. */
function needsParentheses(part: Expression, parent: Expression | undefined, leads: boolean): boolean {
  if (parent?.kind === "arithmetic") return !leads || parent.operator === "^";
  return parent?.kind === "negate" || (parent?.kind === "call" && parent.span.start === part.span.start);
}
