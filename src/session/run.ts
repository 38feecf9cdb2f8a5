// The run of the program that is open. What the user has set up in it outlasts each change of the program.

import { submit } from "../console/console.ts";
import type { LineRequest } from "../debugger/breakpoints.ts";
import { Debugger, type EditRecord } from "../debugger/debugger.ts";
import { followLine, lineText } from "../debugger/lines.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { Source } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { type Bookmark, bookmarkOf, returnTo } from "./bookmark.ts";
import { applySettings, NO_SETTINGS, type Settings, type Setup, settingsOf } from "./setup.ts";

export class OpenRun {
  /** There is none while the text has errors. */
  debug: Debugger | undefined;
  /** The settings that the program has no place for. They are set again once it has. */
  waiting: Settings = NO_SETTINGS;
  /** The latest text that could run. */
  #source: Source | undefined;
  /** The step and the edits of a setup, until the run has got there. */
  #destination: Pick<Setup, "step" | "edits"> | undefined;
  /** Where the user last chose to be. A half-typed program that ends sooner does not wear it away. */
  #bookmark: Bookmark | undefined;
  /** The text of the line that each breakpoint was set on, so that it finds a line that is deleted and put back. */
  readonly #setOn = new WeakMap<LineRequest, string>();

  constructor(private readonly log: (message: string) => void) {}

  get setup(): Setup {
    const { debug, waiting } = this;
    const reached = { edits: debug?.edits ?? [], step: debug?.state.steps ?? this.#bookmark?.step ?? 0 };
    return { ...(debug ? settingsOf(debug, waiting) : waiting), ...(this.#destination ?? reached) };
  }

  /** Starts a run at step 0. `arrive` then takes it to the setup's step. */
  open(program: Program | undefined, setup: Setup): void {
    [this.#source, this.#bookmark] = [undefined, undefined];
    this.#destination = { step: setup.step, edits: setup.edits };
    this.#start(program, setup);
  }

  /** Starts a run of another version of the program, and gives the edits that this drops. */
  change(program: Program | undefined, breakpoints?: readonly LineRequest[]): readonly EditRecord[] {
    const { setup, debug } = this;
    this.#bookmark ??= debug && !this.#destination ? bookmarkOf(debug) : { step: setup.step };
    this.#destination = undefined;
    this.#start(program, { ...setup, breakpoints: breakpoints ?? this.#followed(setup.breakpoints, program?.source) });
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

  #start(program: Program | undefined, { breakpoints, watches, displays }: Settings): void {
    const settings = { breakpoints, watches, displays };
    this.debug = program && new Debugger(program, { print: this.log, foreseesErrors: true });
    this.waiting = this.debug ? applySettings(this.debug, settings) : settings;
    this.#source = program?.source ?? this.#source;
  }

  /** Goes to where `open` or `change` said. Throws a `Refusal` if the run has no such step as a setup names. */
  *arrive(debug: Debugger): Task<void> {
    if (this.#bookmark) return yield* returnTo(debug, this.#bookmark);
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

  /** The user has chosen another place. */
  moved(): void {
    [this.#bookmark, this.#destination] = [undefined, undefined];
  }
}

function* reach(debug: Debugger, step: number): Task<void> {
  const { reason } = yield* debug.move({ kind: "goto", step });
  if (debug.state.steps === step) return;
  throw new Refusal(`${reason === "pause" ? "paused" : "the run stops"} before step ${grouped(step)}`);
}
