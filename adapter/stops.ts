// Says in the protocol's terms why the program stopped.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { causesOffer } from "../src/console/report.ts";
import type { Debugger } from "../src/debugger/debugger.ts";
import type { Move, StopReason } from "../src/debugger/moves.ts";
import { stopNote } from "../src/debugger/status.ts";
import { summarize } from "../src/source/diagnostic.ts";
import { launchControls } from "./controls.ts";

export type StopDetails = DebugProtocol.StoppedEvent["body"];

const REASONS: Readonly<Record<StopReason, string>> = {
  start: "entry",
  step: "step",
  breakpoint: "breakpoint",
  watch: "data breakpoint",
  pause: "pause",
  error: "exception",
  end: "step",
};

/** `move` is the one that has just led there, if one has. */
export function stopDetails(session: Debugger, move?: Move): StopDetails {
  const { error, stop } = session;
  return {
    reason: move ? reasonFor(move, stop.reason) : REASONS[stop.reason],
    description: descriptionOf(session),
    text: error && withOffer(session, summarize(error, launchControls)),
    hitBreakpointIds: stop.hits.length > 0 ? stop.hits.map(({ breakpoint }) => breakpoint.id) : undefined,
  };
}

/** An error's message, and how to ask what led to it. */
export function withOffer(session: Debugger, message: string): string {
  const offer = causesOffer(session, "in the debug console, :causes");
  return offer ? `${message}\n${offer}` : message;
}

function reasonFor(move: Move, reason: StopReason): string {
  if (move.kind === "launch" && move.stay) return "entry";
  if (reason !== "start" && reason !== "step") return REASONS[reason];
  if (move.kind === "pass") return "restart";
  return move.kind === "step" || move.kind === "line" ? "step" : REASONS[reason];
}

/** An editor has words of its own for a plain breakpoint, and a place of its own for an error's message. */
function descriptionOf(session: Debugger): string | undefined {
  const { reason, hits } = session.stop;
  if (reason === "error") return "Stopped at an error";
  return reason === "breakpoint" && !hits[0]?.trouble ? undefined : stopNote(session);
}
