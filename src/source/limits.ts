// The stated limits of impdb. Passing one is a diagnostic of kind `limit`.

export const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

export function tooLong(what: string): string {
  return `${what} is larger than ${MAX_SOURCE_BYTES / 1024 / 1024} MiB, the most that impdb reads`;
}

/** Applies to blocks, and separately to one expression's brackets and prefix operators. */
export const MAX_NESTING = 500;

/** A claim is read on top of the blocks that it is in, and takes more of the stack for each level. */
export const MAX_CLAIM_NESTING = 100;

/** With `MAX_NESTING`, this bounds the tree's depth, so that every pass over it may recurse. */
export const MAX_OPERATORS = 2048;

export const MAX_CELLS = 50_000_000;

/** The size of an integer that does not wrap. */
export const MAX_BITS = 65_536;

/** How deep the calls of procedures may nest. */
export const MAX_CALL_DEPTH = 100_000;
