// Warns of expressions that do not group as they would in school mathematics.

import { type Span, textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Expression } from "../syntax/tree.ts";
import { type AnyNode, isSum } from "../syntax/walk.ts";
import type { Checked, Warning } from "./rule.ts";

interface Regrouping {
  /** The part that acts as if it were in parentheses. */
  readonly part: Expression;
  readonly reason: string;
}

/** A message shows only the start of an expression, so no more of it is read. */
const MAX_QUOTED = 1000;
const LEADING_MINUS = "a leading `-` takes all that follows it";

export function* groupingWarnings({ program, nodes }: Checked): Iterable<Warning> {
  // A chain such as `a - b - c - d` gets one warning, which shows all of its grouping.
  const covered = new Set<AnyNode>();
  const regroup = (node: Expression): string => {
    const part = regroupingIn(node)?.part;
    const text = ({ start, end }: Span): string => codeAt(program, { start, end: Math.min(end, start + MAX_QUOTED) });
    if (!part) return text(node.span);
    covered.add(part);
    const [before, after] = [
      { ...node.span, end: part.span.start },
      { ...node.span, start: part.span.end },
    ];
    return `${text(before)}(${regroup(part)})${text(after)}`;
  };
  for (const node of nodes) {
    const regrouping = covered.has(node) ? undefined : regroupingIn(node);
    if (!regrouping) continue;
    const grouped = regroup(node as Expression);
    const isWhole =
      node.span.end - node.span.start <= MAX_QUOTED && codeAt(program, node.span) === textAt(program.source, node.span);
    yield {
      kind: "grouping",
      span: node.span,
      message: `this means \`${oneLine(grouped, 80)}\``,
      fixes: isWhole
        ? [{ span: node.span, text: grouped, title: "add the parentheses that it is read with" }]
        : undefined,
      hint: `in ${program.dialect.name}, ${regrouping.reason}; add parentheses to say what you mean`,
    };
  }
}

function regroupingIn(node: AnyNode): Regrouping | undefined {
  if (node.kind === "not" && node.operand.kind === "logic") {
    return { part: node.operand, reason: "`not` takes all that follows it" };
  }
  // Only before a plain product does it make no difference where the minus goes.
  if (node.kind === "negate" && node.operand.kind === "arithmetic" && !isProduct(node.operand)) {
    return { part: node.operand, reason: LEADING_MINUS };
  }
  if (node.kind !== "arithmetic") return undefined;
  if (node.operator === "^" && node.left.kind === "arithmetic") {
    return { part: node.left, reason: "`^` binds no tighter than `*`, from the left" };
  }
  if ("/%".includes(node.operator) && node.right.kind === "negate" && node.right.operand.kind === "arithmetic") {
    return { part: node.right, reason: LEADING_MINUS };
  }
  if (node.operator === "-" && isSum(node.right)) return { part: node.right, reason: "`+` and `-` group to the right" };
  return undefined;
}

function isProduct(node: Expression): boolean {
  return node.kind !== "arithmetic" || (node.operator === "*" && isProduct(node.left));
}
