// A program's whole run, edits included. The past is not stored but recomputed from checkpoints.

import type { Inputs } from "../inputs/given.ts";
import { type Change, describeChange } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Memory } from "../runtime/memory.ts";
import type { Line } from "../runtime/output.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../runtime/runner.ts";
import { startRun } from "../runtime/start.ts";
import { type PackedState, unpackState } from "../runtime/state.ts";
import { steered, type Task, uninterrupted } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import type { SimpleCommand } from "../syntax/tree.ts";
import type { Int } from "../values/integer.ts";
import { Checkpoints, type HistoryOptions } from "./checkpoints.ts";
import { type Extent, scout } from "./extent.ts";

/** A change that the user makes at a stop. It must do the same whenever it is replayed. */
export interface Edit {
  readonly text: string;
  /** `:test inductive` made it, and not the user. */
  readonly byProof?: true | undefined;
  /** `begins` sees each command that may write, with the memory as it is before it. */
  readonly apply: (
    memory: Memory,
    wrote: (change: Change) => void,
    begins?: (node: SimpleCommand, origin: Origin) => void,
  ) => Task<void>;
}

/** What happened at a stop that has edits. */
interface EditSummary extends Pick<Edit, "byProof"> {
  readonly step: number;
  /** What the step changed, put into words before an edit could touch it. */
  readonly stepChange: string | undefined;
  /** The last thing that the edits wrote. */
  readonly change: Change;
}

/** Is told what happens while a stretch of the timeline runs. */
export interface ReplayObserver {
  readonly runner?: Runner;
  /** Sees a stop before its edits are repeated, and `halts` sees it after them. */
  readonly stepped?: (cursor: Cursor) => void;
  readonly halts?: (cursor: Cursor) => boolean;
  readonly edited?: (change: Change, edit: Edit, step: number) => void;
  readonly editing?: (node: SimpleCommand, origin: Origin, edit: Edit) => void;
}

/** A replay of this many steps is over before anyone minds. */
export const QUICK_REPLAY = 2 ** 24;

export class Timeline {
  readonly code: Code;
  /** Where the user is. Its state includes the edits made at that stop. */
  readonly cursor: Cursor;
  readonly checkpoints: Checkpoints;
  #extent: Extent = { steps: 0, complete: false };
  #scouted = false;
  /** The run, with all its edits, has been seen to reach the program's end. */
  #finishes = false;
  /** The edits, in order of steps. No checkpoint holds the edits at its own step. */
  #edits: { readonly step: number; readonly edit: Edit }[] = [];
  readonly #runner: Runner;
  #editSummary: EditSummary | undefined;
  /** How far the user has been, in steps and in lines of output. */
  #furthest = { step: 0, line: 0 };
  /** Goes up with every edit, so that an answer can tell that it is out of date. */
  revision = 0;
  /** The step that the latest run or replay has got to, for showing progress. */
  replayed = 0;

  constructor(
    program: Program,
    readonly inputs: Inputs,
    private readonly options: HistoryOptions,
    /** Takes each line of output once, when the user first comes past it. */
    private readonly print?: (value: Line) => void,
  ) {
    const { code, state } = startRun(program, inputs);
    this.code = code;
    this.cursor = cursorAt(state);
    this.checkpoints = new Checkpoints(this.cursor.state, options);
    this.#runner = new Runner(code);
    this.#listen();
  }

  #listen(): void {
    const { print, cursor } = this;
    if (!print) return;
    cursor.state.output.listener = (value, line) => {
      if (line <= this.#furthest.line) return;
      this.#furthest.line = line;
      print(value);
    };
  }

  /** The edits at the user's stop, if there are any. */
  get editSummary(): EditSummary | undefined {
    return this.#editSummary?.step === this.position ? this.#editSummary : undefined;
  }

