// The tree as people and programs read it: an indented outline, or JSON.

import { positionAt, type Span } from "../source/source.ts";
import { jsonInt, spellInt } from "../values/integer.ts";
import type { Dialect } from "./dialect.ts";
import type { Program } from "./program.ts";
import type { Block } from "./tree.ts";
import { type AnyNode, childrenOf, inputsOf, testsFirst } from "./walk.ts";

/** A node, or a named block of them. */
type Branch = AnyNode | { readonly kind: "block"; readonly name: string; readonly nodes: readonly AnyNode[] };

const INSERTS: Readonly<Record<string, string>> = { stack: "push", queue: "enqueue", set: "add" };

/** One line a node. Commands carry their position. */
export function* outline({ source, dialect }: Omit<Program, "body">, roots: readonly AnyNode[]): Iterable<string> {
  // One entry a level, since a block may have millions of commands, and the deepest tree would overflow the stack.
  const levels = [{ branches: roots as readonly Branch[], at: 0, indent: "" }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const { branches, indent } = level;
    const branch = branches[level.at++];
    if (!branch) {
      levels.pop();
      continue;
    }
    const [lead, below] =
      levels.length === 1 ? ["", ""] : level.at === branches.length ? ["└─ ", "   "] : ["├─ ", "│  "];
    const start = isCommand(branch) && "span" in branch ? positionAt(source, branch.span.start) : undefined;
    yield indent + lead + labelOf(branch, dialect) + (start ? `  (${start.line}:${start.column})` : "");
    // Joining makes one flat string, where `+` would make a chain for every line to walk.
    levels.push({ branches: branchesOf(branch), at: 0, indent: [indent, below].join("") });
  }
}

function isCommand({ kind }: Branch): boolean {
  return ["skip", "print", "declare", "assign", "store", "insert", "remove", "if", "loop"].includes(kind);
}

function branchesOf(branch: Branch): readonly Branch[] {
  const block = (name: string, nodes: Block): Branch[] => (nodes.length > 0 ? [{ kind: "block", name, nodes }] : []);
  if (branch.kind === "block") return branch.nodes;
  if (branch.kind === "if") {
    return [branch.test, ...block("then", branch.consequent), ...block("else", branch.alternative)];
  }
  if (branch.kind !== "loop") return "target" in branch ? inputsOf(branch) : childrenOf(branch);
  const { init, test, update } = branch;
  const body = block("body", branch.body);
  return testsFirst(branch) ? [init ?? [], test, body, update ?? []].flat() : [...body, test];
}

function labelOf(node: Branch, { spelling }: Dialect): string {
  switch (node.kind) {
    case "block":
    case "variable":
      return node.name;
    case "integer":
      return spellInt(node.value);
    case "boolean":
      return spelling[`${node.value}`][0];
    case "arithmetic":
      return node.operator;
    case "compare":
    case "logic":
      return spelling[node.operator][0];
    case "pairwise":
      return `pairwise ${node.operator}`;
    case "group":
      return "( )";
    case "query":
      return node.query;
    case "list":
      return `new ${node.type}`;
    case "loop":
      return node.keyword;
    case "insert":
      return `${INSERTS[node.target.accepts[0] ?? ""]} ${node.target.name}`;
    case "remove":
      return `${node.target.accepts[0] === "stack" ? "pop" : "dequeue"} ${node.target.name}`;
    default:
      return "target" in node ? `${node.kind} ${node.target.name}` : node.kind;
  }
}

/**
 * The nodes with their own fields, as pieces of JSON text. A span becomes two positions, and a wide integer a string.
 * `JSON.stringify` would overflow the stack on the deepest tree allowed.
 */
export function* treeAsJson({ source, dialect, body }: Program): Iterable<string> {
  const place = (offset: number): string => {
    const { line, column } = positionAt(source, offset);
    return `{"line":${line},"column":${column}}`;
  };
  const levels = [opened({ dialect: dialect.id, body })];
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
    if (key === "span") piece += `{"start":${place((value as Span).start)},"end":${place((value as Span).end)}}`;
    else if (typeof value !== "object") piece += JSON.stringify(typeof value === "bigint" ? jsonInt(value) : value);
    else {
      piece += Array.isArray(value) ? "[" : "{";
      levels.push(opened(value as object));
    }
  }
}

/** A list, or an object and its keys, of which the values before `at` have been written. */
interface Level {
  readonly keys: readonly string[] | undefined;
  readonly values: readonly unknown[];
  at: number;
}

function opened(value: object): Level {
  if (Array.isArray(value)) return { keys: undefined, values: value, at: 0 };
  const fields = value as Readonly<Record<string, unknown>>;
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  return { keys, values: keys.map((key) => fields[key]), at: 0 };
}
