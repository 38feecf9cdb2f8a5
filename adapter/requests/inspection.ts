// Requests that look at a stop. Those that come late, or name something from an earlier stop, get an empty answer.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { labelledMessage, Refusal } from "../../src/entry/language.ts";
import { stackTrace } from "../callStack.ts";
import { callVariables } from "../calls.ts";
import { causeVariables } from "../causes.ts";
import { isProgram } from "../clientBreakpoints.ts";
import type { PlaceBody } from "../custom.ts";
import { THREAD_ID } from "../debuggee.ts";
import { optional, whole } from "../fields.ts";
import { scopesOf, scopeVariables } from "../scopes.ts";
import { stepVariables } from "../stepScope.ts";
import { explained } from "../stops.ts";
import { cellVariables, readOnly } from "../variables.ts";
import type { RequestHandlers } from "./handler.ts";

export const INSPECTION_REQUESTS: RequestHandlers = {
  threads: (): DebugProtocol.ThreadsResponse["body"] => ({ threads: [{ id: THREAD_ID, name: "program" }] }),

  stackTrace(debuggee, args: DebugProtocol.StackTraceArguments): DebugProtocol.StackTraceResponse["body"] {
    if (!debuggee.atStop) return { stackFrames: [], totalFrames: 0 };
    const [start = 0, count] = [optional(whole, args.startFrame, "startFrame"), optional(whole, args.levels, "levels")];
    return stackTrace(debuggee, debuggee.atStop, start, count);
  },

  scopes({ atStop, references }, { frameId }: DebugProtocol.ScopesArguments): DebugProtocol.ScopesResponse["body"] {
    const frame = references.get(frameId);
    return { scopes: atStop && frame?.kind === "frame" ? scopesOf(atStop, references, frame.depth) : [] };
  },

  async variables(
    debuggee,
    args: DebugProtocol.VariablesArguments,
    afterwards,
  ): Promise<DebugProtocol.VariablesResponse["body"]> {
    const { atStop, references } = debuggee;
    const [start = 0, count] = [optional(whole, args.start, "start"), optional(whole, args.count, "count")];
    const referent = references.get(args.variablesReference);
    if (!atStop || !referent) return { variables: [] };
    if (args.filter === (referent.kind === "cells" ? "named" : "indexed")) return { variables: [] };
    const end = count ? start + count : undefined;
    switch (referent.kind) {
      case "frame":
      case "gap":
        return { variables: [] };
      case "locals":
      case "globals":
        return { variables: scopeVariables(atStop, references, referent, start, end) };
      case "cells":
        return { variables: cellVariables(atStop, references, referent, { start, count }) };
      case "step":
        atStop.choose(referent.depth);
        return { variables: stepVariables(atStop, references).slice(start, end) };
      case "rows":
        return { variables: referent.rows.slice(start, end).map(readOnly) };
      case "calls":
      case "causes": {
        const task =
          referent.kind === "calls"
            ? callVariables(atStop, references, referent.query)
            : causeVariables(references, referent);
        return { variables: (await debuggee.compute(task, afterwards)).slice(start, end) };
      }
    }
  },

  /** A loop's frame stands at the loop's test, but its names mean what they do where its call stands. */
  "impdb/place"(debuggee, { frameId }: DebugProtocol.ScopesArguments): PlaceBody {
    const { program, stack } = debuggee.requireStop();
    return { offset: stack.at(debuggee.depthOf(frameId)).span?.start ?? program.source.text.length };
  },

  locations(
    { client, launched, references, source },
    { locationReference }: DebugProtocol.LocationsArguments,
  ): DebugProtocol.LocationsResponse["body"] {
    const referent = references.get(locationReference);
    const span = referent?.kind === "causes" ? referent.span : undefined;
    if (!launched || !source || !span) throw new Refusal("that cause belongs to an earlier question");
    return { source, ...client.rangeOf(launched.debug.program.source, span) };
  },

  exceptionInfo(debuggee): DebugProtocol.ExceptionInfoResponse["body"] {
    const debug = debuggee.requireStop();
    const { problem } = debug;
    if (!problem) throw new Refusal("the program is not stopped at an error");
    const { kind } = problem;
    // The label, such as `i is 5`, is left out where the notes give those values already.
    const description = explained(debug, problem.notes ? problem : { ...problem, message: labelledMessage(problem) });
    const details = { message: labelledMessage(problem), typeName: kind };
    return { exceptionId: kind, description, breakMode: "always", details };
  },

  source({ launched }, { source }: DebugProtocol.SourceArguments): DebugProtocol.SourceResponse["body"] {
    if (launched && isProgram(launched, source?.path)) {
      return { content: launched.debug.program.source.text };
    }
    throw new Refusal("the only source is the program being debugged");
  },
};
