// What a command or an expression read from the memory in a dry run, and where each of those values lies.

import type { Place } from "../runtime/change.ts";
import { cellsOf, type Value } from "../runtime/memory.ts";
import type { Expression, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import { type AnyNode, descendants, expressionsOf, operandsOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import type { Location } from "../timeline/origins.ts";
import { type Collection, cellAt, listedAt, storedIndex } from "../values/collection.ts";
import { firstDescent } from "../values/functions.ts";
import type { Int } from "../values/integer.ts";
import { type DryRun, dryRunExpression, MAX_READS } from "./dryRun.ts";
import { commandText } from "./quote.ts";

/** An `index` read only chose a cell. */
export type Role = "value" | "index";

/** As a place, it counts cells as they are listed: a stack's top and a queue's front are their cell 0. */
export interface Read extends Place, Location {
  /** As in `x[2]` or `top s`. */
  readonly text: string;
  readonly value: Value;
  readonly role: Role;
  /** The variable does not exist, so the read failed. */
  readonly isMissing?: true;
  /** For a read of first values, as in `old(n)`: they are `given`, the `first` in the program, or past an array's end. */
  readonly origin?: "given" | "first" | "unset";
}

export function stepReads(dry: DryRun, node: SimpleCommand | Test): Read[] {
  return readsIn(dry, expressionsOf(node), node.kind === "store" ? node.index : undefined);
}

/** The reads in some expressions, in the order of evaluation, each once. `index` is one of them that chose a cell. */
export function readsIn(dry: DryRun, roots: readonly Expression[], index?: Expression): Read[] {
  const roles = new Map<AnyNode, Role>(roots.map((root) => [root, root === index ? "index" : "value"]));
  for (const node of descendants(roots) as Expression[]) {
    const role = roles.get(node);
    if (!role) continue;
    const [whole, chooser] = [
      lookedAt(dry, node),
      node.kind === "cell" || node.kind === "member" ? node.index : undefined,
    ];
    for (const operand of operandsOf(node)) {
      if (!whole.includes(ungrouped(operand))) roles.set(operand, operand === chooser ? "index" : role);
    }
  }
  const reads: Read[] = [];
  for (const node of dry.values.keys()) {
    const role = roles.get(node);
    if (role) reads.push(...readsBy(dry, node).map((read) => ({ ...read, role })));
  }
  return distinctReads(reads);
}

/** Each read once. One that was both a value and an index counts as a value. */
export function distinctReads(reads: readonly Read[]): Read[] {
  const byText = new Map<string, Read>();
  for (const read of reads) if (byText.get(read.text)?.role !== "value") byText.set(read.text, read);
  return [...byText.values()];
}

/** The collections of which a node reads only some parts, and so not the whole. */
function lookedAt({ values }: DryRun, node: Expression): readonly Expression[] {
  if (node.kind === "cell") return [node.array];
  const looks = node.kind === "query" ? !isTotal(node) : node.kind === "call" || node.kind === "equal";
  const operands = looks ? operandsOf(node).map(ungrouped) : [];
  return operands.filter((each) => each.kind === "variable" && typeof values.get(each) === "object");
}

export function isTotal({ query }: NodeOf<"query">): boolean {
  return query === "sum" || query === "product";
}

function readsBy(dry: DryRun, node: Expression): Read[] {
  const { origin, values, indexes } = dry;
  const value = values.get(node) as Value;
  if (node.kind === "variable") return [variableRead(node.name, value)];
  return (lookedAt(dry, node) as NodeOf<"variable">[]).flatMap((variable): Read[] => {
    const [{ name }, collection] = [variable, values.get(variable) as Collection];
    const listed = (index: Int): Read => cellRead(name, collection, storedIndex(collection, Number(index)));
    if (node.kind === "cell") return (indexes.get(node) ?? []).map(listed);
    if (node.kind !== "query") {
      const telling = tellingCells(dry, node, collection);
      return telling.length > 0 ? telling.map(listed) : [lengthRead(name, collection)];
    }
    const text = commandText(origin, node.span);
    const isLength = node.query === "length" || node.query === "empty";
    return [{ ...(isLength ? lengthRead(name, collection) : listed(0)), text, value }];
  });
}

/** The places in a collection's listing that settle a function or a comparison of it. With none, its length does. */
function tellingCells({ values }: DryRun, node: Expression, collection: Collection): number[] {
  const { length } = collection;
  const where = (tells: (index: number) => boolean, most = MAX_READS + 1): number[] => {
    const found: number[] = [];
    for (let index = 0; index < length && found.length < most; index++) if (tells(index)) found.push(index);
    return found;
  };
  const value = values.get(node);
  const operands = operandsOf(node).map((each) => values.get(each) as Collection);
  const other = operands.find((each) => each !== collection) ?? collection;
  const name = node.kind === "call" ? node.name : undefined;
  if (name === "min" || name === "max") return where((index) => listedAt(collection, index) === value, 1);
  const descent = name === "sorted" ? firstDescent(collection) : undefined;
  if (descent !== undefined) return [descent, descent + 1];
  const differ = node.kind === "equal" ? value !== (node.operator === "==") : name === "permutation" && !value;
  if (!differ) return where(() => true);
  if (other.length !== length) return [];
  if (node.kind === "equal") return where((index) => listedAt(collection, index) !== listedAt(other, index), 1);
  const surplus = new Map<Int, number>();
  const count = (member: Int, by: number): unknown => surplus.set(member, (surplus.get(member) ?? 0) + by);
  for (let at = 0; at < length; at++) {
    count(cellAt(collection, at), 1);
    count(cellAt(other, at), -1);
  }
  return where((index) => (surplus.get(listedAt(collection, index)) as number) > 0);
}

/** The read of the cell or member that is stored at `position`. Past the end of an array that grows, it is 0. */
export function cellRead(name: string, collection: Collection, position: number): Read {
  const index = storedIndex(collection, position);
  const value = position < collection.length ? cellAt(collection, position) : 0;
  return { name, index, part: position, text: `${name}[${index}]`, value, role: "value" };
}

/** The parts of an expression that stand for first values. */
export function firstReads({ origin, memory, values }: DryRun): Read[] {
  return [...values].flatMap(([node, value]): Read[] => {
    if (node.kind !== "old") return [];
    const isGiven = variablesIn([node]).every(({ name }) => memory.start.given.has(name));
    const cell = ungrouped(node.operand);
    const first = (operand: Expression): Value | undefined => {
      const old = { ...node, operand };
      return dryRunExpression(origin, memory, old).values.get(old);
    };
    const isPastEnd = cell.kind === "cell" && (first(cell.index) as Int) >= cellsOf(first(cell.array));
    const read = variableRead(commandText(origin, node.span), value);
    return [{ ...read, origin: isPastEnd ? "unset" : isGiven ? "given" : "first" }];
  });
}

export function variableRead(name: string, value: Value): Read {
  return { name, part: "whole", text: name, value, role: "value" };
}

export function missingRead(name: string): Read {
  return { ...variableRead(name, 0), isMissing: true };
}

/** For a length that no expression names, in words that fit every dialect. */
export function lengthRead(name: string, { length }: Collection): Read {
  return { name, part: "length", text: `the length of ${name}`, value: length, role: "value" };
}
