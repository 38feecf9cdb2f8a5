// The places of a program: the gaps before, between and after the commands of each block.

import type { Block, Command } from "../syntax/tree.ts";
import { blocksOf } from "../syntax/walk.ts";

/** The gap before `block[index]`, which may be one past the last command. */
export interface Place {
  readonly block: Block;
  readonly index: number;
  /** The command whose body the block is. The program's own block has none. */
  readonly owner: Command | undefined;
  /** Where it is in the text, roughly. */
  readonly offset: number;
}

/** In the order of the text. An `if` with no `else` has a place in the one that it lacks. */
export function placesIn(block: Block, owner?: Command): Place[] {
  const last = { block, index: block.length, owner, offset: (block.at(-1) ?? owner)?.span.end ?? 0 };
  const others = block.flatMap((command, index) => [
    { block, index, owner, offset: command.span.start },
    ...blocksOf(command).flatMap((body) => placesIn(body, command)),
  ]);
  return [...others, last];
}

/** The `count` items that are nearest to an offset, the nearest first. Of those with one key, only the nearest counts. */
export function nearest<T extends { readonly offset: number }>(
  items: readonly T[],
  offset: number,
  count: number,
  keyOf: (item: T) => unknown = (item) => item,
): T[] {
  const found = new Map<unknown, T>();
  for (const item of items.toSorted((a, b) => Math.abs(a.offset - offset) - Math.abs(b.offset - offset))) {
    if (found.size === count) break;
    if (!found.has(keyOf(item))) found.set(keyOf(item), item);
  }
  return [...found.values()];
}
