// A tree of causes as rows to draw.

import { commandText } from "../reduction/quote.ts";
import type { Role } from "../reduction/reads.ts";
import { editName } from "../runtime/change.ts";
import type { Instruction } from "../runtime/code.ts";
import { callText, spell } from "../runtime/format.ts";
import type { Frame } from "../runtime/memory.ts";
import { lineOf, type Span } from "../source/source.ts";
import { counted, grouped, listed } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { RESULT } from "../timeline/writers.ts";
import { AT_START, type Cause, type TestCause, type ValueCause } from "./causes.ts";
import { type Decision, linesOf } from "./decisions.ts";
import type { Pass } from "./earlierPasses.ts";
import { conditionOf } from "./enclosingTests.ts";
import type { Fold, Folds } from "./folds.ts";

/** One column of the tree's lines: `│`, `├`, `└`, `┊` or nothing. */
type Guide = "through" | "branch" | "last" | "gap" | "blank";

/** One line of the tree. It is plain JSON, and its texts are safe to show. */
export interface CauseRow {
  /** For `open` and `fold`. A note shares the id of the cause that it is about. */
  readonly id: number;
  readonly depth: number;
  /** The tree's lines to its left, one for each level of its depth. */
  readonly guides: readonly Guide[];
  /** The guides as text, as in `│ └ `. */
  readonly guide: string;
  /** A `note` has only a `subject`, such as `… 2,994 more moves`. */
  readonly state: Fold | "note";
  /** For a `repeated` row, the open row that lists its causes. */
  readonly see?: { readonly id: number; readonly where: "above" | "below" } | undefined;
  /** A `test` is a decision, or several that are folded into one row. */
  readonly role: Role | "test";
  /** As in `top s`, or for a decision `ran because`. */
  readonly subject: string;
  readonly value?: string | undefined;
  /** The subject and the value together, as in `top s = 7`. */
  readonly label: string;
  /** To show in brackets after the label: any of `index`, `from pass 2` and `in fib(n = 3)`. */
  readonly remark?: string | undefined;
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
interface Siblings {
  readonly causes?: readonly ValueCause[] | undefined;
  readonly readsMore: boolean;
  readonly tests?: readonly TestCause[] | undefined;
  /** These rows are the roots of a question about a failure. */
  readonly failed?: boolean;
}

/** A row stands for a cause, or for all the decisions of one while they are not listed. */
export type RowKind = "cause" | "decisions";

export interface RowLayout extends Folds {
  readonly program: Program;
  readonly idOf: (cause: Cause, kind: RowKind) => number;
}

const GUIDES: Readonly<Record<Guide, string>> = { through: "│ ", branch: "├ ", last: "└ ", gap: "┊ ", blank: "  " };

const MAX_LINES = 4;
/** A longer call is named without its arguments, so that the tree's columns stay in line. */
const MAX_CALL = 24;

type Words = Omit<CauseRow, "id" | "depth" | "guides" | "guide" | "state" | "label">;

interface TreeEntry {
  readonly kind: RowKind | "more";
  readonly cause: Cause;
  readonly parent: Cause | undefined;
}

/** The rows below `parent`, or with none, those of the roots. */
export function causeRows(layout: RowLayout, top: Siblings, parent?: Cause): CauseRow[] {
  const { program, idOf, foldOf, originalOf } = layout;
  const rows: CauseRow[] = [];
  const above = new Set<Cause>();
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
    const words =
      cause.kind === "value" ? valueWords(program, cause, next.parent) : testWords(program, cause, next.parent);
    const note = (subject: string): Words => ({ subject, role: words.role, when: "", command: "", stop: words.stop });
    if (kind === "more") {
      add(note("… and more"), "note", id, guides);
      continue;
    }
    if (cause.kind === "value" && cause.chain?.skipped) {
      const noun = cause.read.part === "length" ? "more change" : "more move";
      add(note(`… ${counted(cause.chain.skipped, noun)}`), "note", id, [...lead, "gap"]);
    }
    const state = foldOf(cause);
    const original = state === "repeated" ? originalOf(cause) : undefined;
    const see = original && ({ id: idOf(original, "cause"), where: above.has(original) ? "above" : "below" } as const);
    add({ ...words, see }, state, id, guides);
    above.add(cause);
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

function entriesOf({ causes = [], readsMore, tests, failed }: Siblings, parent: Cause | undefined): TreeEntry[] {
  const entry = (kind: TreeEntry["kind"], cause: Cause): TreeEntry => ({ kind, cause, parent });
  const isValue = ({ read }: ValueCause): number => Number(read.role === "value");
  // An index is one row, so it goes right under its command, and the value's moves go on below it.
  const ordered = parent || failed ? causes.toSorted((a, b) => isValue(a) - isValue(b)) : causes;
  const values = ordered.map((cause) => entry("cause", cause));
  if (readsMore) values.push(entry("more", causes[0] as Cause));
  const unlisted = parent && parent.decisions.length > 0 ? [entry("decisions", parent)] : [];
  const decisions = tests?.map((cause) => entry("cause", cause)) ?? unlisted;
  // Most commands that fail should not have run at all, so the test that let one run comes first.
  return failed ? [...decisions, ...values] : [...values, ...decisions];
}

function valueWords(program: Program, cause: ValueCause, parent: Cause | undefined): Words {
  const { read, by, stamp, place, command = "", edit, working, leftFrom, passes } = cause;
  const writer = edit ? editName(edit) : `line ${place?.line}`;
  const remarks = [
    read.role === "index" && "index",
    leftFrom && `from ${passText(program, leftFrom, passes)}`,
    read.local?.owner !== undefined && otherCall(program, read.frame, parent, cause.chain?.skipped),
  ];
  return {
    subject: read.text,
    value: read.shown,
    remark: remarks.filter(Boolean).join(", ") || undefined,
    role: read.role,
    when: by === "command" || by === "edit" ? `step ${grouped(stamp.step)}, ${writer}` : AT_START[by],
    command,
    working,
    ...place,
    stop: stamp.step,
  };
}

/** Names the call that a row is in, unless the row above it is in the same one, or is that call's result. */
function otherCall(
  { dialect }: Program,
  frame: Frame | undefined,
  parent: Cause | undefined,
  skipped = 0,
): string | undefined {
  if (!frame || parent?.kind !== "value") return undefined;
  const { read } = parent;
  const above = read.address === RESULT ? parent.frame : read.frame;
  if (skipped === 0 && above?.calledAt === frame.calledAt) return undefined;
  const text = callText(frame, dialect);
  return `in ${text.length > MAX_CALL ? `${frame.procedure.name}(…)` : text}`;
}

/** Names one of the `passes` that a write was in. A plain `pass 2` is of the innermost loop. */
function passText({ source }: Program, pass: Pass, passes: readonly Pass[]): string {
  const text = `pass ${grouped(pass.number)}`;
  if (pass === passes.at(-1)) return text;
  return passes.length === 2 ? `outer ${text}` : `${text} of the loop on line ${lineOf(source, pass.loop.node.span)}`;
}

function testWords(program: Program, { decision, working, frame }: TestCause, parent: Cause | undefined): Words {
  const { role, step, test, outcome, keptOut } = decision;
  const line = lineOf(program.source, test.span);
  const again = parent?.kind === "value" && parent.by === "unset" ? "" : " again";
  const isOfResult = parent ? parent.kind === "value" && parent.read.address === RESULT : true;
  const missed = isOfResult ? "not returned" : `not written${again}`;
  return {
    subject: role === "because" ? "ran because" : `${missed} by ${linesText(program, keptOut, "or")}`,
    role: "test",
    remark: otherCall(program, frame, parent),
    when: `step ${grouped(step)}, line ${line}`,
    command: commandText(program, conditionOf(test).span),
    working,
    outcome: spell(outcome, program.dialect),
    line,
    span: test.span,
    stop: step,
  };
}

/** As in `line 3` or `lines 3 and 5`. */
function linesText(program: Program, commands: readonly Instruction[], link: "and" | "or"): string {
  const lines = linesOf(program, commands).map(String);
  const named = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), "others"] : lines;
  return `${lines.length > 1 && link === "and" ? "lines" : "line"} ${listed(named, link)}`;
}

function foldedDecisions(program: Program, decisions: readonly Decision[]): Words {
  const { step, test } = decisions[0] as Decision;
  return {
    subject: counted(decisions.length, "test"),
    role: "test",
    when: linesText(
      program,
      decisions.map((each) => each.test),
      "and",
    ),
    command: "",
    line: lineOf(program.source, test.span),
    span: test.span,
    stop: step,
  };
}
