// The kinds of answer that can be open, and the one that a reply holds.

import type { Reply } from "../../console/reply.ts";
import type { Debugger } from "../../debugger/debugger.ts";
import { CallsAnswer } from "./calls.ts";
import { CausesAnswer } from "./causes.ts";
import { PassesAnswer } from "./passes.ts";
import { PlotAnswer } from "./plot.ts";
import { TableAnswer } from "./table.ts";

/**
 * Each was asked at a `step` about a `subject`, as it was typed, and names some `stops`.
 * Its selection has a `stop`, which is where Enter goes, and a `line`.
 */
export type Answer = CallsAnswer | CausesAnswer | PassesAnswer | PlotAnswer | TableAnswer;

/** The answer that a reply of the console holds, if it holds one. */
export function answerIn(
  { calls, causes, passes, plot, table, subject = "" }: Reply,
  debug: Debugger,
): Answer | undefined {
  const { steps } = debug.state;
  if (calls) return new CallsAnswer(calls, steps, debug);
  if (causes) return new CausesAnswer(causes, subject, steps);
  if (passes) return new PassesAnswer(passes, subject, steps, debug);
  if (table) return new TableAnswer(table, subject, steps, debug);
  return plot && new PlotAnswer(plot, subject, steps, () => debug.state.steps);
}
