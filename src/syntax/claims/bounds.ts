// Finds a quantifier's bounds in its guard. The guard stays in the body, so bounds may be wider than it, but never narrower.

import type { Comparison } from "../../values/integer.ts";
import type { Bound, Expression } from "../tree.ts";
import { conjunctsOf, descendants, ungrouped } from "../walk.ts";

/** `low < high`, or `low <= high` if they may be `equal`. */
interface Order {
  readonly low: Expression;
  readonly high: Expression;
  readonly equal: boolean;
}

/** How many names one guard can bound. The search among them takes quadratic time. */
export const MAX_NAMES = 8;

/** The first bound on each side. The others only save work, so they are left to evaluation. */
export function boundsIn(
  operator: "forall" | "exists",
  name: string,
  body: Expression,
): Record<"from" | "to", Bound | undefined> {
  const { from, to } = allBoundsIn(operator, name, body);
  return { from: from[0], to: to[0] };
}

export function allBoundsIn(
  operator: "forall" | "exists",
  name: string,
  body: Expression,
): Record<"from" | "to", Bound[]> {
  // In `forall i: forall j: 0 <= i < j < n ==> ...`, the one guard serves both.
  const unknown = new Set([name]);
  let inner = ungrouped(body);
  for (
    ;
    inner.kind === "quantifier" && inner.operator === operator && !unknown.has(inner.name) && unknown.size < MAX_NAMES;
    inner = ungrouped(inner.body)
  )
    unknown.add(inner.name);
  const orders = (operator === "forall" ? premisesOf(inner) : conjunctsOf(inner)).flatMap(ordersOf);
  return { from: boundsOf(name, "low", orders, unknown), to: boundsOf(name, "high", orders, unknown) };
}

function premisesOf(body: Expression): Expression[] {
  const node = ungrouped(body);
  if (node.kind === "implies") return [...conjunctsOf(node.left), ...premisesOf(node.right)];
  const left = node.kind === "logic" && node.operator === "or" ? ungrouped(node.left) : undefined;
  return left?.kind === "not" ? conjunctsOf(left.operand) : [];
}

function ordersOf(node: Expression): Order[] {
  if (node.kind === "compare") return ordered(node.left, node.operator, node.right);
  if (node.kind !== "chain") return [];
  const { operators, operands } = node;
  return operators.flatMap((sign, at) => ordered(operands[at] as Expression, sign, operands[at + 1] as Expression));
}

function ordered(left: Expression, sign: Comparison, right: Expression): Order[] {
  const equal = sign !== "<" && sign !== ">";
  const [up, down] = [
    { low: left, high: right, equal },
    { low: right, high: left, equal },
  ];
  return sign === "!=" ? [] : sign === "==" ? [up, down] : sign.startsWith("<") ? [up] : [down];
}

/** The bounds on that `side` of the name, and of each inner name that lies on that side of it. */
function boundsOf(name: string, side: "low" | "high", orders: readonly Order[], unknown: ReadonlySet<string>): Bound[] {
  const bounds: Bound[] = [];
  const reached = new Set([name]);
  for (const each of reached) {
    for (const order of orders) {
      if (nameIn(order[side === "low" ? "high" : "low"], side === "low" ? "-" : "+") !== each) continue;
      const value = order[side];
      const isUnknown = descendants([value]).some((node) => node.kind === "bound" && unknown.has(node.name));
      if (!isUnknown) bounds.push({ value, included: order.equal });
      const next = nameIn(value, side === "low" ? "+" : "-");
      if (next && unknown.has(next)) reached.add(next);
    }
  }
  return bounds;
}

/** The bound name in `i`, or in `i + 1` for that `sign`: what is above `i + 1` is above `i` too. */
function nameIn(side: Expression, sign: "+" | "-"): string | undefined {
  const node = ungrouped(side);
  if (node.kind === "arithmetic" && node.operator === sign && node.right.kind === "integer" && node.right.value >= 0)
    return nameIn(node.left, sign);
  return node.kind === "bound" ? node.name : undefined;
}
