// Keeps a selection within its list.

/** The index of a list's item that is nearest to `index`. It is 0 for an empty list. */
export function clampIndex(index: number, length: number): number {
  return Math.max(0, Math.min(length - 1, index));
}
