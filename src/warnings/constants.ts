// Warns of constants that cannot do what was meant: a zero divisor, or a literal too large for 64 bits.

import { type Constant, constantOf } from "../optimizer/fold.ts";
import { MAX_OPERATORS } from "../source/limits.ts";
import { textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Checked, Warning } from "./rule.ts";

export function* constantWarnings({ program: { source }, nodes }: Checked): Iterable<Warning> {
  // Divisors can be nested in one another. What is known of earlier expressions is dropped now and then.
  const known = new Map<Expression, Constant | undefined>();
  for (const [at, node] of nodes.entries()) {
    if (known.size > 2 * MAX_OPERATORS) known.clear();
    if (
      node.kind === "arithmetic" &&
      (node.operator === "/" || node.operator === "%") &&
      constantOf(node.right, known) === 0
    ) {
      yield { kind: "division-by-zero", span: node.span, message: "this divides by zero, and fails whenever it runs" };
    }
    if (node.kind !== "integer" || !node.wraps) continue;
    const digits = textAt(source, node.span);
    // Where `-` is an operator, this is the one way to write the smallest integer.
    if (nodes[at - 1]?.kind === "negate" && digits === "9223372036854775808") continue;
    const message = `${oneLine(digits, 40)} does not fit in 64 bits, and wraps around to ${node.value}`;
    const hint = "integers go from -9223372036854775808 to 9223372036854775807";
    yield { kind: "literal-wraps", span: node.span, message, hint };
  }
}
