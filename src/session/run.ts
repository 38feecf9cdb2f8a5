// The run of the program that is open. What the user has set up in it outlasts each change of the program.

import { submit } from "../console/console.ts";
import type { LineRequest } from "../debugger/control/breakpoints.ts";
import type { EditRecord } from "../debugger/control/edits.ts";
import { followLine, lineText } from "../debugger/control/lines.ts";
import { Debugger, type DebuggerOptions } from "../debugger/debugger.ts";
import { type Inputs, readInputs } from "../inputs/given.ts";
import { type InputTexts, inputTexts } from "../inputs/texts.ts";
import type { Task } from "../runtime/task.ts";
import { complaintOf, Refusal } from "../source/diagnostic.ts";
import type { Source } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { type Bookmark, bookmarkOf, returnTo } from "./bookmark.ts";
import { applySettings, NO_SETTINGS, NO_SETUP, type Settings, type Setup, settingsOf } from "./setup.ts";

export class OpenRun {
  /** There is none while the text has errors. */
  debug: Debugger | undefined;
  /** The settings that the program has no place for. They are set again once it has. */
  waiting: Settings = NO_SETTINGS;
  /** Why the run goes without the inputs that were given for it. */
  inputTrouble: string | undefined;
  /** The inputs as they were given, and the run that they were given to. A search may have started another since. */
  #stated: InputTexts = NO_SETUP;
  #statedFor: Timeline | undefined;
  #lastFailing: Inputs | undefined;
  /** The latest text that could run. */
  #source: Source | undefined;
  /** The step and the edits of a setup, until the run has got there. */
  #destination: Pick<Setup, "step" | "edits"> | undefined;
  /** Where the user last chose to be. A half-typed program that ends sooner does not wear it away. */
  #bookmark: Bookmark | undefined;
  /** The text of the line that each breakpoint was set on, so that it finds a line that is deleted and put back. */
  readonly #setOn = new WeakMap<LineRequest, string>();

  constructor(private readonly options: Pick<DebuggerOptions, "print" | "warn" | "controls">) {}

  get setup(): Setup {
    const { debug, waiting } = this;
    const reached = { edits: debug?.edits ?? [], step: debug?.state.steps ?? this.#bookmark?.step ?? 0 };
    const isUsed = debug && (this.inputTrouble === undefined || debug.timeline !== this.#statedFor);
    const { given, read } = isUsed ? inputTexts(debug.inputs) : this.#stated;
    return { ...(debug ? settingsOf(debug, waiting) : waiting), given, read, ...(this.#destination ?? reached) };
  }

  /** Starts a run at step 0. `arrive` then takes it to the setup's step. */
  open(program: Program | undefined, setup: Setup): void {
    [this.debug, this.#source, this.#bookmark, this.#lastFailing] = [undefined, undefined, undefined, undefined];
    this.#destination = { step: setup.step, edits: setup.edits };
    this.#start(program, setup);
  }

  /** Starts a run of another version of the program, and gives the edits that this drops. */
  change(program: Program | undefined, changes: Partial<Settings & InputTexts>): readonly EditRecord[] {
    const { setup, debug } = this;
    this.#bookmark ??= debug && !this.#destination ? bookmarkOf(debug) : { step: setup.step };
    this.#destination = undefined;
    this.#start(program, { ...setup, breakpoints: this.#followed(setup.breakpoints, program?.source), ...changes });
    return setup.edits;
  }

  #followed(breakpoints: readonly LineRequest[], now: Source | undefined): readonly LineRequest[] {
    const before = this.#source;
    if (!before || !now) return breakpoints;
    return breakpoints.map((request) => {
      const text = this.#setOn.get(request) ?? lineText(before, request.line);
      const moved = { ...request, line: followLine(before, now, request.line, text) };
      this.#setOn.set(moved, text);
      return moved;
    });
  }

  #start(program: Program | undefined, { breakpoints, watches, displays, given, read }: Setup): void {
    const settings = { breakpoints, watches, displays };
    this.#lastFailing = this.debug?.lastFailing ?? this.#lastFailing;
    [this.#stated, this.inputTrouble] = [{ given, read }, undefined];
    this.debug =
      program &&
      new Debugger(program, {
        ...this.options,
        inputs: this.#inputsFor(program),
        foreseesErrors: true,
        asksForValues: true,
      });
    if (this.debug) this.debug.lastFailing = this.#lastFailing;
    this.#statedFor = this.debug?.timeline;
    this.waiting = this.debug ? applySettings(this.debug, settings) : settings;
    this.#source = program?.source ?? this.#source;
  }

  #inputsFor(program: Program): Inputs | undefined {
    try {
      return readInputs(program, { set: this.#stated.given, read: this.#stated.read });
    } catch (thrown) {
      this.inputTrouble = `${complaintOf(thrown)}; so the run has no inputs`;
      return undefined;
    }
  }

  /** Goes to where `open` or `change` said. Throws a `Refusal` if the run has no such step as a setup names. */
  *arrive(debug: Debugger): Task<void> {
    yield* this.#bookmark ? returnTo(debug, this.#bookmark) : this.#reachDestination(debug);
    const { reason, loop, reads } = debug.stop;
    if (reason === "step" && !loop && !reads) yield* debug.move({ kind: "stay" });
  }

  *#reachDestination(debug: Debugger): Task<void> {
    const { edits = [], step = 0 } = this.#destination ?? {};
    try {
      for (const edit of edits) {
        yield* reach(debug, edit.step);
        yield* submit(debug, edit.command);
      }
      yield* reach(debug, step);
    } finally {
      this.#destination = undefined;
    }
  }

  toggleBreakpoint(line: number): void {
    const { debug, waiting } = this;
    const others = waiting.breakpoints.filter((each) => each.line !== line);
    if (others.length < waiting.breakpoints.length) this.waiting = { ...waiting, breakpoints: others };
    else if (debug) debug.breakpoints.toggle(line);
    else this.waiting = { ...waiting, breakpoints: [...others, { line }] };
  }

  /** The user has chosen another place. */
  moved(): void {
    [this.#bookmark, this.#destination] = [undefined, undefined];
  }
}

function* reach(debug: Debugger, step: number): Task<void> {
  const { reason } = yield* debug.move({ kind: "goto", step, explains: true });
  if (debug.state.steps === step) return;
  throw new Refusal(`${reason === "pause" ? "paused" : "the run stops"} before step ${grouped(step)}`);
}
