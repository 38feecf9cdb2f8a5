// Finds what an editor should evaluate: the expression under the pointer, and the variables near the current line.

import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/dialect.ts";
import type { Variable } from "../syntax/tree.ts";
import { type AnyNode, childrenOf, storedCell, variablesIn } from "../syntax/walk.ts";

const OWNERS = ["cell", "query"];
const EVALUABLE = [...OWNERS, "variable", "group", "negate", "not", "arithmetic", "compare", "logic"];

/** The smallest expression around `offset`. A collection's name stands for the cell or query that it is part of. */
export function expressionAt({ source, body }: Program, offset: number): Span | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  let found: Span | undefined;
  let nodes: readonly AnyNode[] = body;
  for (let node = nodes.find(({ span }) => holds(span)); node; node = nodes.find(({ span }) => holds(span))) {
    if (node.kind === "store" && holds(storedCell(source, node).span)) node = storedCell(source, node);
    if (EVALUABLE.includes(node.kind)) found = node.span;
    nodes = childrenOf(node).slice(OWNERS.includes(node.kind) ? 1 : 0);
  }
  return found;
}

/** The last use of each variable within `span`. */
export function lastUses({ body }: Program, { start, end }: Span): Variable[] {
  const near = body.filter(({ span }) => span.end > start && span.start < end);
  const uses = variablesIn(near).filter(({ span }) => span.start >= start && span.end <= end);
  return [...new Map(uses.sort((a, b) => a.span.start - b.span.start).map((use) => [use.name, use])).values()];
}
