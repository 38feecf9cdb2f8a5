// A tree of causes as rows to draw.

import { commandText } from "../reduction/quote.ts";
import type { Role } from "../reduction/reads.ts";
import { spell } from "../runtime/format.ts";
import { lineOf, type Span } from "../source/source.ts";
import { counted, grouped, listed } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { AT_START, type Cause, type TestCause, type ValueCause } from "./causes.ts";
import type { Decision } from "./decisions.ts";
import { conditionOf } from "./enclosingTests.ts";
import type { Fold } from "./folds.ts";

/** One column of the tree's lines: `│`, `├`, `└`, `┊` or nothing. */
export type Guide = "through" | "branch" | "last" | "gap" | "blank";

/** One line of the tree. It is plain JSON, and its texts are safe to show. */
export interface CauseRow {
  /** For `open` and `fold`. A note shares the id of the cause that it is about. */
  readonly id: number;
  readonly depth: number;
  /** The tree's lines to its left, one for each level of its depth. */
  readonly guides: readonly Guide[];
  /** The same as text, as in `│ └ `. */
  readonly guide: string;
  /** A `note` has only a `subject`, such as `… 2,994 more moves`. */
  readonly state: Fold | "note";
  /** A `test` is a decision, or several that are folded into one row. */
  readonly role: Role | "test";
  /** As in `top s`, or for a decision `ran because`. */
  readonly subject: string;
  readonly value?: string | undefined;
  /** The two together, as in `top s = 7`. */
  readonly label: string;
  /** As in `step 22, line 20`, `step 3, your edit` or `given`. */
  readonly when: string;
  readonly command: string;
  /** As in `7 * 7`, if the command computed the value. */
  readonly working?: string | undefined;
  /** What a decision's test came to, as in `false`. */
  readonly outcome?: string | undefined;
  readonly line?: number | undefined;
  readonly span?: Span | undefined;
  /** The step to go to, to see it done. */
  readonly stop: number;
}

/** The rows at one level: of values, and then of decisions. */
export interface Siblings {
  readonly causes?: readonly ValueCause[] | undefined;
  readonly readsMore: boolean;
  readonly tests?: readonly TestCause[] | undefined;
  readonly start?: ValueCause | undefined;
  /** They are the roots of a question about a failure. */
  readonly failed?: boolean;
}

/** A row stands for a cause, or for all the decisions of one while they are not listed. */
export type RowKind = "cause" | "decisions";

export interface RowLayout {
  readonly program: Program;
  readonly idOf: (cause: Cause, kind: RowKind) => number;
  /** Is asked about each cause in turn, from the top. */
  readonly foldOf: (cause: Cause) => Fold;
}

const GUIDES: Readonly<Record<Guide, string>> = { through: "│ ", branch: "├ ", last: "└ ", gap: "┊ ", blank: "  " };

type Words = Omit<CauseRow, "id" | "depth" | "guides" | "guide" | "state" | "label">;

interface TreeEntry {
  readonly kind: RowKind | "more";
  readonly cause: Cause;
  readonly parent: Cause | undefined;
}

