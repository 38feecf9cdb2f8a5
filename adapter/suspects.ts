// Looks for the lines to change while the user goes on debugging, and tells the client of them.

import type { Debugger } from "../src/entry/debugging.ts";
import { drive, type Pause } from "../src/entry/running.ts";
import type { Client } from "./client.ts";
import { SUSPECTS_EVENT, type SuspectsBody } from "./custom.ts";
import type { OutputCategory } from "./debugConsole.ts";
import type { AdapterHost } from "./host.ts";
import type { ProgramFile } from "./programFile.ts";
import { progressOf, SUSPECTING } from "./progress.ts";

const HINT = "in the debug console, :suspect goes to a run of each such line in turn, and :change shows the change";

interface Audience {
  readonly host: AdapterHost;
  readonly client: Client;
  readonly launched: { readonly debug: Debugger; readonly file: ProgramFile } | undefined;
  output(category: OutputCategory, text: string): void;
}

/** The search runs apart from the jobs of requests, since a move must not end it. */
export class SuspectSearch {
  #latest: Pause | undefined;
  #told = "[]";

  constructor(private readonly debuggee: Audience) {}

  /** Returns at once, and the sentences follow in the debug console. */
  start(debug: Debugger): void {
    this.drop();
    if (!debug.suspects.isDue) return;
    this.#latest = { requested: false };
    this.#search(debug, this.#latest).catch((thrown: Error) =>
      this.debuggee.output("stderr", `impdb could not look for the line to change: ${thrown.message}\n`),
    );
  }

  async #search({ suspects }: Debugger, pause: Pause): Promise<void> {
    const { client, host } = this.debuggee;
    const progress = client.knowsProgress ? progressOf(SUSPECTING, host.send) : undefined;
    try {
      await drive(suspects.search(), pause, () => {
        progress?.tick();
        return host.rest();
      });
    } finally {
      progress?.end();
    }
    if (pause !== this.#latest) return;
    const lines = [...suspects.sentences, ...(suspects.marks.length > 0 ? [HINT] : [])];
    if (lines.length > 0) this.debuggee.output("console", `${client.joined(lines)}\n`);
    this.#told = "";
    this.tell();
  }

  /** The search then tells of what it has found so far. */
  pause(): void {
    if (this.#latest) this.#latest.requested = true;
  }

  /** Ends the search without a word. */
  drop(): void {
    this.pause();
    this.#latest = undefined;
  }

  /** Sends the lines to mark, if they have changed. A file that has been edited has none, since its lines may have moved. */
  tell(): void {
    const { host, launched } = this.debuggee;
    const found = launched?.debug.suspects.marks ?? [];
    const marks = found.length > 0 && launched?.file.changed ? [] : found;
    const told = JSON.stringify(marks);
    if (told !== this.#told) host.send(SUSPECTS_EVENT, { marks } satisfies SuspectsBody);
    this.#told = told;
  }
}
