// An integer, or a collection's length, over the whole run. Each column keeps its extremes, so no spike is lost.

import type { Code } from "../runtime/code.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { initialState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { Expression } from "../syntax/tree.ts";
import { variablesIn } from "../syntax/walk.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { type Int, spellInt } from "../values/integer.ts";

export interface PlotPoint {
  /** A stop at which the expression had this value. */
  readonly step: number;
  readonly text: string;
  /** How large the value is, for where `text` is too long. */
  readonly digits: number;
  readonly negative: boolean;
  /** From 0 at the plot's lowest value to 1 at its highest. */
  readonly height: number;
}

export interface PlotColumn {
  /** The column's first and last stop. */
  readonly from: number;
  readonly to: number;
  /** The lowest and the highest point. Both are missing where the expression has no value. */
  readonly low?: PlotPoint | undefined;
  readonly high?: PlotPoint | undefined;
}

/** Plain JSON. */
export interface Plot {
  /** As in `n`, or `the length of s`. */
  readonly title: string;
  /** The last stop that the plot covers. */
  readonly steps: number;
  /** Whether the run ends at that stop. If not, the user paused, or the run may be endless. */
  readonly complete: boolean;
  readonly low: PlotPoint;
  readonly high: PlotPoint;
  readonly columns: readonly PlotColumn[];
}

interface Plotted {
  readonly text: string;
  readonly node: Expression;
  readonly valueIn: (memory: Memory) => Value | undefined;
}

const COLUMNS = 2048;
/** An endless run is followed for this many steps past the furthest that anyone has been. */
const HORIZON = 2 ** 28;

/** A local is plotted in whichever call is running, and has no value outside its scope. A pause gives the plot so far. */
export function* plot(timeline: Timeline, { text, node, valueIn }: Plotted): Task<Plot> {
  const { code, extent, position } = timeline;
  const series = new Series();
  let isLength = false;
  const scope = commandsInScope(code, node);
  const halts = ({ state }: Cursor): boolean => {
    // The generator stops at every command in a local's scope, so the stops that it has not seen lie outside.
    if (scope) series.skip(state.steps - 1);
    const value = !scope || scope.has(state.pc) ? valueIn(state.memory) : undefined;
    isLength ||= typeof value === "object";
    if (value === undefined || typeof value === "boolean") series.skip(state.steps);
    else series.add(state.steps, typeof value === "object" ? value.length : value);
    return false;
  };
  const sampler = { expression: node, tell: (step: number, value: Int) => series.add(step, value) };
  const cursor = cursorAt(initialState(code));
  yield* timeline.restore(cursor, 0);
  halts(cursor);
  const arrivals = [...(scope ?? [])].map((index) => ({ index }));
  const runner = new Runner(code, scope ? { arrivals, writes: [] } : { arrivals, writes: [], sampler });
  const outcome = yield* timeline.advance(cursor, Math.max(extent.steps, position) + HORIZON, { runner, halts });
  const drawn = series.finish(cursor.state.steps);
  if (!drawn) throw new Refusal(`\`${text}\` is an integer or a collection at no step, so there is nothing to plot`);
  const title = isLength ? `the length of ${text}` : text;
  return { title, steps: cursor.state.steps, complete: outcome === "ended", ...drawn };
}

/** The instructions at which an expression's locals exist. There is no such limit if it has none. */
function commandsInScope({ instructions }: Code, node: Expression): ReadonlySet<number> | undefined {
  const scopes = variablesIn([node]).flatMap(({ local }) => local?.scope ?? []);
  if (scopes.length === 0) return undefined;
  const inside = instructions.filter(({ span }) =>
    scopes.every(({ start, end }) => start <= span.start && span.start < end),
  );
  return new Set(inside.map(({ index }) => index));
}

/** The plot in exactly `width` columns: neighbours are merged, or the few of a short run are repeated. */
export function resampled({ columns }: Plot, width: number): PlotColumn[] {
  return Array.from({ length: width }, (_, at) => {
    const first = Math.floor((at * columns.length) / width);
    const merged = columns.slice(first, Math.max(first + 1, Math.floor(((at + 1) * columns.length) / width)));
    return merged.reduce((a, b) => ({
      from: a.from,
      to: b.to,
      low: !a.low || (b.low && b.low.height < a.low.height) ? b.low : a.low,
      high: !a.high || (b.high && b.high.height > a.high.height) ? b.high : a.high,
    }));
  });
}

interface Range {
  low: Int;
  lowAt: number;
  high: Int;
  highAt: number;
}

function joined(a: Range | undefined, b: Range | undefined): Range | undefined {
  if (!a || !b) return a ?? b;
  const [{ low, lowAt }, { high, highAt }] = [b.low < a.low ? b : a, b.high > a.high ? b : a];
  return { low, lowAt, high, highAt };
}

/** The run's length is not known beforehand, so whenever the columns are used up, each two become one. */
class Series {
  #ranges: (Range | undefined)[] = [];
  #stopsPerColumn = 1;
  /** The first stop whose value has not been added. */
  #next = 0;
  /** The range of the column that holds the last stop that was added, and the first stop after that column. */
  #range: Range | undefined;
  #end = 0;

  skip(step: number): void {
    this.#next = Math.max(this.#next, step + 1);
  }

  /** Adds a value that held at every stop since the last one added, up to `step`. */
  add(step: number, value: Int): void {
    const range = this.#range;
    const first = this.#next;
    if (step < first) return;
    this.#next = step + 1;
    if (!range || step >= this.#end) this.#spread(first, step, value);
    else if (value > range.high) [range.high, range.highAt] = [value, first];
    else if (value < range.low) [range.low, range.lowAt] = [value, first];
  }

  #spread(first: number, last: number, value: Int): void {
    this.#fit(last);
    const size = this.#stopsPerColumn;
    for (let column = Math.floor(first / size); column * size <= last; column++) {
      const at = Math.max(first, column * size);
      this.#range = joined(this.#ranges[column], { low: value, lowAt: at, high: value, highAt: at });
      this.#ranges[column] = this.#range;
      this.#end = (column + 1) * size;
    }
  }

  #fit(step: number): void {
    for (; step >= COLUMNS * this.#stopsPerColumn; this.#stopsPerColumn *= 2) {
      const ranges = this.#ranges;
      this.#ranges = Array.from({ length: COLUMNS / 2 }, (_, at) => joined(ranges[2 * at], ranges[2 * at + 1]));
    }
  }

  finish(steps: number): Pick<Plot, "low" | "high" | "columns"> | undefined {
    this.#fit(steps);
    const all = this.#ranges.reduce(joined, undefined);
    if (!all) return undefined;
    const [floor, span] = [BigInt(all.low), BigInt(all.high) - BigInt(all.low)];
    const point = (value: Int, step: number): PlotPoint => ({
      step,
      text: spellInt(value),
      digits: `${value}`.length - (value < 0 ? 1 : 0),
      negative: value < 0,
      height: span === 0n ? 0 : Number(((BigInt(value) - floor) << 48n) / span) / 2 ** 48,
    });
    const ends = ({ low, lowAt, high, highAt }: Range): Pick<Plot, "low" | "high"> => ({
      low: point(low, lowAt),
      high: point(high, highAt),
    });
    const size = this.#stopsPerColumn;
    const columns = Array.from({ length: Math.floor(steps / size) + 1 }, (_, at) => {
      const range = this.#ranges[at];
      return { from: at * size, to: Math.min(steps, (at + 1) * size - 1), ...(range && ends(range)) };
    });
    return { ...ends(all), columns };
  }
}
