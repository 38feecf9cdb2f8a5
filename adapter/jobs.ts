// Runs one long task at a time behind the requests, so that pause and disconnect are heard.

import { drive, type Pause, type Task } from "../src/entry/running.ts";

export interface JobOptions {
  /** Requests wait a few slices for a brief job, where they would be refused at once during any other. */
  readonly brief?: boolean;
  /** Called between slices. */
  readonly resting?: () => void;
}

const BRIEF_SLICES = 2;

export class RequestJobs {
  #job: { readonly pause: Pause; cancelled: boolean; readonly ended: Promise<unknown> } | undefined;
  #onLong: (() => void) | undefined;
  /** The number of the request that started the job. */
  owner: number | undefined;

  constructor(private readonly rest: () => Promise<void>) {}

  get busy(): boolean {
    return this.#job !== undefined;
  }

  /** Resolves once a job needs a second slice. If none had by now, it is the one that `request` started. */
  provesLong(request: number): Promise<void> {
    return new Promise((resolve) => {
      this.#onLong = (): void => {
        this.owner ??= request;
        resolve();
      };
    });
  }

  /** Gives nothing if the job was cancelled. */
  async run<T>(task: Task<T>, { brief, resting }: JobOptions = {}): Promise<T | undefined> {
    const pause = { requested: false };
    let patience = brief ? BRIEF_SLICES : 0;
    const ended = drive(task, pause, async () => {
      resting?.();
      await this.rest();
      if (patience-- === 0) this.#onLong?.();
    });
    const job = { pause, cancelled: false, ended: ended.catch(() => undefined) };
    this.#job = job;
    try {
      const result = await ended;
      return job.cancelled ? undefined : result;
    } finally {
      [this.#job, this.owner] = [undefined, undefined];
    }
  }

  pause(): void {
    if (this.#job) this.#job.pause.requested = true;
  }

  async cancel(): Promise<void> {
    if (!this.#job) return;
    this.#job.cancelled = true;
    this.pause();
    await this.#job.ended;
  }
}
