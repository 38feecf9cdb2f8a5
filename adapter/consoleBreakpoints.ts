// Tells the editor of the breakpoints that were set or deleted in the console.

import type { Breakpoint, Breakpoints } from "../src/entry/debugging.ts";
import type { Debuggee } from "./debuggee.ts";

/** `before` is what was set before the console's command. The protocol cannot tell of a new watch. */
export function tellOfBreakpoints(debuggee: Debuggee, now: Breakpoints, before: readonly Breakpoint[]): void {
  const { breakpoints, client, host, source = {} } = debuggee;
  const [had, has] = [new Set(before.map(({ id }) => id)), new Set(now.all.map(({ id }) => id))];
  for (const id of had) {
    if (has.has(id) || !breakpoints.forget(id)) continue;
    host.send("breakpoint", { reason: "removed", breakpoint: { id, verified: false } });
  }
  for (const added of now.onCommands.filter(({ id }) => !had.has(id))) {
    const { id } = added;
    const request = { ...added.request, line: now.lineOf(added) };
    breakpoints.add({ kind: "line", id, source, request, fromConsole: true });
    // With a column, VS Code would draw its mark inside the line.
    const column = request.column && request.column - client.columnShift;
    const breakpoint = { id, verified: true, source, line: request.line - client.lineShift, column };
    host.send("breakpoint", { reason: "new", breakpoint });
  }
}
