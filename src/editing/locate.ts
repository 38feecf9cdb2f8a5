// Finds what an editor should evaluate: the expression under the pointer, and the variables near the current line.

import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Variable } from "../syntax/tree.ts";
import { type AnyNode, childrenOf, descendants, storedCell, variablesIn } from "../syntax/walk.ts";

type Kinds = readonly AnyNode["kind"][];

const OWNERS: Kinds = ["cell", "query"];
const EVALUABLE: Kinds = [...OWNERS, "variable", "group", "negate", "not", "arithmetic", "compare", "equal", "logic"];

/** The smallest expression around `offset`. A collection's name stands for the cell or query that it is part of. */
export function expressionAt({ source, body }: Program, offset: number): Span | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  let found: AnyNode | undefined;
  let nodes: readonly AnyNode[] = body;
  for (let node = nodes.find(({ span }) => holds(span)); node; node = nodes.find(({ span }) => holds(span))) {
    if (node.kind === "store" && holds(storedCell(source, node).span)) node = storedCell(source, node);
    if (EVALUABLE.includes(node.kind)) found = node;
    nodes = childrenOf(node).slice(OWNERS.includes(node.kind) ? 1 : 0);
  }
  // A part of a claim that uses a quantifier's name has no one value.
  return found && !descendants([found]).some(({ kind }) => kind === "bound") ? found.span : undefined;
}

/** Where to show values: at each variable's first `visible` use, and at the integers on the `current` line. */
export function usesToAnnotate({ body }: Program, visible: Span, current: Span): Variable[] {
  const within = ({ start, end }: Span): Variable[] =>
    variablesIn(body.filter(({ span }) => span.end > start && span.start < end))
      .filter(({ span }) => span.start >= start && span.end <= end)
      .sort((a, b) => b.span.start - a.span.start);
  const firstUses = new Map(within(visible).map((use) => [use.name, use]));
  return [...firstUses.values(), ...within(current).filter(({ accepts }) => accepts.join() === "int")];
}
