// Shows the client the failure that a search has found: its input, its step and its causes.

import { causeLines, type Move } from "../src/entry/debugging.ts";
import type { CauseTree } from "../src/entry/explaining.ts";
import { inputTexts } from "../src/entry/session.ts";
import { INPUTS_EVENT, type InputsBody } from "./custom.ts";
import type { Debuggee } from "./debuggee.ts";

/** The search has started the run again on other inputs, so nothing that the client knows of the old one holds. */
export async function landOn(
  debuggee: Debuggee,
  move: Move,
  causes: CauseTree | undefined,
  unasked: boolean,
): Promise<void> {
  const { given: set, read } = inputTexts(debuggee.requireStop().inputs);
  debuggee.host.send(INPUTS_EVENT, { set, read } satisfies InputsBody);
  debuggee.references.expire();
  debuggee.shownCauses = causes;
  if (causes) debuggee.output("console", `${debuggee.client.joined(causeLines(causes))}\n`);
  await debuggee.move(move, unasked);
}
