// Whose variable lies at an address, and which commands may write there under any name.

import type { Code, Instruction } from "../runtime/code.ts";
import type { Address, Frame } from "../runtime/memory.ts";
import type { Invocation, Local, Passing, Variable } from "../syntax/tree.ts";
import { callsIn, lentAt, targetOf } from "../syntax/walk.ts";

/** The address of what the latest call to end has returned. No memory has it, but a search of the past can. */
export const RESULT: Address = 2 ** 27;

/** A local variable of one call. That of a block outside all procedures has no frame. */
export interface Holder {
  readonly local: Local;
  readonly frame: Frame | undefined;
}

/** The local that lies at an address while a call runs. The program's own variables have no holder. */
export function holderOf({ program }: Code, running: Frame | undefined, address: Address): Holder | undefined {
  if (address >= 0) return undefined;
  let frame = running;
  while (frame && frame.base > ~address) frame = frame.caller;
  const local = frame
    ? frame.procedure.locals[~address - frame.base]
    : program.locals?.find(({ owner, offset }) => owner === undefined && offset === ~address);
  return local && { local, frame };
}

/** With `local`, only while the address is that variable's, and so without the call that brings it into being. */
export function writersAt({ instructions, slots }: Code, address: Address, local?: Local): Instruction[] {
  if (address === RESULT) return instructions.filter(({ node }) => node.kind === "return");
  const isAnyLocal = address < 0 && !local;
  const liesThere = (use: Variable): boolean =>
    use.local ? isAnyLocal || use.local === local : slots.of(use.name) === address;
  const isLent = instructions.some((instruction) => passedBy(instruction, "var").some(liesThere));
  const mayLieThere = (use: Variable | undefined): boolean =>
    use !== undefined && (use.local?.origin === "var" ? isLent : liesThere(use));
  return instructions.filter(
    (each) => mayLieThere(targetOf(each.node)) || (isAnyLocal && each.calls) || passedBy(each, "res").some(mayLieThere),
  );
}

export function callsOf({ node, calls }: Instruction): Invocation[] {
  return calls ? callsIn(node) : [];
}

function passedBy(instruction: Instruction, how: Passing): Variable[] {
  return callsOf(instruction).flatMap((call) =>
    call.passing.flatMap((each, at) => (each === how ? lentAt(call, at) : [])),
  );
}
