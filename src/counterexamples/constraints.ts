// Reads from conditions what they plainly say of each input: bounds, lengths, and order. The rest is found by trying.

import { constantOf } from "../optimizer/fold.ts";
import type { Bound, Expression, NodeOf } from "../syntax/tree.ts";
import { conjunctsOf, ungrouped } from "../syntax/walk.ts";
import type { Comparison, Int } from "../values/integer.ts";
import { type Bounds, type Dimension, exact, intersect, type Space } from "./space.ts";

/** An integer input, each cell of a list, or a list's length. */
interface Quantity {
  readonly at: number;
  readonly part: "values" | "length";
}

type Relation = readonly [left: Expression, operator: Comparison, right: Expression];

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" } as const;

/** The space, less what cannot meet the conditions. It never loses a candidate that does meet them. */
export function constrain(space: Space, conditions: readonly Expression[]): Space {
  const dimensions = [...space];
  const change = (at: number, fields: Partial<Dimension>): void => {
    dimensions[at] = { ...(dimensions[at] as Dimension), ...fields };
  };
  const positionOf = (node: Expression | undefined): number => {
    const inner = node && ungrouped(node);
    return inner?.kind === "variable" ? space.findIndex(({ name }) => name === inner.name) : -1;
  };
  const quantityOf = (node: Expression): Quantity | undefined => {
    const inner = ungrouped(node);
    const isLength = inner.kind === "query" && inner.query === "length";
    const at = positionOf(isLength ? inner.operand : inner);
    if (at < 0 || space[at]?.type === "bool" || isLength === (space[at]?.type === "int")) return undefined;
    return { at, part: isLength ? "length" : "values" };
  };
  const boundsOf = ({ at, part }: Quantity): Bounds => (dimensions[at] as Dimension)[part];

  const narrow = (quantity: Quantity | undefined, operator: Comparison, other: Expression): void => {
    const [constant, named] = [constantOf(other), quantityOf(other)];
    const known = constant === undefined ? named && boundsOf(named) : boundsAt(constant);
    if (!quantity || !known) return;
    const bounds = boundsOf(quantity);
    change(quantity.at, { [quantity.part]: intersect(bounds, { ...bounds, ...allowed(operator, known) }) });
  };

  const tie = (follower: Quantity | undefined, leader: Quantity | undefined): void => {
    if (!follower || leader?.part !== "length" || follower.at === leader.at) return;
    const [own, led] = [dimensions[follower.at], dimensions[leader.at]];
    const leads = dimensions.some(({ follows }) => follows === follower.at);
    if (own?.fixed === undefined && led?.follows === undefined && !leads) change(follower.at, { follows: leader.at });
  };

  const cellsOf = ({ name, from, to, body }: NodeOf<"quantifier">): void => {
    const list = listCovered(from, to);
    const at = positionOf(list);
    if (at < 0) return;
    for (const [left, operator, right] of conjunctsOf(guarded(body, [from.value, to.value])).flatMap(relationsOf)) {
      const cell = ungrouped(left);
      if (cell.kind !== "cell" || positionOf(cell.array) !== at) continue;
      if (cell.index.kind === "bound" && cell.index.name === name) narrow({ at, part: "values" }, operator, right);
    }
  };

  const facts = conditions.flatMap(conjunctsOf);
  // Twice, so that a bound can pass from one name to the next, as in `0 < a < b`.
  for (const fact of [...facts, ...facts]) {
    if (fact.kind === "call" && fact.name === "sorted" && positionOf(fact.operands[0]) >= 0) {
      change(positionOf(fact.operands[0]), { sorted: true });
    }
    if (fact.kind === "quantifier" && fact.operator === "forall") cellsOf(fact);
    for (const [left, operator, right] of relationsOf(fact)) {
      narrow(quantityOf(left), operator, right);
      if (operator === "==") tie(quantityOf(left), quantityOf(right));
    }
  }
  return dimensions;
}

/** Each comparison, both ways round. */
export function relationsOf(fact: Expression): Relation[] {
  const both = (left: Expression, operator: Comparison, right: Expression): Relation[] => [
    [left, operator, right],
    [right, MIRRORED[operator], left],
  ];
  if (fact.kind === "compare" || fact.kind === "equal") return both(fact.left, fact.operator, fact.right);
  if (fact.kind !== "chain") return [];
  const { operands, operators } = fact;
  return operators.flatMap((operator, at) =>
    both(operands[at] as Expression, operator, operands[at + 1] as Expression),
  );
}

function boundsAt(constant: Int | boolean): Bounds | undefined {
  return typeof constant === "boolean" ? undefined : { min: constant, max: constant };
}

function allowed(operator: Comparison, { min, max }: Bounds): Partial<Bounds> {
  switch (operator) {
    case "<":
      return { max: exact(max, "-", 1) };
    case "<=":
      return { max };
    case ">":
      return { min: exact(min, "+", 1) };
    case ">=":
      return { min };
    case "==":
      return { min, max };
    case "!=":
      return {};
  }
}

/** The list whose every index lies between the two ends. */
function listCovered(from: Bound, to: Bound): Expression | undefined {
  if (constantOf(from.value) !== (from.included ? 0 : -1)) return undefined;
  let end = ungrouped(to.value);
  if (to.included) {
    if (end.kind !== "arithmetic" || end.operator !== "-" || constantOf(end.right) !== 1) return undefined;
    end = ungrouped(end.left);
  }
  return end.kind === "query" && end.query === "length" ? end.operand : undefined;
}

/** A quantifier's body without a guard that says no more than its two ends do. */
function guarded(body: Expression, ends: readonly Expression[]): Expression {
  const node = ungrouped(body);
  if (node.kind !== "implies") return node;
  const parts = conjunctsOf(node.left).map(relationsOf);
  const isEnd = ([left, , right]: Relation): boolean => ends.includes(left) || ends.includes(right);
  return parts.every((relations) => relations.length > 0 && relations.every(isEnd)) ? node.right : node;
}
