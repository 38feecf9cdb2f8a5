// What a rehearsed command reads from the memory, and where each of those values lies.

import type { Place } from "../runtime/change.ts";
import type { Value } from "../runtime/memory.ts";
import type { Expression } from "../syntax/tree.ts";
import { type AnyNode, descendants, inputsOf, operandsOf } from "../syntax/walk.ts";
import type { Location } from "../timeline/flow.ts";
import { type Collection, cellAt, storedIndex } from "../values/collection.ts";
import { commandText } from "./quote.ts";
import type { Rehearsal } from "./rehearsal.ts";

/** An `index` read only chose a cell. */
export type Role = "value" | "index";

/** As a place, it counts cells as they are listed: a stack's top and a queue's front are their cell 0. */
export interface Read extends Place, Location {
  /** As in `x[2]` or `top s`. */
  readonly text: string;
  readonly value: Value;
  readonly role: Role;
}

export function stepReads(rehearsal: Rehearsal, node: Parameters<typeof inputsOf>[0]): Read[] {
  return readsIn(rehearsal, inputsOf(node), node.kind === "store" ? node.index : undefined);
}

/** The reads in some expressions, in the order of evaluation, each once. `index` is one of them that chose a cell. */
export function readsIn(rehearsal: Rehearsal, roots: readonly Expression[], index?: Expression): Read[] {
  const roles = new Map<AnyNode, Role>(roots.map((root) => [root, root === index ? "index" : "value"]));
  for (const node of descendants(roots) as Expression[]) {
    const role = roles.get(node);
    if (node.kind === "cell") roles.set(node.index, "index");
    else if (role && !readsPart(node)) for (const operand of operandsOf(node)) roles.set(operand, role);
  }
  const reads: Read[] = [];
  for (const node of rehearsal.values.keys()) {
    const role = roles.get(node);
    const read = role && readBy(rehearsal, node, role);
    if (read) reads.push(read);
  }
  return distinctReads(reads);
}

/** Each read once. One that was both a value and an index counts as a value. */
export function distinctReads(reads: readonly Read[]): Read[] {
  const byText = new Map<string, Read>();
  for (const read of reads) if (byText.get(read.text)?.role !== "value") byText.set(read.text, read);
  return [...byText.values()];
}

/** Whether it is a question that looks at only one part of its collection. */
function readsPart(node: Expression): boolean {
  return node.kind === "query" && node.query !== "sum" && node.query !== "product";
}

function readBy({ origin, values }: Rehearsal, node: Expression, role: Role): Read | undefined {
  const value = values.get(node) as Value;
  if (node.kind === "variable") return { name: node.name, part: "whole", text: node.name, value, role };
  if (node.kind === "cell") {
    return {
      ...cellRead(node.array.name, values.get(node.array) as Collection, values.get(node.index) as number),
      role,
    };
  }
  if (node.kind !== "query" || !readsPart(node) || node.operand.kind !== "variable") return undefined;
  const { name } = node.operand;
  const text = commandText(origin, node.span);
  if (node.query === "length" || node.query === "empty") return { name, part: "length", text, value, role };
  return { name, index: 0, part: storedIndex(values.get(node.operand) as Collection, 0), text, value, role };
}

/** The read of the cell or member that is stored at `position`. */
export function cellRead(name: string, collection: Collection, position: number): Read {
  const index = storedIndex(collection, position);
  return { name, index, part: position, text: `${name}[${index}]`, value: cellAt(collection, position), role: "value" };
}

/** For a length that no expression names, in words that fit every dialect. */
export function lengthRead(name: string, { length }: Collection): Read {
  return { name, part: "length", text: `the length of ${name}`, value: length, role: "value" };
}
