// Requests that move the program, in either direction.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Direction } from "../../src/debugger/moves.ts";
import type { Handler, Handlers } from "./handler.ts";

function moving(kind: "step" | "continue" | "finish", direction: Direction, body?: object): Handler {
  return (debuggee, { granularity }: DebugProtocol.NextArguments, afterwards) => {
    debuggee.requireStop();
    afterwards(() => debuggee.move({ kind: kind === "step" && granularity === "line" ? "line" : kind, direction }));
    return body;
  };
}

export const EXECUTION_REQUESTS: Handlers = {
  next: moving("step", "forward"),
  stepIn: moving("step", "forward"),
  stepBack: moving("step", "backward"),
  stepOut: moving("finish", "forward"),
  continue: moving("continue", "forward", { allThreadsContinued: true }),
  reverseContinue: moving("continue", "backward"),

  pause(debuggee, _, afterwards): void {
    // A run may have stopped by itself just before this came, and then there is nothing left to do.
    if (!debuggee.jobs.busy) debuggee.requireStop();
    afterwards(() => debuggee.jobs.pause());
  },
};
