// What a session needs of the process that serves it.

import type { Load } from "./programFile.ts";

export interface AdapterHost {
  readonly load: Load;
  /** Gives the client's messages a turn, between the slices of long work. */
  readonly rest: () => Promise<void>;
  readonly send: (event: string, body?: object) => void;
}
