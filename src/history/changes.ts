// The changes of a variable or a cell over time.

import { alters, type Change, describeChange, editName, type Place, placeName, writeTo } from "../runtime/change.ts";
import { spell } from "../runtime/format.ts";
import type { Address, Frame } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Span } from "../source/source.ts";
import { aligned, grouped } from "../source/text.ts";
import { givenAtStart, stopped } from "../timeline/past.ts";
import { searchBack } from "../timeline/search.ts";
import type { Edit, Timeline } from "../timeline/timeline.ts";
import { holderOf } from "../timeline/writers.ts";

const HISTORY_LENGTH = 50;

/** A place as a call names it. */
interface Followed extends Place {
  readonly address: Address;
  readonly frame: Frame | undefined;
}

/** Writes under another name, as through a `var` parameter, are among them. A local's history starts with its call. */
export function* history(timeline: Timeline, place: Followed): Task<string[]> {
  const { dialect, source } = timeline.code.program;
  const born = holderOf(timeline.code, place.frame, place.address)?.frame?.calledAt ?? 0;
  /** Most rows are never shown, so they are put into words late. A collection is worded at once, since it goes on changing. */
  const row = (whole: Change | undefined, step: number, by: Span | Edit): (() => [string, string]) | undefined => {
    const change = whole?.address === place.address ? writeTo(place, { ...whole, name: place.name }) : undefined;
    if (!alters(change)) return undefined;
    const early = change.kind === "variable" && typeof change.after === "object" && describeChange(change, dialect);
    return () => [
      `step ${grouped(step)}, ${"start" in by ? `line ${lineOf(source, by)}` : editName(by)}`,
      early || describeChange(change, dialect),
    ];
  };
  const { found, pausedAt } = yield* searchBack(
    timeline,
    {
      traps: { arrivals: [], writes: [place] },
      afterStep: ({ last, state }) =>
        last &&
        row(
          last.changes.findLast(({ address }) => address === place.address),
          state.steps,
          last.ran,
        ),
      afterEdit: (change, edit, step) => row(change, step, edit),
    },
    Math.max(0, born - 1),
    HISTORY_LENGTH + 1,
  );
  if (pausedAt !== undefined) throw stopped();
  const rows = found.slice(-HISTORY_LENGTH).map((words) => words());
  if (found.length > HISTORY_LENGTH) {
    return [`the latest ${HISTORY_LENGTH} changes; go to an earlier step for those before them`, ...aligned(rows)];
  }
  const first = place.index === undefined ? givenAtStart(timeline, place.address) : undefined;
  if (first !== undefined) rows.unshift(["step 0, given", `${place.name} = ${spell(first, dialect)}`]);
  return rows.length > 0 ? aligned(rows) : [`nothing has written ${placeName(place)} yet`];
}
