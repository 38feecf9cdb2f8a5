// What IMP adds to the shared expressions: names that read 0, a leading `-`, the courses' cells and `len`, and calls.

import { removing } from "../../source/fixes.ts";
import { textAt } from "../../source/source.ts";
import { accepting, eitherExp, emptyCollection, factor, list, refuseBookTruth, sum } from "../../syntax/expressions.ts";
import type { Parser } from "../../syntax/parser.ts";
import { ALL_TYPES, type Expression, type Invocation, ONLY, type Type, type Variable } from "../../syntax/tree.ts";
import { isEndWord } from "./closers.ts";
import type { TextStyle } from "./style.ts";

const ANY_VALUE: readonly Type[] = ["int", "bool", "array"];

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

/** `NAME "[" aexp "]" | "len" "(" NAME ")"`, or a call, a name or a negation. */
export function ownFactor(parser: Parser, style: TextStyle): Expression | undefined {
  if (atCall(parser)) return invocation(parser, style);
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

/** A number, a condition or an array. */
export function anyValue(parser: Parser): Expression {
  refuseBookTruth(parser, parser.token, parser.token.text);
  if (!parser.at("[")) return accepting(eitherExp(parser), ANY_VALUE);
  if (!parser.at("]", parser.peek())) return list(parser, "array");
  const open = parser.advance();
  parser.advance();
  return emptyCollection("array", parser.spanFrom(open));
}

/** Whether a defined name is next, with `(` after it. Any other name before `(` is more likely a misspelt keyword. */
export function atCall(parser: Parser): boolean {
  const { token, dialect, source } = parser;
  if (!dialect.lexicon.procedures?.size || !parser.isName() || !parser.at("(", parser.peek())) return false;
  return dialect.lexicon.procedures.has(textAt(source, token).normalize()) && parser.onOneLine(token, parser.peek());
}

/** `NAME [ "(" [ values ] [ ";" [ values ] ] ")" ]`. Which procedure it means is found once the whole text is read. */
export function invocation(parser: Parser, style: TextStyle): Invocation {
  const { name, span: nameSpan } = parser.variable(ALL_TYPES);
  if (parser.dialect.lexicon.procedures?.has(name) && !style.procedures.has(name)) {
    const message = `\`${name}\` cannot be called from here: what is typed calls nothing that the program defines`;
    throw parser.error(nameSpan, { message });
  }
  parser.hasScopes = true;
  const operands: Expression[] = [];
  let semicolonAt: number | undefined;
  if (parser.onOneLine(nameSpan, parser.token) && parser.accept("(")) {
    while (!parser.accept(")")) {
      if (semicolonAt === undefined && parser.accept(";")) semicolonAt = operands.length;
      else {
        if (operands.length > (semicolonAt ?? 0) && !parser.accept(",")) throw parser.unexpected([",", ")"]);
        if (["var", "val", "res"].includes(parser.token.text) && parser.isName(parser.peek())) {
          const span = { start: parser.token.start, end: parser.peek().start };
          const message = `\`${parser.token.text}\` stands only in the definition, and not in a call`;
          throw parser.error(parser.token, { message, hint: "remove it", fixes: [removing(span)] });
        }
        operands.push(parser.argument(anyValue));
      }
    }
  }
  const span = parser.spanFrom(nameSpan);
  return { kind: "invoke", span, name, nameSpan, procedure: -1, operands, passing: [], accepts: ONLY.int, semicolonAt };
}
