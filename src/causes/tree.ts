// The answer to "where did this come from?": a tree that is opened on demand.

import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import {
  type Cause,
  causeOf,
  findCauses,
  needsWholeChain,
  shownReads,
  type TestCause,
  testCauses,
  type ValueCause,
} from "./causes.ts";
import { because, withoutResult } from "./decisions.ts";
import { passesAt } from "./earlierPasses.ts";
import { type Folds, foldsOf, isLeaf, keyOf } from "./folds.ts";
import { type JsonCauses, jsonCauses } from "./json.ts";
import { outputCause } from "./output.ts";
import { type CauseRow, causeRows, type RowKind, type RowLayout } from "./rows.ts";
import type { CausesQuestion } from "./subjects.ts";

/** What a front end draws. A `CauseTree` is one, and these fields of it are plain JSON. */
export interface CausesView {
  readonly question: string;
  /** The step at which it was asked. */
  readonly step: number;
  readonly rows: readonly CauseRow[];
  /** The question is about a command that fails. */
  readonly failed: boolean;
}

/** Why there are no rows, as the end of a sentence about the question. */
export function whyNoCauses({ failed }: CausesView): string {
  return failed ? "fails before it reads any value" : "reads nothing from the memory";
}

export const DEFAULT_DEPTH = 2;
/** However deep a question asks, it stops opening causes once it has this many. */
const MAX_CAUSES = 500;
/** In a run this short, following a chain of moves to its source takes no time. */
const SHORT_RUN = 2 ** 18;

/** A cause that is to be opened. */
interface Opening {
  readonly cause: Cause;
  /** The least depth of a question that opens it. */
  readonly depth: number;
  /** No row above it lists a decision. So it lists its own one by one, where lower rows fold several into one. */
  readonly isHead: boolean;
  /** Whether the tests that decided the cause are opened too. Only those of a head are. */
  readonly opensTests: boolean;
}

export class CauseTree {
  /** The step at which the question was asked. */
  readonly step: number;
  readonly #past: Past;
  readonly #revision: number;
  readonly #roots = { causes: [] as ValueCause[], readsMore: false, tests: [] as TestCause[], failed: false };
  readonly #open = new Set<Cause>();
  /** The causes that the user has folded, and that open again as they were. */
  readonly #refolded = new Set<Cause>();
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
    const { text, reads, outputLine, failed = false, guard, emptyReturn } = question;
    const tree = new CauseTree(timeline, text, failed);
    const [past, roots] = [tree.#past, tree.#roots];
    const shown = shownReads(reads, timeline.code.program);
    const reader = { stamp: past.now, passes: passesAt(timeline.code, timeline.cursor.state) };
    for (const read of shown.reads) roots.causes.push(yield* causeOf(past, read, reader));
    if (outputLine !== undefined) roots.causes.push(yield* outputCause(past, outputLine));
    [roots.readsMore, roots.failed] = [shown.readsMore, failed];
    roots.tests = yield* testCauses(past, [
      ...(yield* because(past, guard, timeline.position, timeline.cursor.state.memory.frame)),
      ...(emptyReturn === undefined ? [] : yield* withoutResult(past, emptyReturn)),
    ]);
    const values = roots.causes.filter((cause) => failed || isValue(cause));
    const first = [
      ...values.map((cause) => ({ cause, depth: 1 + costOf(cause), isHead: true, opensTests: true })),
      ...roots.tests.map((cause) => testOpening(cause, DEFAULT_DEPTH + 1)),
    ];
    // The far end of a length's chain is only the first few pushes, which are not worth a long wait.
    yield* tree.#unfold(first, depth, (cause) => isQuick(cause) || (cause as ValueCause).read.part !== "length");
    return tree;
  }

  /**
   * Shows what a row folds away, and follows each value towards the step that computed it, as far as that is quick.
   * Throws a `Refusal` if the run has been edited since the question.
   */
  *open(id: number): Task<void> {
    const cause = this.#numbered[id >> 1];
    if (!cause || isLeaf(cause)) return;
    const wasOpen = this.#open.has(cause) || this.#refolded.has(cause);
    yield* this.#findBelow(cause);
    if (wasOpen) return void this.#open.add(cause);
    const first = [{ cause, depth: 1, isHead: true, opensTests: false }];
    yield* this.#unfold(first, 1, (each) => each === cause || isQuick(each));
  }

