// Which causes of a tree are open, as they are met from its top.

import type { Cause } from "./causes.ts";

/** A `repeated` cause is open further up. */
export type Fold = "leaf" | "open" | "folded" | "repeated";

/** Two causes with one key have the same causes in turn. */
export function keyOf(cause: Cause): string {
  if (cause.kind === "test") return `${cause.decision.step}`;
  const { write, moved, read } = cause;
  return `${write.step} ${write.ordinal} ${write.step === 0 ? read.text : write.part} ${moved}`;
}

export function isLeaf(cause: Cause): boolean {
  return cause.reads.length === 0 && (cause.kind === "test" ? !cause.guard : cause.decisions.length === 0);
}

/** `above` collects the keys of the causes that are open so far. */
export function foldOf(cause: Cause, open: ReadonlySet<Cause>, above: Set<string>): Fold {
  if (isLeaf(cause)) return "leaf";
  if (above.has(keyOf(cause))) return "repeated";
  if (!open.has(cause)) return "folded";
  above.add(keyOf(cause));
  return "open";
}
