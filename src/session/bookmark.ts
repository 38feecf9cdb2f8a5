// Finds again, in the run of a changed program, the place where the user was.

import { type BetweenCalls, betweenCalls } from "../debugger/control/landmarks.ts";
import { followLine } from "../debugger/control/lines.ts";
import { commandsOn } from "../debugger/control/sites.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Source } from "../source/source.ts";

export interface Bookmark {
  readonly step: number;
  /** Where the run was at a command: which one of its line, and how often that had run. */
  readonly command?: { readonly source: Source; readonly line: number; readonly nth: number; readonly runs: number };
  /** Which stop between its calls the run was at, if the command had begun. */
  readonly between?: BetweenCalls | undefined;
  /** The run had ended, failed, or been found to go on for ever. */
  readonly isLast?: boolean;
}

/** A changed program may never end, so the search gives up this many steps after twice the bookmark's. */
const REACH = 100_000;

export function bookmarkOf({ code, current, problem, program: { source }, state }: Debugger): Bookmark {
  const step = state.steps;
  if (step === 0) return { step };
  if (!current || problem) return { step, isLast: true };
  const line = lineOf(source, current.span);
  const command = { source, line, nth: commandsOn(code, line).indexOf(current), runs: state.counts[state.pc] ?? 0 };
  return { step, command, between: betweenCalls(state) };
}

/** Goes to the same run of the same command, or from an end to the end; failing that, to the same step. */
export function* returnTo(debug: Debugger, { step, command, between, isLast }: Bookmark): Task<void> {
  const limit = 2 * step + REACH;
  if (command) {
    const onLine = commandsOn(debug.code, followLine(command.source, debug.program.source, command.line));
    const same = onLine[command.nth] ?? onLine.at(-1);
    if (same) {
      const { reason } = yield* debug.move({ kind: "nth", command: same, runs: command.runs, between, limit });
      const isThere = debug.current === same && debug.state.counts[same.index] === command.runs;
      if (isThere || reason === "pause") return;
    }
  }
  if (isLast && (yield* debug.move({ kind: "end", limit })).reason !== "step") return;
  yield* debug.move({ kind: "goto", step });
}
