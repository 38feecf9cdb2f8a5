// The open table of a loop's passes, and the row that the user has selected in it.

import type { Debugger } from "../../debugger/debugger.ts";
import { askTable } from "../../debugger/questions.ts";
import type { Task } from "../../runtime/task.ts";
import type { PassTable } from "../../trace/passTable.ts";
import { clampIndex } from "../clamp.ts";

export class TableAnswer {
  readonly kind = "table";
  at: number;

  constructor(
    public table: PassTable,
    readonly subject: string,
    readonly step: number,
    private readonly debug: Debugger,
  ) {
    this.at = Math.max(0, this.current);
  }

  /** The row from which the pass at the user's stop started, or -1 if that may not be among those listed. */
  get current(): number {
    const { rows, hasLater } = this.table;
    const { steps } = this.debug.state;
    // A row's step is just after its test. A test changes nothing, so the stop just before it has that row too.
    const latest = this.debug.current?.node.kind === "test" ? steps + 1 : steps;
    const at = rows.findLastIndex(({ step }) => step <= latest);
    return hasLater && at === rows.length - 1 && steps > Math.max(this.step, rows[at]?.step ?? 0) ? -1 : at;
  }

  get stops(): number[] {
    return this.table.rows.map(({ step }) => step);
  }

  get stop(): number | undefined {
    return this.table.rows[this.at]?.step;
  }

  get line(): number {
    return this.table.line;
  }

  /** Past the first or the last row, it lists more. */
  *move(by: number): Task<void> {
    if (this.at + by < 0) yield* this.listEarlier();
    else if (this.at + by >= this.table.rows.length) yield* this.listLater();
    this.at = clampIndex(this.at + by, this.table.rows.length);
  }

  *listEarlier(): Task<void> {
    const { line, rows } = this.table;
    const around = rows[0]?.step;
    if (!this.table.hasEarlier || around === undefined) return;
    const { hasEarlier, rows: found } = yield* askTable(this.debug, { line, around });
    const earlier = found.filter(({ step }) => step < around);
    this.table = { ...this.table, hasEarlier, rows: [...earlier, ...rows] };
    this.at += earlier.length;
  }

  *listLater(): Task<void> {
    const { line, rows } = this.table;
    const around = rows.at(-1)?.step;
    if (!this.table.hasLater || around === undefined) return;
    const { hasLater, rows: found } = yield* askTable(this.debug, { line, around });
    this.table = { ...this.table, hasLater, rows: [...rows, ...found.filter(({ step }) => step > around)] };
  }
}
