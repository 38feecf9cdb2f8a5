// Long work that is done a little at a time, so that its host can answer the user in between.

/** Yields often, and is sent `true` once the user wants it to pause. It then returns as soon as it safely can. */
export type Task<T> = Generator<void, T, boolean | undefined>;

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
