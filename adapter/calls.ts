// The tree of a run's calls: as variables, which every editor can unfold, and as the Memory view has it open.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Debugger, submit } from "../src/entry/debugging.ts";
import { askCalls, type CallsQuery, callLabel } from "../src/entry/explaining.ts";
import { grouped } from "../src/entry/language.ts";
import type { Task } from "../src/entry/running.ts";
import { CallsAnswer } from "../src/entry/session.ts";
import type { References } from "./references.ts";
import { readOnly } from "./variables.ts";

export function callsResult(references: References): DebugProtocol.EvaluateResponse["body"] {
  return { result: "the program's calls", variablesReference: references.create({ kind: "calls", query: {} }) };
}

export function* callVariables(
  debug: Debugger,
  references: References,
  query: CallsQuery,
): Task<DebugProtocol.Variable[]> {
  const { of, from, calls, hasLater, complete } = yield* askCalls(debug, query);
  const unfolding = (query: CallsQuery): number => references.create({ kind: "calls", query });
  const variables = calls.map((call) => ({
    ...readOnly([`step ${grouped(call.id)}, line ${call.line}`, callLabel(call)]),
    variablesReference: call.hasCalls ? unfolding({ of: call.id }) : 0,
  }));
  if (!hasLater) return complete ? variables : [...variables, readOnly(["…", "perhaps more calls"])];
  const variablesReference = unfolding({ of, from: from + calls.length });
  return [...variables, { ...readOnly(["…", "later calls"]), variablesReference }];
}

export interface ShownCalls {
  readonly answer: CallsAnswer;
  /** An edit or a new start makes it the tree of another run. */
  readonly isCurrent: () => boolean;
}

export function* showCalls(debug: Debugger): Task<ShownCalls | undefined> {
  const { timeline } = debug;
  const { revision } = timeline;
  const { calls } = yield* submit(debug, ":calls");
  const isCurrent = (): boolean => debug.timeline === timeline && timeline.revision === revision;
  return calls && { answer: new CallsAnswer(calls, debug.state.steps, debug), isCurrent };
}
