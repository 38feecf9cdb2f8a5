// The breakpoints that the client has asked for. They can come before the program, and they outlive a restart.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { counter, type LineRequest } from "../src/debugger/breakpoints.ts";
import type { Debugger } from "../src/debugger/debugger.ts";
import { complaintOf, Refusal } from "../src/source/diagnostic.ts";
import { type Client, identityOf } from "./client.ts";

/** What breakpoints are checked against. */
export interface Target {
  readonly session: Debugger;
  readonly identity: string;
  readonly cwd: string;
  readonly args: { readonly noDebug?: boolean };
}

export function isProgram({ identity, cwd }: Target, spelling: string | undefined): boolean {
  return identityOf(spelling ?? "", cwd) === identity;
}

export type Booking = { readonly id: number } & (
  | { readonly source: DebugProtocol.Source; readonly request: LineRequest }
  | { readonly data: DebugProtocol.DataBreakpoint }
);

export class Bookings {
  /** Line and data breakpoints, and those set in the console, share one space of ids. */
  readonly nextId = counter();
  #all: Booking[] = [];
  /** The paths that the client has sent, latest first. */
  #spellings: string[] = [];

  get all(): readonly Booking[] {
    return this.#all;
  }

  spellingsOf(target: Target): string[] {
    return this.#spellings.filter((spelling) => isProgram(target, spelling));
  }

  replaceLines(source: DebugProtocol.Source, requests: readonly LineRequest[], target: Target | undefined): Booking[] {
    const identify = ({ path = "" }: DebugProtocol.Source): string => identityOf(path, target?.cwd ?? ".");
    const identity = identify(source);
    if (source.path) this.#spellings = [...new Set([source.path, ...this.#spellings])];
    const fresh = requests.map((request) => ({ id: this.nextId(), source, request }));
    return this.#replace((old) => "source" in old && identify(old.source) === identity, fresh, target);
  }

  replaceData(requests: readonly DebugProtocol.DataBreakpoint[], target: Target | undefined): Booking[] {
    return this.#replace(
      (old) => "data" in old,
      requests.map((data) => ({ id: this.nextId(), data })),
      target,
    );
  }

  #replace(outdated: (old: Booking) => boolean, fresh: Booking[], target: Target | undefined): Booking[] {
    const dropped = new Set(this.#all.filter(outdated));
    for (const { id } of dropped) target?.session.breakpoints.remove(id);
    this.#all = [...this.#all.filter((old) => !dropped.has(old)), ...fresh];
    return fresh;
  }

  forget(id: number): boolean {
    const before = this.#all.length;
    this.#all = this.#all.filter((booking) => booking.id !== id);
    return this.#all.length < before;
  }
}

/** Sets the breakpoint in the debugger if it can be, and says how that went. */
export function verify(booking: Booking, target: Target | undefined, client: Client): DebugProtocol.Breakpoint {
  const { id } = booking;
  const place = "source" in booking ? { source: booking.source, line: booking.request.line - client.lineShift } : {};
  if (!target) return { id, verified: false, reason: "pending", message: "the program is not launched yet", ...place };
  const { session, args } = target;
  session.breakpoints.remove(id);
  try {
    if (args.noDebug) throw new Refusal("the program runs without debugging");
    if ("data" in booking) {
      const { dataId, condition, hitCondition, accessType = "write" } = booking.data;
      if (accessType !== "write") throw new Refusal("a data breakpoint stops on a change, not on a read");
      if (hitCondition) throw new Refusal("a data breakpoint takes a condition, but no hit count");
      session.breakpoints.watch({ place: session.place(dataId), condition }, id);
      return { id, verified: true };
    }
    if (!isProgram(target, booking.source.path)) {
      throw new Refusal("this file is not the one being debugged");
    }
    const { instruction } = session.breakpoints.add(booking.request, id);
    return { id, verified: true, ...place, ...client.rangeOf(session.program.source, instruction.span) };
  } catch (thrown) {
    return { id, verified: false, reason: "failed", message: complaintOf(thrown), ...place };
  }
}
