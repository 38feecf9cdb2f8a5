// The run of the program that is open. What the user has set up in it outlasts each change of the program.

import { redoEdit } from "../console/console.ts";
import type { LineRequest } from "../debugger/control/breakpoints.ts";
import type { EditRecord } from "../debugger/control/edits.ts";
import { followLine, lineText } from "../debugger/control/lines.ts";
import type { Move } from "../debugger/control/moves.ts";
import { Debugger, type DebuggerOptions } from "../debugger/debugger.ts";
import { type Inputs, readInputs } from "../inputs/given.ts";
import { type InputTexts, inputTexts } from "../inputs/texts.ts";
import { steered, type Task } from "../runtime/task.ts";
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
  /** The step of the setup that was opened, until the run has got there or the user has gone elsewhere. */
  #destination: number | undefined;
  /** The edits of the setup that was opened, until the run has made them all, which in a long run takes a while. */
  #replay: { readonly edits: readonly EditRecord[]; made: number } | undefined;
  /** Where the user last chose to be. It stays while a half-typed program ends before that step. */
  #bookmark: Bookmark | undefined;
  /** The text of the line that each breakpoint was set on, so that it finds a line that is deleted and put back. */
  readonly #setOn = new WeakMap<LineRequest, string>();

  constructor(private readonly options: Pick<DebuggerOptions, "print" | "warn" | "controls" | "hidesChanges">) {}

  get setup(): Setup {
    const { debug, waiting } = this;
    const edits = this.#replay?.edits ?? debug?.edits ?? [];
    const step = this.#destination ?? debug?.state.steps ?? this.#bookmark?.step ?? 0;
    const isUsed = debug && (this.inputTrouble === undefined || debug.timeline !== this.#statedFor);
    const { given, read } = isUsed ? inputTexts(debug.inputs) : this.#stated;
    return { ...(debug ? settingsOf(debug, waiting) : waiting), given, read, edits, step };
  }

  /** Starts a run at step 0. `arrive` then takes it to the setup's step. */
  open(program: Program | undefined, setup: Setup): void {
    [this.debug, this.#source, this.#bookmark, this.#lastFailing] = [undefined, undefined, undefined, undefined];
    this.#destination = setup.step;
    this.#replay = setup.edits.length > 0 ? { edits: setup.edits, made: 0 } : undefined;
    this.#start(program, setup);
  }

  /** Starts a run of another version of the program, and gives the edits that this drops. */
  change(program: Program | undefined, changes: Partial<Settings & InputTexts>): readonly EditRecord[] {
    const { setup, debug } = this;
    this.#bookmark ??= debug && this.#destination === undefined ? bookmarkOf(debug) : { step: setup.step };
    [this.#destination, this.#replay] = [undefined, undefined];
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

  /** Goes to where `open` or `change` said. Throws a `Refusal` if the run stops before the setup's step. */
  *arrive(debug: Debugger): Task<void> {
    yield* this.#bookmark ? returnTo(debug, this.#bookmark) : this.#reachDestination(debug);
    const { reason, loop, reads } = debug.stop;
    if (reason === "step" && !loop && !reads) yield* debug.move({ kind: "stay" });
  }

  *#reachDestination(debug: Debugger): Task<void> {
    const step = this.#destination ?? 0;
    try {
      yield* this.#redoEdits(debug);
      yield* reach(debug, step);
    } finally {
      this.#destination = undefined;
    }
  }

  /** After a pause the rest are still to be made. An edit that the run has no step for, or refuses, ends the replay. */
  *#redoEdits(debug: Debugger): Task<void> {
    const replay = this.#replay;
    if (!replay) return;
    let isPaused = false;
    const heed = (asked: boolean): boolean => (isPaused ||= asked);
    try {
      for (const edit of replay.edits.slice(replay.made)) {
        yield* steered(reach(debug, edit.step), heed);
        yield* steered(redoEdit(debug, edit), heed);
        replay.made++;
      }
    } finally {
      if (!isPaused || replay.made === replay.edits.length) this.#replay = undefined;
    }
  }

  /** Makes the edits that a paused replay has left, if a move may come to the first of them. */
  *prepareFor(debug: Debugger, move: Move): Task<void> {
    const [next, from] = [this.#replay?.edits[this.#replay.made], debug.state.steps];
    if (!next || furthestStep(move, debug) < next.step) return;
    yield* this.#redoEdits(debug);
    yield* reach(debug, from);
  }

  /** A new edit or a search has changed the run. Gives the edits that a paused replay had left, which that drops. */
  diverged(): readonly EditRecord[] {
    const left = this.#replay?.edits.slice(this.#replay.made) ?? [];
    this.#replay = undefined;
    this.moved();
    return left;
  }

  /** Throws a `Refusal` for a line with no command, if that would remove the breakpoint of a line below. */
  toggleBreakpoint(line: number): void {
    const { debug, waiting } = this;
    const others = waiting.breakpoints.filter((each) => each.line !== line);
    if (others.length < waiting.breakpoints.length) this.waiting = { ...waiting, breakpoints: others };
    else if (debug) {
      const there = this.lineOfBreakpoint(line);
      if (there !== line) {
        throw new Refusal(
          `no command starts on line ${line}; the next one, on line ${there}, has a breakpoint already`,
        );
      }
      debug.breakpoints.toggle(line);
    } else this.waiting = { ...waiting, breakpoints: [...others, { line }] };
  }

  /** A line with no command stands for the next one that has. This gives that line if it has a breakpoint, or else `line`. */
  lineOfBreakpoint(line: number): number {
    const set = this.debug?.breakpoints;
    // Below the last breakpoint there may be no command either, and `onLine` would refuse.
    const [there] = set?.onCommands.some((each) => set.lineOf(each) >= line) ? set.onLine(line) : [];
    return set && there ? set.lineOf(there) : line;
  }

  /** Why a breakpoint cannot work in the text as it now is, as when its condition uses a variable that was renamed. */
  troubleWith(request: LineRequest): string | undefined {
    try {
      this.debug?.checkRequest(request);
    } catch (thrown) {
      return complaintOf(thrown, this.options.controls);
    }
    return this.debug && this.waiting.breakpoints.includes(request) ? "the program has no place for it" : undefined;
  }

  /** The user has chosen another place. */
  moved(): void {
    [this.#bookmark, this.#destination] = [undefined, undefined];
  }
}

/** The latest step at which a move can end. */
function furthestStep(move: Move, { current, state: { steps: from } }: Debugger): number {
  if ("direction" in move && move.direction === "backward") return from;
  if (move.kind === "goto") return move.step;
  if (move.kind === "play") return from + move.steps;
  return move.kind === "step" && !(move.over && current?.calls) ? from + 1 : Number.POSITIVE_INFINITY;
}

function* reach(debug: Debugger, step: number): Task<void> {
  const { reason } = yield* debug.move({ kind: "goto", step, explains: true });
  if (debug.state.steps === step) return;
  throw new Refusal(`${reason === "pause" ? "paused" : "the run stops"} before step ${grouped(step)}`);
}
