// The tree as `ast --json` prints it. This output is a promise, so it lists its fields itself, and the tree may change.

import { positionAt, type Source } from "../source/source.ts";
import { jsonInt } from "../values/integer.ts";
import type { Program } from "./program.ts";
import type { Case, Setting } from "./tree.ts";
import type { AnyNode } from "./walk.ts";

/** A field that is `undefined` is left out. */
type Fields = Readonly<Record<string, Field>>;
type Field = string | number | boolean | undefined | Nested | readonly Field[];
/** An object, whose fields are worked out when it is reached. */
type Nested = () => Fields;

/** In pieces, since `JSON.stringify` would overflow the stack on the deepest tree allowed. */
export function* treeAsJson({ source, dialect, body, contract }: Program): Iterable<string> {
  const all = (nodes: readonly AnyNode[]): Field => nodes.map((node) => jsonOf(node, source));
  const claims: Nested | undefined =
    contract &&
    (() => ({
      inputs: all(contract.inputs),
      outputs: all(contract.outputs),
      requires: all(contract.requires),
      ensures: all(contract.ensures),
      cases: contract.cases.length > 0 ? contract.cases.map(jsonCase) : undefined,
    }));
  const levels = [opened(() => ({ dialect: dialect.id, body: all(body), contract: claims }))];
  let piece = "{";
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { keys, values } = level;
    if (level.at === values.length) {
      levels.pop();
      yield piece + (keys ? "}" : "]");
      piece = "";
      continue;
    }
    const [key, value] = [keys?.[level.at], values[level.at]];
    piece += (level.at++ > 0 ? "," : "") + (key ? `"${key}":` : "");
    if (typeof value === "function" || typeof value === "object") {
      piece += typeof value === "object" ? "[" : "{";
      levels.push(opened(value));
    } else piece += JSON.stringify(value);
  }
}

/** A list, or an object and its keys, of which the values before `at` have been written. */
interface Level {
  readonly keys: readonly string[] | undefined;
  readonly values: readonly Field[];
  at: number;
}

function opened(value: Nested | readonly Field[]): Level {
  if (typeof value === "object") return { keys: undefined, values: value, at: 0 };
  const fields = value();
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  return { keys, values: keys.map((key) => fields[key]), at: 0 };
}

function jsonCase({ given, expected }: Case): Nested {
  const all = (settings: readonly Setting[]): Field =>
    settings.map(({ target: { name }, value }) => () => ({
      name,
      value: typeof value === "object" ? value.map(jsonInt) : typeof value === "boolean" ? value : jsonInt(value),
    }));
  return () => ({ given: all(given), expected: all(expected) });
}

function jsonOf(node: AnyNode, source: Source): Nested {
  return () => {
    const position =
      (offset: number): Nested =>
      () => {
        const { line, column } = positionAt(source, offset);
        return { line, column };
      };
    const span: Nested = () => ({ start: position(node.span.start), end: position(node.span.end) });
    return { kind: node.kind, span, ...fieldsOf(node, (child) => jsonOf(child, source)) };
  };
}

function fieldsOf(node: AnyNode, of: (child: AnyNode) => Nested): Fields {
  switch (node.kind) {
    case "variable":
      return { name: node.name, accepts: node.accepts, unsetIsZero: node.unsetIsZero, local: node.local && true };
    case "invoke":
      return { name: node.name, operands: node.operands.map(of) };
    case "perform":
      return { call: of(node.call) };
    case "return":
      return { value: node.value && of(node.value), implicit: node.implicit };
    case "block":
      return { body: node.body.map(of) };
    case "procedure":
      return {
        name: node.name,
        parameters: node.parameters.map(({ variable: { name }, passing }) => () => ({ name, passing })),
        requires: node.requires.map(of),
        ensures: node.ensures.map(of),
        body: node.body.map(of),
      };
    case "integer":
      return { value: jsonInt(node.value), wraps: node.wraps };
    case "boolean":
      return { value: node.value };
    case "group":
    case "not":
    case "distinct":
    case "old":
      return { operand: of(node.operand) };
    case "negate":
      return { operand: of(node.operand), unbounded: node.unbounded };
    case "arithmetic":
      return { operator: node.operator, left: of(node.left), right: of(node.right), unbounded: node.unbounded };
    case "compare":
    case "equal":
      return { operator: node.operator, left: of(node.left), right: of(node.right) };
    case "logic":
      return { operator: node.operator, shortCircuit: node.shortCircuit, left: of(node.left), right: of(node.right) };
    case "cell":
      return { array: of(node.array), index: of(node.index), grows: node.grows };
    case "member":
      return { collection: of(node.collection), index: of(node.index), grows: node.grows };
    case "query":
      return { query: node.query, operand: of(node.operand) };
    case "list":
      return { type: node.type, elements: node.elements.map(of) };
    case "zeros":
      return { size: of(node.size), minimum: node.minimum };
    case "scale":
    case "concat":
    case "implies":
      return { left: of(node.left), right: of(node.right) };
    case "pairwise":
      return { operator: node.operator, lengths: node.lengths, left: of(node.left), right: of(node.right) };
    case "given":
    case "bound":
      return { name: node.name };
    case "chain":
      return { operators: node.operators, operands: node.operands.map(of) };
    case "call":
      return { name: node.name, operands: node.operands.map(of) };
    case "quantifier": {
      const [from, to] = [node.from, node.to].map(({ value, included }) => () => ({ value: of(value), included }));
      return { operator: node.operator, name: node.name, from, to, body: of(node.body) };
    }
    case "skip":
    case "result":
      return {};
    case "print":
      return { value: of(node.value) };
    case "print-text":
      return { text: node.text };
    case "read":
      return { target: of(node.target) };
    case "declare":
    case "insert":
      return { target: of(node.target), value: of(node.value) };
    case "assign":
      return { target: of(node.target), value: of(node.value), mode: node.mode };
    case "store":
      return { target: of(node.target), index: of(node.index), value: of(node.value), grows: node.grows };
    case "remove":
      return { target: of(node.target), whenEmpty: node.whenEmpty };
    case "test":
      return { condition: of(node.condition), endless: node.endless };
    case "claim":
      return { role: node.role, expression: of(node.expression) };
    case "if":
      return { test: of(node.test), consequent: node.consequent.map(of), alternative: node.alternative.map(of) };
    case "loop": {
      const { keyword, init, test, body, update, claims } = node;
      return {
        keyword,
        init: init && of(init),
        test: of(test),
        body: body.map(of),
        update: update && of(update),
        claims: claims?.map(of),
      };
    }
  }
}
