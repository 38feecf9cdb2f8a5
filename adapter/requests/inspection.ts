// Requests that look at a stop. Those that come late, or name something from an earlier stop, get an empty answer.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debugger } from "../../src/entry/debugging.ts";
import { stepText } from "../../src/entry/explaining.ts";
import { labelledMessage, oneLine, Refusal, type Span, textAt } from "../../src/entry/language.ts";
import { bindings, claimFailure, loopsAround } from "../../src/entry/running.ts";
import { causeVariables } from "../causes.ts";
import { isProgram } from "../clientBreakpoints.ts";
import { THREAD_ID } from "../debuggee.ts";
import { optional, whole } from "../fields.ts";
import { stepVariables } from "../stepScope.ts";
import { explained } from "../stops.ts";
import { cellVariables, present, readOnly } from "../variables.ts";
import type { RequestHandlers } from "./handler.ts";

/** A broken claim is no command, but it is where the user has to look. */
function topFrame({ code, current, error, program }: Debugger): { name: string; span: Span } {
  const claim = error?.source === program.source ? claimFailure(error)?.claim : undefined;
  if (claim) return { name: oneLine(textAt(program.source, claim.span), 80), span: claim.span };
  if (current) return { name: oneLine(stepText(code.program, current.node), 80), span: current.span };
  const end = program.source.text.trimEnd().length;
  return { name: "the end of the program", span: { start: end, end } };
}

export const INSPECTION_REQUESTS: RequestHandlers = {
  threads: (): DebugProtocol.ThreadsResponse["body"] => ({ threads: [{ id: THREAD_ID, name: "program" }] }),

  stackTrace(
    { atStop, client, references, source },
    args: DebugProtocol.StackTraceArguments,
  ): DebugProtocol.StackTraceResponse["body"] {
    if (!atStop) return { stackFrames: [], totalFrames: 0 };
    const loops = [undefined, ...loopsAround(atStop.current)];
    const frames = [topFrame(atStop), ...atStop.loops].map(({ name, span }, depth) => ({
      id: references.create({ kind: "frame", loop: loops[depth] }, `frame ${depth}`),
      canRestart: depth > 0,
      name,
      source,
      ...client.rangeOf(atStop.program.source, span),
    }));
    const start = optional(whole, args.startFrame, "startFrame") ?? 0;
    return {
      stackFrames: frames.slice(start, args.levels ? start + args.levels : undefined),
      totalFrames: frames.length,
    };
  },

  scopes({ references }, { frameId }: DebugProtocol.ScopesArguments): DebugProtocol.ScopesResponse["body"] {
    if (references.get(frameId)?.kind !== "frame") return { scopes: [] };
    const scope = (name: string, kind: "variables" | "step"): DebugProtocol.Scope => ({
      name,
      variablesReference: references.create({ kind }, kind),
      expensive: false,
    });
    return { scopes: [{ ...scope("Memory", "variables"), presentationHint: "locals" }, scope("Step", "step")] };
  },

  async variables(
    debuggee,
    args: DebugProtocol.VariablesArguments,
    afterwards,
  ): Promise<DebugProtocol.VariablesResponse["body"]> {
    const { atStop, references } = debuggee;
    const [start = 0, count] = [optional(whole, args.start, "start"), optional(whole, args.count, "count")];
    const referent = references.get(args.variablesReference);
    if (!atStop || !referent || referent.kind === "frame") return { variables: [] };
    if (args.filter === (referent.kind === "cells" ? "named" : "indexed")) return { variables: [] };
    if (referent.kind === "cells") return { variables: cellVariables(atStop, references, referent, { start, count }) };
    const end = count ? start + count : undefined;
    if (referent.kind === "causes") {
      return {
        variables: (await debuggee.compute(causeVariables(references, referent), afterwards)).slice(start, end),
      };
    }
    if (referent.kind === "step") return { variables: stepVariables(atStop, references).slice(start, end) };
    if (referent.kind === "rows") return { variables: referent.rows.slice(start, end).map(readOnly) };
    const variables = bindings(atStop.memory, start, end).map(({ name, value }) => ({
      name,
      evaluateName: name,
      ...present(atStop, references, value, name),
    }));
    return { variables };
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
