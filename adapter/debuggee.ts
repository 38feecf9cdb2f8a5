// The program under debug, from launch to exit, and the events that tell the client of its stops.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { Debugger } from "../src/debugger/debugger.ts";
import type { Move, Stop } from "../src/debugger/moves.ts";
import type { Task } from "../src/runtime/task.ts";
import { type Diagnostic, Refusal } from "../src/source/diagnostic.ts";
import { renderDiagnostic, renderLine } from "../src/source/render.ts";
import { grouped } from "../src/source/text.ts";
import type { Program } from "../src/syntax/program.ts";
import { Client, identityOf, toPath } from "./client.ts";
import { ClientBreakpoints, type LaunchedProgram } from "./clientBreakpoints.ts";
import { launchControls } from "./controls.ts";
import { DebugConsole, type OutputCategory } from "./debugConsole.ts";
import { type JobOptions, Jobs } from "./jobs.ts";
import type { LaunchArguments } from "./launchFields.ts";
import { type Load, ProgramFile } from "./programFile.ts";
import { type Activity, LONG_MS, progressOf } from "./progress.ts";
import { References } from "./references.ts";
import { type StopDetails, stopDetails } from "./stops.ts";

export interface AdapterHost {
  readonly load: Load;
  readonly rest: () => Promise<void>;
  readonly send: (event: string, body?: object) => void;
}

export interface Launched extends LaunchedProgram {
  readonly args: LaunchArguments;
  readonly file: ProgramFile;
}

export const THREAD_ID = 1;

/** The protocol has a word for this refusal, by which a client knows that it may ask again at the next stop. */
export class NotStopped extends Refusal {}

export class Debuggee {
  client = new Client();
  readonly breakpoints = new ClientBreakpoints();
  readonly references = new References();
  readonly jobs: Jobs;
  launched: Launched | undefined;
  configured = false;
  stopsOnErrors = true;
  #phase: "waiting" | "started" | "exited" = "waiting";
  readonly #console = new DebugConsole((category, text) => this.output(category, text));
  #toldOfChange = false;

  constructor(readonly host: AdapterHost) {
    this.jobs = new Jobs(host.rest);
  }

  /** The debugger, if it stands at a stop. */
  get atStop(): Debugger | undefined {
    return this.#phase === "started" && !this.jobs.busy ? this.launched?.session : undefined;
  }

