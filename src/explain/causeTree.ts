// The answer to "where did this come from?": a tree that is opened on demand, as rows to draw or as JSON.

import type { JsonValue } from "../runtime/format.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { counted, grouped } from "../source/text.ts";
import { Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { type Cause, causeOf, factsOf, investigate } from "./causes.ts";
import type { Read, Role } from "./reads.ts";

/** One line of the tree. It is plain JSON, and its texts are safe to show. */
export interface CauseRow {
  /** For `open` and `fold`. A note shares the id of the cause that it is about. */
  readonly id: number;
  readonly depth: number;
  /** The tree's lines to its left, as in `│ └ `. */
  readonly guide: string;
  /** A `note` has only a `label`, such as `… 2,994 more moves`. A `repeated` cause is open further up. */
  readonly state: "leaf" | "open" | "folded" | "repeated" | "note";
  /** As in `top s = 7`. */
  readonly label: string;
  readonly role: Role;
  /** As in `step 22, line 20`, `step 3, your edit` or `given`. */
  readonly when: string;
  readonly command: string;
  /** As in `7 * 7`, if the command computed the value. */
  readonly working?: string | undefined;
  readonly line?: number | undefined;
  readonly span?: Span | undefined;
  /** Where to go to see it: the stop at which the command is about to run, or at which the edit was made. */
  readonly stop: number;
}

/** What a front end draws. A `CauseTree` is one, and these fields of it are plain JSON. */
export interface CausesView {
  readonly question: string;
  /** The stop at which it was asked. */
  readonly step: number;
  readonly rows: readonly CauseRow[];
  /** It is about a command that fails. */
  readonly failed: boolean;
}

/** Why there are no rows, as the end of a sentence about the question. */
export function whyNoCauses({ failed }: CausesView): string {
  return failed ? "fails before it reads any value" : "reads nothing from the memory";
}

export interface JsonCause {
  readonly text: string;
  readonly value: JsonValue;
  readonly role: Role;
  /** The stop just after the write. */
  readonly step: number;
  /** `null` for an edit, and for the memory at step 0. */
  readonly line: number | null;
  /** `given` or `never set` for the memory at step 0. */
  readonly command: string;
  readonly causes: readonly JsonCause[];
  /** It has causes that are not listed. */
  readonly more: boolean;
  /** How many moves are left out between this cause and the one that lists it. */
  readonly skipped?: number;
  /** Its causes are listed earlier in the tree. */
  readonly repeated?: true;
}

export interface JsonCauses {
  readonly expression: string;
  readonly step: number;
  readonly causes: readonly JsonCause[];
}

export const DEFAULT_DEPTH = 2;
/** However deep a question asks, it stops opening causes once it has this many. */
const MAX_CAUSES = 500;

const AT_START = { given: "given", unset: "never set" } as const;

export class CauseTree {
  /** The stop at which the question was asked. */
  readonly step: number;
  readonly #past: Past;
  readonly #revision: number;
  #roots: Cause[] = [];
  #readsMore = false;
  readonly #open = new Set<Cause>();
  readonly #ids = new Map<Cause, number>();
  readonly #byId: Cause[] = [];

  private constructor(
    timeline: Timeline,
    /** The expression, or the command, that was asked about. */
    readonly question: string,
    readonly failed: boolean,
  ) {
    [this.step, this.#past, this.#revision] = [timeline.position, new Past(timeline), timeline.revision];
  }

  /** `depth` counts the computing steps on a path. An index is opened only if it `failed`. */
  static *ask(
    timeline: Timeline,
    question: { readonly text: string; readonly reads: readonly Read[]; readonly failed?: boolean },
    depth: number,
  ): Task<CauseTree> {
    const tree = new CauseTree(timeline, question.text, question.failed === true);
    const facts = factsOf(question.reads, timeline.code.program);
    for (const fact of facts) tree.#roots.push(yield* causeOf(tree.#past, fact, tree.#past.now));
    tree.#readsMore = question.reads.length > facts.length;
    yield* tree.#unfold(
      tree.#roots.filter((cause) => question.failed || isValue(cause)),
      depth,
    );
    return tree;
  }

  /** Shows a cause's own causes, each followed to the step that computed it. An edit since the question is refused. */
  *open(id: number): Task<void> {
    const cause = this.#byId[id];
    if (!cause || cause.reads.length === 0) return;
    if (cause.causes) this.#open.add(cause);
    else if (this.isCurrent) yield* this.#unfold([cause], cause.moved ? 1 : 2);
    else throw new Refusal("an edit has changed the run since this question; ask it again");
  }

  /** Whether the run is still as it was when the question was asked. */
  get isCurrent(): boolean {
    return this.#revision === this.#past.timeline.revision;
  }

  fold(id: number): void {
    this.#open.delete(this.#byId[id] as Cause);
  }

  *#unfold(causes: readonly Cause[], depth: number): Task<void> {
    const pending = causes.map((cause) => ({ cause, left: depth })).reverse();
    const opened = new Set<string>();
    let count = 0;
    for (let next = pending.pop(); next && count < MAX_CAUSES; next = pending.pop()) {
      const { cause } = next;
      const left = next.left - (cause.moved ? 0 : 1);
      if (left <= 0 || cause.reads.length === 0 || opened.has(keyOf(cause))) continue;
      yield* investigate(this.#past, cause);
      opened.add(keyOf(cause));
      this.#open.add(cause);
      count += cause.reads.length;
      const values = cause.causes?.filter(isValue) ?? [];
      pending.push(...values.map((each) => ({ cause: each, left })).reverse());
    }
  }

  /** The rows that are in view, from the top. */
  get rows(): CauseRow[] {
    const shown = new Set<string>();
    return this.#rowsFrom(this.#roots, this.#readsMore, 0, (cause) => this.#stateOf(cause, shown));
  }

  /** For a front end that keeps its own folds: the causes right below `id`, or else the roots, all folded. */
  *level(id?: number): Task<CauseRow[]> {
    const folded = ({ reads }: Cause): CauseRow["state"] => (reads.length === 0 ? "leaf" : "folded");
    if (id === undefined) return this.#rowsFrom(this.#roots, this.#readsMore, 0, folded);
    yield* this.open(id);
    const { causes = [], readsMore = false } = this.#byId[id] ?? {};
    return this.#rowsFrom(causes, readsMore, 1, folded);
  }

  #rowsFrom(
    top: readonly Cause[],
    topHasMore: boolean,
    topDepth: number,
    stateOf: (cause: Cause) => CauseRow["state"],
  ): CauseRow[] {
    const rows: CauseRow[] = [];
    const pending: { cause: Cause; depth: number; lead: string; last: boolean; rest?: true }[] = [];
    const list = (causes: readonly Cause[], more: boolean, depth: number, lead: string): void => {
      // An index is one row, so it goes right under its command, and the value's journey goes on below it.
      const ordered = depth === 0 ? causes : causes.toSorted((a, b) => Number(isValue(a)) - Number(isValue(b)));
      const entries = ordered.map((cause, at) => ({ cause, depth, lead, last: !more && at === causes.length - 1 }));
      if (more) pending.push({ cause: causes[0] as Cause, depth, lead, last: true, rest: true });
      pending.push(...entries.reverse());
    };
    list(top, topHasMore, topDepth, "");
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { cause, depth, lead, last, rest } = next;
      const guide = depth === 0 ? "" : lead + (last ? "└ " : "├ ");
      const row = { ...wordsFor(cause), id: this.#idOf(cause), depth, guide };
      const note = { ...row, state: "note", when: "", command: "", working: undefined } as const;
      const unplaced = { line: undefined, span: undefined };
      if (rest) {
        rows.push({ ...note, ...unplaced, label: "… and more" });
        continue;
      }
      if (cause.skipped > 0) {
        rows.push({ ...note, ...unplaced, guide: `${lead}┊ `, label: `… ${counted(cause.skipped, "more move")}` });
      }
      const state = stateOf(cause);
      rows.push({ ...row, state });
      const below = depth === 0 ? "" : lead + (last ? "  " : "│ ");
      if (state === "open") list(cause.causes ?? [], cause.readsMore, depth + 1, below);
    }
    return rows;
  }

  get json(): JsonCauses {
    const shown = new Set<string>();
    const convert = (cause: Cause): JsonCause => {
      const { fact, by, write, place, command, skipped } = cause;
      const state = this.#stateOf(cause, shown);
      return {
        text: fact.text,
        value: fact.json,
        role: fact.role,
        step: write.step,
        line: place?.line ?? null,
        command: command ?? AT_START[by as keyof typeof AT_START],
        causes: state === "open" ? (cause.causes ?? []).map(convert) : [],
        more: state === "open" ? cause.readsMore : state !== "leaf",
        ...(skipped > 0 && { skipped }),
        ...(state === "repeated" && { repeated: true }),
      };
    };
    return { expression: this.question, step: this.step, causes: this.#roots.map(convert) };
  }

  /** `shown` collects the causes that are open, from the top. */
  #stateOf(cause: Cause, shown: Set<string>): Exclude<CauseRow["state"], "note"> {
    if (cause.reads.length === 0) return "leaf";
    if (shown.has(keyOf(cause))) return "repeated";
    if (!this.#open.has(cause)) return "folded";
    shown.add(keyOf(cause));
    return "open";
  }

  #idOf(cause: Cause): number {
    const id = this.#ids.get(cause) ?? this.#byId.push(cause) - 1;
    this.#ids.set(cause, id);
    return id;
  }
}

function isValue({ fact }: Cause): boolean {
  return fact.role === "value";
}

function keyOf({ write, moved }: Cause): string {
  return `${write.step} ${write.ordinal} ${write.part} ${moved}`;
}

function wordsFor({
  fact,
  by,
  write,
  place,
  command,
  working,
}: Cause): Omit<CauseRow, "id" | "depth" | "guide" | "state"> {
  const step = `step ${grouped(write.step)}`;
  return {
    label: `${fact.text} = ${fact.shown}`,
    role: fact.role,
    when: by === "given" || by === "unset" ? AT_START[by] : `${step}, ${place ? `line ${place.line}` : "your edit"}`,
    command: command ?? "",
    working,
    ...place,
    stop: write.step - (place ? 1 : 0),
  };
}
