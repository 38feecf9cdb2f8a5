// Long work that is done a little at a time, so that its host can answer the user in between.

import { Refusal } from "../source/diagnostic.ts";

/**
 * Yields often, and is sent `true` once the user wants it to pause. As soon as it safely can, it then returns what it
 * has so far, or throws `Cancelled` if half of its work is of no use.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a generator that is sent nothing, as the interpreter is, may delegate to a task
export type Task<T> = Generator<undefined, T, boolean | void>;

export class Cancelled extends Refusal {
  constructor(message = "stopped; nothing was changed") {
    super(message);
  }
}

/** Gives the host a turn, in a task that has no result unless it ends. */
export function* mayCancel(): Task<void> {
  if (yield) throw new Cancelled();
}

/** The host sets `requested` to ask a task to pause. */
export interface Pause {
  requested: boolean;
}

/** How long a task runs before its host gets a turn. */
const SLICE_MS = 15;

/** Does the whole task now. */
export function complete<T>(task: Task<T>): T {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

/** Does the task in slices. Between them it waits for `rest`, in which the host handles its events. */
export async function drive<T>(task: Task<T>, pause: Pause, rest: () => Promise<void>): Promise<T> {
  for (let deadline = Date.now() + SLICE_MS; ; ) {
    const { done, value } = task.next(pause.requested);
    if (done) return value;
    if (Date.now() < deadline) continue;
    await rest();
    deadline = Date.now() + SLICE_MS;
  }
}

/** The same work, but `pauses` decides when it is asked to pause, given whether the user has asked. */
export function* steered<T>(task: Task<T>, pauses: (requested: boolean) => boolean): Task<T> {
  for (let requested = false; ; requested = (yield) === true) {
    const { done, value } = task.next(pauses(requested));
    if (done) return value;
  }
}

export function uninterrupted<T>(task: Task<T>): Task<T> {
  return steered(task, () => false);
}
