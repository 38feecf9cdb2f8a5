// Runs long tasks behind the requests, so that pause, cancel and disconnect are heard.

import { Refusal } from "../src/entry/language.ts";
import { Cancelled, drive, type Pause, type Task } from "../src/entry/running.ts";

export interface JobOptions {
  /** Requests wait a few slices for a brief job, where they would be refused at once during any other. */
  readonly brief?: boolean;
  /** Called between slices. */
  readonly resting?: () => void;
}

interface Job extends Pause {
  /** The number of the request that started it, once it has proved long. */
  owner?: number | undefined;
}

const BRIEF_SLICES = 2;

export class RequestJobs {
  /** The one job that may move the program or change it. */
  #main: { isDropped: boolean } | undefined;
  readonly #running = new Map<Job, Promise<unknown>>();
  #awaited: { readonly request: number; readonly resolve: () => void } | undefined;

  constructor(private readonly rest: () => Promise<void>) {}

  get busy(): boolean {
    return this.#main !== undefined;
  }

  /** Resolves once a job needs a second slice. If none had by now, it is the one that `request` started. */
  provesLong(request: number): Promise<void> {
    return new Promise((resolve) => {
      this.#awaited = { request, resolve };
    });
  }

  /** Gives nothing if the job was dropped by `cancel`. */
  async run<T>(task: Task<T>, options: JobOptions = {}): Promise<T | undefined> {
    this.pause();
    const main = { isDropped: false };
    this.#main = main;
    try {
      const result = await this.read(task, options);
      return main.isDropped ? undefined : result;
    } finally {
      this.#main = undefined;
    }
  }

  /** Runs a task that only reads the stop, such as a watch's. Other requests are served meanwhile, and `run` pauses it. */
  async read<T>(task: Task<T>, { brief, resting }: JobOptions = {}): Promise<T> {
    const job: Job = { requested: false };
    let patience = brief ? BRIEF_SLICES : 0;
    const ended = drive(task, job, async () => {
      resting?.();
      await this.rest();
      if (patience-- !== 0) return;
      job.owner = this.#awaited?.request;
      this.#awaited?.resolve();
    });
    this.#running.set(job, ended);
    try {
      return await ended;
    } catch (thrown) {
      throw job.requested && thrown instanceof Refusal ? new Cancelled(thrown.message) : thrown;
    } finally {
      this.#running.delete(job);
    }
  }

  /** Pauses the job that a request started, or else all. */
  pause(request?: number): void {
    for (const job of this.#running.keys()) if (request === undefined || request === job.owner) job.requested = true;
  }

  /** Resolves when every job has ended, and its request has been answered. */
  async cancel(): Promise<void> {
    if (this.#running.size === 0) return;
    if (this.#main) this.#main.isDropped = true;
    this.pause();
    await Promise.allSettled(this.#running.values());
    await this.rest();
  }
}
