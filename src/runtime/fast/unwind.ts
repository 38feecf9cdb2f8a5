// Brings the state to where compiled code has handed back: its counts, and a frame for each call that was running.

import type { Invocation } from "../../syntax/tree.ts";
import type { Int } from "../../values/integer.ts";
import { type Code, type FlatProcedure, loopsAround } from "../code.ts";
import { type Address, type Frame, frameOf, type Memory, type Settled, type Value } from "../memory.ts";
import type { State } from "../state.ts";
import type { Exit, Path } from "./script.ts";

/** Where one function stood. A step is told by how much of the budget was `left` after it. */
export interface Stop {
  readonly exit: Exit;
  readonly left: number;
  readonly due: number;
  /** The cells of its frame, unless it is the root's; then the terms of the exit's `parts`; then those of its `call`. */
  readonly saved: readonly unknown[];
}

export function credit({ counts }: State, { instructions }: Path, runs: number): void {
  for (const index of instructions) counts[index] = (counts[index] as number) + runs;
}

/** `stops` has the innermost first and the root last. The budget would have lasted `until` that step. */
export function unwind(code: Code, state: State, stops: readonly Stop[], until: number): void {
  const { memory } = state;
  const { locals } = memory;
  if (locals.length > topOf(code, memory)) locals.length = topOf(code, memory);
  for (let at = stops.length - 1; at >= 0; at--) {
    const { exit, left, due, saved } = stops[at] as Stop;
    const reader = new Reader(saved, until);
    while (locals.length < topOf(code, memory)) locals.push(reader.next());
    memory.settled = settledAt(code, exit, reader);
    if (exit.call) {
      memory.frame = calledAt(code, memory, exit.index, exit.call, reader);
      continue;
    }
    [state.pc, state.due, state.steps] = [exit.index, due, until - left + exit.path.steps];
    credit(state, exit.path, 1);
    // A command with calls is counted before it is known to take a step.
    if (exit.parts && !memory.settled) state.counts[exit.index] = (state.counts[exit.index] as number) - 1;
  }
}

function topOf({ blockLocals }: Code, { frame }: Memory): number {
  return frame ? frame.base + frame.procedure.locals.length : blockLocals;
}

class Reader {
  #at = 0;

  constructor(
    private readonly saved: readonly unknown[],
    private readonly until: number,
  ) {}

  next<T = Value | undefined>(): T {
    return this.saved[this.#at++] as T;
  }

  /** One value for each of `owners`. */
  each<T = Value | undefined>(owners: readonly unknown[]): T[] {
    return owners.map(() => this.next<T>());
  }

  step(): number | undefined {
    const left = this.next<number | undefined>();
    return left === undefined ? undefined : this.until - left;
  }
}

/** A part that was skipped has no value or no step, and neither has one that was read after the latest call. */
function settledAt({ procedures }: Code, { parts = [] }: Exit, reader: Reader): Settled | undefined {
  let earlier: Settled | undefined;
  for (const node of parts) {
    const [value, step] = [reader.next(), reader.step()];
    const callee = node.kind === "invoke" ? procedures[node.procedure] : undefined;
    const given = callee && reader.each(callee.node.remembers);
    if (step !== undefined && (value !== undefined || callee)) earlier = { node, value, step, given, earlier };
  }
  return earlier;
}

/** Compiled code freezes no collection, so its frames have no cells of their own. */
function calledAt(code: Code, memory: Memory, site: number, call: Invocation, reader: Reader): Frame {
  const { node: procedure, owner } = code.procedures[call.procedure] as FlatProcedure;
  const caller = memory.frame;
  return {
    procedure,
    call,
    site,
    calledAt: reader.step() as number,
    depth: (caller?.depth ?? 0) + 1,
    base: memory.locals.length,
    caller,
    outer: frameOf(memory, owner),
    addresses: reader.each<Address | undefined>(call.passing),
    first: reader.each(procedure.remembers),
    waiting: memory.settled,
    loops: loopsAround(code.instructions[site]).map(({ variants }) => ({
      enteredAt: reader.next<number>(),
      tests: reader.next<number>(),
      variants: reader.each<Int | undefined>(variants),
    })),
    cells: 0,
  };
}
