// What a command will do, found without running it: what it reads, and how it reduces to a value.

import type { Code, Instruction } from "../runtime/code.ts";
import type { Memory } from "../runtime/memory.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type Read, stepReads } from "./reads.ts";
import { reduce } from "./reduction.ts";
import { rehearse } from "./rehearsal.ts";

export interface Preview {
  readonly reads: readonly Read[];
  /** The command as written, then each stage of its evaluation. */
  readonly reduction: readonly string[];
}

export function preview({ program }: Code, memory: Memory, { node }: Instruction): Preview {
  const rehearsal = rehearse(program, memory, node);
  return { reads: stepReads(rehearsal, node), reduction: reduce(rehearsal, node) };
}

/** Whether a command gets as far as reading anything. One that fails on a collection has read its length. */
export function hasCauses({ reads }: Preview, error: Diagnostic | undefined): boolean {
  return reads.length > 0 || error?.kind === "index-out-of-bounds" || error?.kind === "empty-collection";
}
