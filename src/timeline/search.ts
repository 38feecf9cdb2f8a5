// Searches the past, by replaying ever earlier and longer stretches of it on a spare cursor.

import type { Change } from "../runtime/change.ts";
import { type Code, writersOf } from "../runtime/code.ts";
import type { Traps } from "../runtime/fast/traps.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { initialState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { Edit, ReplayObserver, Timeline } from "./timeline.ts";

/** What to look for. Each part gives a finding, or nothing. */
export interface Search<T> {
  readonly traps: Traps;
  /** Sees a stop before the present one. */
  readonly atStop?: (cursor: Cursor) => T | undefined;
  /** Sees a step, from the stop after it. */
  readonly afterStep?: (cursor: Cursor) => T | undefined;
  readonly afterEdit?: (change: Change, edit: Edit, step: number) => T | undefined;
}

export interface Findings<T> {
  /** The latest ones, oldest first. */
  readonly found: readonly T[];
  /** If the user paused: everything from this step on has been searched. */
  readonly pausedAt?: number;
}

const FIRST_STRETCH = 512;
const GROWTH = 16;

/** Looks from the user's position back to step `floor`, until `wanted` things are found. */
export function* searchBack<T>(timeline: Timeline, query: Search<T>, floor: number, wanted: number): Task<Findings<T>> {
  const { code, position } = timeline;
  const runner = new Runner(code, query.traps);
  const suspects = suspectsOf(code, query.traps);
  if (suspects.length === 0 && !query.afterEdit) return { found: [] };
  const runsOf = ({ state }: Cursor): number => suspects.reduce((sum, index) => sum + (state.counts[index] ?? 0), 0);
  const cursor = cursorAt(initialState(code));
  let found: T[] = [];
  let [to, runs] = [position, runsOf(timeline.cursor)];
  for (let stretch = FIRST_STRETCH; ; stretch *= GROWTH) {
    const from = Math.max(floor, to - stretch, timeline.checkpoints.upTo(to - 1).steps);
    const { findings, stepped, edited, halts } = collector(query, { from, to, last: to === position }, wanted);
    yield* timeline.restore(cursor, from, { edited });
    if ((yield* timeline.advance(cursor, from, { edited })) === "paused") return { found, pausedAt: to };
    const runsBefore = runsOf(cursor);
    if (runsBefore < runs || timeline.hasEdits(from, to)) {
      halts(cursor);
      if ((yield* timeline.advance(cursor, to, { runner, stepped, edited, halts })) === "paused") {
        return { found, pausedAt: to };
      }
    }
    found = [...findings, ...found].slice(-wanted);
    [to, runs] = [from, runsBefore];
    if (found.length === wanted || to === floor) return { found };
    if (yield) return { found, pausedAt: to };
  }
}

/** The latest stop before the user's at which a command was about to run. Nothing if there is none, or on a pause. */
export function* latestStopAt(timeline: Timeline, index: number): Task<number | undefined> {
  // The count says which arrival is the latest, so compiled code can run past all the others.
  const count = (timeline.cursor.state.counts[index] as number) - 1;
  const traps = { arrivals: [{ index, hits: { operator: ">", count } as const }], writes: [] };
  const atStop = ({ state }: Cursor): number | undefined => (state.pc === index ? state.steps : undefined);
  return count < 0 ? undefined : (yield* searchBack(timeline, { traps, atStop }, 0, 1)).found[0];
}

/** What `tell` makes of the stops before the latest runs of some commands, oldest first. Nothing if the user pauses. */
export function* latestRuns<T>(
  timeline: Timeline,
  commands: readonly number[],
  most: number,
  tell: (state: State) => T,
): Task<readonly T[] | undefined> {
  const { counts } = timeline.cursor.state;
  const runs = commands.reduce((sum, index) => sum + (counts[index] as number), 0);
  if (runs === 0) return [];
  // The counts say which arrivals are the latest, so compiled code can run past all the others.
  const firsts = new Map(commands.map((index) => [index, (counts[index] as number) - most]));
  const arrivals = [...firsts].map(([index, count]) => ({ index, hits: { operator: ">", count } as const }));
  const atStop = ({ state }: Cursor): T | undefined =>
    (state.counts[state.pc] as number) >= (firsts.get(state.pc) ?? Number.POSITIVE_INFINITY) ? tell(state) : undefined;
  const query = { traps: { arrivals, writes: [] }, atStop };
  const { found, pausedAt } = yield* searchBack(timeline, query, 0, Math.min(most, runs));
  return pausedAt === undefined ? found : undefined;
}

interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The stop at `to` belongs to the stretch after this one, unless this is the last. */
  readonly last: boolean;
}

/** Observes the replay of one stretch, and keeps at least the latest `wanted` findings, in order. */
function collector<T>(
  query: Search<T>,
  { from, to, last }: Stretch,
  wanted: number,
): Required<Pick<ReplayObserver, "stepped" | "edited" | "halts">> & { findings: T[] } {
  const findings: T[] = [];
  const note = (finding: T | undefined): void => {
    if (finding !== undefined && findings.push(finding) > 2 * wanted) findings.splice(0, wanted);
  };
  return {
    findings,
    stepped: (cursor) => note(query.afterStep?.(cursor)),
    edited(change, edit, step) {
      if (step >= from && (step < to || last)) note(query.afterEdit?.(change, edit, step));
    },
    halts(cursor) {
      if (cursor.state.steps < to) note(query.atStop?.(cursor));
      return false;
    },
  };
}

/** The instructions that can spring a trap. A stretch in which none of them ran need not be replayed. */
function suspectsOf(code: Code, { arrivals, writes }: Traps): number[] {
  return [...arrivals, ...writes.flatMap((place) => writersOf(code, place.name))].map(({ index }) => index);
}
