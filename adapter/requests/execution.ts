// Requests that move the program, in either direction.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Direction, Move } from "../../src/entry/debugging.ts";
import { Refusal } from "../../src/entry/language.ts";
import { PROGRESS_ID, SUSPECTING } from "../progress.ts";
import type { RequestHandler, RequestHandlers } from "./handler.ts";

function moving(moveFor: (args: DebugProtocol.NextArguments) => Move, body?: object): RequestHandler {
  return (debuggee, args: DebugProtocol.NextArguments, afterwards) => {
    debuggee.requireStop();
    afterwards(() => debuggee.move(moveFor(args)));
    return body;
  };
}

function stepping(direction: Direction, calls: "over" | "into"): RequestHandler {
  const over = calls === "over";
  return moving(({ granularity }) => ({ kind: granularity === "line" ? "line" : "step", direction, over }));
}

export const EXECUTION_REQUESTS: RequestHandlers = {
  next: stepping("forward", "over"),
  stepIn: stepping("forward", "into"),
  stepBack: stepping("backward", "over"),
  stepOut: moving(() => ({ kind: "finish", direction: "forward" })),
  continue: moving(() => ({ kind: "continue", direction: "forward" }), { allThreadsContinued: true }),
  reverseContinue: moving(() => ({ kind: "continue", direction: "backward" })),

  restartFrame(debuggee, { frameId }: DebugProtocol.RestartFrameArguments, afterwards): void {
    debuggee.requireStop();
    const frame = debuggee.references.get(frameId);
    if (frame?.kind !== "frame") throw new Refusal("that frame belongs to an earlier stop");
    const { restart } = frame;
    if (!restart) throw new Refusal("only a loop's frame or a call's can be restarted, which goes back to its start");
    afterwards(() => debuggee.move(restart, "restart"));
  },

  /** What has ended by now needs no cancelling. */
  cancel({ jobs, suspects }, { progressId, requestId }: DebugProtocol.CancelArguments, afterwards): void {
    if (progressId === PROGRESS_ID) afterwards(() => jobs.pause());
    else if (progressId === SUSPECTING.id) afterwards(() => suspects.pause());
    else if (requestId !== undefined) afterwards(() => jobs.pause(requestId));
  },

  pause(debuggee, _, afterwards): void {
    // A run may have stopped by itself just before this came, and then there is nothing left to do.
    if (!debuggee.jobs.busy) debuggee.requireStop();
    afterwards(() => {
      debuggee.jobs.pause();
      debuggee.suspects.pause();
    });
  },
};
