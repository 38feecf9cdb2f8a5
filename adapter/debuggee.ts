// The program under debug, from launch to exit, and the events that tell the client of its stops.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { Debugger } from "../src/debugger/debugger.ts";
import type { Move, Stop, StopReason } from "../src/debugger/moves.ts";
import { stopNote } from "../src/debugger/status.ts";
import { listMemory } from "../src/runtime/format.ts";
import { Failure, Refusal, summarize } from "../src/source/diagnostic.ts";
import { placeOf, renderDiagnostic } from "../src/source/render.ts";
import type { Program } from "../src/syntax/program.ts";
import { Bookings, type Target } from "./bookings.ts";
import { Client, identityOf, toPath } from "./client.ts";
import { Jobs } from "./jobs.ts";
import { References } from "./references.ts";

/** Throws a `Refusal` for a file that cannot be read, and a `Failure` for one that does not parse. */
export type Load = (path: string, dialect?: string) => Program;

export interface Host {
  readonly load: Load;
  readonly rest: () => Promise<void>;
  readonly send: (event: string, body?: object) => void;
}

export interface LaunchArguments {
  readonly program: string;
  readonly cwd?: string;
  readonly dialect?: string;
  readonly stopOnEntry?: boolean;
  readonly stopOnExit?: boolean;
  readonly noDebug?: boolean;
}

export interface Launched extends Target {
  readonly args: LaunchArguments;
  readonly path: string;
}

export const THREAD_ID = 1;

const REASONS: Readonly<Record<StopReason, string>> = {
  start: "entry",
  step: "step",
  breakpoint: "breakpoint",
  watch: "data breakpoint",
  pause: "pause",
  error: "exception",
  end: "step",
};

/** More log messages than this at once go out as one event. */
const SEPARATE_LOGS = 100;

export class Debuggee {
  client = new Client();
  readonly bookings = new Bookings();
  readonly references = new References();
  readonly jobs: Jobs;
  launched: Launched | undefined;
  configured = false;
  stopsOnErrors = true;
  #phase: "waiting" | "started" | "exited" = "waiting";
  #logs: string[] = [];
  /** The final memory as it was last sent, so that stopping at the end and going on do not both send it. */
  #finalMemory: string | undefined;

  constructor(readonly host: Host) {
    this.jobs = new Jobs(host.rest);
  }

  /** The debugger, if it stands at a stop. */
  get atStop(): Debugger | undefined {
    return this.#phase === "started" && !this.jobs.busy ? this.launched?.session : undefined;
  }

  /** The debugger, for a request that makes sense only at a stop. */
  requireStop(): Debugger {
    if (this.atStop) return this.atStop;
    const state = { waiting: "has not started", started: "is running; pause it first", exited: "has exited" };
    throw new Refusal(`the program ${state[this.#phase]}`);
  }

  get source(): DebugProtocol.Source | undefined {
    const { launched } = this;
    return (
      launched && this.client.sourceFor(launched.path, [...this.bookings.spellingsOf(launched), launched.args.program])
    );
  }

  /** Reads the program. If that fails, whatever was launched before is left as it is. */
  async load(args: LaunchArguments): Promise<void> {
    const cwd = toPath(args.cwd || ".", ".");
    const path = toPath(args.program, cwd);
    const program = this.#read(path, args.dialect || undefined);
    await this.jobs.cancel();
    const options = {
      print: (message: string) => this.#logs.push(`${message}\n`),
      nextBreakpointId: this.bookings.nextId,
    };
    const session = this.launched?.session.reloaded(program) ?? new Debugger(program, options);
    this.launched = { args, path, cwd, identity: identityOf(path, cwd), session };
    [this.#phase, this.#finalMemory] = ["waiting", undefined];
    this.references.expire();
  }

  #read(path: string, dialect: string | undefined): Program {
    try {
      return this.host.load(path, dialect);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      const { diagnostic } = thrown;
      throw new Refusal(`${placeOf(diagnostic.source, diagnostic.span)}: ${summarize(diagnostic)}`);
    }
  }

  /** Starts once both `launch` and `configurationDone` have come, in whichever order. */
  async startIfReady(): Promise<void> {
    if (!this.launched || !this.configured || this.#phase !== "waiting") return;
    this.#phase = "started";
    const { stopOnEntry, noDebug } = this.launched.args;
    await this.move({ kind: "launch", stay: stopOnEntry === true && !noDebug });
  }

  /** `unasked` is for a move that the client does not know has begun. */
  async move(move: Move, unasked = false): Promise<void> {
    const session = this.requireStop();
    const onward = "direction" in move && move.direction === "forward";
    if (onward && (session.error || !session.current)) return this.#exit(session);
    this.references.expire();
    let untold = unasked;
    const resting = (): void => {
      if (untold) this.host.send("continued", { threadId: THREAD_ID, allThreadsContinued: true });
      untold = false;
      this.#flushLogs();
    };
    const stop = await this.jobs.run(session.move(move), { brief: move.kind === "step", resting });
    this.#flushLogs();
    if (stop) this.#arrive(session, move, stop);
  }

  #arrive(session: Debugger, move: Move, { reason, hits }: Stop): void {
    const { noDebug, stopOnExit } = this.launched?.args ?? {};
    const entry = move.kind === "launch" && move.stay;
    const ranOff = (move.kind === "continue" && move.direction === "forward") || (move.kind === "launch" && !entry);
    const exits =
      reason === "error" ? noDebug || !this.stopsOnErrors : reason === "end" && ranOff && (noDebug || !stopOnExit);
    if (exits) {
      this.#exit(session);
      return;
    }
    if (reason === "end") this.#sendFinalMemory(session);
    for (const { trouble } of hits) if (trouble) this.output("console", `${trouble}\n`);
    const stepped = reason === "start" && (move.kind === "step" || move.kind === "line");
    this.announce(entry ? "entry" : stepped ? "step" : REASONS[reason], {
      description: descriptionOf(session),
      text: session.error && summarize(session.error),
      hitBreakpointIds: hits.length > 0 ? hits.map(({ breakpoint }) => breakpoint.id) : undefined,
    });
  }

  announce(reason: string, details: Partial<DebugProtocol.StoppedEvent["body"]>): void {
    this.host.send("stopped", { reason, threadId: THREAD_ID, allThreadsStopped: true, ...details });
  }

  output(category: "console" | "stdout" | "stderr", output: string): void {
    this.host.send("output", { category, output });
  }

  #flushLogs(): void {
    const logs = this.#logs.splice(0);
    for (const text of logs.length > SEPARATE_LOGS ? [logs.join("")] : logs) this.output("console", text);
  }

  #sendFinalMemory({ memory, program }: Debugger): void {
    const text = `${listMemory(memory, program.dialect).join("\n")}\n`;
    if (text !== this.#finalMemory) this.output("stdout", text);
    this.#finalMemory = text;
  }

  #exit(session: Debugger): void {
    const { error, state } = session;
    if (error) this.output("stderr", `${renderDiagnostic(error, { step: state.steps })}\n`);
    this.#sendFinalMemory(session);
    this.host.send("exited", { exitCode: error ? 1 : 0 });
    this.terminate();
  }

  terminate(): void {
    if (this.#phase !== "exited") this.host.send("terminated");
    this.#phase = "exited";
    this.references.expire();
  }
}

/** An editor has words of its own for a plain breakpoint, and a place of its own for an error's message. */
function descriptionOf(session: Debugger): string | undefined {
  const { reason, hits } = session.stop;
  if (reason === "error") return "Stopped at an error";
  return reason === "breakpoint" && !hits[0]?.trouble ? undefined : stopNote(session);
}
