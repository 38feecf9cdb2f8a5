// The places of a program: the gaps before, between and after the commands of each block.

import type { Block, Command } from "../syntax/tree.ts";
import { blocksOf } from "../syntax/walk.ts";

/** The gap before `block[index]`, which may be one past the last command. */
export interface Place {
  readonly block: Block;
  readonly index: number;
  /** The command whose body the block is. The program's own block has none. */
  readonly owner: Command | undefined;
  /** The procedure that it is in. */
  readonly home: Command | undefined;
  /** The commands of the text on either side. */
  readonly before: Command | undefined;
  readonly after: Command | undefined;
  /** Where it is in the text, roughly. */
  readonly offset: number;
}

/** In the order of the text. An `if` with no `else` has a place in the one that it lacks. */
export function placesIn(block: Block, owner?: Command, home?: Command): Place[] {
  const written = block.filter((command) => !(command.kind === "return" && command.implicit));
  return [...written, undefined].flatMap((after, index) => {
    const before = written[index - 1];
    const offset = after?.span.start ?? (before ?? owner)?.span.end ?? 0;
    const inner = after ? blocksOf(after) : [];
    return [
      { block, index, owner, home, before, after, offset },
      ...inner.flatMap((body) => placesIn(body, after, after?.kind === "procedure" ? after : home)),
    ];
  });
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
