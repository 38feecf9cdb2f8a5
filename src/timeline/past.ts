// Finds the write that put a value where it is, and visits such writes. It leaves the user's cursor alone.

import type { Change } from "../runtime/change.ts";
import { type Instruction, writersOf } from "../runtime/code.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { type Cursor, cursorAt, type Outcome } from "../runtime/runner.ts";
import { initialState, type PackedState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { SimpleCommand } from "../syntax/tree.ts";
import { valueWritten } from "../syntax/walk.ts";
import { type Found, mayLieBetween, type Sought, watchArrivals } from "./arrivals.ts";
import { Journal, type Stamp, type Write } from "./journal.ts";
import { type Location, sourcesOf, type ValuePart } from "./origins.ts";
import { Recorder } from "./recorder.ts";
import type { ReplayObserver, Timeline } from "./timeline.ts";

/** A command that is about to write. */
export interface PendingWrite {
  readonly node: SimpleCommand;
  readonly origin: Origin;
  readonly memory: Memory;
  /** The run just before it, unless it is an edit. */
  readonly state: State | undefined;
}

/** Sees a write before it happens, and gives what sees it afterwards. `edit` is its text, if the user made it. */
export type Visitor<T> = (pending: PendingWrite) => (change: Change, edit: string | undefined) => T;

/** The most steps in one journal. A loop that writes whole collections takes much more room in it. */
const [STRETCH, BULK_STRETCH] = [2 ** 22, 2 ** 19];
/** Causes tend to lie close together, so a search first looks this many steps back. */
const NEIGHBOURHOOD = 2 ** 18;
/** The latest run of a test is mostly this near, which is too few steps for compiling their loop to cost much. */
const FEW_STEPS = 2 ** 13;
/** A checkpoint of this many cells would only push out another. */
const HUGE = 2 ** 23;

/** Both can be large, and searches of one run take turns. So the answers that are kept open share them. */
const SHARED = new WeakMap<Timeline, { readonly cursor: Cursor; readonly journal: Journal }>();

export class Past {
  readonly #cursor: Cursor;
  readonly #journal: Journal;
  readonly #recorders = new Map<string, Recorder>();
  readonly #writers = new Map<string, readonly Instruction[]>();

  constructor(readonly timeline: Timeline) {
    const { code } = timeline;
    const shared = SHARED.get(timeline) ?? { cursor: cursorAt(initialState(code)), journal: new Journal(code.slots) };
    SHARED.set(timeline, shared);
    [this.#cursor, this.#journal] = [shared.cursor, shared.journal];
    // It may lack the run's inputs, or a later edit. Standing after every step, it is restored before it is next moved.
    this.#cursor.state.steps = Number.POSITIVE_INFINITY;
  }

  /** Just after all that has been written up to the user's stop. */
  get now(): Stamp {
    return { step: this.timeline.position + 1, ordinal: 0 };
  }

  /** Nothing, if the value has been there since step 0. */
  *lastWrite(location: Location, before: Stamp): Task<Write | undefined> {
    let found: Write | undefined;
    yield* this.#trace(location, before, false, (write) => {
      found = write;
    });
    return found;
  }

  /** Tells of each write that moved a value, latest first, and then of the one that made it, if one did. */
  follow(location: Location, before: Stamp, tell: (write: Write) => void): Task<void> {
    return this.#trace(location, before, true, tell);
  }

  *#trace(start: Location, before: Stamp, follows: boolean, tell: (write: Write) => void): Task<void> {
    const { timeline } = this;
    let [location, end] = [start, before];
    // A huge memory has few checkpoints, so each stretch may need a replay from far back.
    const longest = Math.max(STRETCH, Math.floor(timeline.cursor.state.memory.cells / 4));
    for (let stretch = NEIGHBOURHOOD; end.step > 0 || end.ordinal > 1; stretch = longest) {
      const recorder = this.#recorderFor(location.name, follows);
      const last = end.ordinal === 0 ? end.step - 1 : end.step;
      const checkpoint = timeline.checkpoints.upTo(last - 1);
      let first = checkpoint.steps;
      if (this.#mayBeWritten(location, checkpoint, last)) {
        const bulk = [...recorder.names].some((name) => this.writersOf(name).some((each) => each.bulk && each.loop));
        first = Math.max(first, last - Math.min(stretch, bulk ? BULK_STRETCH : longest));
        yield* this.#replay(first, last, recorder.observer(this.#cursor, first, end));
      } else this.#journal.restart(first);
      end = { step: first, ordinal: 1 };
      for (let moves = 1; ; moves++) {
        const unwound = this.#journal.unwind(location);
        if (!unwound.write) {
          location = unwound.atStart;
          break;
        }
        const found = unwound.write;
        tell(found);
        if (!follows || !found.source) return;
        location = found.source;
        // Only an edit can bring a value from a variable that this journal leaves out.
        if (!recorder.names.has(location.name)) end = found;
        if (end === found) break;
        if (moves % 4096 === 0 && (yield)) throw stopped();
      }
      if (yield) throw stopped();
    }
  }

  /** The counts at the checkpoints on either side tell that most stretches need no replay. */
  #mayBeWritten({ name, part }: Location, from: PackedState, to: number): boolean {
    const later = this.#stateFrom(to);
    if (!later || this.timeline.hasEdits(from.steps, to)) return true;
    return this.writersOf(name).some((writer) => mayChange(writer, part) && mayLieBetween(writer, from, later));
  }

  /** The earliest state at hand that has at least `step` steps done. */
  #stateFrom(step: number): State<object> | undefined {
    const { checkpoints, cursor, position } = this.timeline;
    const checkpoint = checkpoints.from(step);
    return position >= step && (!checkpoint || position < checkpoint.steps) ? cursor.state : checkpoint;
  }

  /** Among the steps after `after` up to `upTo`, the latest `most` sought runs, at most `each` of one instruction. */
  *latestRuns<S extends Sought>(
    all: readonly S[],
    after: number,
    upTo: number,
    most: number,
    each = 1,
  ): Task<Found<S>[]> {
    const { timeline } = this;
    const found: Found<S>[] = [];
    const taken = new Map<number, number>();
    const hasRoom = ({ index }: S): boolean => (taken.get(index) ?? 0) < each;
    for (let [last, stretch] = [upTo, FEW_STEPS]; last > after && found.length < most; ) {
      const [from, later] = [timeline.checkpoints.upTo(last - 1), this.#stateFrom(last)];
      const possible = all.filter((sought) => hasRoom(sought) && (!later || mayLieBetween(sought, from, later)));
      let first = Math.max(from.steps, after);
      if (possible.length > 0) {
        if (last - stretch > first) [first, stretch] = [last - stretch, Number.POSITIVE_INFINITY];
        const watch = watchArrivals(timeline.code, possible, last, each);
        yield* this.#replay(first, last, watch);
        for (const run of watch.found()) {
          if (run.step === found.at(-1)?.step || !hasRoom(run.sought)) continue;
          found.push(run);
          taken.set(run.sought.index, (taken.get(run.sought.index) ?? 0) + 1);
        }
      }
      last = first;
      if (yield) throw stopped();
    }
    return found.slice(0, most);
  }

  /** The state just before a step. It holds until this is next asked anything. */
  *before(step: number): Task<State> {
    unlessPaused(yield* this.timeline.seek(this.#cursor, step - 1));
    return this.#cursor.state;
  }

  /** Only from step `first` on does the observer slow the replay down. */
  *#replay(first: number, last: number, observer: ReplayObserver): Task<void> {
    const [cursor, { timeline }] = [this.#cursor, this];
    const edits = { editing: observer.editing, edited: observer.edited };
    yield* timeline.restore(cursor, first, edits);
    const skipped = first - cursor.state.steps;
    unlessPaused(yield* timeline.advance(cursor, first, edits));
    if (skipped > NEIGHBOURHOOD && cursor.state.memory.cells < HUGE) timeline.keep(cursor);
    observer.halts?.(cursor);
    unlessPaused(yield* timeline.advance(cursor, last, observer));
  }

  writersOf(name: string): readonly Instruction[] {
    const writers = this.#writers.get(name) ?? writersOf(this.timeline.code, name);
    this.#writers.set(name, writers);
    return writers;
  }

  /** One that follows also records every variable from which the program can move a value into this one. */
  #recorderFor(name: string, follows: boolean): Recorder {
    const key = `${follows} ${name}`;
    let recorder = this.#recorders.get(key);
    if (recorder) return recorder;
    const names = new Set([name]);
    for (const each of follows ? names : []) {
      for (const { node } of this.writersOf(each)) {
        const value = valueWritten(node);
        for (const source of value ? sourcesOf(value) : []) names.add(source);
      }
    }
    recorder = new Recorder(this.timeline.code, this.#journal, names);
    this.#recorders.set(key, recorder);
    return recorder;
  }

  *visit<T>({ step, ordinal }: Stamp, visitor: Visitor<T>): Task<T> {
    const [cursor, { timeline }] = [this.#cursor, this];
    const { program, instructions } = timeline.code;
    let afterwards: ReturnType<Visitor<T>> | undefined;
    let result: T | undefined;
    if (ordinal === 0) {
      const state = yield* this.before(step);
      const node = instructions[state.pc]?.node as SimpleCommand;
      afterwards = visitor({ node, origin: program, memory: state.memory, state });
      const stepped = ({ last }: Cursor): void => {
        result = afterwards?.(last?.change as Change, undefined);
      };
      unlessPaused(yield* timeline.advance(cursor, step, { stepped }));
      return result as T;
    }
    let written = 0;
    const outcome = yield* timeline.seek(cursor, step, {
      editing(node, origin) {
        const { steps, memory } = cursor.state;
        if (steps === step && written + 1 === ordinal) afterwards = visitor({ node, origin, memory, state: undefined });
      },
      edited(change, edit, at) {
        if (at === step && ++written === ordinal) result = afterwards?.(change, edit.text);
      },
    });
    unlessPaused(outcome);
    return result as T;
  }
}

/** What a variable held at step 0. A given value that replaces data in the program comes later, with its command. */
export function givenAtStart({ code, cursor, checkpoints }: Timeline, name: string): Value | undefined {
  const exists = checkpoints.upTo(0).memory.values[code.slots.of(name)] !== undefined;
  return exists ? cursor.state.memory.start.given.get(name) : undefined;
}

/** Whether a command can change that part of its variable. Most stores leave an array's length alone. */
export function mayChange({ node }: Instruction, part: ValuePart): boolean {
  return part !== "length" || node.kind !== "store" || node.grows === true;
}

export function stopped(): Refusal {
  return new Refusal("the search was stopped");
}

function unlessPaused(outcome: Outcome): void {
  if (outcome === "paused") throw stopped();
}
