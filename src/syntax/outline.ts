// The tree as people read it: an indented outline.

import { positionAt } from "../source/source.ts";
import { printable } from "../source/text.ts";
import { spellInt } from "../values/integer.ts";
import type { Dialect } from "./dialect.ts";
import type { Program } from "./program.ts";
import type { Block } from "./tree.ts";
import { type AnyNode, isCommand, partsOf, testsFirst } from "./walk.ts";

/** A node, or a named list of them. */
type Branch = AnyNode | { readonly kind: "branch"; readonly name: string; readonly nodes: readonly AnyNode[] };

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
    const start = branch.kind !== "branch" && isCommand(branch) ? positionAt(source, branch.span.start) : undefined;
    yield indent + lead + labelOf(branch, dialect) + (start ? `  (${start.line}:${start.column})` : "");
    // Joining makes one flat string, where `+` would make a chain for every line to walk.
    levels.push({ branches: branchesOf(branch), at: 0, indent: [indent, below].join("") });
  }
}

function branchesOf(branch: Branch): readonly Branch[] {
  const block = (name: string, nodes: Block): Branch[] => (nodes.length > 0 ? [{ kind: "branch", name, nodes }] : []);
  if (branch.kind === "branch") return branch.nodes;
  if (branch.kind === "if") {
    return [branch.test, ...block("then", branch.consequent), ...block("else", branch.alternative)];
  }
  if (branch.kind === "block" || branch.kind === "procedure") return partsOf(branch).contains;
  if (branch.kind === "perform") return branch.call.operands;
  if (branch.kind !== "loop") return partsOf(branch).reads;
  const { init, claims = [], test, update } = branch;
  const body = block("body", branch.body);
  return testsFirst(branch) ? [init ?? [], claims, test, body, update ?? []].flat() : [...body, ...claims, test];
}

function labelOf(node: Branch, { spelling }: Dialect): string {
  switch (node.kind) {
    case "branch":
    case "variable":
    case "bound":
    case "call":
      return node.name;
    case "invoke":
      return `call ${node.name}`;
    case "perform":
      return `call ${node.call.name}`;
    case "procedure": {
      const parameters = node.parameters.map(({ variable: { name }, passing }) =>
        passing === "value" ? name : `${passing} ${name}`,
      );
      return `${node.isFunction ? "function" : "procedure"} ${node.name}(${parameters.join(", ")})`;
    }
    case "return":
      return node.implicit ? "return, at the end" : "return";
    case "integer":
      return spellInt(node.value);
    case "boolean":
      return spelling[`${node.value}`][0];
    case "arithmetic":
      return node.operator;
    case "compare":
    case "equal":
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
    case "declare":
    case "assign":
    case "store":
    case "read":
      return `${node.kind} ${node.target.name}`;
    case "print-text":
      return `print ${JSON.stringify(printable(node.text))}`;
    case "claim":
      return node.role;
    case "chain":
      return node.operators.map((operator) => spelling[operator][0]).join(" ");
    case "quantifier":
      return `${node.operator} ${node.name}`;
    case "skip":
    case "print":
    case "test":
    case "if":
    case "negate":
    case "not":
    case "cell":
    case "member":
    case "zeros":
    case "distinct":
    case "scale":
    case "concat":
    case "implies":
    case "old":
    case "result":
    case "block":
    case "given":
      return node.kind;
  }
}
