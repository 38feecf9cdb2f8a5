// Says in the protocol's terms why the program stopped.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { causesOffer, type Debugger, type Move, type StopReason, stopNote } from "../src/entry/debugging.ts";
import { type Diagnostic, wordHint } from "../src/entry/language.ts";
import { launchControls } from "./controls.ts";
import { filterOf } from "./exceptions.ts";

export type StoppedBody = DebugProtocol.StoppedEvent["body"];

const REASONS: Readonly<Record<StopReason, string>> = {
  start: "entry",
  step: "step",
  breakpoint: "breakpoint",
  watch: "data breakpoint",
  pause: "pause",
  error: "exception",
  endless: "exception",
  end: "step",
};

/** Why a move is made: at the client's request, for Restart Frame, or without the client's knowing that it has begun. */
export type Occasion = "asked" | "restart" | "unasked";

/** `move` is the one that has just led there, if one has. */
export function stoppedBody(debug: Debugger, move?: Move, occasion: Occasion = "asked"): StoppedBody {
  const { problem, stop } = debug;
  return {
    reason: move ? reasonFor(move, occasion, stop.reason) : REASONS[stop.reason],
    description: descriptionOf(debug),
    text: problem && explained(debug, problem),
    hitBreakpointIds: stop.hits.length > 0 ? stop.hits.map(({ breakpoint }) => breakpoint.id) : undefined,
  };
}

/** A problem's message, its notes and its hint, and what the user can do about it from here. */
export function explained(debug: Debugger, { kind, message, notes = [], hint }: Diagnostic): string {
  const offer =
    kind === "no-input"
      ? "in the debug console, :input 3 gives it the value 3 now"
      : causesOffer(debug, "in the debug console, :causes");
  const advice = hint && wordHint(hint, launchControls);
  return [message, ...notes.map((note) => `  ${note}`), advice, offer].filter(Boolean).join("\n");
}

function reasonFor(move: Move, occasion: Occasion, reason: StopReason): string {
  if (move.kind === "launch" && move.stay) return "entry";
  if (reason !== "start" && reason !== "step") return REASONS[reason];
  if (occasion === "restart") return "restart";
  return move.kind === "step" || move.kind === "line" ? "step" : REASONS[reason];
}

/** An editor has words of its own for a plain breakpoint, and a place of its own for an error's message. */
function descriptionOf(debug: Debugger): string | undefined {
  const { reason, hits } = debug.stop;
  if (debug.error) return filterOf(debug.error) === "assertion" ? "Stopped at a broken claim" : "Stopped at an error";
  return reason === "breakpoint" && !hits[0]?.trouble ? undefined : stopNote(debug);
}
