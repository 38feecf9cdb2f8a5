// The open plot, and the point that the user has selected on it.

import { type Plot, type PlotPoint, resampled } from "../../history/plot.ts";
import { partitionPoint } from "../../source/source.ts";
import { clampIndex } from "../clamp.ts";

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
    this.point = points[clampIndex(passed + (by > 0 ? by - 1 : by), points.length)];
  }
}
