// Opens more of a failure's causes, where that brings a line into view that no row names yet.
//
// A fixed depth suits no failure: it spends rows on one line's earlier passes, and stops just short of another line.

import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import type { Past } from "../timeline/past.ts";
import { type Cause, findCausesAndTests } from "./causes.ts";
import { isLeaf, keyOf } from "./folds.ts";
import type { CauseRow } from "./rows.ts";
import { startingValue } from "./startingValue.ts";

type Rows = readonly CauseRow[];

export interface OpenTree {
  readonly open: Set<Cause>;
  readonly rows: () => Rows;
  readonly causeOf: (row: CauseRow) => Cause;
}

/** Where a fault can lie: on a line, or with a variable that was never set. */
type Suspect = number | string;

/** With the failure's own message, these fill a terminal of 24 rows. */
const MAX_ROWS = 18;
/** The terminal UI has room for these at 80×24. */
const FIRST_ROWS = 8;
const NEAREST = 3;
/** Each look at a cause may replay the whole run, so a long run gets few looks. */
const MAX_LOOKS = 60;
const MAX_REPLAYED = 200_000;

/** The first round leaves the nearest lines at the top. The second gives that up for lines that are still missing. */
export function* openToOtherLines(past: Past, tree: OpenTree): Task<void> {
  const { code, cursor } = past.timeline;
  const { source } = code.program;
  const failing = cursor.error?.source === source ? [lineOf(source, cursor.error.span)] : [];
  const nearestIn = (rows: Rows): number[] =>
    [...new Set([...failing, ...rows.flatMap(({ line }) => line ?? [])])].slice(0, NEAREST);
  yield* openWhere(past, tree, (wider, shown) => nearestIn(shown).every((line) => nearestIn(wider).includes(line)));
  yield* openWhere(past, tree, () => true);
}

/** It looks at the nearest causes first. A path leads from a row that is in view down to the cause to look at. */
function* openWhere(past: Past, tree: OpenTree, allows: (wider: Rows, shown: Rows) => boolean): Task<void> {
  const { open, rows, causeOf } = tree;
  let shown = rows();
  const suspectsIn = (some: Rows): Set<Suspect> =>
    new Set(some.flatMap((row) => row.line ?? suspectOf(causeOf(row)) ?? []));
  const closedOn = (path: readonly Cause[]): Cause[] => path.filter((cause) => !open.has(cause));
  const openIfBetter = (path: readonly Cause[]): boolean => {
    const closed = closedOn(path);
    for (const cause of closed) open.add(cause);
    const wider = rows();
    const isBetter =
      suspectsIn(wider).size > suspectsIn(shown).size && fits(tree, wider, shown) && allows(wider, shown);
    if (isBetter) shown = wider;
    else for (const cause of closed) open.delete(cause);
    return isBetter;
  };

  const paths = shown
    .filter(({ state }) => state === "open" || state === "folded")
    .sort((a, b) => a.depth - b.depth)
    .map((row) => [causeOf(row)]);
  const [seen, keys] = [new Set<Cause>(), new Set<string>()];
  const looks = Math.min(MAX_LOOKS, Math.floor(MAX_REPLAYED / past.timeline.position));
  for (const path of paths) {
    if (seen.size === looks || shown.length >= MAX_ROWS) return;
    const cause = path.at(-1) as Cause;
    // A step that is met again is worth another look only where it is in view.
    if (isLeaf(cause) || seen.has(cause) || (keys.has(keyOf(cause)) && closedOn(path).length > 1)) continue;
    seen.add(cause);
    keys.add(keyOf(cause));
    if (!open.has(cause)) {
      for (const next of yield* findCausesAndTests(past, cause)) paths.push([...path, next]);
      openIfBetter(path);
    }
    const start = cause.start ? undefined : yield* startingValue(past, cause);
    const suspect = start && suspectOf(start);
    if (suspect === undefined || suspectsIn(shown).has(suspect)) continue;
    cause.start = start;
    if (!openIfBetter(path)) cause.start = undefined;
  }
}

function suspectOf(cause: Cause): Suspect | undefined {
  if (cause.kind !== "value") return undefined;
  return cause.by === "unset" ? cause.read.name : cause.place?.line;
}

/** What the failure read has to stay in view on a small screen, apart from inputs, which the memory shows. */
function fits({ causeOf }: OpenTree, wider: Rows, shown: Rows): boolean {
  const isInput = (cause: Cause): boolean => cause.kind === "value" && cause.by === "given";
  const rootsIn = (rows: Rows): number =>
    rows.slice(0, FIRST_ROWS).filter((row) => row.depth === 0 && !isInput(causeOf(row))).length;
  return wider.length <= MAX_ROWS && rootsIn(wider) === rootsIn(shown);
}
