// The tree as people and programs read it: an indented outline, or JSON.

import { positionAt } from "../source/source.ts";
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
  const pending: { branch: Branch; lead: string; indent: string }[] = [];
  const schedule = (branches: readonly Branch[], indent: string | undefined): void => {
    for (const [at, branch] of branches.toReversed().entries()) {
      const [lead, below] = indent === undefined ? ["", ""] : at === 0 ? ["└─ ", "   "] : ["├─ ", "│  "];
      pending.push({ branch, lead: (indent ?? "") + lead, indent: (indent ?? "") + below });
    }
  };
  schedule(roots, undefined);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { branch, lead, indent } = next;
    const start = isCommand(branch) && "span" in branch ? positionAt(source, branch.span.start) : undefined;
    yield lead + labelOf(branch, dialect) + (start ? `  (${start.line}:${start.column})` : "");
    schedule(branchesOf(branch), indent);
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
  const pending: (string | { readonly value: unknown })[] = [{ value: { dialect: dialect.id, body } }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") yield next;
    else if (typeof next.value !== "object") {
      yield JSON.stringify(typeof next.value === "bigint" ? jsonInt(next.value) : next.value);
    } else {
      const isList = Array.isArray(next.value);
      const fields = Object.entries(next.value as object).filter(([, field]) => field !== undefined);
      yield isList ? "[" : "{";
      pending.push(isList ? "]" : "}");
      for (const [at, [key, field]] of [...fields.entries()].reverse()) {
        const value =
          key === "span" ? { start: positionAt(source, field.start), end: positionAt(source, field.end) } : field;
        pending.push({ value }, (at > 0 ? "," : "") + (isList ? "" : `"${key}":`));
      }
    }
  }
}
