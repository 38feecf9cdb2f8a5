// What a command will do, found without running it: what it reads, and how it reduces to a value.

import type { Place } from "../runtime/change.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Code, FlatProcedure, Instruction } from "../runtime/code.ts";
import { callText } from "../runtime/format.ts";
import { type Address, addressIn, type Frame, type Memory } from "../runtime/memory.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { SimpleCommand, Test } from "../syntax/tree.ts";
import { expressionsOf, targetOf } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";
import { type DryRun, dryRun, failedPart } from "./dryRun.ts";
import { type Read, stepReads } from "./reads.ts";
import { reduce } from "./reduction.ts";

export interface Preview {
  readonly reads: readonly Read[];
  /** The command as written, then each stage of its evaluation, and last the call that it makes next, if it does. */
  readonly reduction: readonly string[];
  /** The variable or the cell that it is about to write. */
  readonly writes?: (Place & { readonly address: Address }) | undefined;
  /** The index that it fails on, if that is out of bounds. */
  readonly missed?: { readonly name: string; readonly address: Address; readonly index: Int } | undefined;
}

export function preview(code: Code, memory: Memory, { node }: Instruction): Preview {
  const dry = dryRun(code.program, memory, node);
  return {
    reads: stepReads(dry, node),
    reduction: [...reduce(dry, node), ...nextCall(code, dry)],
    writes: placeWritten(dry, node),
    missed: missedCell(dry, node),
  };
}

/** As in `call fib(n = 3)`. */
function nextCall({ procedures, program }: Code, { memory, call }: DryRun): string[] {
  if (!call) return [];
  const { node: procedure } = procedures[call.node.procedure] as FlatProcedure;
  return [
    `call ${callText({ procedure, call: call.node, first: call.values, caller: memory.frame } as Frame, program.dialect)}`,
  ];
}

function placeWritten({ memory, values, failure, call }: DryRun, node: SimpleCommand | Test): Preview["writes"] {
  const target = targetOf(node);
  if (failure || call || !target) return undefined;
  const place = { name: target.name, address: addressIn(memory, target) };
  return node.kind === "store" ? { ...place, index: values.get(node.index) as number } : place;
}

function missedCell(dry: DryRun, node: SimpleCommand | Test): Preview["missed"] {
  if (dry.failure?.kind !== "index-out-of-bounds") return undefined;
  const failed = failedPart(dry, expressionsOf(node)) ?? node;
  if (failed.kind !== "cell" && failed.kind !== "store") return undefined;
  const array = failed.kind === "cell" ? failed.array : failed.target;
  return { name: array.name, address: addressIn(dry.memory, array), index: dry.values.get(failed.index) as Int };
}

/** Whether a question with no expression has an answer. A command that fails on a collection has read its length. */
export function hasCauses({ reads }: Preview, error: Diagnostic | undefined): boolean {
  const failure = claimFailure(error);
  if (failure) return (failure.claim ?? failure.subject ?? failure.outputLine) !== undefined;
  return reads.length > 0 || ["index-out-of-bounds", "empty-collection", "no-result"].includes(error?.kind ?? "");
}
