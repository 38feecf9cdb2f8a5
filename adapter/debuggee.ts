// The program under debug, from launch to exit, and the events that tell the client of its stops.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { Debugger, loopLines, type Move, type Stop } from "../src/entry/debugging.ts";
import type { CauseTree } from "../src/entry/explaining.ts";
import {
  type Diagnostic,
  printable,
  Refusal,
  readInputs,
  renderDiagnostic,
  renderLine,
} from "../src/entry/language.ts";
import { Cancelled, type Task } from "../src/entry/running.ts";
import type { ShownCalls } from "./calls.ts";
import { Client, identityOf, toPath } from "./client.ts";
import { type BreakpointTarget, ClientBreakpoints } from "./clientBreakpoints.ts";
import { launchControls } from "./controls.ts";
import { DebugConsole, type OutputCategory } from "./debugConsole.ts";
import { FILTER_IDS, filterOf } from "./exceptions.ts";
import type { AdapterHost } from "./host.ts";
import { type JobOptions, RequestJobs } from "./jobs.ts";
import type { LaunchArguments } from "./launchFields.ts";
import { ProgramFile } from "./programFile.ts";
import { type Activity, LONG_MS, moving, progressOf, searching } from "./progress.ts";
import { References } from "./references.ts";
import { type Occasion, type StoppedBody, stoppedBody } from "./stops.ts";
import { SuspectSearch } from "./suspects.ts";

interface Launched extends BreakpointTarget {
  readonly args: LaunchArguments;
  readonly file: ProgramFile;
}

export const THREAD_ID = 1;

/** The protocol has a word for this refusal, by which a client knows that it may ask again at the next stop. */
export class NotStopped extends Refusal {}

/** Tells a task that gives nothing from one that was dropped. */
function* boxed<T>(task: Task<T>): Task<{ readonly result: T }> {
  return { result: yield* task };
}

export class Debuggee {
  client = new Client();
  readonly breakpoints = new ClientBreakpoints();
  readonly references = new References();
  readonly jobs: RequestJobs;
  readonly suspects = new SuspectSearch(this);
  launched: Launched | undefined;
  configured = false;
  exceptionFilters = FILTER_IDS;
  /** The answers that the Memory view shows. */
  shownCauses: CauseTree | undefined;
  shownCalls: ShownCalls | undefined;
  /** The frame that the console has chosen at this stop, for a client that names none. */
  consoleDepth: number | undefined;
  #phase: "waiting" | "started" | "exited" = "waiting";
  readonly #console = new DebugConsole((category, text) => this.output(category, text));
  #toldOfChange = false;
  #hasStopped = false;

  constructor(readonly host: AdapterHost) {
    this.jobs = new RequestJobs(host.rest);
  }

  /** The debugger, if it stands at a stop. */
  get atStop(): Debugger | undefined {
    return this.#phase === "started" && !this.jobs.busy ? this.launched?.debug : undefined;
  }

