// Shows the client that a long job is alive.

import type { Debugger, Move } from "../src/entry/debugging.ts";
import { grouped } from "../src/entry/language.ts";

/** What a job is called, and how far it has got if it can tell. */
export interface Activity {
  /** What the client cancels it by, if it goes on beside the job. */
  readonly id?: string;
  readonly title: string;
  readonly status?: (() => string | undefined) | undefined;
}

interface ProgressReporter {
  /** Called between the job's slices. */
  readonly tick: () => void;
  readonly end: () => void;
}

/** Only one job runs at a time. */
export const PROGRESS_ID = "impdb";
export const SUSPECTING = { id: "impdb-suspects", title: "Looking for the line to change" } satisfies Activity;
/** A job that ends sooner is not shown. */
export const LONG_MS = 500;

export function progressOf(
  { id: progressId = PROGRESS_ID, title, status }: Activity,
  send: (event: string, body: object) => void,
): ProgressReporter {
  let due = Date.now() + LONG_MS;
  let started = false;
  return {
    tick(): void {
      if (Date.now() < due) return;
      const body = { progressId, message: status?.() };
      if (!started) send("progressStart", { ...body, title, cancellable: true });
      else if (body.message) send("progressUpdate", body);
      [due, started] = [Date.now() + LONG_MS, true];
    },
    end(): void {
      if (started) send("progressEnd", { progressId });
    },
  };
}

export function searching(debug: Debugger): Activity {
  return { title: "Looking for a failing input", status: () => `${grouped(debug.tried ?? 0)} tried` };
}

export function moving(debug: Debugger, move: Move): Activity {
  // A search of the past runs apart from the debugger, which stays at its step meanwhile.
  if (move.kind === "pass" || ("direction" in move && move.direction === "backward")) return { title: "Going back" };
  return { title: "Running", status: () => `step ${grouped(debug.state.steps)}` };
}
