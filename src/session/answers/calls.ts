// The open call tree, and where the user is in it.

import type { CallTree, CallTreeRow } from "../../debugger/callTree.ts";
import type { Debugger } from "../../debugger/debugger.ts";
import type { Task } from "../../runtime/task.ts";
import { partitionPoint } from "../../source/source.ts";
import { clampIndex } from "../clamp.ts";

export class CallsAnswer {
  readonly kind = "calls";
  readonly subject = "";
  rows: readonly CallTreeRow[];
  at: number;

  constructor(
    private readonly tree: CallTree,
    readonly step: number,
    private readonly debug: Debugger,
  ) {
    this.rows = tree.rows;
    this.at = Math.max(0, this.current);
  }

  /** The row of the chosen call, or else of its nearest caller that is listed. It is -1 if there is none. */
  get current(): number {
    const { chosenDepth, memory, stack } = this.debug;
    const frames = stack.index.of(memory);
    return this.rows.findLastIndex(({ stop }) => {
      if (stop === undefined) return false;
      const outer = partitionPoint(frames, ({ calledAt }) => calledAt < stop);
      return outer < chosenDepth && frames[outer]?.calledAt === stop;
    });
  }

  get row(): CallTreeRow | undefined {
    return this.rows[this.at];
  }

  get stops(): number[] {
    return this.rows.flatMap(({ stop }) => stop ?? []);
  }

  get stop(): number | undefined {
    return this.row?.stop;
  }

  get line(): number | undefined {
    return this.row?.line;
  }

  move(by: number): void {
    this.at = clampIndex(this.at + by, this.rows.length);
  }

  /** Folds an open call, and from any other row goes up to its caller. */
  fold(): void {
    const { row, rows } = this;
    if (row?.state === "open" && row.stop !== undefined) this.tree.fold(row.stop);
    else if (row?.depth) this.at = rows.findLastIndex(({ depth }, at) => at < this.at && depth < row.depth);
    this.rows = this.tree.rows;
  }

  /** Opens a folded call or lists more, and from an open call goes down to the first that it makes. */
  *unfold(): Task<void> {
    const { row } = this;
    if (row?.state === "open") this.move(1);
    else if (row) yield* this.toggle(row);
  }

  /** Opens a row or folds it, and selects it. */
  *toggle(row: CallTreeRow): Task<void> {
    const { key, rest, state, stop } = row;
    const place = this.rows.indexOf(row);
    // Calls that are listed above a row push it down, so the selection goes with the row below.
    const kept = rest && rest.side !== "later" ? this.rows[place + 1]?.key : rest ? undefined : key;
    if (rest) yield* this.tree.listMore(rest);
    else if (state === "open") this.tree.fold(stop as number);
    else if (state === "folded") yield* this.tree.open(stop as number);
    this.rows = this.tree.rows;
    this.at = kept === undefined ? place : this.rows.findIndex((each) => each.key === kept);
    this.move(0);
  }
}
