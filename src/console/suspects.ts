// The console's commands for suspects: list them, go to one, and show its change.

import { nearestRun } from "../debugger/control/landmarks.ts";
import type { Move } from "../debugger/control/moves.ts";
import { commandAt, commandsOn } from "../debugger/control/sites.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { differenceLines } from "../suspects/difference.ts";
import { readNumber } from "./arguments.ts";
import type { Reply } from "./reply.ts";

export function* listSuspects({ suspects }: Debugger): Task<Reply> {
  yield* suspects.search();
  return { lines: suspects.sentences };
}

export function* goToSuspect(debug: Debugger, argument: string): Task<Reply> {
  const asked = yield* lineAsked(debug, argument);
  const { line, text } = debug.suspects.choose(asked);
  const move = yield* moveTo(debug, line);
  return { lines: move ? [text] : [text, `this run does not come to line ${line}`], move, line };
}

export function* showChange(debug: Debugger, argument: string): Task<Reply> {
  const line = yield* lineAsked(debug, argument);
  const { text, rows } = debug.suspects.change(line);
  return { lines: [text, ...differenceLines(rows)] };
}

/** Waits for the suspects, unless a search that was paused has left some. */
function* lineAsked({ suspects }: Debugger, argument: string): Task<number | undefined> {
  const line = argument ? readNumber(argument, "a line") : undefined;
  if (suspects.marks.length === 0) yield* suspects.search();
  return line;
}

/** To the line's latest run, or else to its next. A line such as `end` stands for the nearest command. */
function* moveTo({ code, current, state, timeline }: Debugger, line: number): Task<Move | undefined> {
  const last = commandsOn(code, 1, line).at(-1);
  const command = commandsOn(code, line).length === 0 && last ? last : commandAt(code, line);
  if (command === current) return { kind: "goto", step: state.steps };
  try {
    const step = yield* nearestRun(timeline, command, state.counts[command.index] === 0);
    return { kind: "goto", step: step ?? state.steps };
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}