  *#findBelow(cause: Cause): Task<void> {
    if (!cause.causes || !cause.tests) this.#checkCurrent();
    yield* findCauses(this.#past, cause);
    cause.tests ??= yield* testCauses(this.#past, cause.decisions);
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

  /** Opens all that one depth opens before it starts on the next, so a deeper question only ever adds rows. */
  *#unfold(first: readonly Opening[], deepest: number, mayOpen: (cause: Cause) => boolean): Task<void> {
    const opened = new Set<string>();
    let [room, deeper] = [MAX_CAUSES, [...first]];
    for (let depth = 1; depth <= deepest && deeper.length > 0; depth++) {
      const pending = deeper.reverse();
      deeper = [];
      for (let next = pending.pop(); next && room > 0; next = pending.pop()) {
        const { cause, isHead } = next;
        if (next.depth > depth) deeper.push(next);
        if (next.depth > depth || isLeaf(cause) || opened.has(keyOf(cause)) || !mayOpen(cause)) continue;
        if (!cause.causes) this.#checkCurrent();
        yield* findCauses(this.#past, cause);
        if (isHead || cause.decisions.length <= 1) yield* this.#findBelow(cause);
        opened.add(keyOf(cause));
        this.#open.add(cause);
        room -= cause.reads.length;
        pending.push(...openingsBelow(next, this.failed).reverse());
      }
    }
  }

  /** The stop at which the latest of the values that were asked about is about to be written, or was edited. */
  get stopAtLastWrite(): number | undefined {
    const stops = this.#roots.causes
      .filter((cause) => isValue(cause) && (cause.place || cause.by === "edit"))
      .map(({ place, stamp }) => (place ? stamp.step - 1 : stamp.step));
    return stops.length > 0 ? Math.max(...stops) : undefined;
  }

  /** The rows that are in view, from the top. */
  get rows(): CauseRow[] {
    return causeRows(this.#layout(this.#folds), this.#roots);
  }

  /** For a front end that keeps its own folds: the rows right below `id`, or else the roots, all folded. */
  *level(id?: number): Task<CauseRow[]> {
    const layout = this.#layout(foldsOf([], new Set()));
    if (id === undefined) return causeRows(layout, this.#roots);
    const cause = this.#numbered[id >> 1];
    if (!cause || isLeaf(cause)) return [];
    yield* this.#findBelow(cause);
    return causeRows(layout, cause, cause);
  }

  get json(): JsonCauses {
    const { program } = this.#past.timeline.code;
    return { expression: this.question, step: this.step, ...jsonCauses(program, this.#roots, this.#folds) };
  }

  get #folds(): Folds {
    return foldsOf([...this.#roots.causes, ...this.#roots.tests], this.#open);
  }

  #layout(folds: Folds): RowLayout {
    const idOf = (cause: Cause, kind: RowKind): number => {
      const number = this.#numbers.get(cause) ?? this.#numbered.push(cause) - 1;
      this.#numbers.set(cause, number);
      return 2 * number + (kind === "decisions" ? 1 : 0);
    };
    return { program: this.#past.timeline.code.program, idOf, ...folds };
  }
}

function isValue({ read }: ValueCause): boolean {
  return read.role === "value";
}

/** What a cause adds to the depth. A move is followed at once. */
function costOf(cause: Cause): number {
  return cause.kind === "value" && cause.moved ? 0 : 1;
}

function isQuick(cause: Cause): boolean {
  return !needsWholeChain(cause) || cause.stamp.step <= SHORT_RUN;
}

function testOpening(cause: TestCause, depth: number): Opening {
  return { cause, depth, isHead: true, opensTests: false };
}

function openingsBelow({ cause, depth, isHead, opensTests }: Opening, failed: boolean): Opening[] {
  const below = { isHead: isHead && cause.decisions.length === 0, opensTests };
  const values = (cause.causes ?? [])
    .filter(isValue)
    .map((each) => ({ cause: each, depth: depth + costOf(each), ...below }));
  const tests = isHead && opensTests ? (cause.tests ?? []) : [];
  // The earliest test that kept a wrong value in place is often where the run should have gone another way.
  const isUrgent = (test: TestCause): boolean => failed && test === tests.at(-1) && test.decision.role === "since";
  return [...values, ...tests.map((test) => testOpening(test, isUrgent(test) ? DEFAULT_DEPTH : DEFAULT_DEPTH + 1))];
}
