// Does what the user asks, one thing at a time and in slices, so that the screen never freezes.

import { drive, type Pause, type Task } from "../runtime/task.ts";

export interface JobListener {
  /** Lets the front end handle its events between two slices. */
  readonly nextTurn: () => Promise<void>;
  /** A long job has got further. */
  readonly progressed: () => void;
  /** No job is left. */
  readonly settled: () => void;
  readonly failed: (thrown: unknown) => void;
}

interface Job {
  readonly number: number;
  readonly start: () => Task<void>;
  readonly done: () => void;
}

const PROGRESS_MS = 150;

export class Jobs {
  #waiting: Job[] = [];
  #running: (Pause & { cancelled: boolean }) | undefined;
  /** Whether the job in hand has taken long enough for the user to notice. */
  isLong = false;
  /** Jobs are numbered from 1 as they are added. These are the last one's number, and that of the job in hand. */
  latest = 0;
  current = 0;

  constructor(private readonly listener: JobListener) {}

  get isBusy(): boolean {
    return this.#running !== undefined;
  }

  /** Resolves when the job has ended, failed or been dropped. */
  add(start: () => Task<void>): Promise<void> {
    return new Promise((done) => {
      this.#waiting.push({ number: ++this.latest, start, done });
      if (!this.isBusy) void this.#work();
    });
  }

  /** Asks the job in hand to pause, and drops those that wait. */
  pause(): void {
    for (const { done } of this.#waiting.splice(0)) done();
    if (this.#running) this.#running.requested = true;
  }

  /** The job in hand does not take another step. This is for when the run that it works on is thrown away. */
  cancel(): void {
    this.pause();
    if (this.#running) this.#running.cancelled = true;
  }

  async #work(): Promise<void> {
    const { listener } = this;
    for (let job = this.#waiting.shift(); job; job = this.#waiting.shift()) {
      const running = { requested: false, cancelled: false };
      let due = Date.now() + PROGRESS_MS;
      const rest = (): Promise<void> => {
        if (Date.now() >= due) {
          [this.isLong, due] = [true, Date.now() + PROGRESS_MS];
          listener.progressed();
        }
        return listener.nextTurn();
      };
      [this.#running, this.current] = [running, job.number];
      try {
        await drive(untilCancelled(job.start(), running), running, rest);
      } catch (thrown) {
        if (!running.cancelled) listener.failed(thrown);
      }
      this.isLong = false;
      job.done();
    }
    this.#running = undefined;
    listener.settled();
  }
}

function* untilCancelled(task: Task<void>, job: { readonly cancelled: boolean }): Task<void> {
  let paused = false;
  while (!job.cancelled && !task.next(paused).done) paused = (yield) === true;
}
