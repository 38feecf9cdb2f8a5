// Finds what an editor should evaluate: the expression under the pointer, and the variables near the current line.

import { lineSpan, positionAt, type Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import type { Variable } from "../syntax/tree.ts";
import { type AnyNode, childrenOf, descendants, storedCell } from "../syntax/walk.ts";
import { nodesIn, parametersOf } from "./mentions.ts";

type Kinds = readonly AnyNode["kind"][];

const OWNERS: Kinds = ["cell", "query"];
const EVALUABLE: Kinds = [...OWNERS, "variable", "group", "negate", "not", "arithmetic", "compare", "equal", "logic"];
/** A quantifier's name has many values, a function's result has none yet, and the debugger makes no calls. */
const VALUELESS: Kinds = ["bound", "result", "invoke"];

/** The smallest expression around `offset`. A collection's name stands for the cell or query that it is part of. */
export function expressionAt(program: Program, offset: number, stoppedAt = offset): Span | undefined {
  const { source, body } = program;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  let found: AnyNode | undefined;
  let nodes: readonly AnyNode[] = body;
  for (let node = nodes.find(({ span }) => holds(span)); node; node = nodes.find(({ span }) => holds(span))) {
    if (node.kind === "store" && holds(storedCell(source, node).span)) node = storedCell(source, node);
    if (EVALUABLE.includes(node.kind)) found = node;
    nodes = [...parametersOf(node), ...childrenOf(node).slice(OWNERS.includes(node.kind) ? 1 : 0)];
  }
  const isInScope = scopeAt(program, stoppedAt);
  const hasValue = (node: AnyNode): boolean =>
    node.kind === "variable" ? isInScope(node) : !VALUELESS.includes(node.kind);
  return found && descendants([found]).every(hasValue) ? found.span : undefined;
}

/** Where to show values: at each variable's first `visible` use, and at the integers on the line that it is stopped at. */
export function usesToAnnotate(program: Program, visible: Span, stoppedAt: number): Variable[] {
  const { source, body } = program;
  const isInScope = scopeAt(program, stoppedAt);
  const within = ({ start, end }: Span): Variable[] =>
    nodesIn(body.filter(({ span }) => span.end > start && span.start < end))
      .filter((node) => node.kind === "variable")
      .filter((use) => use.span.start >= start && use.span.end <= end && isInScope(use))
      .sort((a, b) => b.span.start - a.span.start);
  const firstUses = new Map(within(visible).map((use) => [use.name, use]));
  const current = lineSpan(source, positionAt(source, stoppedAt).line);
  return [...firstUses.values(), ...within(current).filter(({ accepts }) => accepts.join() === "int")];
}

/** The debugger evaluates a name where it has stopped. Another procedure's `n` would be shown with this one's value. */
function scopeAt(program: Program, offset: number): (use: Variable) => boolean {
  const locals = localsAt(program, offset);
  return ({ name, local }) => local === locals.get(name);
}
