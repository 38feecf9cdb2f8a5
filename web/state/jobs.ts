// Does what the user asks, one thing at a time, and in slices, so that the tab never freezes.

import { drive, type Pause, type Task } from "../../src/runtime/task.ts";

export type Perform = <T>(task: Task<T>) => Promise<T>;
export type Job = (perform: Perform) => unknown;

interface Listener {
  /** A long job has got further. */
  readonly progressed: () => void;
  /** No job is left. */
  readonly settled: () => void;
  readonly failed: (thrown: unknown) => void;
}

const PROGRESS_MS = 120;

export class Jobs {
  #waiting: Job[] = [];
  #pause: Pause | undefined;
  /** Whether the job in hand has taken long enough for the user to notice. */
  isLong = false;

  constructor(private readonly listener: Listener) {}

  get isBusy(): boolean {
    return this.#pause !== undefined;
  }

  add(job: Job): void {
    this.#waiting.push(job);
    if (!this.isBusy) void this.#work();
  }

  /** Pauses the job in hand, and drops those that wait. */
  interrupt(): void {
    this.#waiting = [];
    if (this.#pause) this.#pause.requested = true;
  }

  async #work(): Promise<void> {
    for (let job = this.#waiting.shift(); job; job = this.#waiting.shift()) {
      const pause = { requested: false };
      let due = Date.now() + PROGRESS_MS;
      const rest = (): Promise<void> => {
        if (Date.now() >= due) {
          [this.isLong, due] = [true, Date.now() + PROGRESS_MS];
          this.listener.progressed();
        }
        return nextTurn();
      };
      this.#pause = pause;
      try {
        await job((task) => drive(task, pause, rest));
      } catch (thrown) {
        this.listener.failed(thrown);
      }
      this.isLong = false;
    }
    this.#pause = undefined;
    this.listener.settled();
  }
}

/** A timer would wait at least 4 ms, and a whole second in a tab that is not in front. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
