// Requests that begin and end a session.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { Refusal } from "../../src/source/diagnostic.ts";
import { verify } from "../bookings.ts";
import { Client } from "../client.ts";
import type { Debuggee, LaunchArguments } from "../debuggee.ts";
import { ERROR_FILTER } from "./breakpoints.ts";
import { type Afterwards, type Handlers, optional, text } from "./handler.ts";

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsBreakpointLocationsRequest: true,
  supportsExceptionInfoRequest: true,
  exceptionBreakpointFilters: [
    { filter: ERROR_FILTER, label: "Run-time errors", description: "Stop at the command that fails", default: true },
  ],
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: [":"],
};

async function begin(debuggee: Debuggee, args: LaunchArguments, afterwards: Afterwards): Promise<void> {
  if (!args.program) throw new Refusal("the launch configuration needs `program`, the path of the file to debug");
  text(args.program, "program");
  optional(text, args.cwd, "cwd");
  optional(text, args.dialect, "dialect");
  await debuggee.load(args);
  afterwards(() => {
    for (const booking of debuggee.bookings.all) {
      debuggee.host.send("breakpoint", {
        reason: "changed",
        breakpoint: verify(booking, debuggee.launched, debuggee.client),
      });
    }
    return debuggee.startIfReady();
  });
}

export const LIFECYCLE_REQUESTS: Handlers = {
  initialize(debuggee, args: DebugProtocol.InitializeRequestArguments, afterwards): DebugProtocol.Capabilities {
    if (debuggee.launched) throw new Refusal("this session is initialized already");
    debuggee.client = new Client(args);
    afterwards(() => debuggee.host.send("initialized"));
    return CAPABILITIES;
  },

  launch(debuggee, args: LaunchArguments, afterwards): Promise<void> {
    if (debuggee.launched) throw new Refusal("a program is launched already; use restart");
    return begin(debuggee, args, afterwards);
  },

  configurationDone(debuggee, _, afterwards): void {
    debuggee.configured = true;
    afterwards(() => debuggee.startIfReady());
  },

  restart(debuggee, args: { readonly arguments?: Partial<LaunchArguments> }, afterwards): Promise<void> {
    if (!debuggee.launched) throw new Refusal("there is no program to restart");
    const { program } = debuggee.launched.args;
    return begin(
      debuggee,
      { program, ...(args.arguments?.program ? {} : debuggee.launched.args), ...args.arguments },
      afterwards,
    );
  },

  async terminate(debuggee, _, afterwards): Promise<void> {
    await debuggee.jobs.cancel();
    afterwards(() => debuggee.terminate());
  },

  disconnect: ({ jobs }): Promise<void> => jobs.cancel(),
};
