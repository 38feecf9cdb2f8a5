// The tree of a run's calls, as far as the user has opened it.

import { type CallPage, type CallRow, callLabel, callPage } from "../history/calls.ts";
import type { Frame } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { counted } from "../source/text.ts";
import type { Timeline } from "../timeline/timeline.ts";

export interface CallTreeRow {
  readonly key: string;
  readonly depth: number;
  /** The lines of the tree before it, as in `│ └ `. */
  readonly guide: string;
  /** As in `fib(k = 3)`, or `… later calls`. */
  readonly label: string;
  /** As in `→ 2`, `fails` or `has not returned`. It is empty for a call that returns nothing. */
  readonly outcome: string;
  /** A row that is `more` stands for calls that are not listed yet. */
  readonly state: "open" | "folded" | "leaf" | "more";
  /** The step of the call, and the line on which it is made. */
  readonly stop?: number;
  readonly line?: number;
  /** For a row that is `more`: whose calls it stands for, and on which side of those that are listed. */
  readonly rest?: { readonly of: number | undefined; readonly side: "outer" | "earlier" | "later" };
}

/** Each level takes a replay and some of the screen's width, so a deep call is shown with only this many callers. */
const CALLERS = 10;
const PAGE = 50;
/** The tree of a run of at most so many `steps` starts with its top opened, up to so many `rows`. */
const SMALL = { steps: 100_000, rows: 30 };

export class CallTree {
  /** By the step of the call whose children they list. The program's own have none. */
  readonly #pages = new Map<number | undefined, CallPage>();
  readonly #opened = new Set<number>();
  /** The call whose children are the top rows, unless those are the program's. */
  #root: Frame | undefined;

  private constructor(private readonly timeline: Timeline) {}

  /** Opened down to a call that is running, and that call itself. */
  static *around(timeline: Timeline, frame: Frame | undefined): Task<CallTree> {
    const tree = new CallTree(timeline);
    yield* tree.#openCallers(frame);
    const isOpenable = tree.rows.some(({ state, stop }) => state === "folded" && stop === frame?.calledAt);
    if (frame && isOpenable) yield* tree.open(frame.calledAt);
    const { complete, steps } = timeline.extent;
    if (complete && steps <= SMALL.steps) yield* tree.#openTop();
    return tree;
  }

  *#openCallers(innermost: Frame | undefined): Task<void> {
    if (!innermost) this.#pages.set(undefined, yield* callPage(this.timeline, { most: PAGE }));
    for (let [frame, left] = [innermost, CALLERS]; frame && left > 0; frame = frame.caller, left--) {
      const of = frame.caller?.calledAt;
      this.#pages.set(of, yield* callPage(this.timeline, { of, around: frame.calledAt, most: PAGE }));
      if (of !== undefined) this.#opened.add(of);
      this.#root = frame.caller;
    }
  }

  *#openTop(): Task<void> {
    const pending = [...this.#callsOf(this.#root?.calledAt)];
    for (const { id, hasCalls } of pending) {
      if (this.rows.length >= SMALL.rows) return;
      if (hasCalls) yield* this.open(id);
      pending.push(...this.#callsOf(id));
    }
  }

  #callsOf(id: number | undefined): readonly CallRow[] {
    return this.#pages.get(id)?.calls ?? [];
  }

  *open(id: number): Task<void> {
    if (!this.#pages.has(id)) this.#pages.set(id, yield* callPage(this.timeline, { of: id, most: PAGE }));
    this.#opened.add(id);
  }

  fold(id: number): void {
    this.#opened.delete(id);
  }

  /** Lists some of the calls that a row stands for. */
  *listMore({ of, side }: NonNullable<CallTreeRow["rest"]>): Task<void> {
    const page = this.#pages.get(of) as CallPage;
    if (side === "outer") return yield* this.#openCallers(this.#root);
    if (side === "earlier") {
      const from = Math.max(0, page.from - PAGE);
      const { calls, complete } = yield* callPage(this.timeline, { of, from, most: page.from - from });
      if (complete) this.#pages.set(of, { ...page, from, calls: [...calls, ...page.calls] });
      return;
    }
    // A call that a pause has left unfinished is followed again.
    const known = page.calls.filter(({ state }) => state !== "running");
    const later = yield* callPage(this.timeline, { of, from: page.from + known.length, most: PAGE });
    this.#pages.set(of, { ...later, from: page.from, calls: [...known, ...later.calls] });
  }

  get rows(): CallTreeRow[] {
    const root = this.#root;
    const rows: CallTreeRow[] = [];
    if (root) rows.push({ ...moreRow(root.calledAt, "outer", counted(root.depth, "outer call")), depth: 0, guide: "" });
    this.#list(rows, root?.calledAt, undefined);
    return rows;
  }

  /** `lead` is what the guides of these rows start with. The top rows have none. */
  #list(rows: CallTreeRow[], of: number | undefined, lead: string | undefined): void {
    const { from, calls, hasLater, complete } = this.#pages.get(of) as CallPage;
    const entries: Entry[] = calls.map((call) => callRow(call, this.#opened.has(call.id)));
    if (from > 0) entries.unshift(moreRow(of, "earlier", counted(from, "earlier call")));
    if (hasLater || !complete) entries.push(moreRow(of, "later", hasLater ? "later calls" : "perhaps more calls"));
    for (const [at, entry] of entries.entries()) {
      const isLast = at === entries.length - 1;
      const guide = lead === undefined ? "" : lead + (isLast ? "└ " : "├ ");
      rows.push({ ...entry, guide, depth: guide.length / 2 });
      if (entry.state === "open") this.#list(rows, entry.stop, lead === undefined ? "" : lead + (isLast ? "  " : "│ "));
    }
  }
}

type Entry = Omit<CallTreeRow, "depth" | "guide">;

function callRow(call: CallRow, isOpen: boolean): Entry {
  const { id, text, line, hasCalls } = call;
  const state = isOpen ? "open" : hasCalls ? "folded" : "leaf";
  return { key: `${id}`, label: text, outcome: callLabel({ ...call, text: "" }).trim(), state, stop: id, line };
}

function moreRow(of: number | undefined, side: NonNullable<CallTreeRow["rest"]>["side"], words: string): Entry {
  return { key: `${side} ${of}`, label: `… ${words}`, outcome: "", state: "more", rest: { of, side } };
}