  /** The debugger, for a request that makes sense only at a stop. */
  requireStop(): Debugger {
    if (this.atStop) return this.atStop;
    if (this.#phase === "started") throw new NotStopped("the program is running; pause it first");
    throw new Refusal(`the program ${this.#phase === "waiting" ? "has not started" : "has exited"}`);
  }

  get source(): DebugProtocol.Source | undefined {
    const { launched } = this;
    return (
      launched &&
      this.client.sourceFor(launched.file.path, [...this.breakpoints.spellingsOf(launched), launched.args.program])
    );
  }

  /** Reads the program. If that fails, whatever was launched before is left as it is. */
  async load(args: LaunchArguments): Promise<Program> {
    const cwd = toPath(args.cwd || ".", ".");
    const path = toPath(args.program, cwd);
    const file = new ProgramFile(path, { ...args, spec: args.spec && toPath(args.spec, cwd) }, this.host.load);
    const { program } = file;
    await this.jobs.cancel();
    const options = {
      print: (message: string) => this.#console.add("console", message),
      output: (line: string) => this.#console.add("stdout", line),
      nextBreakpointId: this.breakpoints.nextId,
    };
    const session = this.launched?.session.reloaded(program) ?? new Debugger(program, options);
    const identity = identityOf(path, cwd);
    if (identity === this.launched?.identity) this.breakpoints.follow(session);
    this.launched = { args, file, cwd, identity, session };
    [this.#phase, this.#toldOfChange] = ["waiting", false];
    this.#console.restart();
    this.references.expire();
    return program;
  }

  /** Starts once both `launch` and `configurationDone` have come, in whichever order. */
  async startIfReady(again = false): Promise<void> {
    if (!this.launched || !this.configured || this.#phase !== "waiting") return;
    this.#phase = "started";
    const { stopOnEntry, noDebug } = this.launched.args;
    await this.move({ kind: "launch", stay: stopOnEntry === true && !noDebug }, again);
  }

  /** `unasked` is for a move that the client does not know has begun. */
  async move(move: Move, unasked = false): Promise<void> {
    const session = this.requireStop();
    const onward = "direction" in move && move.direction === "forward";
    if (onward && (session.error || !session.current)) return this.#exit(session);
    this.references.expireStop();
    if (unasked) this.#announceRunning();
    const options = { brief: move.kind === "step", resting: (): void => this.#console.flush() };
    const stop = await this.#work(session.move(move), activityOf(session, move), options);
    this.#console.settle();
    if (stop) this.#arrive(session, move, stop);
  }

  /** Work that leaves the program at its stop. Long work shows as a run, since only then do editors offer to pause. */
  async compute<T>(task: Task<T>, afterwards: (followUp: () => unknown) => void): Promise<T> {
    const due = Date.now() + LONG_MS;
    let shown = false;
    const resting = (): void => {
      if (shown || Date.now() < due) return;
      shown = true;
      this.#announceRunning();
      afterwards(() => this.atStop && this.announce(stopDetails(this.atStop)));
    };
    const result = await this.#work(task, { title: "Working it out" }, { resting });
    if (result === undefined) throw new Refusal("the session has moved on");
    return result;
  }

  /** Runs a job, with its progress on show if it takes long. Gives nothing if it was cancelled. */
  async #work<T>(task: Task<T>, activity: Activity, options: JobOptions = {}): Promise<T | undefined> {
    const progress = this.client.knowsProgress ? progressOf(activity, this.host.send) : undefined;
    const resting = (): void => {
      options.resting?.();
      progress?.tick();
    };
    try {
      return await this.jobs.run(task, { ...options, resting });
    } finally {
      progress?.end();
    }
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
    if (reason === "end") this.#console.conclude(session);
    for (const { trouble } of hits) if (trouble) this.output("console", `${trouble}\n`);
    if (this.launched?.file.changed) this.tellOfChange();
    this.announce(stopDetails(session, move));
    if (move.kind === "launch" && this.client.missesFirstStop) this.announce(stopDetails(session, move));
  }

  announce(details: StopDetails): void {
    this.host.send("stopped", { threadId: THREAD_ID, allThreadsStopped: true, ...details });
  }

  #announceRunning(): void {
    this.host.send("continued", { threadId: THREAD_ID, allThreadsContinued: true });
  }

  output(category: OutputCategory, output: string): void {
    this.host.send("output", { category, output });
  }

  /** A warning takes one line. Editors make a link of the position. */
  report(diagnostic: Diagnostic, step?: number): void {
    const text =
      diagnostic.severity === "warning"
        ? renderLine(diagnostic, launchControls)
        : renderDiagnostic(diagnostic, { step, controls: launchControls });
    const { name } = diagnostic.source;
    const { line, column } = this.client.rangeOf(diagnostic.source, diagnostic.span);
    const source = name === this.launched?.file.path ? this.source : this.client.sourceFor(name, []);
    this.host.send("output", { category: "stderr", output: `${text}\n`, source, line, column });
  }

  /** Says once that the editor's lines are no longer those of the program being debugged. */
  tellOfChange(): void {
    if (this.#toldOfChange) return;
    this.#toldOfChange = true;
    this.output(
      "console",
      `${this.source?.name} has changed, and this is still its old text running; restart to debug the new one\n`,
    );
  }

  #exit(session: Debugger): void {
    const { error, state } = session;
    if (error) this.report(error, state.steps);
    this.#console.conclude(session);
    this.host.send("exited", { exitCode: error ? 1 : 0 });
    this.terminate();
  }

  terminate(): void {
    if (this.#phase !== "exited") this.host.send("terminated");
    this.#phase = "exited";
    this.references.expire();
  }
}

function activityOf(session: Debugger, move: Move): Activity {
  // A search of the past runs apart from the session, which stays at its step meanwhile.
  if (move.kind === "pass" || ("direction" in move && move.direction === "backward")) return { title: "Going back" };
  return { title: "Running", status: () => `step ${grouped(session.state.steps)}` };
}
