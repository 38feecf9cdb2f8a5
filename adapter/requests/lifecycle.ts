// Requests that begin and end a session.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { surprises } from "../../src/analysis/surprises.ts";
import { Failure, Refusal, summarize } from "../../src/source/diagnostic.ts";
import { placeOf, renderLine } from "../../src/source/render.ts";
import { verify } from "../bookings.ts";
import { Client } from "../client.ts";
import type { Debuggee } from "../debuggee.ts";
import { type Configuration, readLaunch, slipsIn } from "../launchFields.ts";
import { ERROR_FILTER } from "./breakpoints.ts";
import type { Afterwards, Handlers } from "./handler.ts";

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsRestartFrame: true,
  supportsCancelRequest: true,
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

async function begin(debuggee: Debuggee, given: Configuration, afterwards: Afterwards): Promise<void> {
  const again = debuggee.launched !== undefined;
  try {
    const args = readLaunch(given);
    for (const slip of slipsIn(given, args)) afterwards(() => debuggee.output("console", `${slip}\n`));
    const program = await debuggee.load(args);
    for (const surprise of surprises(program)) afterwards(() => debuggee.report(surprise, renderLine(surprise)));
  } catch (thrown) {
    throw failed(debuggee, thrown, afterwards);
  }
  afterwards(() => {
    for (const booking of debuggee.bookings.all) {
      debuggee.host.send("breakpoint", {
        reason: "changed",
        breakpoint: verify(booking, debuggee.launched, debuggee.client),
      });
    }
    return debuggee.startIfReady(again);
  });
}

/** A failed launch ends the session, or editors would wait on. A failed restart leaves the old program as it was. */
function failed(debuggee: Debuggee, thrown: unknown, afterwards: Afterwards): unknown {
  const diagnostic = thrown instanceof Failure ? thrown.diagnostic : undefined;
  afterwards(() => {
    if (diagnostic) debuggee.report(diagnostic);
    else if (thrown instanceof Refusal) debuggee.output("stderr", `${thrown.message}\n`);
    if (!debuggee.launched) debuggee.terminate();
  });
  return diagnostic ? new Refusal(`${placeOf(diagnostic.source, diagnostic.span)}: ${summarize(diagnostic)}`) : thrown;
}

export const LIFECYCLE_REQUESTS: Handlers = {
  initialize(debuggee, args: DebugProtocol.InitializeRequestArguments, afterwards): DebugProtocol.Capabilities {
    if (debuggee.launched) throw new Refusal("this session is initialized already");
    debuggee.client = new Client(args);
    afterwards(() => debuggee.host.send("initialized"));
    return CAPABILITIES;
  },

  launch(debuggee, args: Configuration, afterwards): Promise<void> {
    if (debuggee.launched) throw new Refusal("a program is launched already; use restart");
    return begin(debuggee, args, afterwards);
  },

  attach(debuggee, _, afterwards): never {
    throw failed(debuggee, new Refusal("impdb does not support the request `attach`; use `launch`"), afterwards);
  },

  configurationDone(debuggee, _, afterwards): void {
    debuggee.configured = true;
    afterwards(() => debuggee.startIfReady());
  },

  restart(debuggee, args: { readonly arguments?: Configuration }, afterwards): Promise<void> {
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
