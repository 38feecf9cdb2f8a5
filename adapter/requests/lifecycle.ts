// Requests that begin and end a session.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { findFailingInput } from "../../src/entry/debugging.ts";
import { diagnosticOf, placeOf, Refusal, runWarnings, summarize } from "../../src/entry/language.ts";
import { acceptSpec } from "../../src/entry/testing.ts";
import { Client } from "../client.ts";
import { verify } from "../clientBreakpoints.ts";
import { launchControls } from "../controls.ts";
import { PROOF_EVENT } from "../custom.ts";
import type { Debuggee } from "../debuggee.ts";
import { EXCEPTION_FILTERS } from "../exceptions.ts";
import { landOn } from "../landing.ts";
import { type LaunchConfiguration, misspeltFields, readLaunch } from "../launchFields.ts";
import { searching } from "../progress.ts";
import { type Occasion, stoppedBody } from "../stops.ts";
import type { Afterwards, RequestHandlers } from "./handler.ts";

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
  exceptionBreakpointFilters: [...EXCEPTION_FILTERS],
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: [":"],
};

async function begin(debuggee: Debuggee, given: LaunchConfiguration, afterwards: Afterwards): Promise<void> {
  const again = debuggee.launched !== undefined;
  const args = readLaunch(given);
  for (const remark of misspeltFields(given, args)) afterwards(() => debuggee.output("console", `${remark}\n`));
  const { program, inputs } = await debuggee.load(args);
  afterwards(() => {
    const ofSpec = program.spec ? acceptSpec({ ok: true, program: program.spec }).warnings : [];
    for (const warning of [...ofSpec, ...runWarnings(program, inputs)]) debuggee.report(warning);
    for (const breakpoint of debuggee.breakpoints.all) {
      debuggee.host.send("breakpoint", {
        reason: "changed",
        breakpoint: verify(breakpoint, debuggee.launched, debuggee.client),
      });
    }
    debuggee.suspects.tell();
    return startIfReady(debuggee, again ? "unasked" : "asked");
  });
}

/** Starts once both `launch` and `configurationDone` have come, in whichever order. */
async function startIfReady(debuggee: Debuggee, occasion: Occasion = "asked"): Promise<void> {
  const launched = debuggee.start();
  if (!launched) return;
  const { debug, args } = launched;
  if (!args.findFailingInput || args.noDebug) {
    return debuggee.move({ kind: "launch", stay: args.stopOnEntry === true && !args.noDebug }, occasion);
  }
  const reply = await debuggee.work(findFailingInput(debug, args.inductive ? "inductive" : ""), searching(debug));
  if (!reply) return;
  const { lines = [] } = reply;
  debuggee.output(reply.move ? "console" : "important", `${debuggee.client.joined(lines)}\n`);
  if (reply.move) return landOn(debuggee, reply.move, reply.causes, occasion);
  if (debug.offersProof) {
    debuggee.output("console", 'to check the proof, add `"inductive": true` to the launch configuration\n');
    debuggee.host.send(PROOF_EVENT);
  }
  debuggee.terminate();
}

/** Shows in the debug console why a program could not be loaded, and gives the reason in one line. */
function reportFailure(debuggee: Debuggee, thrown: unknown, afterwards: Afterwards): Refusal {
  if (thrown instanceof Refusal) {
    afterwards(() => debuggee.output("stderr", `${thrown.message}\n`));
    return thrown;
  }
  const diagnostic = diagnosticOf(thrown);
  afterwards(() => debuggee.report(diagnostic));
  return new Refusal(`${placeOf(diagnostic.source, diagnostic.span)}: ${summarize(diagnostic, launchControls)}`);
}

/** A failed launch ends the session, or editors would wait on. */
function failLaunch(debuggee: Debuggee, thrown: unknown, afterwards: Afterwards): never {
  try {
    throw reportFailure(debuggee, thrown, afterwards);
  } finally {
    if (!debuggee.launched) afterwards(() => debuggee.terminate());
  }
}

/** VS Code drops a session whose `restart` fails. So the request succeeds, and the old program stays as it was. */
function declineRestart(debuggee: Debuggee, thrown: unknown, afterwards: Afterwards): void {
  const { message } = reportFailure(debuggee, thrown, afterwards);
  afterwards(() => {
    debuggee.output("important", `The program was not restarted. ${message}\n`);
    // A client that has cleared its views for the new run needs the old stop again.
    if (debuggee.atStop) debuggee.announce({ ...stoppedBody(debuggee.atStop), preserveFocusHint: true });
  });
}

export const LIFECYCLE_REQUESTS: RequestHandlers = {
  initialize(debuggee, args: DebugProtocol.InitializeRequestArguments, afterwards): DebugProtocol.Capabilities {
    if (debuggee.launched) throw new Refusal("this session is initialized already");
    debuggee.client = new Client(args);
    afterwards(() => debuggee.host.send("initialized"));
    return CAPABILITIES;
  },

  launch(debuggee, args: LaunchConfiguration, afterwards): Promise<void> {
    if (debuggee.launched) throw new Refusal("a program is launched already; use restart");
    return begin(debuggee, args, afterwards).catch((thrown) => failLaunch(debuggee, thrown, afterwards));
  },

  attach(debuggee, _, afterwards): never {
    failLaunch(debuggee, new Refusal("impdb does not support the request `attach`; use `launch`"), afterwards);
  },

  configurationDone(debuggee, _, afterwards): void {
    debuggee.configured = true;
    afterwards(() => startIfReady(debuggee));
  },

  restart(debuggee, args: { readonly arguments?: LaunchConfiguration }, afterwards): Promise<void> {
    if (!debuggee.launched) throw new Refusal("there is no program to restart");
    const { program } = debuggee.launched.args;
    const given = { program, ...(args.arguments?.program ? {} : debuggee.launched.args), ...args.arguments };
    return begin(debuggee, given, afterwards).catch((thrown) => declineRestart(debuggee, thrown, afterwards));
  },

  async terminate(debuggee, _, afterwards): Promise<void> {
    await debuggee.cancel();
    afterwards(() => debuggee.terminate());
  },

  disconnect: (debuggee): Promise<void> => debuggee.cancel(),
};
