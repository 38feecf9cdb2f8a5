// The words beside a variable.

import type { CollectionView, ScalarView } from "../../../src/entry/debugging.ts";
import { grouped } from "../../../src/entry/language.ts";

/** The words for a scalar that was just written. */
export function scalarNote({ text, was }: ScalarView): string {
  return was === undefined ? "(new)" : was === text ? "(unchanged)" : `(was ${was})`;
}

/** What the last step did to a collection, or which cell the next step cannot find in it. */
export function changeNote({ type, cells, removed, written, was, missed }: CollectionView): string {
  if (missed) return `no cell ${missed.index}`;
  if (removed !== undefined) return `${type === "stack" ? "popped" : "dequeued"} ${removed}`;
  if (written) return was === undefined ? "new" : `was ${was}`;
  const changed = cells.find((each) => each.written);
  if (!changed) return "";
  if (changed.was !== undefined) return `[${changed.index}] was ${changed.was}`;
  return `${type === "stack" ? "pushed" : type === "queue" ? "enqueued" : "added"} ${changed.text}`;
}

export function extentNote({ type, from, cells, size, length }: CollectionView): string {
  if (length === 0) return `empty ${type}`;
  if (type === "stack") return `stack of ${grouped(length)}`;
  return type === "array" && cells.length < length
    ? `[${from}..${from + cells.length - 1}] of ${size}`
    : `${type}, ${size}`;
}
