// The answer to "where did this come from?": a tree that is opened on demand.

import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import {
  type Cause,
  causeOf,
  findCauses,
  findCausesAndTests,
  shownReads,
  type TestCause,
  testCauses,
  type ValueCause,
} from "./causes.ts";
import { because } from "./decisions.ts";
import { foldOf, isLeaf, keyOf } from "./folds.ts";
import { type JsonCauses, jsonCauses } from "./json.ts";
import { openToOtherLines } from "./otherLines.ts";
import { outputCause } from "./output.ts";
import { type CauseRow, causeRows, type RowKind, type RowLayout } from "./rows.ts";
import type { CausesQuestion } from "./subjects.ts";

/** What a front end draws. A `CauseTree` is one, and these fields of it are plain JSON. */
export interface CausesView {
  readonly question: string;
  /** The step at which it was asked. */
  readonly step: number;
  readonly rows: readonly CauseRow[];
  /** It is about a command that fails. */
  readonly failed: boolean;
}

/** Why there are no rows, as the end of a sentence about the question. */
export function whyNoCauses({ failed }: CausesView): string {
  return failed ? "fails before it reads any value" : "reads nothing from the memory";
}

export const DEFAULT_DEPTH = 2;
/** However deep a question asks, it stops opening causes once it has this many. */
const MAX_CAUSES = 500;

export class CauseTree {
  /** The step at which the question was asked. */
  readonly step: number;
  readonly #past: Past;
  readonly #revision: number;
  readonly #roots = { causes: [] as ValueCause[], readsMore: false, tests: [] as TestCause[], failed: false };
  readonly #open = new Set<Cause>();
  /** Those that the user has folded, and that open again as they were. */
  readonly #refolded = new Set<Cause>();
  /** How many more causes the question, or the opening of a row, may list. */
  #room = MAX_CAUSES;
  /** A cause's id is twice its place here, and that of its folded decisions one more. */
  readonly #numbered: Cause[] = [];
  readonly #numbers = new Map<Cause, number>();