  /** The debugger, for a request that makes sense only at a stop. */
  requireStop(): Debugger {
    if (this.atStop) return this.atStop;
    if (this.#phase === "started") throw new NotStopped("the program is running; pause it first");
    throw new Refusal(`the program ${this.#phase === "waiting" ? "has not started" : "has exited"}`);
  }

  /** The depth of the call that a request names by its frame. Throws a `Refusal` for a frame that is no more. */
  depthOf(frameId: number | undefined): number {
    const { code, stack } = this.requireStop();
    const frame = this.references.get(frameId);
    if (frame?.kind === "frame") return frame.depth;
    if (frame?.kind === "gap") throw new Refusal("this row stands for many frames; choose one frame");
    // Without procedures all frames have the same variables, so an old one cannot be taken for another.
    if (frameId && code.procedures.length > 0) throw new Refusal("that frame belongs to an earlier stop");
    return Math.min(this.consoleDepth ?? stack.depth, stack.depth);
  }

  /** The debugger, with a request's frame as its chosen one. */
  stopIn(frameId: number | undefined): Debugger {
    const debug = this.requireStop();
    debug.choose(this.depthOf(frameId));
    return debug;
  }

  get source(): DebugProtocol.Source | undefined {
    const { launched } = this;
    return (
      launched &&
      this.client.sourceFor(launched.file.path, [...this.breakpoints.spellingsOf(launched), launched.args.program])
    );
  }

  /** The program's file, or else the spec's. */
  sourceOf({ source: { name } }: Diagnostic): DebugProtocol.Source | undefined {
    return name === this.launched?.file.path ? this.source : this.client.sourceFor(name, []);
  }

  /** Reads the program. If that fails, whatever was launched before is left as it is. */
  async load(args: LaunchArguments): Promise<Debugger> {
    const cwd = toPath(args.cwd || ".", ".");
    const path = toPath(args.program, cwd);
    const file = new ProgramFile(path, { ...args, spec: args.spec && toPath(args.spec, cwd) }, this.host.load);
    const { program } = file;
    const inputs = readInputs(program, args);
    await this.cancel();
    const options = {
      inputs,
      controls: launchControls,
      print: (message: string) => this.#console.add("console", message),
      output: (line: string) => this.#console.add("stdout", printable(line)),
      warn: (lines: readonly string[]) => {
        this.#console.flush();
        this.output("console", `${this.client.joined(lines)}\n`);
      },
      nextBreakpointId: this.breakpoints.nextId,
    };
    const debug = this.launched?.debug.reloaded(program, inputs) ?? new Debugger(program, options);
    const identity = identityOf(path, cwd);
    if (identity === this.launched?.identity) this.breakpoints.follow(debug);
    this.launched = { args, file, cwd, identity, debug };
    [this.#phase, this.#toldOfChange, this.#hasStopped, this.shownCauses] = ["waiting", false, false, undefined];
    this.#console.restart();
    this.references.expire();
    [this.consoleDepth, this.shownCalls] = [undefined, undefined];
    return debug;
  }

  /** Resolves when all work has ended, and its request has been answered. */
  cancel(): Promise<void> {
    this.suspects.drop();
    return this.jobs.cancel();
  }

  /** Gives the program once, when both `launch` and `configurationDone` have come. */
  start(): Launched | undefined {
    if (!this.launched || !this.configured || this.#phase !== "waiting") return undefined;
    this.#phase = "started";
    return this.launched;
  }

  async move(move: Move, occasion: Occasion = "asked"): Promise<void> {
    const debug = this.requireStop();
    const onward = "direction" in move && move.direction === "forward";
    if (onward && (debug.error || !debug.current)) return this.#exit(debug);
    this.references.expireStop();
    this.consoleDepth = undefined;
    if (occasion === "unasked") this.#announceRunning();
    const options = { brief: move.kind === "step", resting: (): void => this.#console.flush() };
    const stop = await this.work(debug.move(move), moving(debug, move), options);
    this.#console.settle();
    if (stop) this.#arrive(debug, move, occasion, stop);
  }

  /** Work that leaves the program at its stop. Long work shows as a run, since only then do editors offer to pause. */
  async compute<T>(task: Task<T>, afterwards: (followUp: () => unknown) => void): Promise<T> {
    const due = Date.now() + LONG_MS;
    let shown = false;
    const resting = (): void => {
      if (shown || Date.now() < due) return;
      shown = true;
      this.#announceRunning();
      afterwards(() => this.atStop && this.announce(stoppedBody(this.atStop)));
    };
    const debug = this.requireStop();
    const status = (): string | undefined => (debug.tried === undefined ? undefined : searching(debug).status?.());
    const done = await this.work(boxed(task), { title: "Working it out", status }, { resting });
    if (!done) throw new Cancelled("the session has moved on");
    return done.result;
  }

  /** Runs a job, with its progress on show if it takes long. Gives nothing if it was cancelled. */
  async work<T>(task: Task<T>, activity: Activity, options: JobOptions = {}): Promise<T | undefined> {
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

  #arrive(debug: Debugger, move: Move, occasion: Occasion, { reason, hits, loop }: Stop): void {
    if (this.#exitsAfter(debug, move)) {
      this.#exit(debug);
      return;
    }
    if (reason === "end") this.#console.conclude(debug);
    for (const { trouble } of hits) if (trouble) this.output("console", `${trouble}\n`);
    // At a pause in an endless loop, the warning has told of the loop already.
    const isNews = reason === "pause" ? loop?.kind === "drift" : reason !== "error";
    if (loop && isNews) this.output("console", `${this.client.joined(loopLines(debug.code, loop))}\n`);
    if (this.launched?.file.changed) this.tellOfChange();
    this.announce(stoppedBody(debug, move, occasion));
    if (this.client.missesFirstStop && !this.#hasStopped) this.announce(stoppedBody(debug, move));
    this.#hasStopped = true;
  }

  #exitsAfter({ error, problem, stop }: Debugger, move: Move): boolean {
    const { noDebug = false, stopOnExit } = this.launched?.args ?? {};
    if (problem && noDebug) return true;
    // A jump is to a step that the user wants to see, whatever is wrong there.
    if (error) return move.kind !== "goto" && !this.exceptionFilters.includes(filterOf(error));
    const ranOn = move.kind === "launch" ? !move.stay : move.kind === "continue" && move.direction === "forward";
    return stop.reason === "end" && ranOn && (noDebug || !stopOnExit);
  }

  announce(details: StoppedBody): void {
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
    const { line, column } = this.client.rangeOf(diagnostic.source, diagnostic.span);
    const source = this.sourceOf(diagnostic);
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

  #exit(debug: Debugger): void {
    const { problem, state } = debug;
    if (problem) this.report(problem, state.steps);
    this.#console.conclude(debug);
    this.host.send("exited", { exitCode: problem ? 1 : 0 });
    this.terminate();
  }

  terminate(): void {
    if (this.#phase !== "exited") this.host.send("terminated");
    this.#phase = "exited";
    this.suspects.drop();
    this.references.expire();
  }
}
