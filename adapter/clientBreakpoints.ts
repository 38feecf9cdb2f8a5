// The breakpoints that the client has asked for. They can come before the program, and they outlive a restart.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { counter, type Debugger, type Environment, type LineRequest } from "../src/entry/debugging.ts";
import { complaintOf, Refusal } from "../src/entry/language.ts";
import { type Client, identityOf } from "./client.ts";
import { launchControls } from "./controls.ts";

/** What breakpoints are checked against. */
export interface BreakpointTarget {
  readonly debug: Debugger;
  readonly identity: string;
  readonly cwd: string;
  readonly args: { readonly noDebug: boolean | undefined };
}

export function isProgram({ identity, cwd }: BreakpointTarget, spelling: string | undefined): boolean {
  return identityOf(spelling ?? "", cwd) === identity;
}

interface ClientLineBreakpoint {
  readonly kind: "line";
  readonly id: number;
  readonly source: DebugProtocol.Source;
  readonly request: LineRequest;
  /** Set in the console. The editor has been told where it is, but there is no way to tell it the rest. */
  readonly fromConsole?: boolean;
}

/** An expression that names a local variable, with the frame and the run that give the name its meaning. */
interface LocalSubject {
  readonly text: string;
  readonly environment: Environment;
  readonly timeline: Debugger["timeline"];
}

interface ClientDataBreakpoint {
  readonly kind: "data";
  readonly id: number;
  readonly data: DebugProtocol.DataBreakpoint;
  /** Without one, `data.dataId` is an expression over the program's own variables. */
  readonly local: LocalSubject | undefined;
}

type ClientBreakpoint = ClientLineBreakpoint | ClientDataBreakpoint;

interface ReplacedLines {
  /** The breakpoint of each request, in their order. */
  readonly kept: readonly ClientLineBreakpoint[];
  readonly dropped: readonly ClientLineBreakpoint[];
}

export class ClientBreakpoints {
  /** Line and data breakpoints, and those set in the console, share one space of ids. */
  readonly nextId = counter();
  #all: ClientBreakpoint[] = [];
  /** The paths that the client has sent, latest first. */
  #spellings: string[] = [];
  readonly #localSubjects = new Map<string, LocalSubject>();

  get all(): readonly ClientBreakpoint[] {
    return this.#all;
  }

  get onLocals(): ClientBreakpoint[] {
    return this.#all.filter((each) => each.kind === "data" && each.local);
  }

  /** The id by which the client can ask for a data breakpoint on the subject, now and at later stops. */
  dataIdOf(subject: LocalSubject): string {
    const dataId = `${subject.text} @${this.#localSubjects.size + 1}`;
    this.#localSubjects.set(dataId, subject);
    return dataId;
  }

  spellingsOf(target: BreakpointTarget): string[] {
    return this.#spellings.filter((spelling) => isProgram(target, spelling));
  }

