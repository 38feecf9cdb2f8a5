// The loops that a run is in: those around the current command, and those that wait for a call.

import { type Code, type FlatLoop, loopsAround } from "../runtime/code.ts";
import type { Frame, LoopProgress, Memory } from "../runtime/memory.ts";
import { isResuming, passAfter, passOf, type State } from "../runtime/state.ts";

/** One run of a loop. A recursive procedure may be in several runs of the same loop. */
export interface RunningLoop {
  readonly loop: FlatLoop;
  /** The step at which it was entered, which tells it from every other run of that loop. */
  readonly entry: number;
  readonly pass: number;
  /** As the loop's own frame sees it. */
  readonly memory: Memory;
  /** Where that frame stands. */
  readonly pc: number;
  /** The call that it waits for. */
  readonly callee: Frame | undefined;
}

/** Of a deep stack, only the loops of this many calls at each end are looked at. */
const END_CALLS = 8;

/** The loops around the current command, and then those that wait for a call, innermost first. */
export function runningLoops(code: Code, state: State): RunningLoop[] {
  return [...currentLoops(code, state), ...waitingLoops(code, state)];
}

export function currentLoops(code: Code, state: State): RunningLoop[] {
  const { pc, memory, enteredAt } = state;
  return loopsAround(code.instructions[pc]).map((loop) => {
    return { loop, entry: enteredAt[loop.id] as number, pass: passOf(state, loop), memory, pc, callee: undefined };
  });
}

function waitingLoops(code: Code, { memory }: State): RunningLoop[] {
  const calls: Frame[] = [];
  if (code.loops.length === 0) return [];
  for (let call = memory.frame; call; call = call.caller) if (call.loops.length > 0) calls.push(call);
  calls.splice(END_CALLS, Math.max(0, calls.length - 2 * END_CALLS));
  return calls.flatMap((callee) => {
    const [pc, seen] = [callee.site, { ...memory, frame: callee.caller, settled: callee.waiting }];
    return loopsAround(code.instructions[pc]).map((loop, at) => {
      const { enteredAt: entry, tests } = callee.loops[at] as LoopProgress;
      return { loop, entry, pass: passAfter(loop, tests, pc, true), memory: seen, pc, callee };
    });
  });
}

/** Whether the state is about to start the test of that run of the loop. */
export function isAtTest({ loop, entry }: RunningLoop, state: State): boolean {
  return state.pc === loop.test && state.enteredAt[loop.id] === entry && !isResuming(state);
}
