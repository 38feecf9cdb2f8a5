// Requests that move the program, in either direction.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Direction } from "../../src/entry/debugging.ts";
import { Refusal } from "../../src/entry/language.ts";
import { PROGRESS_ID } from "../progress.ts";
import type { RequestHandler, RequestHandlers } from "./handler.ts";

function moving(kind: "step" | "continue" | "finish", direction: Direction, body?: object): RequestHandler {
  return (debuggee, { granularity }: DebugProtocol.NextArguments, afterwards) => {
    debuggee.requireStop();
    afterwards(() => debuggee.move({ kind: kind === "step" && granularity === "line" ? "line" : kind, direction }));
    return body;
  };
}

export const EXECUTION_REQUESTS: RequestHandlers = {
  next: moving("step", "forward"),
  stepIn: moving("step", "forward"),
  stepBack: moving("step", "backward"),
  stepOut: moving("finish", "forward"),
  continue: moving("continue", "forward", { allThreadsContinued: true }),
  reverseContinue: moving("continue", "backward"),

  restartFrame(debuggee, { frameId }: DebugProtocol.RestartFrameArguments, afterwards): void {
    debuggee.requireStop();
    const frame = debuggee.references.get(frameId);
    if (frame?.kind !== "frame") throw new Refusal("that frame belongs to an earlier stop");
    const { loop } = frame;
    if (!loop) throw new Refusal("only a loop's frame can be restarted, which goes back to the start of its pass");
    afterwards(() => debuggee.move({ kind: "pass", loop }));
  },

  /** What has ended by now needs no cancelling. */
  cancel({ jobs }, { progressId, requestId }: DebugProtocol.CancelArguments, afterwards): void {
    if (progressId === PROGRESS_ID) afterwards(() => jobs.pause());
    else if (requestId !== undefined) afterwards(() => jobs.pause(requestId));
  },

  pause(debuggee, _, afterwards): void {
    // A run may have stopped by itself just before this came, and then there is nothing left to do.
    if (!debuggee.jobs.busy) debuggee.requireStop();
    afterwards(() => debuggee.jobs.pause());
  },
};
