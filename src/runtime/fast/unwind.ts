// Brings the state to where compiled code has handed back: its counts, and a frame for each call that was running.

import type { Expression } from "../../syntax/tree.ts";
import type { Code, FlatProcedure } from "../code.ts";
import { type Frame, frameOf, type Memory, type Settled, type Value } from "../memory.ts";
import type { State } from "../state.ts";
import type { Exit, Path } from "./script.ts";

/** Where one function stood. Its steps are told by how much of the budget was `left` after them. */
export interface Stop {
  readonly exit: Exit;
  readonly left: number;
  readonly due: number;
  /** The cells of its frame. The root saves its own. */
  readonly cells: readonly (Value | undefined)[];
  /** One for each of the exit's `parts`. What was skipped, or read after the latest call, has no `left`. */
  readonly parts: readonly Part[] | undefined;
  /** The call that it waited for. */
  readonly callee: (Pick<Frame, "first" | "addresses" | "loops"> & { readonly left: number }) | undefined;
}

interface Part {
  readonly value: Value | undefined;
  readonly left: number | undefined;
  readonly given?: Frame["first"];
}

export function credit({ counts }: State, { instructions }: Path, runs: number): void {
  for (const index of instructions) counts[index] = (counts[index] as number) + runs;
}

/** `stops` has the innermost first and the root last. The budget would have lasted `until` that step. */
export function unwind(code: Code, state: State, stops: readonly Stop[], until: number): void {
  const { memory } = state;
  const { locals } = memory;
  const top = memory.frame ? memory.frame.base + memory.frame.procedure.locals.length : code.blockLocals;
  if (locals.length > top) locals.length = top;
  for (let at = stops.length - 1; at >= 0; at--) {
    const stop = stops[at] as Stop;
    const { exit, left, due, cells } = stop;
    for (const value of cells) locals.push(value);
    memory.settled = settledAt(stop, until);
    if (at > 0) {
      memory.frame = calledAt(code, memory, stop, until);
      continue;
    }
    [state.pc, state.due, state.steps] = [exit.index, due, until - left + exit.path.steps];
    credit(state, exit.path, 1);
    // A command with calls is counted before it is known to take a step.
    if (exit.parts && !memory.settled) state.counts[exit.index] = (state.counts[exit.index] as number) - 1;
  }
}

function settledAt({ exit, parts = [] }: Stop, until: number): Settled | undefined {
  let earlier: Settled | undefined;
  for (const [at, { value, left, given }] of parts.entries()) {
    if (left === undefined || (value === undefined && !given)) continue;
    earlier = { node: exit.parts?.[at] as Expression, value, step: until - left, given, earlier };
  }
  return earlier;
}

/** Compiled code freezes no collection, so its frames have no cells of their own. */
function calledAt(code: Code, memory: Memory, { exit, callee }: Stop, until: number): Frame {
  const [call, caller] = [exit.call as Frame["call"], memory.frame];
  const { left, addresses, first, loops } = callee as NonNullable<Stop["callee"]>;
  const { node: procedure, owner } = code.procedures[call.procedure] as FlatProcedure;
  return {
    procedure,
    call,
    site: exit.index,
    calledAt: until - left,
    depth: (caller?.depth ?? 0) + 1,
    base: memory.locals.length,
    caller,
    outer: frameOf(memory, owner),
    addresses,
    first,
    waiting: memory.settled,
    loops,
    cells: 0,
  };
}
