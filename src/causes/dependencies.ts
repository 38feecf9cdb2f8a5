// What a value was made from. A cell that was written with its whole array has only its own share of the reads.

import { type DryRun, dryRun, MAX_READS } from "../reduction/dryRun.ts";
import {
  cellRead,
  distinctReads,
  holdingOf,
  lengthRead,
  type Read,
  readsIn,
  variableIn,
  wholeRead,
} from "../reduction/reads.ts";
import { filledIn, isShorthand, isTotal, longhand } from "../reduction/reduction.ts";
import { spell } from "../runtime/format.ts";
import { type Memory, typeOf, type Value, valueIn } from "../runtime/memory.ts";
import type { Expression, Variable } from "../syntax/tree.ts";
import { operandsOf, targetOf, ungrouped, valueWritten } from "../syntax/walk.ts";
import { lookedInto, type ValuePart } from "../timeline/origins.ts";
import type { PendingWrite } from "../timeline/past.ts";
import { type Collection, cellAt } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";

export interface Dependencies {
  readonly reads: readonly Read[];
  /** The value is the first read, unchanged, or a length that is counted on from it. */
  readonly moved: boolean;
  /** The computation with its values filled in, as in `7 * 7`. */
  readonly working?: string | undefined;
}

const NOTHING: Dependencies = { reads: [], moved: false };

/** What a part of a command's write is made from. `read` is the later read of that part. */
export function dependenciesOf(pending: PendingWrite, part: ValuePart, read: Read): Dependencies {
  const { node, memory } = pending;
  const target = targetOf(node);
  if (!target) return NOTHING;
  const [holding, held] = [variableIn(memory, target), valueIn(memory, target)];
  const resizes = (node.kind === "insert" || node.kind === "remove") && typeof held === "object";
  const made = valueDependencies(pending, part, read);
  if (typeof read.part === "number") return made;
  // `a[i] := x` moves x into one cell, and not into the whole of a.
  if (!resizes) return { ...made, moved: made.moved && node.kind !== "store" };
  // After a push or a pop, a collection still owes the rest to the pushes and pops before.
  const { reads } = made;
  if (read.part === "whole") return { reads: distinctReads([wholeRead(holding, held), ...reads]), moved: false };
  // Only in a set does the new member's value matter to the length.
  return {
    reads: distinctReads([lengthRead(holding, held), ...(held.type === "set" ? reads : [])]),
    moved: true,
    working: `${held.length} ${node.kind === "insert" ? "+" : "-"} 1`,
  };
}

function valueDependencies({ node, origin, memory }: PendingWrite, part: ValuePart, read: Read): Dependencies {
  const [target, written] = [targetOf(node), valueWritten(node)];
  if (!target || !written) return NOTHING;
  const dry = dryRun(origin, memory, node);
  // How far a store lengthens its array depends only on its index.
  if (node.kind === "store" && read.part === "length") return fromAll(dry, node.index);
  const held = valueIn(memory, target);
  const intoSet = typeof part === "number" && held !== undefined && typeOf(held) === "set";
  const made = intoSet ? member(dry, written, read.value) : partOf(dry, written, part);
  const indexes = node.kind === "store" ? readsIn(dry, [node.index], node.index) : [];
  const reads = distinctReads([...indexes, ...made.reads]);
  return isShorthand(node) ? { ...made, reads, working: longhand(dry, written) } : { ...made, reads };
}

/** What a part of a variable is, as the value that a return copies from a `res` parameter. */
export function copiedFrom(memory: Memory, variable: Variable, part: ValuePart): Dependencies {
  const [holding, held] = [variableIn(memory, variable), valueIn(memory, variable) ?? 0];
  if (part === "whole" || typeof held !== "object") return { reads: [wholeRead(holding, held)], moved: true };
  return { reads: [part === "length" ? lengthRead(holding, held) : cellRead(holding, held, part)], moved: true };
}