  private constructor(
    timeline: Timeline,
    readonly question: string,
    readonly failed: boolean,
  ) {
    [this.step, this.#past, this.#revision] = [timeline.position, new Past(timeline), timeline.revision];
  }

  /** `depth` counts the steps on a path that compute or decide. An index is opened only if the command `failed`. */
  static *ask(timeline: Timeline, question: CausesQuestion, depth: number): Task<CauseTree> {
    const { text, reads, outputLine, failed = false, guard } = question;
    const tree = new CauseTree(timeline, text, failed);
    const [past, roots] = [tree.#past, tree.#roots];
    const shown = shownReads(reads, timeline.code.program);
    for (const read of shown) roots.causes.push(yield* causeOf(past, read, past.now));
    if (outputLine !== undefined) roots.causes.push(yield* outputCause(past, outputLine));
    [roots.readsMore, roots.failed] = [reads.length > shown.length, failed];
    roots.tests = yield* testCauses(past, yield* because(past, guard, timeline.position));
    const heads = yield* tree.#unfold(
      roots.causes.filter((cause) => failed || isValue(cause)),
      depth,
    );
    yield* tree.#unfold([...roots.tests, ...heads.flatMap(({ tests = [] }) => tests)], depth - 1);
    // The earliest test that kept a wrong value in place is often where the run should have gone another way.
    if (failed) yield* tree.#unfold(heads.flatMap(earliestSince), Math.min(depth, 2));
    return tree;
  }

  /** Shows what a row folds away, each value followed to the step that computed it. An edit since is refused. */
  *open(id: number): Task<void> {
    const cause = this.#numbered[id >> 1];
    if (!cause || isLeaf(cause)) return;
    this.#room = MAX_CAUSES;
    const wasOpen = this.#open.has(cause) || this.#refolded.has(cause);
    if (!wasOpen || !cause.tests) this.#checkCurrent();
    if (wasOpen) {
      yield* findCausesAndTests(this.#past, cause);
      this.#open.add(cause);
    } else yield* this.#unfold([cause], isMove(cause) ? 1 : 2);
  }

  /** Opens whatever brings another line into view, as far as a screen has room. */
  showOtherLines(): Task<void> {
    const causeOf = ({ id }: CauseRow): Cause => this.#numbered[id >> 1] as Cause;
    return openToOtherLines(this.#past, { open: this.#open, rows: () => this.rows, causeOf });
  }

  #checkCurrent(): void {
    if (!this.isCurrent) throw new Refusal("an edit has changed the run since this question; ask it again");
  }

  /** Whether the run is still as it was when the question was asked. */
  get isCurrent(): boolean {
    return this.#revision === this.#past.timeline.revision;
  }

  fold(id: number): void {
    const cause = this.#numbered[id >> 1] as Cause;
    if (this.#open.delete(cause)) this.#refolded.add(cause);
  }

  /**
   * Gives the causes on each path down to the first that has decisions, whose decisions are all listed.
   * Further down, several decisions take one row, so that the flow of values stays in view.
   */
  *#unfold(causes: readonly Cause[], depth: number): Task<Cause[]> {
    const pending = causes.map((cause) => ({ cause, left: depth, isHead: true })).reverse();
    const heads: Cause[] = [];
    const opened = new Set<string>();
    for (let next = pending.pop(); next && this.#room > 0; next = pending.pop()) {
      const { cause, isHead } = next;
      const left = next.left - (isMove(cause) ? 0 : 1);
      if (left <= 0 || isLeaf(cause) || opened.has(keyOf(cause))) continue;
      yield* findCauses(this.#past, cause);
      if (cause.decisions.length <= 1 || isHead) {
        cause.tests ??= yield* testCauses(this.#past, cause.decisions);
      }
      if (isHead) heads.push(cause);
      opened.add(keyOf(cause));
      this.#open.add(cause);
      this.#room -= cause.reads.length;
      const values = cause.causes?.filter(isValue) ?? [];
      const below = { left, isHead: isHead && cause.decisions.length === 0 };
      pending.push(...values.map((each) => ({ cause: each, ...below })).reverse());
    }
    return heads;
  }

  /** The stop at which the latest of the values that were asked about is about to be written, or was edited. */
  get stopAtLastWrite(): number | undefined {
    const stops = this.#roots.causes
      .filter((cause) => isValue(cause) && (cause.place || cause.by === "edit"))
      .map(({ place, write }) => (place ? write.step - 1 : write.step));
    return stops.length > 0 ? Math.max(...stops) : undefined;
  }

  /** The rows that are in view, from the top. */
  get rows(): CauseRow[] {
    const above = new Set<string>();
    return causeRows(
      this.#layout((cause) => foldOf(cause, this.#open, above)),
      this.#roots,
    );
  }

  /** For a front end that keeps its own folds: the rows right below `id`, or else the roots, all folded. */
  *level(id?: number): Task<CauseRow[]> {
    const layout = this.#layout((cause) => (isLeaf(cause) ? "leaf" : "folded"));
    if (id === undefined) return causeRows(layout, this.#roots);
    const cause = this.#numbered[id >> 1];
    if (!cause || isLeaf(cause)) return [];
    if (!cause.causes || !cause.tests) this.#checkCurrent();
    yield* findCausesAndTests(this.#past, cause);
    return causeRows(layout, cause, cause);
  }

  get json(): JsonCauses {
    const { program } = this.#past.timeline.code;
    return { expression: this.question, step: this.step, ...jsonCauses(program, this.#roots, this.#open) };
  }

  #layout(fold: RowLayout["foldOf"]): RowLayout {
    const idOf = (cause: Cause, kind: RowKind): number => {
      const number = this.#numbers.get(cause) ?? this.#numbered.push(cause) - 1;
      this.#numbers.set(cause, number);
      return 2 * number + (kind === "decisions" ? 1 : 0);
    };
    return { program: this.#past.timeline.code.program, idOf, foldOf: fold };
  }
}

function isValue({ read }: ValueCause): boolean {
  return read.role === "value";
}

function earliestSince({ tests }: Cause): TestCause[] {
  return tests?.slice(-1).filter(({ decision }) => decision.role === "since") ?? [];
}

function isMove(cause: Cause): boolean {
  return cause.kind === "value" && cause.moved;
}
