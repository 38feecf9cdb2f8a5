// Finds the write that put a value where it is, and visits such writes. It leaves the user's cursor alone.

import type { Instruction } from "../runtime/code.ts";
import type { Origin } from "../runtime/faults.ts";
import { type Address, depthOf, type Frame, type Memory, type Value, valueAt } from "../runtime/memory.ts";
import { type Cursor, cursorAt, type Outcome } from "../runtime/runner.ts";
import { initialState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { Local, SimpleCommand } from "../syntax/tree.ts";
import { valueWritten } from "../syntax/walk.ts";
import { cellAt } from "../values/collection.ts";
import { type ArrivalWatch, type Found, type Sought, watchArrivals } from "./arrivals.ts";
import { callTraps, finishCall, stayInCall } from "./depths.ts";
import { Journal, type Write } from "./journal.ts";
import { type Location, type Stamp, sourcesOf, type ValuePart } from "./origins.ts";
import { Recorder } from "./recorder.ts";
import { type Runs, replay, type Stretch, stretchesBack } from "./search.ts";
import type { Edit, Timeline } from "./timeline.ts";
import { type Holder, RESULT, writersAt } from "./writers.ts";

/** A command that is about to write. */
export interface PendingWrite {
  readonly node: SimpleCommand;
  readonly origin: Origin;
  readonly memory: Memory;
  /** The run just before a command of the program. */
  readonly state?: State;
  /** The edit that the command is part of. */
  readonly edit?: Edit;
}

/** The most steps in one journal. A loop that writes whole collections takes much more room in it. */
const [STRETCH, BULK_STRETCH] = [2 ** 22, 2 ** 19];
/** The longest stretch where only one value is sought. A journal counts steps in 32 bits. */
const SPARSE_STRETCH = 2 ** 30;
/** Causes tend to lie close together, so a search first looks this many steps back. */
const NEIGHBOURHOOD = 2 ** 18;
/** The latest run of a test is mostly this near, which is too few steps for compiling their loop to cost much. */
const FEW_STEPS = 2 ** 13;

/** A cursor and a journal can be large, and the searches of one run take turns. So all its open answers share them. */
const SHARED = new WeakMap<Timeline, { readonly cursor: Cursor; readonly journal: Journal }>();

export class Past {
  readonly #cursor: Cursor;
  readonly #journal: Journal;
  readonly #recorders = new Map<string, Recorder>();
  readonly #writers = new Map<Address | Local, readonly Instruction[]>();

  constructor(readonly timeline: Timeline) {
    const { code } = timeline;
    const shared = SHARED.get(timeline) ?? { cursor: cursorAt(initialState(code)), journal: new Journal() };
    SHARED.set(timeline, shared);
    [this.#cursor, this.#journal] = [shared.cursor, shared.journal];
    // The cursor may lack the inputs, or a later edit. Past every step, it is sure to be restored before its next move.
    this.#cursor.state.steps = Number.POSITIVE_INFINITY;
  }

  /** Just after all that has been written up to the user's stop. */
  get now(): Stamp {
    return { step: this.timeline.position + 1, ordinal: 0 };
  }

  /** The write that put a value at a location. There is none if it has been there since step 0. */
  *lastWrite(location: Location, before: Stamp, holder?: Holder): Task<Write | undefined> {
    let found: Write | undefined;
    const tell = (write: Write): void => {
      found = write;
    };
    yield* this.#trace(location, before, false, tell, holder);
    return found;
  }

  /**
   * Follows a value back through the writes that only moved it, and counts them. `earliest` is at least `kept` of them,
   * latest first, and then the write that made the value, if one did.
   */
  *moves(location: Location, before: Stamp, kept: number): Task<{ count: number; earliest: Write[] }> {
    const earliest: Write[] = [];
    let count = 0;
    yield* this.#trace(location, before, true, (write) => {
      if (write.source) count++;
      if (earliest.push(write) > 50 * kept) earliest.splice(0, 48 * kept);
    });
    return { count, earliest };
  }

  *#trace(
    start: Location,
    before: Stamp,
    follows: boolean,
    tell: (write: Write) => void,
    holder?: Holder,
    isCommon = false,
  ): Task<void> {
    const { timeline } = this;
    let location = start;
    let only: Value | undefined;
    const walk = {
      first: 0,
      last: before.ordinal === 0 ? before.step - 1 : before.step,
      sought: () => this.#runsThatWrite(location, holder),
      // A result is asked for just after its return.
      shortest: start.address === RESULT && !follows ? 1 : NEIGHBOURHOOD,
      longest: () => this.#longestStretch(this.#recorderFor(location.address, follows), only !== undefined),
    };
    for (const stretch of stretchesBack(timeline, walk)) {
      const recorder = this.#recorderFor(location.address, follows);
      const end = stretch.last === walk.last ? before : { step: stretch.last, ordinal: 1 };
      const outcome = yield* replay(
        timeline,
        this.#cursor,
        stretch,
        recorder.observer(this.#cursor, stretch.first, end, only),
      );
      unlessPaused(outcome);
      if (outcome === "halted") return yield* this.#trace(location, end, follows, tell, holder, true);
      const isSparse = only !== undefined;
      const isStillThere = !location.at || location.at.step > stretch.last;
      if (!isCommon && isStillThere && !timeline.hasEdits(stretch.last, stretch.last))
        only ??= scalarAt(this.#cursor.state.memory, location);
      for (let moves = 1; ; moves++) {
        const unwound = this.#journal.unwind(location);
        if (!unwound.write) {
          location = unwound.atStart;
          break;
        }
        const { write } = unwound;
        tell(write);
        if (!follows || !write.source) return;
        location = write.source;
        if (location.part === "length") only = undefined;
        // An edit can bring a value from a variable that this journal leaves out, and every write counts for a length.
        if (!recorder.records(location.address) || (isSparse && only === undefined))
          return yield* this.#trace(location, write, follows, tell);
        if (moves % 4096 === 0 && (yield)) throw stopped();
      }
    }
  }

  /** Knowing the `holder` of a local leaves only its own writers, and the call that made it. */
  #runsThatWrite({ address, part }: Location, holder: Holder | undefined): Runs[] {
    const writers = this.#writersAt(address, holder?.local).filter((writer) => mayChange(writer, part));
    const frame = holder?.frame;
    return frame ? [...writers, { index: frame.site, count: ({ steps }) => Number(steps >= frame.calledAt) }] : writers;
  }

  #longestStretch({ writers }: Recorder, isSparse: boolean): number {
    if (writers.some(({ bulk, calls, loop, procedure }) => bulk && !calls && (loop || procedure))) return BULK_STRETCH;
    if (isSparse) return SPARSE_STRETCH;
    // A huge memory has few checkpoints, so each stretch may need a replay from far back.
    return Math.max(STRETCH, Math.floor(this.timeline.cursor.state.memory.cells / 4));
  }

  /**
   * Among the steps after `after` up to `upTo`, the latest `most` sought runs, at most `each` of one instruction.
   * With `within`, which must be running all that time, only those of that call.
   */
  *latestRuns<S extends Sought>(
    all: readonly S[],
    after: number,
    upTo: number,
    most: number,
    each = 1,
    within?: Frame,
  ): Task<Found<S>[]> {
    const { timeline } = this;
    const found: Found<S>[] = [];
    const taken = new Map<number, number>();
    const hasRoom = ({ index }: S): boolean => (taken.get(index) ?? 0) < each;
    const walk = {
      first: after,
      last: upTo,
      sought: () => all.filter(hasRoom),
      shortest: FEW_STEPS,
      depth: within?.depth,
    };
    const traps = within && callTraps(timeline.code, within);
    for (const stretch of after < upTo ? stretchesBack(timeline, walk) : []) {
      const watch = watchArrivals(timeline.code, stretch.possible, stretch.last, each, traps);
      if (within) yield* this.#replayWithin(within, stretch, watch);
      else unlessPaused(yield* replay(timeline, this.#cursor, stretch, watch));
      for (const run of watch.found()) {
        if (run.step === found.at(-1)?.step || !hasRoom(run.sought)) continue;
        found.push(run);
        taken.set(run.sought.index, (taken.get(run.sought.index) ?? 0) + 1);
      }
      if (found.length >= most) break;
    }
    return found.slice(0, most);
  }

  *#replayWithin({ depth }: Frame, { first, last }: Stretch, watch: ArrivalWatch<Sought>): Task<void> {
    const [cursor, { timeline }] = [this.#cursor, this];
    unlessPaused(yield* replay(timeline, cursor, { first, last: first }, {}));
    for (let turns = 1; cursor.state.steps < last; turns++) {
      if (depthOf(cursor.state.memory) > depth) unlessPaused(yield* finishCall(timeline, cursor, last, depth + 1));
      else {
        watch.halts(cursor);
        unlessPaused(yield* stayInCall(timeline, cursor, last, watch));
      }
      if (turns % 256 === 0 && (yield)) throw stopped();
    }
  }

  /** The state just before a step. It holds until this is next asked anything. */
  *before(step: number): Task<State> {
    unlessPaused(yield* this.timeline.seek(this.#cursor, step - 1));
    return this.#cursor.state;
  }

  #writersAt(address: Address, local?: Local): readonly Instruction[] {
    // Any local may lie in any cell.
    const key = local ?? Math.max(address, -1);
    const writers = this.#writers.get(key) ?? writersAt(this.timeline.code, address, local);
    this.#writers.set(key, writers);
    return writers;
  }

  /** A recorder that `follows` moves also records every variable from which the program can move a value into this one. */
  #recorderFor(address: Address, follows: boolean): Recorder {
    const { code } = this.timeline;
    const recordsAll = follows && code.program.locals !== undefined;
    const key = recordsAll ? "all" : `${follows} ${address}`;
    let recorder = this.#recorders.get(key);
    if (recorder) return recorder;
    const addresses = new Set(recordsAll ? [] : [address]);
    for (const each of follows ? addresses : []) {
      for (const { node } of this.#writersAt(each)) {
        const value = valueWritten(node);
        for (const { name } of value ? sourcesOf(value) : []) addresses.add(code.slots.of(name));
      }
    }
    const writers = recordsAll ? code.instructions : [...addresses].flatMap((each) => this.#writersAt(each));
    recorder = new Recorder(code, this.#journal, writers, recordsAll ? undefined : addresses);
    this.#recorders.set(key, recorder);
    return recorder;
  }

  /** What `see` makes of a write, just before it happens. */
  *visit<T>({ step, ordinal }: Stamp, see: (pending: PendingWrite) => T): Task<T> {
    const [cursor, { timeline }] = [this.#cursor, this];
    const { program, instructions } = timeline.code;
    if (ordinal === 0) {
      const state = yield* this.before(step);
      return see({ node: instructions[state.pc]?.node as SimpleCommand, origin: program, memory: state.memory, state });
    }
    let [result, written]: [T | undefined, number] = [undefined, 0];
    const outcome = yield* timeline.seek(cursor, step, {
      editing(node, origin, edit) {
        const { steps, memory } = cursor.state;
        // A command may turn out to write nothing, and then the next one is seen in its place.
        if (steps === step && written + 1 === ordinal) result = see({ node, origin, memory, edit });
      },
      edited(_change, _edit, at) {
        if (at === step) written++;
      },
    });
    unlessPaused(outcome);
    return result as T;
  }
}

/** The integer or boolean at a location. A length is not written as a value, so it gives none. */
function scalarAt(memory: Memory, { address, part }: Location): Value | undefined {
  const value = valueAt(memory, address);
  if (typeof value !== "object") return part === "whole" ? value : undefined;
  return typeof part === "number" && part < value.length ? cellAt(value, part) : undefined;
}

/** What a variable held at step 0. A given value that replaces data in the program comes later, with its command. */
export function givenAtStart({ code, cursor, checkpoints }: Timeline, address: Address): Value | undefined {
  const exists = checkpoints.upTo(0).memory.values[address] !== undefined;
  return exists ? cursor.state.memory.start.given.get(code.slots.nameOf(address)) : undefined;
}

/** Whether a command can change that part of its variable. Most stores leave an array's length alone. */
export function mayChange({ node, calls }: Instruction, part: ValuePart): boolean {
  return part !== "length" || node.kind !== "store" || node.grows === true || calls;
}

export function stopped(): Refusal {
  return new Refusal("the search was stopped");
}

function unlessPaused(outcome: Outcome): void {
  if (outcome === "paused") throw stopped();
}
