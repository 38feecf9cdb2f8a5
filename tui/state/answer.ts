// The answer that stands in a pane of its own, and where the user is in it.

import type { CauseRow, CauseTree } from "../../src/explain/causeTree.ts";
import type { Passes } from "../../src/explain/passes.ts";
import { type Plot, type PlotPoint, resampled } from "../../src/explain/plot.ts";
import type { Task } from "../../src/runtime/task.ts";
import { partitionPoint } from "../../src/source/source.ts";

/** Each names some `stops`. Its selection has a `stop`, which is where Enter goes, and a `line`. */
export type Answer = CausesCursor | PassesCursor | PlotCursor;

export function clamp(index: number, length: number): number {
  return Math.max(0, Math.min(length - 1, index));
}

export class CausesCursor {
  readonly kind = "causes";
  rows: readonly CauseRow[];
  at = 0;

  constructor(readonly tree: CauseTree) {
    this.rows = tree.rows;
  }

  get row(): CauseRow | undefined {
    return this.rows[this.at];
  }

  get stops(): number[] {
    return this.rows.flatMap(({ state, stop }) => (state === "note" ? [] : stop));
  }

  get stop(): number | undefined {
    return this.row?.stop;
  }

  get line(): number | undefined {
    return this.row?.line;
  }

  /** A note stands for no step, so the cursor passes over it. */
  move(by: number): void {
    const wanted = clamp(this.at + by, this.rows.length);
    const isCause = ({ state }: CauseRow): boolean => state !== "note";
    const ahead = by > 0 ? this.rows.findIndex((row, at) => at >= wanted && isCause(row)) : -1;
    this.at = ahead >= 0 ? ahead : this.rows.findLastIndex((row, at) => at <= wanted && isCause(row));
  }

  /** Folds an open cause, and from any other goes up to the one that it led to. */
  fold(): void {
    const { row, rows, tree } = this;
    if (!row) return;
    if (row.state === "open") tree.fold(row.id);
    else if (row.depth > 0) this.at = rows.findLastIndex(({ depth }, at) => at < this.at && depth < row.depth);
    this.rows = tree.rows;
  }

  /** Opens a folded cause, and from an open one goes down to its first. */
  *unfold(): Task<void> {
    const { row, rows, tree } = this;
    if (row?.state === "open") this.move(1);
    if (row?.state === "folded") yield* tree.open(row.id);
    if (row?.state === "repeated") {
      this.at = Math.max(
        0,
        rows.findIndex(({ state, when, command }) => state === "open" && when === row.when && command === row.command),
      );
    }
    this.rows = tree.rows;
  }
}

export class PassesCursor {
  readonly kind = "passes";
  at: number;

  constructor(readonly passes: Passes) {
    this.at = passes.passes.length - 1;
  }

  get stops(): number[] {
    return this.passes.passes.map(({ stop }) => stop);
  }

  get stop(): number | undefined {
    return this.stops[this.at];
  }

  get line(): number {
    return this.passes.line;
  }

  move(by: number): void {
    this.at = clamp(this.at + by, this.passes.passes.length);
  }
}

export class PlotCursor {
  readonly kind = "plot";
  readonly stops = [];
  readonly line = undefined;
  /** There is none until the user moves it. */
  point: PlotPoint | undefined;
  /** How many columns are in view. The pane keeps it up to date. */
  width = 70;

  constructor(
    readonly plot: Plot,
    private readonly now: () => number,
  ) {}

  get stop(): number | undefined {
    return this.point?.step;
  }

  /** Up is to the highest value, and down to the lowest. */
  move(by: number): void {
    this.point = by < 0 ? this.plot.high : this.plot.low;
  }

  /** From one extreme of a column to the next. */
  moveSideways(by: number): void {
    const extremes = resampled(this.plot, this.width).flatMap(({ low, high }) => (low && high ? [low, high] : []));
    const points = [...new Map(extremes.map((each) => [each.step, each])).values()].sort((a, b) => a.step - b.step);
    const from = this.point?.step ?? this.now();
    const passed = partitionPoint(points, ({ step }) => (by > 0 ? step <= from : step < from));
    this.point = points[clamp(passed + (by > 0 ? by - 1 : by), points.length)];
  }
}
