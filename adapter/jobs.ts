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
  #main: { isDropped: boolean; readonly ended: Promise<unknown> } | undefined;
  readonly #running = new Set<Job>();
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
    const ended = this.read(task, options);
    const main = { isDropped: false, ended: ended.catch(() => undefined) };
    this.#main = main;
    try {
      const result = await ended;
      return main.isDropped ? undefined : result;
    } finally {
      this.#main = undefined;
    }
  }

  /** Runs a task that only reads the stop, such as a watch's. Other requests are served meanwhile, and `run` pauses it. */
  async read<T>(task: Task<T>, { brief, resting }: JobOptions = {}): Promise<T> {
    const job: Job = { requested: false };
    let patience = brief ? BRIEF_SLICES : 0;
    this.#running.add(job);
    try {
      return await drive(task, job, async () => {
        resting?.();
        await this.rest();
        if (patience-- !== 0) return;
        job.owner = this.#awaited?.request;
        this.#awaited?.resolve();
      });
    } catch (thrown) {
      throw job.requested && thrown instanceof Refusal ? new Cancelled(thrown.message) : thrown;
    } finally {
      this.#running.delete(job);
    }
  }

  /** Pauses the job that a request started, or else all. */
  pause(request?: number): void {
    for (const job of this.#running) if (request === undefined || request === job.owner) job.requested = true;
  }

  async cancel(): Promise<void> {
    this.pause();
    if (!this.#main) return;
    this.#main.isDropped = true;
    await this.#main.ended;
  }
}
