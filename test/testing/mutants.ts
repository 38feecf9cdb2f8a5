// Makes one small fault at a time in each example: an operator, a bound, a constant, or a dropped command.

import { readdirSync, readFileSync } from "node:fs";
import { byExtension, parse } from "../../src/dialects/index.ts";
import { lineOf, textAt } from "../../src/source/source.ts";
import { dataOf } from "../../src/syntax/data.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { example } from "../support/command.ts";
import { programNamed } from "./exercises.ts";

const BOUNDS = { "<": "<=", "<=": "<", ">": ">=", ">=": ">", lt: "leq", leq: "lt", gt: "geq", geq: "gt" };
const OPERATORS = {
  ...{ "+": "-", "-": "+", "*": "+", "/": "*", "%": "/" },
  ...{ "==": "!=", "!=": "==", "=": "!=", "<>": "=", eq: "neq", neq: "eq" },
  ...{ And: "Or", Or: "And", and: "or", or: "and", "&&": "||", "||": "&&" },
};

/** Each change is `{ kind, span, text }`. */
function changesOf(source, node) {
  if (node.kind === "integer") {
    const isWritten = textAt(source, node.span) === `${node.value}`;
    return isWritten ? [{ kind: "constant", span: node.span, text: `${BigInt(node.value) + 1n}` }] : [];
  }
  if (["assign", "store", "insert", "remove", "print"].includes(node.kind)) {
    return [{ kind: "dropped", span: node.span, text: "skip" }];
  }
  if (!["arithmetic", "compare", "equal", "logic"].includes(node.kind)) return [];
  const span = { start: node.left.span.end, end: node.right.span.start };
  const sign = textAt(source, span).trim();
  const [kind, other] = Object.hasOwn(BOUNDS, sign) ? ["bound", BOUNDS[sign]] : ["operator", OPERATORS[sign]];
  return other ? [{ kind, span, text: ` ${other} ` }] : [];
}

/**
 * Each mutant is `{ name, kind, line, text, spec }`. Its spec is the example itself, and so the reference solution.
 * Claims are left as they are, and so is the data that an input replaces. The examples with a bug have no mutants.
 */
export function mutants() {
  const names = readdirSync(example("")).filter((name) => byExtension(name) && !name.startsWith("bug-"));
  return names.flatMap((name) => {
    const spec = programNamed(name, readFileSync(example(name), "utf8"));
    const { source, body, contract, dialect } = spec;
    const data = (contract?.inputs ?? []).flatMap((input) => Object.values(dataOf(spec).get(input.name) ?? {}).flat());
    const nodes = descendants(body);
    const spared = new Set(descendants([...data, ...nodes.filter(({ kind }) => kind === "claim")]));
    const changes = nodes.flatMap((node) => (spared.has(node) ? [] : changesOf(source, node)));
    return changes.flatMap(({ kind, span, text: piece }) => {
      const text = source.text.slice(0, span.start) + piece + source.text.slice(span.end);
      return parse(text, { dialect: dialect.id }).ok ? [{ name, kind, line: lineOf(source, span), text, spec }] : [];
    });
  });
}
