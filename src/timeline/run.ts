// The ordinary way to run a program: a run that goes on at full speed, and can be taken back to an earlier step.

import type { Inputs } from "../inputs/given.ts";
import type { Code } from "../runtime/code.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../runtime/runner.ts";
import { startRun } from "../runtime/start.ts";
import { copyState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import { QUICK_REPLAY, type ReplayObserver, type Timeline } from "./timeline.ts";

export interface ProgramRun {
  readonly code: Code;
  readonly cursor: Cursor;
  /** The step of the last edit of memory, or 0. Only from there on does the program alone decide what happens. */
  readonly lastEdit: number;
  /** Runs the cursor on. */
  advance(until: number): Task<Outcome>;
  /** Puts the cursor at a step, earlier or later. */
  goTo(step: number): Task<Outcome>;
  /** A cursor of the caller's own at an earlier step. There is none if the task is paused. */
  replay(step: number): Task<Cursor | undefined>;
  isQuickToReach(step: number): boolean;
}

/** A program at step 0 of a run that keeps no checkpoints. */
export function freshRun(program: Program, inputs: Inputs, optimize?: (program: Program) => Program): ProgramRun {
  const { code, state } = startRun(program, inputs, optimize);
  return plainRun(code, cursorAt(state), () => startRun(program, inputs, optimize).state);
}

/** A run with no checkpoints. `start` makes its step 0 afresh, and is called only once there is something to explain. */
export function plainRun(
  code: Code,
  cursor: Cursor,
  start: () => State,
  runner: Runner = new Runner(code),
): ProgramRun {
  function* replay(step: number): Task<Cursor | undefined> {
    const own = cursorAt(start());
    return (yield* runner.run(own, step)) === "arrived" ? own : undefined;
  }
  return {
    code,
    cursor,
    lastEdit: 0,
    advance: (until) => runner.run(cursor, until),
    *goTo(step) {
      const there = yield* replay(step);
      if (!there) return "paused";
      there.state.output.listener = cursor.state.output.listener;
      // The caller may hold the state as well as the cursor.
      Object.assign(cursor, there, { state: Object.assign(cursor.state, there.state) });
      return "arrived";
    },
    replay,
    isQuickToReach: (step) => step <= QUICK_REPLAY,
  };
}

export function timelineRun(timeline: Timeline, observer?: ReplayObserver): ProgramRun {
  const { code, cursor } = timeline;
  return {
    code,
    cursor,
    lastEdit: timeline.lastEdit ?? 0,
    advance: (until) => timeline.advance(cursor, until, observer),
    goTo: (step) => timeline.seek(cursor, step),
    *replay(step) {
      const own = copyOf(cursor);
      return (yield* timeline.seek(own, step)) === "arrived" ? own : undefined;
    },
    isQuickToReach: (step) => timeline.isQuickToReach(step),
  };
}

export function copyOf({ state }: Cursor): Cursor {
  return cursorAt(copyState(state));
}
