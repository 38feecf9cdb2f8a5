// Reads what follows `@case`, as in `a=[3,1,2], x=5 -> i=2`.

import type { Span } from "../../source/source.ts";
import { type Int, negate } from "../../values/integer.ts";
import { integer } from "../expressions.ts";
import type { Parser } from "../parser.ts";
import { ALL_TYPES, type Case, type NodeOf, type Setting } from "../tree.ts";

export const CASE_HINT = "write a case as in `@case a=[3,1,2], x=5` or `@case n=3 -> s=6`";

/** `[ settings ] [ "->" settings ]`. The lexer gives every arrow as `==>`. */
export function testCase(parser: Parser, start: Span): Case {
  const given = parser.at("==>") ? [] : settings(parser);
  const expected = parser.accept("==>") ? settings(parser) : [];
  return { span: parser.spanFrom(start), given, expected };
}

/** `NAME "=" value { [ "," ] NAME "=" value }` */
function settings(parser: Parser): Setting[] {
  const list = new Map<string, Setting>();
  do {
    if (!parser.isName()) throw parser.unexpected("a name", CASE_HINT);
    const target = parser.variable(ALL_TYPES);
    if (list.has(target.name))
      throw parser.error(target.span, { message: `this case gives ${target.name} two values` });
    if (!["=", "==", ":="].some((sign) => parser.accept(sign))) throw parser.unexpected(["="], CASE_HINT);
    list.set(target.name, { target, value: value(parser) });
  } while (parser.accept(",") || parser.isName());
  return [...list.values()];
}

function value(parser: Parser): Setting["value"] {
  if (parser.acceptSpelling("true")) return true;
  if (parser.acceptSpelling("false")) return false;
  if (!parser.accept("[")) return signed(parser, "an integer, a boolean or a list");
  const cells: Int[] = [];
  if (parser.accept("]")) return cells;
  do cells.push(signed(parser, "an integer"));
  while (parser.accept(","));
  parser.expect("]");
  return cells;
}

function signed(parser: Parser, expected: string): Int {
  const isNegative = parser.accept("-");
  if (parser.token.kind !== "number") throw parser.unexpected(expected, CASE_HINT);
  const { value } = integer(parser) as NodeOf<"integer">;
  return isNegative ? negate(value, true) : value;
}
