// Requests about breakpoints of all kinds.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { commandsOn, type LineRequest, placeIn, readSubject } from "../../src/entry/debugging.ts";
import { complaintOf, Refusal, variablesIn } from "../../src/entry/language.ts";
import { placeName } from "../../src/entry/running.ts";
import type { Client } from "../client.ts";
import { isProgram, verify } from "../clientBreakpoints.ts";
import { launchControls } from "../controls.ts";
import type { Debuggee } from "../debuggee.ts";
import { FILTER_IDS } from "../exceptions.ts";
import { list, optional, text, whole } from "../fields.ts";
import { depthNaming, variableIn } from "../scopes.ts";
import { cellExpression, collectionOf, indexNamed, ownerOf } from "../variables.ts";
import type { RequestHandlers } from "./handler.ts";

function lineRequest(client: Client, asked: DebugProtocol.SourceBreakpoint): LineRequest {
  const column = optional(whole, asked.column, "column");
  return {
    line: whole(asked.line, "line") + client.lineShift,
    column: column === undefined ? undefined : column + client.columnShift,
    condition: optional(text, asked.condition, "condition"),
    hitCondition: optional(text, asked.hitCondition, "hitCondition"),
    logMessage: optional(text, asked.logMessage, "logMessage"),
  };
}

/** What the client points at, as an expression and the depth of a frame in which it has that meaning. */
function pointedAt(debuggee: Debuggee, args: DebugProtocol.DataBreakpointInfoArguments): [string, number] {
  const name = text(args.name, "name");
  const debug = debuggee.requireStop();
  if (!args.variablesReference) return [name, debuggee.depthOf(args.frameId)];
  const parent = debuggee.references.get(args.variablesReference);
  if (parent?.kind === "step" && debug.displays.some((each) => each.text === name)) return [name, parent.depth];
  if (parent?.kind === "locals" || parent?.kind === "globals") {
    const variable = variableIn(debug, parent, name);
    return variable ? [variable.name, depthNaming(debug, variable)] : [name, parent.depth];
  }
  const owner = ownerOf(parent);
  if (parent?.kind !== "cells" || !owner) throw new Refusal("this is not a variable or a cell");
  const [index, collection] = [indexNamed(name), collectionOf(debug, parent)];
  const cell = index !== undefined && collection && cellExpression(debug, owner.name, collection, index);
  if (cell) return [cell, depthNaming(debug, owner)];
  throw new Refusal(`the program has no name for this member; watch ${owner.name} itself`);
}

/** A cell's index and a local's call are fixed now, so that the breakpoint stays on them when it is sent again. */
function watchable(
  debuggee: Debuggee,
  args: DebugProtocol.DataBreakpointInfoArguments,
): DebugProtocol.DataBreakpointInfoResponse["body"] {
  const [expression, depth] = pointedAt(debuggee, args);
  const { stack, timeline } = debuggee.requireStop();
  const frame = stack.at(depth);
  const subject = readSubject(frame, expression);
  const place = placeIn(frame, subject);
  const text = place ? placeName(place) : subject.text;
  const isLocal = place ? frame.locals.has(place.name) : variablesIn([subject.node]).some(({ local }) => local);
  if (!isLocal) return { dataId: text, description: text, canPersist: true };
  // The memory will move on to other calls, which use the cells of this one's locals again.
  const environment = { ...frame, memory: { ...frame.memory, locals: [...frame.memory.locals] } };
  const dataId = debuggee.breakpoints.dataIdOf({ text, environment, timeline });
  return { dataId, description: frame.frame ? `${text} in ${stack.nameOf(frame)}` : text, canPersist: false };
}

export const BREAKPOINT_REQUESTS: RequestHandlers = {
  setBreakpoints(
    debuggee,
    args: DebugProtocol.SetBreakpointsArguments,
    afterwards,
  ): DebugProtocol.SetBreakpointsResponse["body"] {
    const { breakpoints, client, launched } = debuggee;
    if (!args.source) throw new Refusal("`source` is missing");
    const path = optional(text, args.source.path, "source.path");
    const asked = args.breakpoints ?? args.lines?.map((line) => ({ line })) ?? [];
    const requests = asked.map((each) => lineRequest(client, each));
    // `sourceModified` is no guide: it also comes late, for the save that went before a launch.
    const moved = launched !== undefined && isProgram(launched, path) && launched.file.changed;
    const { kept, dropped } = breakpoints.replaceLines(args.source, requests, { cwd: launched?.cwd ?? ".", moved });
    for (const { id, fromConsole } of dropped) {
      launched?.debug.breakpoints.remove(id);
      if (fromConsole) afterwards(() => debuggee.output("console", `the editor has removed breakpoint ${id}\n`));
    }
    if (moved) afterwards(() => debuggee.tellOfChange());
    return { breakpoints: kept.map((breakpoint) => verify(breakpoint, launched, client, moved)) };
  },

  breakpointLocations(
    { client, launched },
    args: DebugProtocol.BreakpointLocationsArguments,
  ): DebugProtocol.BreakpointLocationsResponse["body"] {
    const [line, endLine] = [whole(args.line, "line"), optional(whole, args.endLine, "endLine") ?? args.line];
    if (!launched || !isProgram(launched, args.source?.path) || launched.file.changed) {
      return { breakpoints: [] };
    }
    const { code, program } = launched.debug;
    const commands = commandsOn(code, Math.max(1, line + client.lineShift), endLine + client.lineShift);
    const within = ({ line: at, column }: DebugProtocol.BreakpointLocation & { column: number }): boolean =>
      (at > line || column >= (args.column ?? 0)) && (at < endLine || column <= (args.endColumn ?? column));
    return { breakpoints: commands.map(({ span }) => client.rangeOf(program.source, span)).filter(within) };
  },

  dataBreakpointInfo(
    debuggee,
    args: DebugProtocol.DataBreakpointInfoArguments,
  ): DebugProtocol.DataBreakpointInfoResponse["body"] {
    try {
      return { ...watchable(debuggee, args), accessTypes: ["write"] };
    } catch (thrown) {
      return { dataId: null, description: complaintOf(thrown, launchControls) };
    }
  },

  setDataBreakpoints(
    { breakpoints, client, launched },
    args: DebugProtocol.SetDataBreakpointsArguments,
  ): DebugProtocol.SetDataBreakpointsResponse["body"] {
    const asked = list(args.breakpoints, "breakpoints").map((each) => ({
      ...each,
      dataId: text(each.dataId, "dataId"),
      condition: optional(text, each.condition, "condition"),
      accessType: each.accessType ?? undefined,
    }));
    return {
      breakpoints: breakpoints.replaceData(asked, launched).map((breakpoint) => verify(breakpoint, launched, client)),
    };
  },

  setExceptionBreakpoints(
    debuggee,
    args: DebugProtocol.SetExceptionBreakpointsArguments,
  ): DebugProtocol.SetExceptionBreakpointsResponse["body"] {
    const asked = [...list(args.filters, "filters").map((filterId) => ({ filterId })), ...(args.filterOptions ?? [])];
    const breakpoints = asked.map(verifyFilter);
    debuggee.exceptionFilters = asked.filter((_, at) => breakpoints[at]?.verified).map(({ filterId }) => filterId);
    return { breakpoints };
  },
};

function verifyFilter({ filterId, condition }: DebugProtocol.ExceptionFilterOptions): DebugProtocol.Breakpoint {
  if (!FILTER_IDS.includes(filterId))
    return { verified: false, message: `the filters are ${FILTER_IDS.join(" and ")}` };
  return condition ? { verified: false, message: "stopping on errors takes no condition" } : { verified: true };
}
