// The few words that every front end shows at a stop: why it stopped, what changed, and the displayed expressions.

import { describeChange } from "../runtime/change.ts";
import { oneLine } from "../source/text.ts";
import { watchedText } from "./breakpoints.ts";
import type { Debugger } from "./debugger.ts";
import { show } from "./expression.ts";

/** Why the debugger stopped, where that is worth saying. */
export function stopNote({ stop, error }: Debugger): string | undefined {
  const [hit] = stop.hits;
  if (error) return `error: ${error.message}`;
  if (hit?.trouble) return hit.trouble;
  if (hit && hit.breakpoint.kind !== "command") return `watch on ${watchedText(hit.breakpoint)}`;
  if (hit) return `breakpoint ${hit.breakpoint.id}`;
  return { pause: "paused", end: "the program has ended", start: "the start" }[stop.reason as string];
}

/** What the step that led here changed, and then what the user's edits at this stop wrote last. */
export function changeLines({ lastChange, program, timeline: { amendment } }: Debugger): string[] {
  if (!lastChange) return [];
  const last = describeChange(lastChange, program.dialect);
  return amendment ? [amendment.stepChange ?? [], `your edit: ${last}`].flat() : [last];
}

export function lastChangeText(session: Debugger): string | undefined {
  return changeLines(session).join("; ") || undefined;
}

/** Each displayed expression, and its value. */
export function displayValues({ code, memory, displays }: Debugger): [string, string][] {
  return displays.map((expression) => [oneLine(expression.text, 80), show(code, memory, expression)]);
}
