// Routes requests to their handlers, and turns results and refusals into responses, in one place.

import { DebugSession } from "@vscode/debugadapter/lib/debugSession.js";
import { Event, Response } from "@vscode/debugadapter/lib/messages.js";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { complaintOf, Failure, oneLine, Refusal } from "../src/entry/language.ts";
import { Cancelled } from "../src/entry/running.ts";
import { launchControls } from "./controls.ts";
import { Debuggee, NotStopped } from "./debuggee.ts";
import type { Load } from "./programFile.ts";
import { BREAKPOINT_REQUESTS } from "./requests/breakpoints.ts";
import { EVALUATION_REQUESTS } from "./requests/evaluation.ts";
import { EXECUTION_REQUESTS } from "./requests/execution.ts";
import type { RequestHandler } from "./requests/handler.ts";
import { INSPECTION_REQUESTS } from "./requests/inspection.ts";
import { LIFECYCLE_REQUESTS } from "./requests/lifecycle.ts";
import { MEMORY_VIEW_REQUESTS } from "./requests/memoryView.ts";

const HANDLERS: ReadonlyMap<string, RequestHandler> = new Map(
  Object.entries({
    ...LIFECYCLE_REQUESTS,
    ...BREAKPOINT_REQUESTS,
    ...EXECUTION_REQUESTS,
    ...INSPECTION_REQUESTS,
    ...MEMORY_VIEW_REQUESTS,
    ...EVALUATION_REQUESTS,
  }),
);

/** The editor shows the failure of any other request in its own place. */
const SHOWN_TO_USER = ["launch", "attach"];

export class Connection extends DebugSession {
  readonly #debuggee: Debuggee;

  constructor(load: Load, rest: () => Promise<void>) {
    super();
    this.#debuggee = new Debuggee({ load, rest, send: (event, body) => this.sendEvent(new Event(event, body)) });
  }

  /** Resolves when the next message may be taken, to whether the client is still there. A long run goes on. */
  async receive(message: DebugProtocol.ProtocolMessage): Promise<boolean> {
    if (message.type !== "request") return true;
    const request = message as DebugProtocol.Request;
    const answered = this.#answer(request);
    await Promise.race([answered, this.#debuggee.jobs.provesLong(request.seq)]);
    if (request.command !== "disconnect") return true;
    await answered;
    return false;
  }

  close(): void {
    void this.#debuggee.cancel();
  }

  async #answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    const followUps: (() => unknown)[] = [];
    try {
      const handler = HANDLERS.get(request.command);
      if (!handler) throw new Refusal(`impdb does not support the request \`${oneLine(request.command, 40)}\``);
      response.body = await handler(this.#debuggee, (request.arguments ?? {}) as never, (followUp) =>
        followUps.push(followUp),
      );
    } catch (thrown) {
      // With no variables, no client takes the text's braces for holes, and none has to fill any in.
      const format = explain(thrown, request.command);
      const error = { id: 1, format, showUser: SHOWN_TO_USER.includes(request.command) };
      const message = thrown instanceof NotStopped ? "notStopped" : thrown instanceof Cancelled ? "cancelled" : format;
      Object.assign(response, { success: false, message, body: { error } });
    }
    this.sendResponse(response);
    try {
      for (const followUp of followUps) await followUp();
    } catch (thrown) {
      // The client is waiting for a stop that will not come, as when the machine runs out of memory.
      this.#debuggee.output("stderr", `${explain(thrown, request.command)}\n`);
      this.#debuggee.terminate();
    }
  }
}

function explain(thrown: unknown, command: string): string {
  if (thrown instanceof Refusal || thrown instanceof Failure) return complaintOf(thrown, launchControls);
  return `impdb could not carry out \`${command}\`: ${(thrown as Error).message}`;
}
