// What a value was made from. A cell that was written with its whole array has only its own share of the reads.

import { spell } from "../runtime/format.ts";
import { lookUp, typeOf, type Value } from "../runtime/memory.ts";
import type { Expression, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import { descendants, inputsOf, operandsOf, ungrouped } from "../syntax/walk.ts";
import { lookedInto, type Part } from "../timeline/flow.ts";
import type { Scene } from "../timeline/past.ts";
import { type Collection, cellAt } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { cellRead, distinctReads, lengthRead, type Read, readsIn, stepReads } from "./reads.ts";
import { filledIn, isShorthand, longhand } from "./reduction.ts";
import { type Rehearsal, rehearse } from "./rehearsal.ts";

export interface Ingredients {
  readonly reads: readonly Read[];
  /** It is the one value that was read, unchanged. */
  readonly moved: boolean;
  /** The computation with its values filled in, as in `7 * 7`. */
  readonly working?: string | undefined;
}

/** Of a sum over a long array, only this many cells are listed. */
export const MAX_READS = 20;

const NOTHING: Ingredients = { reads: [], moved: false };

/** Of a part of what a command is about to write. `value` is what that part will hold. */
export function ingredientsOf({ node, origin, memory }: Scene, part: Part, value: Value): Ingredients {
  if (!("target" in node && "value" in node)) return NOTHING;
  const rehearsal = rehearse(origin, memory, node);
  const held = lookUp(memory, node.target.name);
  const intoSet = typeof part === "number" && held !== undefined && typeOf(held) === "set";
  const made = intoSet ? member(rehearsal, node.value, value) : partOf(rehearsal, node.value, part);
  const indexes = node.kind === "store" ? readsIn(rehearsal, [node.index], node.index) : [];
  const reads = distinctReads([...indexes, ...made.reads]);
  return isShorthand(node) ? { ...made, reads, working: longhand(rehearsal, node.value) } : { ...made, reads };
}

export function partOf(rehearsal: Rehearsal, expression: Expression, part: Part): Ingredients {
  const node = ungrouped(expression);
  if (part === "length") return lengthOf(rehearsal, node);
  if (part !== "whole") return cellOf(rehearsal, node, part);
  if (node.kind === "query" && (node.query === "sum" || node.query === "product")) {
    const listed = Math.min((rehearsal.values.get(node.operand) as Collection).length, MAX_READS + 1);
    return computed(Array.from({ length: listed }, (_, position) => partOf(rehearsal, node.operand, position)));
  }
  const [reads, moved] = [readsIn(rehearsal, [node]), lookedInto(node) !== undefined];
  const works = !moved && reads.length > 0 && typeof rehearsal.values.get(node) !== "object";
  return { reads, moved, working: works ? filledIn(rehearsal, node) : undefined };
}

function computed(from: readonly Ingredients[]): Ingredients {
  return { reads: distinctReads(from.flatMap(({ reads }) => reads)), moved: false };
}

function cellOf(rehearsal: Rehearsal, node: Expression, position: number): Ingredients {
  const { values, origin } = rehearsal;
  const collection = values.get(node) as Collection;
  switch (node.kind) {
    case "variable":
      return { reads: [cellRead(node.name, collection, position)], moved: true };
    case "list":
    case "distinct":
      if (collection.type === "set") return member(rehearsal, node, cellAt(collection, position));
      return partOf(rehearsal, operandsOf(node)[position] as Expression, "whole");
    case "concat": {
      const { length } = values.get(node.left) as Collection;
      const [side, at] = position < length ? [node.left, position] : [node.right, position - length];
      return partOf(rehearsal, side, at);
    }
    case "scale":
    case "pairwise": {
      const operands = [node.left, node.right].map((side) => {
        const value = values.get(side) as Collection | Int;
        const [part, used] =
          typeof value === "object" ? [position, cellAt(value, position)] : ["whole" as const, value];
        const text = spell(used, origin.dialect);
        return { ...partOf(rehearsal, side, part), text: used < 0 ? `(${text})` : text };
      });
      const operator = node.kind === "scale" ? "*" : node.operator;
      return { ...computed(operands), working: operands.map(({ text }) => text).join(` ${operator} `) };
    }
    default:
      return NOTHING;
  }
}

/** A set that is made at once keeps the last of equal members. */
function member(rehearsal: Rehearsal, expression: Expression, value: Value): Ingredients {
  const node = ungrouped(expression);
  if (node.kind === "distinct") return member(rehearsal, node.operand, value);
  if (node.kind === "list") {
    const element = node.elements.findLast((each) => rehearsal.values.get(each) === value);
    return partOf(rehearsal, element as Expression, "whole");
  }
  const collection = rehearsal.values.get(node) as Collection;
  let position = collection.length - 1;
  while (position > 0 && cellAt(collection, position) !== value) position--;
  return cellOf(rehearsal, node, position);
}

function lengthOf(rehearsal: Rehearsal, node: Expression): Ingredients {
  const collection = rehearsal.values.get(node) as Collection;
  switch (node.kind) {
    case "variable":
      return { reads: [lengthRead(node.name, collection)], moved: true };
    case "zeros":
      return { ...partOf(rehearsal, node.size, "whole"), moved: false };
    case "scale":
      return computed([partOf(rehearsal, node.left, "length")]);
    case "concat":
    case "pairwise":
      return computed([node.left, node.right].map((side) => partOf(rehearsal, side, "length")));
    default:
      // How many members a set has depends on their values.
      return collection.type === "set" ? { reads: readsIn(rehearsal, [node]), moved: false } : NOTHING;
  }
}

/** What a command reads, and the length that it fails on, if it does. */
export function commandReads(rehearsal: Rehearsal, node: SimpleCommand | Test): readonly Read[] {
  const { values, failure } = rehearsal;
  if (!failure && node.kind === "assign") return partOf(rehearsal, node.value, "whole").reads;
  const reads = stepReads(rehearsal, node);
  if (failure?.kind !== "index-out-of-bounds" && failure?.kind !== "empty-collection") return reads;
  // A part that has all its operands and still no value is the one that failed. With none, the command itself did.
  const failed = (descendants(inputsOf(node)) as Expression[]).find(
    (part) => operandsOf(part).length > 0 && !values.has(part) && operandsOf(part).every((each) => values.has(each)),
  );
  const variable = (failed && lookedInto(failed)) ?? (node as NodeOf<"store" | "remove">).target;
  return distinctReads([...reads, lengthRead(variable.name, values.get(variable) as Collection)]);
}
