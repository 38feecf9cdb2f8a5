// Narrows a false condition down to the part that is to blame.

import { mapOperands } from "../../syntax/rewrite.ts";
import type { Expression, NodeOf } from "../../syntax/tree.ts";
import type { Comparison, Int } from "../../values/integer.ts";
import type { Origin } from "../faults.ts";
import type { Memory } from "../memory.ts";
import type { Task } from "../task.ts";
import { type Evaluated, evaluation } from "./evaluation.ts";

interface Narrowed {
  /** A condition that is false. The witnesses stand in it as integers, with the spans of the names that they replace. */
  readonly part: Expression;
  /** The `forall`s around it, outermost first, each with the first value for which it fails. */
  readonly witnesses: readonly { readonly quantifier: NodeOf<"quantifier">; readonly value: Int }[];
}

export function* narrow(origin: Origin, memory: Memory, condition: Expression): Task<Narrowed> {
  const evaluated = (node: Expression): Task<Evaluated> => evaluation(origin, node, memory.slots)(memory);
  const witnesses: Narrowed["witnesses"][number][] = [];
  for (let part = condition; ; ) {
    if (part.kind === "group") part = part.operand;
    else if (part.kind === "implies") part = part.right;
    else if (part.kind === "logic" && part.operator === "and") {
      part = (yield* evaluated(part.left)).value ? part.right : part.left;
    } else if (part.kind === "chain") {
      for (const link of linksOf(part)) {
        part = link;
        if (!(yield* evaluated(link)).value) break;
      }
    } else if (part.kind === "quantifier" && part.operator === "forall") {
      const { witness } = yield* evaluated(part);
      witnesses.push({ quantifier: part, value: witness });
      part = substituted(part.body, part.name, witness);
    } else return { part, witnesses };
  }
}

function linksOf({ operators, operands }: NodeOf<"chain">): NodeOf<"compare">[] {
  return operators.map((operator: Comparison, at) => {
    const [left, right] = operands.slice(at) as [Expression, Expression];
    return { kind: "compare", span: { start: left.span.start, end: right.span.end }, operator, left, right };
  });
}

function substituted(node: Expression, name: string, value: Int): Expression {
  if (node.kind === "bound" && node.name === name) return { kind: "integer", span: node.span, value, wraps: false };
  const inner = mapOperands(node, (operand) => substituted(operand, name, value));
  const shadows = node.kind === "quantifier" && node.name === name;
  return shadows && inner.kind === "quantifier" ? { ...inner, body: node.body } : inner;
}
