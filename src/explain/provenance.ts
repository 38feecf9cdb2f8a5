// Where a value came from: the last write to it, and its changes over time.

import { alters, type Change, describeChange, type Place, placeName, writeTo } from "../runtime/change.ts";
import { spell } from "../runtime/format.ts";
import { cursorAt } from "../runtime/runner.ts";
import { initialState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { lineOf, type Span } from "../source/source.ts";
import { aligned, grouped, listed, oneLine } from "../source/text.ts";
import { searchBack } from "../timeline/search.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { commandText, preview } from "./preview.ts";

interface Write {
  /** The first stop at which the new value can be seen. */
  readonly step: number;
  /** The command that wrote it, or the text of the user's edit. */
  readonly by: Span | string;
  readonly change: Change | string;
}

export interface Explanation {
  readonly lines: readonly string[];
  /** The stop at which the write is about to happen. For an edit, the stop at which it was made. */
  readonly stop: number | undefined;
}

const HISTORY_LENGTH = 50;

function* findWrites(timeline: Timeline, place: Place, evenUnchanged: boolean, wanted: number): Task<readonly Write[]> {
  const { dialect } = timeline.code.program;
  const record = (whole: Change | undefined, by: Span | string, step: number): Write | undefined => {
    const change = writeTo(place, whole);
    if (!change || !(evenUnchanged || alters(change))) return undefined;
    // A collection goes on changing, so it is put into words at once; most other writes are never shown.
    const live = change.kind === "variable" && typeof change.after === "object";
    return { step, by, change: live ? describeChange(change, dialect) : change };
  };
  const { found, pausedAt } = yield* searchBack<Write>(
    timeline,
    {
      traps: { arrivals: [], writes: [{ place, evenUnchanged }] },
      afterStep: ({ last, state }) => last && record(last.change, last.ran, state.steps),
      afterEdit: (change, edit, step) => record(change, edit.text, step),
    },
    0,
    wanted,
  );
  if (pausedAt !== undefined) throw new Refusal("the search was stopped");
  return found;
}

function wordsFor({ code }: Timeline, { step, by, change }: Write): Record<"when" | "command" | "effect", string> {
  const { source, dialect } = code.program;
  const edited = typeof by === "string";
  return {
    when: `step ${grouped(step)}, ${edited ? "your edit" : `line ${lineOf(source, by)}`}`,
    command: oneLine(edited ? by : commandText(code, by), 80),
    effect: typeof change === "string" ? change : describeChange(change, dialect),
  };
}

export function* why(timeline: Timeline, place: Place): Task<Explanation> {
  const [write] = yield* findWrites(timeline, place, true, 1);
  if (!write) return { lines: [`nothing has written ${placeName(place)} yet`], stop: undefined };
  const { when, command, effect } = wordsFor(timeline, write);
  const lines = [`${effect} at ${when}: ${command}`];
  if (typeof write.by === "string") return { lines, stop: write.step };

  const { code } = timeline;
  const cursor = cursorAt(initialState(code));
  yield* timeline.restore(cursor, write.step - 1);
  if ((yield* timeline.advance(cursor, write.step - 1)) === "paused") throw new Refusal("the search was stopped");
  const instruction = code.instructions[cursor.state.pc];
  const reads = instruction ? preview(code, cursor.state.memory, instruction).reads : [];
  const facts = reads.map(({ text, value }) => `${text} = ${spell(value, code.program.dialect)}`);
  return { lines: facts.length > 0 ? [...lines, `it read ${listed(facts, "and")}`] : lines, stop: write.step - 1 };
}

export function* history(timeline: Timeline, place: Place): Task<string[]> {
  const writes = yield* findWrites(timeline, place, false, HISTORY_LENGTH + 1);
  if (writes.length === 0) return [`nothing has written ${placeName(place)} yet`];
  const rows = writes.slice(-HISTORY_LENGTH).map((write) => wordsFor(timeline, write));
  const lines = aligned(rows.map(({ when, effect }) => [when, effect]));
  if (writes.length <= HISTORY_LENGTH) return lines;
  return [`the latest ${HISTORY_LENGTH} changes; go to an earlier step for those before them`, ...lines];
}