  /** A breakpoint that the client asks for again keeps its id. With `moved`, the file's lines have shifted. */
  replaceLines(
    source: DebugProtocol.Source,
    requests: readonly LineRequest[],
    { cwd, moved }: { readonly cwd: string; readonly moved: boolean },
  ): ReplacedLines {
    const identity = identityOf(source.path ?? "", cwd);
    if (source.path) this.#spellings = [...new Set([source.path, ...this.#spellings])];
    const isOld = (each: ClientBreakpoint): each is ClientLineBreakpoint =>
      each.kind === "line" && identityOf(each.source.path ?? "", cwd) === identity;
    const old = moved ? shifted(this.#all.filter(isOld), requests) : this.#all.filter(isOld);
    const left = new Set(old);
    const keptLines = new Set<number>();
    const kept = requests.map((request): ClientLineBreakpoint => {
      const known = [...left].find((each) => standsFor(request, each));
      if (!known) return { kind: "line", id: this.nextId(), source, request };
      left.delete(known);
      keptLines.add(request.line);
      return { ...known, source };
    });
    // Editors keep one mark on a line, however many breakpoints the console has put there.
    const hidden = [...left].filter(({ fromConsole, request }) => fromConsole && keptLines.has(request.line));
    this.#all = [...this.#all.filter((each) => !isOld(each)), ...kept, ...hidden];
    return { kept, dropped: [...left].filter((each) => !hidden.includes(each)) };
  }

  replaceData(
    requests: readonly DebugProtocol.DataBreakpoint[],
    target: BreakpointTarget | undefined,
  ): ClientBreakpoint[] {
    for (const old of this.#all) if (old.kind === "data") target?.debug.breakpoints.remove(old.id);
    const fresh = requests.map(
      (data): ClientBreakpoint => ({
        kind: "data",
        id: this.nextId(),
        data,
        local: this.#localSubjects.get(data.dataId),
      }),
    );
    this.#all = [...this.#all.filter((old) => old.kind !== "data"), ...fresh];
    return fresh;
  }

  /** Takes on the lines to which a reloaded debugger's breakpoints have followed their commands. */
  follow({ breakpoints }: Debugger): void {
    const lines = new Map(breakpoints.onCommands.map((each) => [each.id, breakpoints.lineOf(each)]));
    this.#all = this.#all.map((each) => (each.kind === "line" ? movedTo(lines.get(each.id), each) : each));
  }

  add(breakpoint: ClientBreakpoint): void {
    this.#all.push(breakpoint);
  }

  forget(id: number): boolean {
    const before = this.#all.length;
    this.#all = this.#all.filter((breakpoint) => breakpoint.id !== id);
    return this.#all.length < before;
  }
}

/** An editor sends a breakpoint from the console back as a bare line, and that must not cost it its condition. */
function standsFor(asked: LineRequest, { request, fromConsole }: ClientLineBreakpoint): boolean {
  const details = ["condition", "hitCondition", "logMessage"] as const;
  if (asked.line !== request.line) return false;
  if (fromConsole && details.every((each) => !asked[each])) return (asked.column ?? request.column) === request.column;
  return asked.column === request.column && details.every((each) => asked[each] === request[each]);
}

/** An editor moves its marks with the text, so if there are as many as before they are the same ones, in order. */
function shifted(old: ClientLineBreakpoint[], requests: readonly LineRequest[]): ClientLineBreakpoint[] {
  const linesOf = (all: readonly LineRequest[]): number[] =>
    [...new Set(all.map(({ line }) => line))].sort((a, b) => a - b);
  const [before, now] = [linesOf(old.map(({ request }) => request)), linesOf(requests)];
  if (before.length !== now.length) return old;
  return old.map((each) => movedTo(now[before.indexOf(each.request.line)], each));
}

function movedTo(line: number | undefined, breakpoint: ClientLineBreakpoint): ClientLineBreakpoint {
  return line === undefined ? breakpoint : { ...breakpoint, request: { ...breakpoint.request, line } };
}

/** Sets the breakpoint in the debugger if it can be, and says how that went. A `stale` line is one of another text. */
export function verify(
  breakpoint: ClientBreakpoint,
  target: BreakpointTarget | undefined,
  client: Client,
  stale = false,
): DebugProtocol.Breakpoint {
  const { id } = breakpoint;
  const place =
    breakpoint.kind === "line" ? { source: breakpoint.source, line: breakpoint.request.line - client.lineShift } : {};
  if (!target) return { id, verified: false, reason: "pending", message: "the program is not launched yet", ...place };
  const { debug, args } = target;
  debug.breakpoints.remove(id);
  try {
    if (args.noDebug) throw new Refusal("the program runs without debugging");
    if (breakpoint.kind === "data") {
      const { dataId, condition, hitCondition, accessType = "write" } = breakpoint.data;
      if (accessType !== "write") throw new Refusal("a data breakpoint stops on a change, not on a read");
      if (hitCondition) throw new Refusal("a data breakpoint takes a condition, but no hit count");
      const { local } = breakpoint;
      if (local && local.timeline !== debug.timeline)
        throw new Refusal("this local variable belongs to an earlier run");
      debug.watch(local?.text ?? dataId, condition, id, local?.environment ?? debug.stack.global);
      return { id, verified: true };
    }
    if (!isProgram(target, breakpoint.source.path)) {
      throw new Refusal("this file is not the one being debugged");
    }
    if (stale) throw new Refusal("the file has changed; restart to use this breakpoint");
    const { header, instruction } = debug.breakAt(breakpoint.request, id);
    return { id, verified: true, ...place, ...client.rangeOf(debug.program.source, header ?? instruction.span) };
  } catch (thrown) {
    return { id, verified: false, reason: "failed", message: complaintOf(thrown, launchControls), ...place };
  }
}
