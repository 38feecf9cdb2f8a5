// The open list of a line's runs, and the run that the user has selected in it.

import type { Debugger } from "../../debugger/debugger.ts";
import { askPasses } from "../../debugger/questions.ts";
import type { Passes } from "../../history/passes.ts";
import type { Task } from "../../runtime/task.ts";
import { clampIndex } from "../clamp.ts";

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
    this.at = clampIndex(this.at + by, this.passes.passes.length);
  }

  *listEarlier(): Task<void> {
    const { earlier, passes } = this.passes;
    if (!earlier) return;
    this.passes = yield* askPasses(this.debug, earlier);
    this.at += this.passes.passes.length - passes.length;
  }
}
