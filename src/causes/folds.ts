// Which causes of a tree are open, and which only repeat one that is.

import type { Cause } from "./causes.ts";

/** A `repeated` cause is open in another row. */
export type Fold = "leaf" | "open" | "folded" | "repeated";

/** Two causes with one key have the same rows below them. */
export function keyOf(cause: Cause): string {
  if (cause.kind === "test") return `${cause.decision.step}`;
  const { stamp: write, read, decisions } = cause;
  const part = write.step === 0 ? read.text : typeof read.part === "number" ? `cell ${write.part}` : read.part;
  return [write.step, write.ordinal, write.address, part, ...decisions.map(({ step }) => step)].join(" ");
}

export function isLeaf(cause: Cause): boolean {
  return cause.reads.length === 0 && (cause.kind === "test" ? !cause.guard : cause.decisions.length === 0);
}

export interface Folds {
  readonly foldOf: (cause: Cause) => Fold;
  /** The open cause that a `repeated` one stands for. */
  readonly originalOf: (cause: Cause) => Cause | undefined;
}

export function foldsOf(roots: readonly Cause[], open: ReadonlySet<Cause>): Folds {
  const inView = new Map<string, Cause>();
  const pending = [...roots];
  for (const cause of pending) {
    if (!open.has(cause)) continue;
    inView.set(keyOf(cause), cause);
    pending.push(...(cause.causes ?? []), ...(cause.tests ?? []));
  }
  const originalOf = (cause: Cause): Cause | undefined => (open.has(cause) ? undefined : inView.get(keyOf(cause)));
  const foldOf = (cause: Cause): Fold =>
    isLeaf(cause) ? "leaf" : open.has(cause) ? "open" : originalOf(cause) ? "repeated" : "folded";
  return { foldOf, originalOf };
}
