// Follows one call through a replay, and passes over the calls that it makes at full speed.

import type { Code } from "../runtime/code.ts";
import type { ArrivalTrap } from "../runtime/fast/traps.ts";
import { depthOf, type Frame } from "../runtime/memory.ts";
import type { Cursor, Outcome } from "../runtime/runner.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { ReplayObserver, Timeline } from "./timeline.ts";

/** The running call that has this depth, if the calls go that deep. */
export function frameAt({ memory }: State<object>, depth: number): Frame | undefined {
  let { frame } = memory;
  while (frame && frame.depth > depth) frame = frame.caller;
  return frame?.depth === depth ? frame : undefined;
}

/** With these, the generator takes each call that a frame makes itself. The program has no frame. */
export function callTraps({ instructions }: Code, frame: Frame | undefined): ArrivalTrap[] {
  return instructions
    .filter(({ calls, procedure }) => calls && procedure?.node === frame?.procedure)
    .map(({ index }) => ({ index }));
}

/** Runs a cursor until its depth changes, or until the observer halts it. Its runner needs the `callTraps`. */
export function stayInCall(timeline: Timeline, cursor: Cursor, until: number, observer: ReplayObserver): Task<Outcome> {
  const depth = depthOf(cursor.state.memory);
  const halts = (at: Cursor): boolean => depthOf(at.state.memory) !== depth || (observer.halts?.(at) ?? false);
  return timeline.advance(cursor, until, { ...observer, halts });
}

/** Runs a cursor until the call at a depth has returned, which is then its `last` step. */
export function* finishCall(timeline: Timeline, cursor: Cursor, until: number, depth: number): Task<Outcome> {
  const { checkpoints } = timeline;
  const call = frameAt(cursor.state, depth)?.calledAt;
  let inside = cursor.state.steps;
  for (let next = checkpoints.from(inside + 1); next && next.steps < until; next = checkpoints.from(inside + 1)) {
    if (frameAt(next, depth)?.calledAt !== call) break;
    inside = next.steps;
  }
  if (inside > cursor.state.steps) yield* timeline.restore(cursor, inside);
  return yield* timeline.advance(cursor, until, { halts: ({ state }) => depthOf(state.memory) < depth });
}
