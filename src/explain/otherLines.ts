// Opens more of a failure's causes, where that brings a line into view that no row names yet.
//
// A fixed depth suits no failure: it spends rows on one line's earlier passes, and stops just short of another line.

import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import type { Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import type { CauseRow } from "./causeRows.ts";
import { type Cause, findCausesAndTests } from "./causes.ts";
import { isLeaf, keyOf } from "./folds.ts";
import { startingValue } from "./startingValue.ts";

export interface OpenTree {
  readonly open: Set<Cause>;
  readonly rows: () => readonly CauseRow[];
  readonly causeOf: (row: CauseRow) => Cause;
}

/** With the failure's own message, these fill a terminal of 24 rows. */
const MAX_ROWS = 18;
/** The terminal UI has room for these at 80×24. */
const FIRST_ROWS = 8;
const NEAREST = 3;
/** Each look at a cause may replay the whole run, so a long run gets few looks. */
const MAX_LOOKS = 60;
const MAX_REPLAYED = 300_000;

/** It looks at the nearest causes first. A path leads from a row that is in view down to the cause to look at. */
export function* openToOtherLines(past: Past, { open, rows, causeOf }: OpenTree): Task<void> {
  let shown = rows();
  const closedOn = (path: readonly Cause[]): Cause[] => path.filter((cause) => !open.has(cause));
  const openIfBetter = (path: readonly Cause[]): boolean => {
    const closed = closedOn(path);
    for (const cause of closed) open.add(cause);
    const wider = rows();
    if (isBetter(wider, shown, failingLine(past.timeline))) shown = wider;
    else for (const cause of closed) open.delete(cause);
    return shown === wider;
  };

  const paths = shown
    .filter(({ state }) => state === "open" || state === "folded")
    .sort((a, b) => a.depth - b.depth)
    .map((row) => [causeOf(row)]);
  const [seen, keys] = [new Set<Cause>(), new Set<string>()];
  let looks = Math.min(MAX_LOOKS, Math.floor(MAX_REPLAYED / past.timeline.position));
  for (const path of paths) {
    if (looks === 0 || shown.length >= MAX_ROWS) return;
    const cause = path.at(-1) as Cause;
    // A step that is met again is worth another look only where it is in view.
    if (isLeaf(cause) || seen.has(cause) || (keys.has(keyOf(cause)) && closedOn(path).length > 1)) continue;
    seen.add(cause);
    keys.add(keyOf(cause));
    looks--;
    if (!open.has(cause)) {
      for (const next of yield* findCausesAndTests(past, cause)) paths.push([...path, next]);
      openIfBetter(path);
    }
    cause.start = yield* startingValue(past, cause);
    if (cause.start && !openIfBetter(path)) cause.start = undefined;
  }
}

/** The nearest lines have to stay the first, and the roots that a small screen shows have to stay in view. */
function isBetter(wider: readonly CauseRow[], shown: readonly CauseRow[], failing: readonly number[]): boolean {
  const [now, before] = [linesIn(wider, failing), linesIn(shown, failing)];
  const keepsNearest = before.slice(0, NEAREST).every((line) => now.indexOf(line) < NEAREST);
  return (
    keepsNearest && rootsInView(wider) === rootsInView(shown) && wider.length <= MAX_ROWS && now.length > before.length
  );
}

function rootsInView(rows: readonly CauseRow[]): number {
  return rows.slice(0, FIRST_ROWS).filter(({ depth }) => depth === 0).length;
}

function linesIn(rows: readonly CauseRow[], first: readonly number[]): number[] {
  return [...new Set([...first, ...rows.flatMap(({ line }) => line ?? [])])];
}

/** The line that the error itself names, unless that is in the spec. */
function failingLine({ code, cursor: { error } }: Timeline): number[] {
  return error?.source === code.program.source ? [lineOf(error.source, error.span)] : [];
}