export function partOf(dry: DryRun, expression: Expression, part: ValuePart): Dependencies {
  const node = ungrouped(expression);
  if (part === "length") return lengthOf(dry, node);
  if (part !== "whole") return cellOf(dry, node, part);
  if (node.kind === "query" && isTotal(node)) {
    const listed = Math.min((dry.values.get(node.operand) as Collection).length, MAX_READS + 1);
    return computed(Array.from({ length: listed }, (_, position) => partOf(dry, node.operand, position)));
  }
  const [reads, moved] = [readsIn(dry, [node]), node.kind === "invoke" || lookedInto(node) !== undefined];
  const works = !moved && reads.length > 0 && typeof dry.values.get(node) !== "object";
  return { reads, moved, working: works ? filledIn(dry, node) : undefined };
}

/** Where no share is known, a part depends on all that its expression reads. That is true of any kind of node. */
function fromAll(dry: DryRun, node: Expression): Dependencies {
  return { reads: readsIn(dry, [node]), moved: false };
}

function computed(from: readonly Dependencies[]): Dependencies {
  return { reads: distinctReads(from.flatMap(({ reads }) => reads)), moved: false };
}

function cellOf(dry: DryRun, node: Expression, position: number): Dependencies {
  const { values, origin } = dry;
  const collection = values.get(node) as Collection;
  if (node.kind === "variable" || node.kind === "invoke") {
    return { reads: [cellRead(holdingOf(dry, node), collection, position)], moved: true };
  }
  if (position >= collection.length) return { ...NOTHING, working: `it has no cell ${position}` };
  switch (node.kind) {
    case "list":
    case "distinct":
      if (collection.type === "set") return member(dry, node, cellAt(collection, position));
      return partOf(dry, operandsOf(node)[position] as Expression, "whole");
    case "concat": {
      const { length } = values.get(node.left) as Collection;
      const [side, at] = position < length ? [node.left, position] : [node.right, position - length];
      return partOf(dry, side, at);
    }
    case "scale":
    case "pairwise": {
      const operands = [node.left, node.right].map((side) => {
        const value = values.get(side) as Collection | Int;
        const [part, used] =
          typeof value === "object" ? [position, cellAt(value, position)] : ["whole" as const, value];
        const text = spell(used, origin.dialect);
        return { ...partOf(dry, side, part), text: used < 0 ? `(${text})` : text };
      });
      const operator = node.kind === "scale" ? "*" : node.operator;
      return { ...computed(operands), working: operands.map(({ text }) => text).join(` ${operator} `) };
    }
    case "zeros":
      return NOTHING;
    default:
      return fromAll(dry, node);
  }
}

/** A set that is made at once keeps the last of equal members. */
function member(dry: DryRun, expression: Expression, value: Value): Dependencies {
  const node = ungrouped(expression);
  if (node.kind === "distinct") return member(dry, node.operand, value);
  if (node.kind === "list") {
    const element = node.elements.findLast((each) => dry.values.get(each) === value);
    return partOf(dry, element as Expression, "whole");
  }
  const collection = dry.values.get(node) as Collection;
  let position = collection.length - 1;
  while (position > 0 && cellAt(collection, position) !== value) position--;
  return cellOf(dry, node, position);
}

function lengthOf(dry: DryRun, node: Expression): Dependencies {
  const collection = dry.values.get(node) as Collection;
  switch (node.kind) {
    case "variable":
    case "invoke":
      return { reads: [lengthRead(holdingOf(dry, node), collection)], moved: true };
    case "zeros":
      return { ...partOf(dry, node.size, "whole"), moved: false };
    case "scale":
      return computed([partOf(dry, node.left, "length")]);
    case "concat":
    case "pairwise":
      return computed([node.left, node.right].map((side) => partOf(dry, side, "length")));
    case "list":
      // How many members a set has depends on their values.
      return node.type === "set" ? fromAll(dry, node) : NOTHING;
    default:
      return fromAll(dry, node);
  }
}
