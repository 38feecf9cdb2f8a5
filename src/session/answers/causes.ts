// The open tree of causes, and the row that the user has selected in it.

import type { CauseRow } from "../../causes/rows.ts";
import type { CauseTree } from "../../causes/tree.ts";
import type { Task } from "../../runtime/task.ts";
import { clampIndex } from "../clamp.ts";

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
    const wanted = clampIndex(this.at + by, this.rows.length);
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
    this.at = clampIndex(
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
