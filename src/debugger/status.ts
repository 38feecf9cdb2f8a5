// The few words that every front end shows at a stop: why it stopped, what changed, and the displayed expressions.

import { describeChange, placeName } from "../runtime/change.ts";
import { oneLine } from "../source/text.ts";
import type { Debugger } from "./debugger.ts";
import { show } from "./expression.ts";

/** Why the debugger stopped, where that is worth saying. */
export function stopNote({ stop, error }: Debugger): string | undefined {
  const [hit] = stop.hits;
  if (error) return `error: ${error.message}`;
  if (hit?.trouble) return hit.trouble;
  if (hit?.breakpoint.kind === "data") return `watch on ${placeName(hit.breakpoint.request.place)}`;
  if (hit) return `breakpoint ${hit.breakpoint.id}`;
  return { pause: "paused", end: "the program has ended", start: "the start" }[stop.reason as string];
}

export function lastChangeText({ lastChange, program }: Debugger): string | undefined {
  return lastChange && describeChange(lastChange, program.dialect);
}

/** Each displayed expression, and its value. */
export function displayValues({ code, memory, displays }: Debugger): [string, string][] {
  return displays.map((expression) => [oneLine(expression.text, 80), show(code, memory, expression)]);
}
