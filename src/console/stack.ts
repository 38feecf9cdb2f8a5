// The console commands for the call stack and the call tree.

import { CallTree } from "../debugger/callTree.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { globalsOf, type Held } from "../debugger/stack.ts";
import { type FrameView, variableNote, viewFrame, viewStack } from "../debugger/views/stack.ts";
import { describe, listMemory, PRINTED_CELLS } from "../runtime/format.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { aligned, counted, grouped } from "../source/text.ts";
import { readNumber } from "./arguments.ts";
import type { Reply } from "./reply.ts";

function frameLine({ depth, name, line, loops }: FrameView): string {
  const place = line === undefined ? "at its end" : [`line ${line}`, ...loops].join(", in ");
  return `frame ${grouped(depth)}: ${name}, ${place}`;
}

export function backtrace(debug: Debugger): Reply {
  const { frames } = viewStack(debug);
  const lines = frames.flatMap((frame, at) => {
    const omitted = frame.depth - (frames[at + 1]?.depth ?? -1) - 1;
    const line = `${frame.isChosen ? "▶" : " "} ${frameLine(frame)}`;
    return omitted > 0 ? [line, `  … ${counted(omitted, "more call")}`] : line;
  });
  return { lines };
}

export function chooseFrame(debug: Debugger, argument: string): Reply {
  if (argument) debug.choose(readNumber(argument, "a frame's number"));
  const { chosen } = debug;
  const lines = [frameLine(viewFrame(debug, chosen)), ...localLines(debug).map((line) => `  ${line}`)];
  return { lines, chose: true };
}

export function chooseCaller(debug: Debugger): Reply {
  if (debug.chosenDepth > 0) return chooseFrame(debug, `${debug.chosenDepth - 1}`);
  throw new Refusal(debug.stack.depth === 0 ? "no call is running" : "this is the program itself, which has no caller");
}

export function chooseCallee(debug: Debugger): Reply {
  if (debug.chosenDepth < debug.stack.depth) return chooseFrame(debug, `${debug.chosenDepth + 1}`);
  throw new Refusal(debug.stack.depth === 0 ? "no call is running" : "this is the innermost call");
}

function variableLine({ program }: Debugger, variable: Held): string {
  const note = variableNote(variable);
  return `${variable.name} = ${describe(variable.value, program.dialect, PRINTED_CELLS)}${note ? ` (${note})` : ""}`;
}

function localLines(debug: Debugger): string[] {
  return debug.stack.localsOf(debug.chosen).map((local) => variableLine(debug, local));
}

/** The chosen frame's variables, and then the program's. */
export function listVariables(debug: Debugger): Reply {
  const { chosen, memory, program, stack } = debug;
  const locals = localLines(debug);
  if (locals.length === 0) return { lines: listMemory(memory, program.dialect) };
  const own = globalsOf(chosen).map((variable) => variableLine(debug, variable));
  const part = (heading: string, lines: readonly string[]): string[] => [heading, ...lines.map((line) => `  ${line}`)];
  return {
    lines: [
      ...part(chosen.frame ? `in ${stack.nameOf(chosen)}:` : "in this block:", locals),
      ...(own.length > 0 ? part("in the program:", own) : []),
    ],
  };
}

/** The tree is opened down to the chosen call. To see inside a folded one, go to its step and ask again. */
export function* showCalls({ chosen, code, timeline }: Debugger): Task<Reply> {
  if (code.procedures.length === 0) throw new Refusal("this program has no procedures, so it makes no calls");
  const calls = yield* CallTree.around(timeline, chosen.frame);
  const rows = calls.rows.map(({ guide, label, outcome, state, stop, line }): [string, string] => [
    stop === undefined ? "" : `${stop === chosen.frame?.calledAt ? "▶" : " "} step ${grouped(stop)}, line ${line}`,
    [guide + label, outcome, state === "folded" && "…"].filter(Boolean).join(" "),
  ]);
  if (rows.length === 0) throw new Refusal("this run makes no calls");
  return { lines: aligned(rows), calls };
}
