// The open answer, and where the user is in it.

import type { CauseRow } from "../causes/rows.ts";
import type { CauseTree } from "../causes/tree.ts";
import type { Reply } from "../console/reply.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { askPasses } from "../debugger/questions.ts";
import type { Passes } from "../history/passes.ts";
import { type Plot, type PlotPoint, resampled } from "../history/plot.ts";
import type { Task } from "../runtime/task.ts";
import { partitionPoint } from "../source/source.ts";
import { CallsAnswer } from "./callsAnswer.ts";
import { TableAnswer } from "./tableAnswer.ts";

/**
 * Each was asked at a `step` about a `subject`, as it was typed, and names some `stops`.
 * Its selection has a `stop`, which is where Enter goes, and a `line`.
 */
export type Answer = CallsAnswer | CausesAnswer | PassesAnswer | PlotAnswer | TableAnswer;

/** The answer that a reply of the console holds, if it holds one. */
export function answerIn(
  { calls, causes, passes, plot, table, subject = "" }: Reply,
  debug: Debugger,
): Answer | undefined {
  const { steps } = debug.state;
  if (calls) return new CallsAnswer(calls, steps, debug);
  if (causes) return new CausesAnswer(causes, subject, steps);
  if (passes) return new PassesAnswer(passes, subject, steps, debug);
  if (table) return new TableAnswer(table, subject, steps, debug);
  return plot && new PlotAnswer(plot, subject, steps, () => debug.state.steps);
}

function clamp(index: number, length: number): number {
  return Math.max(0, Math.min(length - 1, index));
}

export class CausesAnswer {
  readonly kind = "causes";
  rows: readonly CauseRow[];
  at = 0;

  constructor(
    readonly tree: CauseTree,
    readonly subject: string,
    readonly step: number,
  ) {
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

  /** Opens a row or folds it, for a pointer. */
  *toggle({ id, state }: CauseRow): Task<void> {
    if (state === "open") this.tree.fold(id);
    else yield* this.tree.open(id);
    this.rows = this.tree.rows;
    this.at = clamp(
      this.rows.findIndex((row) => row.id === id && row.state !== "note"),
      this.rows.length,
    );
  }

  /** Opens a folded cause, and from an open one goes down to its first. */
  *unfold(): Task<void> {
    const { row, rows, tree } = this;
    if (row?.state === "open") this.move(1);
    if (row?.state === "folded") yield* tree.open(row.id);
    if (row?.state === "repeated") {
      this.at = Math.max(
        0,
        rows.findIndex(({ id, state }) => id === row.see?.id && state === "open"),
      );
    }
    this.rows = tree.rows;
  }
}

export class PassesAnswer {
  readonly kind = "passes";
  at: number;

  constructor(
    public passes: Passes,
    readonly subject: string,
    readonly step: number,
    private readonly debug: Debugger,
  ) {
    this.at = passes.passes.length - 1;
  }

  get stops(): number[] {
    return this.passes.passes.map(({ step }) => step);
  }

  get stop(): number | undefined {
    return this.stops[this.at];
  }

  get line(): number {
    return this.passes.line;
  }

  /** Up from the first row, it lists earlier runs. */
  *move(by: number): Task<void> {
    if (this.at + by < 0) yield* this.listEarlier();
    this.at = clamp(this.at + by, this.passes.passes.length);
  }

  *listEarlier(): Task<void> {
    const { earlier, passes } = this.passes;
    if (!earlier) return;
    this.passes = yield* askPasses(this.debug, earlier);
    this.at += this.passes.passes.length - passes.length;
  }
}

export class PlotAnswer {
  readonly kind = "plot";
  readonly stops = [];
  readonly line = undefined;
  /** There is none until the user moves it. */
  point: PlotPoint | undefined;
  /** How many columns are in view. The pane keeps it up to date. */
  width = 70;

  constructor(
    readonly plot: Plot,
    readonly subject: string,
    readonly step: number,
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
