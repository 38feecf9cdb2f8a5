// Checks that a part of a claim has the type that its place needs. A name takes on that type.

import { textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import { meantAsTruth } from "../mistakes/wrongWords.ts";
import type { Parser } from "../parser.ts";
import { type Expression, ONLY, type Type } from "../tree.ts";
import { typesOf } from "../walk.ts";

export const COLLECTIONS: readonly Type[] = ["array", "stack", "queue", "set"];

export function asInteger(parser: Parser, node: Expression): Expression {
  return as(parser, node, ONLY.int);
}

export function asCondition(parser: Parser, node: Expression): Expression {
  return as(parser, node, ONLY.bool);
}

export function as(parser: Parser, node: Expression, wanted: readonly Type[]): Expression {
  const types = typesOf(node);
  const text = (): string => oneLine(textAt(parser.source, node.span), 40);
  if (types.some((type) => wanted.includes(type))) return narrowed(node, wanted);
  const compare = wanted === ONLY.bool && types === ONLY.int;
  throw parser.error(node.span, {
    message: `\`${text()}\` is ${noun(types)}, not ${noun(wanted)}`,
    ...(compare
      ? { hint: `compare it with something, as in \`${text()} != 0\`` }
      : meantAsTruth(parser.dialect, { span: node.span, name: text() })),
  });
}

function narrowed(node: Expression, accepts: readonly Type[]): Expression {
  if (node.kind === "group" || node.kind === "old") return { ...node, operand: narrowed(node.operand, accepts) };
  return node.kind === "variable" ? { ...node, accepts } : node;
}

function noun(types: readonly Type[]): string {
  const [type] = types;
  if (types.length > 1) return "a collection";
  return type === "int" ? "a number" : type === "bool" ? "a condition" : type === "array" ? "an array" : `a ${type}`;
}
