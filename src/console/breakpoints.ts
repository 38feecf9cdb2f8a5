// The console commands for breakpoints, watches and displays.

import type { Debugger } from "../debugger/debugger.ts";
import { viewWatches } from "../debugger/views/status.ts";
import { Refusal } from "../source/diagnostic.ts";
import { counted, oneLine } from "../source/text.ts";
import { readLineRequest, readNumber, splitCondition } from "./arguments.ts";
import { orNone, type Reply } from "./reply.ts";
import { displayLines } from "./report.ts";

export function setBreakpoint(debug: Debugger, argument: string): Reply {
  const { breakpoints } = debug;
  const added = debug.breakAt(readLineRequest(argument));
  const plain = breakpoints.onCommands.find(
    (each) => each !== added && each.instruction === added.instruction && !each.condition && !each.hits && !each.log,
  );
  const note = plain && `breakpoint ${plain.id} already stops there every time; :delete ${plain.id} removes it`;
  return { lines: [breakpoints.describe(added)], note };
}

export function setLog(debug: Debugger, argument: string): Reply {
  const [, line, logMessage] = /^(\S+)\s+(.+)$/s.exec(argument) ?? [];
  if (!line) throw new Refusal("usage: :log LINE TEXT");
  return { lines: [debug.breakpoints.describe(debug.breakAt({ line: readNumber(line, "a line"), logMessage }))] };
}

export function setWatch(debug: Debugger, argument: string): Reply {
  return { lines: [debug.breakpoints.describe(debug.watch(...splitCondition(argument)))] };
}

export function listBreakpoints(debug: Debugger): Reply {
  const { breakpoints } = debug;
  const values = new Map(viewWatches(debug).map(({ id, value }) => [id, `; now ${value}`]));
  const lines = breakpoints.all.map((each) => breakpoints.describe(each) + (values.get(each.id) ?? ""));
  return orNone(lines, "no breakpoints");
}

export function remove({ breakpoints }: Debugger, argument: string): Reply {
  const ids = argument ? [readNumber(argument, "a breakpoint's number")] : breakpoints.all.map(({ id }) => id);
  const removed = ids.filter((id) => breakpoints.remove(id));
  if (removed.length < ids.length) throw new Refusal(`there is no breakpoint ${argument}; :breakpoints lists them`);
  return { lines: [`removed ${counted(removed.length, "breakpoint")}`] };
}

export function display(debug: Debugger, text: string): Reply {
  if (text) debug.display(text);
  return displayed(debug);
}

export function undisplay(debug: Debugger, text: string): Reply {
  if (text === "") debug.displays = [];
  else if (!debug.undisplay(text)) throw new Refusal(`\`${oneLine(text, 40)}\` is not displayed`);
  return displayed(debug);
}

function displayed(debug: Debugger): Reply {
  return { ...orNone(displayLines(debug), "nothing is displayed"), redisplayed: true };
}
