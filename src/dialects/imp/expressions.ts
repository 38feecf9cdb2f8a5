// What IMP adds to the shared expressions: names that read 0, a leading `-`, and the courses' cells and `len`.

import { textAt } from "../../source/source.ts";
import { factor, sum } from "../../syntax/expressions.ts";
import type { Parser } from "../../syntax/parser.ts";
import { type Expression, ONLY, type Type, type Variable } from "../../syntax/tree.ts";
import { isEndWord } from "./closers.ts";

/** The use of a name that reads 0, or no cells, until it is set. */
export function reading({ span, name }: Variable, accepts: readonly Type[] = ONLY.int): Variable {
  return { kind: "variable", span, name, accepts, unsetIsZero: true };
}

/** `NAME | "-" factor` */
function nameOrNegation(parser: Parser): Expression | undefined {
  const start = parser.token;
  if (parser.isName()) return reading(parser.variable(ONLY.int));
  if (isEndWord(parser) && parser.onOneLine(parser.previous, start)) {
    const hint = `\`${textAt(parser.source, start)}\` closes a body, unless the program assigns to it`;
    throw parser.unexpected("a number or a name", hint);
  }
  if (!parser.accept("-")) return undefined;
  const operand = parser.nested("expressions", factor);
  return { kind: "negate", span: parser.spanFrom(start), operand, unbounded: true };
}

/** `NAME "[" aexp "]" | "len" "(" NAME ")"`, or a name or a negation. */
export function ownFactor(parser: Parser): Expression | undefined {
  const start = parser.token;
  const node = nameOrNegation(parser);
  // On the next line, a bracket starts a command.
  if (node?.kind !== "variable" || !["[", "("].includes(parser.token.text) || !parser.onOneLine(start, parser.token))
    return node;
  if (parser.accept("[")) {
    const index = parser.nested("expressions", sum);
    parser.expect("]");
    return { kind: "cell", span: parser.spanFrom(start), array: reading(node, ONLY.array), index, grows: true };
  }
  if (start.text !== "len") return node;
  parser.advance();
  const operand = reading(parser.variable(ONLY.array), ONLY.array);
  parser.expect(")");
  return { kind: "query", span: parser.spanFrom(start), query: "length", operand };
}