  #stepChange(): string | undefined {
    const change = this.cursor.last?.changes.at(-1);
    return change && describeChange(change, this.code.program.dialect);
  }

  get position(): number {
    return this.cursor.state.steps;
  }

  get extent(): Extent {
    if (!this.#scouted && !this.hasEdits(this.position + 1, Number.POSITIVE_INFINITY)) {
      this.#learn(scout(this.code, this.cursor.state));
    }
    this.#scouted = true;
    return this.#extent;
  }

  #learn(extent: Extent): void {
    if (extent.complete || extent.steps > this.#extent.steps) this.#extent = extent;
  }

  /** Whether a step can be reached without a long replay, which the few checkpoints of a large memory may need. */
  isQuickToReach(step: number): boolean {
    return step - this.checkpoints.upTo(step - 1).steps <= QUICK_REPLAY;
  }

  /** Whether the program is known to reach its end from the user's stop, with no edit to help it. */
  get finishesFromHere(): boolean {
    return this.#finishes && !this.hasEdits(this.position + 1, Number.POSITIVE_INFINITY);
  }

  /** The step of the latest edit. */
  get lastEdit(): number | undefined {
    return this.#edits.at(-1)?.step;
  }

  hasEdits(from: number, to: number): boolean {
    return this.#edits.some(({ step }) => step >= from && step <= to);
  }

  /** Runs a cursor on to step `until`, saving checkpoints and repeating edits on the way. */
  *advance(cursor: Cursor, until: number, observer: ReplayObserver = {}): Task<Outcome> {
    const { state } = cursor;
    const { runner = this.#runner, stepped, halts } = observer;
    const sees =
      (stepped || halts) &&
      ((at: Cursor): boolean => {
        stepped?.(at);
        return halts?.(at) ?? false;
      });
    let outcome: Outcome = "arrived";
    let savedAt = Date.now();
    // Checkpoints are taken where the run rests between slices.
    const resting = (requested: boolean): boolean => {
      this.replayed = state.steps;
      if (!this.hasEdits(state.steps, state.steps) && this.checkpoints.offer(state, Date.now() - savedAt)) {
        savedAt = Date.now();
      }
      return requested;
    };
    while (outcome === "arrived" && state.steps < until) {
      const edit = this.#edits.find(({ step }) => step > state.steps)?.step ?? until;
      outcome = yield* steered(
        runner.run(cursor, Math.min(until, edit, this.checkpoints.nextDue(state)), sees),
        resting,
      );
      if (outcome !== "arrived") break;
      stepped?.(cursor);
      yield* this.#repeatEdits(cursor, observer);
      if (halts?.(cursor)) outcome = "halted";
      else if (state.steps < until && (yield)) outcome = "paused";
    }
    if (cursor === this.cursor) this.#furthest.step = Math.max(this.#furthest.step, state.steps);
    const isAtEnd = state.pc === this.code.instructions.length;
    this.#finishes ||= isAtEnd;
    this.#learn({ steps: state.steps, complete: outcome === "ended" || isAtEnd });
    return outcome;
  }

  *#repeatEdits(cursor: Cursor, { edited, editing }: ReplayObserver): Task<void> {
    const { memory, steps } = cursor.state;
    const here = this.#edits.filter(({ step }) => step === steps);
    const isUsers = here.length > 0 && cursor === this.cursor;
    const stepChange = isUsers ? this.#stepChange() : undefined;
    if (here.length > 0) cursor.error = undefined;
    for (const { step, edit } of here) {
      const wrote = (change: Change): void => {
        if (isUsers) this.#editSummary = { step, stepChange, change, byProof: edit.byProof };
        edited?.(change, edit, step);
      };
      yield* uninterrupted(edit.apply(memory, wrote, editing && ((node, origin) => editing(node, origin, edit))));
    }
  }

  /** The latest checkpoint up to `step`. The user's own cursor may not jump over output that is still to be printed. */
  #checkpointFor(cursor: Cursor, step: number): PackedState {
    const latest = this.checkpoints.upTo(step);
    const skips = cursor.state.output.listener && latest.output.count > this.#furthest.line;
    return skips ? this.checkpoints.upTo(Math.min(step, this.#furthest.step)) : latest;
  }

  /** Puts a cursor at the latest checkpoint up to `step`. */
  *restore(cursor: Cursor, step: number, observer: ReplayObserver = {}): Task<void> {
    Object.assign(cursor, cursorAt(unpackState(this.#checkpointFor(cursor, step), cursor.state)));
    this.#listen();
    yield* this.#repeatEdits(cursor, observer);
  }

  /** Moves a cursor to any step, or as near as the program goes. The step that leads there becomes its `last`. */
  *seek(cursor: Cursor, target: number, observer: ReplayObserver = {}): Task<Outcome> {
    const { steps } = cursor.state;
    const restores = steps >= target || steps < this.#checkpointFor(cursor, target - 1).steps;
    if (restores) yield* this.restore(cursor, target - 1, observer);
    const near = target - this.options.near;
    if (near - cursor.state.steps > this.options.near) {
      const outcome = yield* this.advance(cursor, near);
      if (outcome !== "arrived") return outcome;
      this.keep(cursor);
    }
    return yield* this.advance(cursor, target, observer);
  }

  /** Saves a checkpoint where a cursor stands, unless it would hold the edits of its own step. */
  keep({ state }: Cursor): void {
    if (!this.hasEdits(state.steps, state.steps)) this.checkpoints.save(state);
  }

  /** Adds a value for `read` to take, after those that the run has. */
  supply(value: Int): void {
    const { cursor } = this;
    cursor.state.memory.start.read.push(value);
    [this.#extent, this.#scouted] = [{ steps: this.#extent.steps, complete: false }, false];
    if (cursor.error?.kind === "no-input") cursor.error = undefined;
  }

  /** Makes an edit here, which drops the steps after it. An edit that throws changes nothing. */
  *edit(edit: Edit, wrote: (change: Change) => void): Task<void> {
    const { cursor, position } = this;
    const stepChange = this.editSummary ? this.editSummary.stepChange : this.#stepChange();
    let last: Change | undefined;
    try {
      yield* edit.apply(cursor.state.memory, (change) => {
        last = change;
        wrote(change);
      });
    } catch (thrown) {
      const { error } = cursor;
      if (last) yield* uninterrupted(this.seek(cursor, position));
      cursor.error = error;
      throw thrown;
    }
    if (!last) return;
    this.revision++;
    this.#editSummary = { step: position, stepChange, change: last, byProof: edit.byProof };
    this.#furthest = { step: position, line: cursor.state.output.count };
    this.#edits = [...this.#edits.filter(({ step }) => step <= position), { step: position, edit }];
    this.checkpoints.dropAfter(position);
    [this.#extent, this.#scouted, this.#finishes] = [{ steps: position, complete: false }, false, false];
    cursor.error = undefined;
  }
}