/** The rows below `parent`, or with none, those of the roots. */
export function causeRows({ program, idOf, foldOf }: RowLayout, top: Siblings, parent?: Cause): CauseRow[] {
  const rows: CauseRow[] = [];
  const pending: (TreeEntry & { readonly guides: readonly Guide[] })[] = [];
  const list = (level: Siblings, above: Cause | undefined, lead: readonly Guide[]): void => {
    const placed = entriesOf(level, above).map((entry, at, all) => {
      const guide: Guide = at === all.length - 1 ? "last" : "branch";
      return { ...entry, guides: above ? [...lead, guide] : [] };
    });
    pending.push(...placed.reverse());
  };
  const add = (words: Words, state: CauseRow["state"], id: number, guides: readonly Guide[]): void => {
    const label = words.value === undefined ? words.subject : `${words.subject} = ${words.value}`;
    const guide = guides.map((each) => GUIDES[each]).join("");
    rows.push({ ...words, label, state, id, depth: guides.length, guides, guide });
  };

  list(top, parent, []);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { kind, cause, guides } = next;
    if (kind === "decisions") {
      add(foldedDecisions(program, cause.decisions), "folded", idOf(cause, kind), guides);
      continue;
    }
    const [id, lead] = [idOf(cause, "cause"), guides.slice(0, -1)];
    const words = cause.kind === "value" ? valueWords(cause, next.parent) : testWords(program, cause, next.parent);
    const note = (subject: string): Words => ({ subject, role: words.role, when: "", command: "", stop: words.stop });
    if (kind === "more") {
      add(note("… and more"), "note", id, guides);
      continue;
    }
    if (cause.kind === "value" && cause.skipped > 0) {
      add(note(`… ${counted(cause.skipped, "more move")}`), "note", id, [...lead, "gap"]);
    }
    const state = foldOf(cause);
    add(words, state, id, guides);
    if (state !== "open") continue;
    list(
      withoutShared(cause, next.parent),
      cause,
      guides.length === 0 ? [] : [...lead, guides.at(-1) === "last" ? "blank" : "through"],
    );
  }
  return rows;
}

/** Commands of one pass ran because of the same test, which is listed only under the first. */
function withoutShared(cause: Cause, parent: Cause | undefined): Siblings {
  const [shared] = parent?.decisions ?? [];
  if (cause.reads.length === 0 || shared?.role !== "because") return cause;
  return { ...cause, tests: cause.tests?.filter(({ decision }) => decision.step !== shared.step) };
}

function entriesOf({ causes = [], readsMore, tests, start, failed }: Siblings, parent: Cause | undefined): TreeEntry[] {
  const entry = (kind: TreeEntry["kind"], cause: Cause): TreeEntry => ({ kind, cause, parent });
  const isValue = ({ read }: ValueCause): number => Number(read.role === "value");
  // An index is one row, so it goes right under its command, and the value's moves go on below it.
  const ordered = parent || failed ? causes.toSorted((a, b) => isValue(a) - isValue(b)) : causes;
  const values = ordered.map((cause) => entry("cause", cause));
  if (readsMore) values.push(entry("more", causes[0] as Cause));
  const unlisted = parent && parent.decisions.length > 0 ? [entry("decisions", parent)] : [];
  const decisions = tests?.map((cause) => entry("cause", cause)) ?? unlisted;
  // Most commands that fail should not have run at all, and an index is wrong more often than a length.
  return failed ? [...decisions, ...values] : [...values, ...decisions, ...(start ? [entry("cause", start)] : [])];
}

function valueWords({ read, by, write, place, command, working }: ValueCause, parent: Cause | undefined): Words {
  const step = `step ${grouped(write.step)}`;
  return {
    subject: parent?.start?.read === read ? `starting from ${read.text}` : read.text,
    value: read.shown,
    role: read.role,
    when: by === "command" || by === "edit" ? `${step}, ${place ? `line ${place.line}` : "your edit"}` : AT_START[by],
    command: command ?? "",
    working,
    ...place,
    stop: write.step,
  };
}

function testWords(program: Program, { decision, working }: TestCause, parent: Cause | undefined): Words {
  const { role, step, test, outcome } = decision;
  const line = lineOf(program.source, test.span);
  const wasWritten = parent?.kind !== "value" || parent.by !== "unset";
  return {
    subject: role === "because" ? "ran because" : wasWritten ? "not written again" : "not written",
    role: "test",
    when: `step ${grouped(step)}, line ${line}`,
    command: commandText(program, conditionOf(test).span),
    working,
    outcome: spell(outcome, program.dialect),
    line,
    span: test.span,
    stop: step,
  };
}

function foldedDecisions({ source }: Program, decisions: readonly Decision[]): Words {
  const lines = [...new Set(decisions.map(({ test }) => `${lineOf(source, test.span)}`))];
  const { step, test } = decisions[0] as Decision;
  return {
    subject: counted(decisions.length, "test"),
    role: "test",
    when: `${lines.length > 1 ? "lines" : "line"} ${listed(lines, "and")}`,
    command: "",
    line: lineOf(source, test.span),
    span: test.span,
    stop: step,
  };
}
