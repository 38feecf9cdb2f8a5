// What a command or an expression read from the memory in a dry run, and where each of those values lies.

import type { Place } from "../runtime/change.ts";
import {
  addressIn,
  cellsOf,
  type Frame,
  type Memory,
  type Named,
  settledAs,
  type Value,
  valueIn,
} from "../runtime/memory.ts";
import type { Expression, Local, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import {
  type AnyNode,
  descendants,
  expressionsOf,
  isSameVariable,
  operandsOf,
  ungrouped,
  variablesIn,
  writtenAt,
} from "../syntax/walk.ts";
import type { Location } from "../timeline/origins.ts";
import { RESULT } from "../timeline/writers.ts";
import { type Collection, cellAt, listedAt, storedIndex } from "../values/collection.ts";
import { firstDescent } from "../values/functions.ts";
import type { Int } from "../values/integer.ts";
import { type DryRun, dryRunExpression, MAX_READS } from "./dryRun.ts";
import { commandText } from "./quote.ts";
import { callMade, isTotal } from "./reduction.ts";

/** An `index` read only chose a cell. */
export type Role = "value" | "index";

/** What a value is read from: a variable, or the result of a call. */
interface Holding extends Omit<Location, "part"> {
  /** It is empty for the result of a call. */
  readonly name: string;
  readonly local?: Local | undefined;
  /** The call that read it. */
  readonly frame: Frame | undefined;
  /** As in `x` or `fib(3)`. */
  readonly text: string;
}

/** As a place, it counts cells as they are listed: a stack's top and a queue's front are their cell 0. */
export interface Read extends Holding, Place, Location {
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
    // What a returned call's arguments read has gone into that call.
    if (!role || (node.kind === "invoke" && dry.values.has(node))) continue;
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

/** Each read once, unless a call lies between. One that was both a value and an index counts as a value. */
export function distinctReads(reads: readonly Read[]): Read[] {
  const byText = new Map<string, Read>();
  for (const read of reads) {
    const key = `${read.text} ${read.at?.step}`;
    if (byText.get(key)?.role !== "value") byText.set(key, read);
  }
  return [...byText.values()];
}

/** The collections of which a node reads only some parts, and so not the whole. */
function lookedAt({ memory, values }: DryRun, node: Expression): readonly Expression[] {
  if (node.kind === "cell") return [node.array];
  const looks = node.kind === "query" ? !isTotal(node) : node.kind === "call" || node.kind === "equal";
  const operands = looks ? operandsOf(node).map(ungrouped) : [];
  return operands.filter(
    (each) => each.kind === "variable" && (typeof values.get(each) === "object" || settledAs(memory, node)),
  );
}

function readsBy(dry: DryRun, node: Expression): Read[] {
  const { origin, memory, values, indexes } = dry;
  const value = values.get(node) as Value;
  if (node.kind === "variable" || node.kind === "invoke") return [wholeRead(holdingOf(dry, node), value)];
  if (node.kind === "old") return readsAtCall(dry, node);
  return (lookedAt(dry, node) as NodeOf<"variable">[]).flatMap((variable): Read[] => {
    const [holding, collection] = [holdingOf(dry, variable), values.get(variable) as Collection];
    const settled = settledAs(memory, node);
    // The array may have changed since, so only the value that was settled can be trusted.
    if (settled) {
      const read = { ...wholeRead(holding, value), at: { step: settled.step, ordinal: 0 } };
      if (node.kind !== "cell") return [{ ...read, part: "length", text: commandText(origin, node.span) }];
      const index = Number(values.get(node.index));
      return [{ ...read, index, part: index, text: `${read.text}[${index}]` }];
    }
    const listed = (index: Int): Read => cellRead(holding, collection, storedIndex(collection, Number(index)));
    if (node.kind === "cell") return (indexes.get(node) ?? []).map(listed);
    if (node.kind !== "query") {
      const telling = tellingCells(dry, node, collection);
      return telling.length > 0 ? telling.map(listed) : [lengthRead(holding, collection)];
    }
    const text = commandText(origin, node.span);
    const isLength = node.query === "length" || node.query === "empty";
    return [{ ...(isLength ? lengthRead(holding, collection) : listed(0)), text, value }];
  });
}

/** In a procedure's claim, a parameter or an `old` means the value at the call. One that has changed since reads as `old(n)`. */
function readsAtCall({ memory }: DryRun, node: NodeOf<"old">): Read[] {
  const { frame } = memory;
  return variablesIn([node]).flatMap((variable) => {
    const value = frame?.first[frame.procedure.remembers.findIndex((each) => isSameVariable(each.variable, variable))];
    if (!frame || value === undefined) return [];
    const [holding, isPlain] = [variableIn(memory, variable), variable.local?.origin === "value"];
    const isWritten = descendants(frame.procedure.body)
      .flatMap(writtenAt)
      .some((each) => isSameVariable(each, variable));
    if (isPlain && !isWritten && valueIn(memory, variable) === value) return wholeRead(holding, value);
    return wholeRead({ ...holding, text: `old(${variable.name})`, at: { step: frame.calledAt, ordinal: 1 } }, value);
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
export function cellRead(holding: Holding, collection: Collection, position: number): Read {
  const index = storedIndex(collection, position);
  const value = position < collection.length ? cellAt(collection, position) : 0;
  return { ...holding, index, part: position, text: `${holding.text}[${index}]`, value, role: "value" };
}

/** The parts of an expression that stand for the first values of the run. */
export function firstReads({ origin, memory, values }: DryRun): Read[] {
  return [...values].flatMap(([node, value]): Read[] => {
    if (node.kind !== "old" || memory.frame) return [];
    const first = (operand: Expression): Value | undefined => {
      const old = { ...node, operand };
      return dryRunExpression(origin, memory, old).values.get(old);
    };
    const read = (text: string, held: Value, of: Expression, isPastEnd = false): Read => {
      const isGiven = variablesIn([of]).every(({ name }) => memory.start.given.has(name));
      return { ...namelessRead(text, held), origin: isPastEnd ? "unset" : isGiven ? "given" : "first" };
    };
    const cell = ungrouped(node.operand);
    const text = commandText(origin, node.span);
    if (cell.kind !== "cell") return [read(text, value, node)];
    const [array, index] = [first(cell.array) as Value, first(cell.index) as Int | undefined];
    // Under a quantifier it is many cells, of which some may lie past the end.
    if (descendants([cell.index]).some(({ kind }) => kind === "bound"))
      return [read(`old(${cell.array.name})`, array, cell.array)];
    return [read(text, value, node, (index as Int) >= cellsOf(array))];
  });
}

/** A variable as the memory's current call sees it now. */
export function variableIn(memory: Memory, variable: Named): Holding {
  const { name, local } = variable;
  return { name, local, text: name, address: addressIn(memory, variable), frame: memory.frame };
}

/** For a part that a dry run has a value for. */
export function holdingOf(dry: DryRun, node: NodeOf<"variable" | "invoke">): Holding {
  const { memory } = dry;
  const step = settledAs(memory, node)?.step;
  if (node.kind === "variable") return { ...variableIn(memory, node), at: step ? { step, ordinal: 0 } : undefined };
  const at = { step: step as number, ordinal: 1 };
  return { name: "", text: callMade(dry, node), address: RESULT, frame: memory.frame, at };
}

export function wholeRead(holding: Holding, value: Value): Read {
  return { ...holding, part: "whole", value, role: "value" };
}

/** For a value that lies in no variable, and whose write is never looked for. */
export function namelessRead(text: string, value: Value): Read {
  return wholeRead({ name: "", text, address: Number.NaN, frame: undefined }, value);
}

export function missingRead(holding: Holding): Read {
  return { ...wholeRead(holding, 0), isMissing: true };
}

/** For a length that no expression names, in words that fit every dialect. */
export function lengthRead(holding: Holding, { length }: Collection): Read {
  return { ...holding, part: "length", text: `the length of ${holding.text}`, value: length, role: "value" };
}
