// Searches the past, by replaying ever earlier and longer stretches of it on a spare cursor.

import type { Change } from "../runtime/change.ts";
import type { Traps } from "../runtime/fast/traps.ts";
import { activationsOf } from "../runtime/frames.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../runtime/runner.ts";
import { initialState, isResuming, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { frameAt } from "./depths.ts";
import type { Edit, ReplayObserver, Timeline } from "./timeline.ts";
import { writersAt } from "./writers.ts";

/** The steps after stop `first`, up to stop `last`. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
}

/** The runs of an instruction. */
export interface Runs {
  readonly index: number;
  /** If only some of them matter, a count that goes up with each of those. */
  readonly count?: ((state: State<object>) => number) | undefined;
}

interface Walk<R extends Runs> extends Stretch {
  /** Is asked again for each stretch. */
  readonly sought: () => readonly R[];
  /** The length of the first stretch, and the most for any. */
  readonly shortest: number;
  readonly longest?: () => number;
  /** Only the runs in the call of this depth matter, and none in the calls that it makes. */
  readonly depth?: number | undefined;
}

const GROWTH = 16;
/** A replay that had to come this far to a shorter stretch leaves a checkpoint there, for the next question nearby. */
const FAR = 2 ** 18;
/** A checkpoint of this many cells would only push out another. */
const HUGE = 2 ** 23;

/**
 * The stretches to search, latest first, each with the sought runs that may lie in it. The counts in the checkpoints
 * tell that most stretches have none, and no edit either. Those are passed over.
 */
export function* stretchesBack<R extends Runs>(
  timeline: Timeline,
  walk: Walk<R>,
): Generator<Stretch & { readonly possible: readonly R[] }> {
  for (let [last, length] = [walk.last, walk.shortest]; ; ) {
    const [from, to] = [timeline.checkpoints.upTo(last - 1), stateFrom(timeline, last)];
    const possible = to ? possibleRuns(walk, from, to) : walk.sought();
    let first = Math.max(from.steps, walk.first);
    if (possible.length > 0 || timeline.hasEdits(first, last)) {
      first = Math.max(first, last - Math.min(length, walk.longest?.() ?? length));
      length *= GROWTH;
      yield { first, last, possible };
    }
    if (first === walk.first) return;
    last = first;
  }
}

function possibleRuns<R extends Runs>({ sought, depth }: Walk<R>, from: State<object>, to: State<object>): R[] {
  const callee = depth === undefined ? undefined : frameAt(from, depth + 1);
  if (callee && callee.calledAt === frameAt(to, callee.depth)?.calledAt) return [];
  // A command is counted at its first step, so one that is under way has steps to come that no count tells of.
  const underWay = new Set(commandsUnderWay(from));
  return sought().filter((runs) => underWay.has(runs.index) || countOf(runs, from) !== countOf(runs, to));
}

/** The instructions that have made a call and have not yet finished, once for each frame that stands there. */
export function* commandsUnderWay(state: State<object>): Generator<number> {
  for (const { pc, callee, settled } of activationsOf(state)) if (callee || settled) yield pc;
}

function countOf({ index, count }: Runs, state: State<object>): number {
  return count ? count(state) : (state.counts[index] as number);
}

/** The earliest state at hand that has at least `step` steps done. */
function stateFrom({ checkpoints, cursor, position }: Timeline, step: number): State<object> | undefined {
  const checkpoint = checkpoints.from(step);
  return position >= step && (!checkpoint || position < checkpoint.steps) ? cursor.state : checkpoint;
}

/** The observer sees the stretch, and the edits on the way to it. */
export function* replay(timeline: Timeline, cursor: Cursor, stretch: Stretch, observer: ReplayObserver): Task<Outcome> {
  const edits = { editing: observer.editing, edited: observer.edited };
  yield* timeline.restore(cursor, stretch.first, edits);
  const distance = stretch.first - cursor.state.steps;
  if ((yield* timeline.advance(cursor, stretch.first, edits)) === "paused") return "paused";
  const isWorthKeeping = distance > FAR && stretch.last - stretch.first <= FAR && cursor.state.memory.cells < HUGE;
  if (isWorthKeeping) timeline.keep(cursor);
  observer.halts?.(cursor);
  const outcome = yield* timeline.advance(cursor, stretch.last, observer);
  return outcome === "paused" || (yield) ? "paused" : outcome;
}

/** What to look for at the stops that some traps ask for. Each part gives a finding, or nothing. */
interface Search<T> {
  readonly traps: Traps;
  /** Sees a stop before the present one. */
  readonly atStop?: (cursor: Cursor) => T | undefined;
  /** Sees a step, from the stop after it. */
  readonly afterStep?: (cursor: Cursor) => T | undefined;
  readonly afterEdit?: (change: Change, edit: Edit, step: number) => T | undefined;
}

interface Findings<T> {
  /** The latest ones, oldest first. */
  readonly found: readonly T[];
  /** If the user paused: everything from this step on has been searched. */
  readonly pausedAt?: number;
}

/** What a user goes back to is mostly this near. */
const NEAR = 512;

/** Looks from the user's position back to step `floor`, until `wanted` things are found. */
export function* searchBack<T>(timeline: Timeline, query: Search<T>, floor: number, wanted: number): Task<Findings<T>> {
  const { code, position } = timeline;
  const { traps, atStop, afterStep, afterEdit } = query;
  const [runner, cursor] = [new Runner(code, traps), cursorAt(initialState(code))];
  const writers = traps.writes.flatMap(({ name, address }) => writersAt(code, address ?? code.slots.of(name)));
  const sought = [...traps.arrivals, ...writers];
  const walk = { first: floor, last: position, sought: () => sought, shortest: NEAR };
  let found: T[] = [];
  for (const { first, last } of stretchesBack(timeline, walk)) {
    const findings: T[] = [];
    const note = (finding: T | undefined): void => {
      if (finding !== undefined && findings.push(finding) > 2 * wanted) findings.splice(0, wanted);
    };
    const observer: ReplayObserver = {
      runner,
      stepped: () => note(afterStep?.(cursor)),
      // The stop at `last` belongs to the stretch that follows, if one does.
      edited(change, edit, step) {
        if (step >= first && (step < last || last === position)) note(afterEdit?.(change, edit, step));
      },
      halts() {
        if (cursor.state.steps < last) note(atStop?.(cursor));
        return false;
      },
    };
    if ((yield* replay(timeline, cursor, { first, last }, observer)) === "paused") return { found, pausedAt: last };
    found = [...findings, ...found].slice(-wanted);
    if (found.length === wanted) break;
  }
  return { found };
}

/** The latest stop before the user's at which a command was about to run. Nothing if there is none, or on a pause. */
export function* latestStopAt(timeline: Timeline, index: number): Task<number | undefined> {
  // The count says which arrival is the latest, so compiled code can run past all the others.
  const count = (timeline.cursor.state.counts[index] as number) - 1;
  const traps = { arrivals: [{ index, hits: { operator: ">", count } as const }], writes: [] };
  const atStop = ({ state }: Cursor): number | undefined =>
    state.pc === index && !isResuming(state) ? state.steps : undefined;
  return count < 0 ? undefined : (yield* searchBack(timeline, { traps, atStop }, 0, 1)).found[0];
}
