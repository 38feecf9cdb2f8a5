// Shows the client the failure that a search has found: its input, its step and its causes, and later its suspects.

import { causeLines, type Move } from "../src/entry/debugging.ts";
import type { CauseTree } from "../src/entry/explaining.ts";
import { inputTexts } from "../src/entry/session.ts";
import { verify } from "./clientBreakpoints.ts";
import { INPUTS_EVENT, type InputsBody } from "./custom.ts";
import type { Debuggee } from "./debuggee.ts";
import type { Occasion } from "./stops.ts";

/** The search has started the run again on other inputs, so nothing that the client knows of the old one holds. */
export async function landOn(
  debuggee: Debuggee,
  move: Move,
  causes: CauseTree | undefined,
  occasion: Occasion,
): Promise<void> {
  const debug = debuggee.requireStop();
  const { given: set, read } = inputTexts(debug.inputs);
  debuggee.host.send(INPUTS_EVENT, { set, read } satisfies InputsBody);
  debuggee.references.expire();
  for (const ended of debuggee.breakpoints.onLocals) {
    debuggee.host.send("breakpoint", {
      reason: "changed",
      breakpoint: verify(ended, debuggee.launched, debuggee.client),
    });
  }
  debuggee.shownCauses = causes;
  if (causes) debuggee.output("console", `${debuggee.client.joined(causeLines(causes))}\n`);
  await debuggee.move(move, occasion);
  if (debuggee.atStop === debug) debuggee.suspects.start(debug);
}
