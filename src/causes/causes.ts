// Finds causes: the step that produced a value, and then the causes of what that step read.

import { dryRun, MAX_READS } from "../reduction/dryRun.ts";
import { MAX_QUOTE, stepText } from "../reduction/quote.ts";
import { type Read, stepReads } from "../reduction/reads.ts";
import { filledIn } from "../reduction/reduction.ts";
import type { Origin } from "../runtime/faults.ts";
import { describe, type JsonValue, jsonValue, spell } from "../runtime/format.ts";
import { cellsOf } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { ungrouped, valueWritten } from "../syntax/walk.ts";
import type { Stamp, Write } from "../timeline/journal.ts";
import { givenAtStart, type Past } from "../timeline/past.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { because, type Decision, since } from "./decisions.ts";
import { dependenciesOf } from "./dependencies.ts";
import { conditionOf, type Guard, guardAt } from "./enclosingTests.ts";

/** A read, with its value put into words while it still held. */
export interface ShownRead extends Read {
  readonly shown: string | undefined;
  readonly json: JsonValue | null;
}

/** What a step read, and what let it run. */
interface StepCauses {
  readonly reads: readonly ShownRead[];
  /** It read more than `reads` lists. */
  readonly readsMore: boolean;
  /** First the one that let it run, if one did. A test's own is looked for only with its causes. */
  decisions: readonly Decision[];
  /** One for each read, once they have been looked for. */
  causes?: ValueCause[];
  /** One for each decision, once they have been looked at. */
  tests?: TestCause[];
  /** Where the variable that it updates started, if that is listed too. */
  start?: ValueCause | undefined;
}

export type Cause = ValueCause | TestCause;

export interface TestCause extends StepCauses {
  readonly kind: "test";
  readonly decision: Decision;
  /** What let the test itself be reached. */
  readonly guard: Guard | undefined;
  readonly working: string | undefined;
}

export interface ValueCause extends StepCauses {
  readonly kind: "value";
  readonly read: ShownRead;
  /** The last three have no step. Only `given` may have a place: the command whose data an input has replaced. */
  readonly by: "command" | "edit" | "given" | "first" | "unset";
  readonly write: Write;
  readonly place: { readonly line: number; readonly span: Span } | undefined;
  readonly command: string | undefined;
  readonly working: string | undefined;
  /** It passed on its first read unchanged. */
  readonly moved: boolean;
  /** How many moves lie between this cause and the one that it is listed under. */
  skipped: number;
}

/** A longer chain of moves is shown by its ends. */
const MAX_MOVES = 20;
const END_MOVES = 3;
/** A longer collection's value is given as shortened text, in JSON too. */
const JSON_CELLS = 1000;

export const AT_START = { given: "given", first: "at the start", unset: "never set" } as const;

const START: Write = { step: 0, ordinal: 0, part: "whole", source: undefined };

/** Values come before the reads that only chose a cell. */
export function shownReads(reads: readonly Read[], { dialect }: Origin): ShownRead[] {
  const ordered = [...reads.filter(({ role }) => role === "value"), ...reads.filter(({ role }) => role === "index")];
  return ordered.slice(0, MAX_READS).map((read) => {
    const { value } = read;
    if (read.isMissing) return { ...read, shown: undefined, json: null };
    const json = cellsOf(value) > JSON_CELLS ? describe(value, dialect) : jsonValue(value);
    // A collection is the live one, which is not to be kept.
    return { ...read, value: typeof value === "object" ? 0 : value, shown: spell(value, dialect, 6), json };
  });
}

export function* causeOf(past: Past, read: ShownRead, before: Stamp): Task<ValueCause> {
  if (read.origin) return { ...unwritten(read, read.origin), decisions: [] };
  return yield* explained(past, read, yield* past.lastWrite(read, before), before);
}

export function unwritten(read: ShownRead, by: ValueCause["by"]): Omit<ValueCause, "decisions"> {
  const nothing = { place: undefined, command: undefined, working: undefined };
  return { kind: "value", read, by, write: START, ...nothing, moved: false, reads: [], readsMore: false, skipped: 0 };
}

/** `before` is when the value was read. */
function* explained(past: Past, read: ShownRead, write: Write | undefined, before: Stamp): Task<ValueCause> {
  const { code } = past.timeline;
  const { program } = code;
  if (!write) {
    const by = isGiven(past.timeline, read) ? "given" : "unset";
    const decisions = yield* since(past, read, by === "given" ? 0 : undefined, before);
    return { ...unwritten(read, by), decisions };
  }
  let guard: Guard | undefined;
  const cause = yield* past.visit(write, (pending) => {
    const { reads, moved, working } = dependenciesOf(pending, write.part, read);
    const shown = shownReads(reads, program);
    const { span } = pending.node;
    guard = pending.state && guardAt(code, pending.state);
    const isInput = valueWritten(pending.node)?.kind === "given";
    return (change, edit): Omit<ValueCause, "decisions"> => ({
      kind: "value",
      read,
      skipped: 0,
      by: isInput ? "given" : edit === undefined ? "command" : "edit",
      write,
      place: edit === undefined ? { line: lineOf(program.source, span), span } : undefined,
      command: isInput ? undefined : edit === undefined ? stepText(program, pending.node) : oneLine(edit, MAX_QUOTE),
      working,
      // A member that goes in is not the collection or the length that it changes.
      moved: write.source !== undefined || (moved && (change.kind === "variable" || typeof read.part === "number")),
      reads: shown,
      readsMore: reads.length > shown.length,
    });
  });
  const allowed = yield* because(past, guard, write.step - 1);
  return { ...cause, decisions: [...allowed, ...(yield* since(past, read, write.step, before))] };
}

/** Whether a value that nothing has written was there at step 0. An array that grows has cells that were not. */
export function isGiven(timeline: Timeline, { name, part }: Read): boolean {
  const given = givenAtStart(timeline, name);
  return given !== undefined && (typeof part !== "number" || part < cellsOf(given));
}

/** Goes to each decision, to see what its test read. */
export function* testCauses(past: Past, decisions: readonly Decision[]): Task<TestCause[]> {
  const { code } = past.timeline;
  const tests: TestCause[] = [];
  for (const decision of decisions) {
    const { step, test } = decision;
    const state = yield* past.before(step);
    const dry = dryRun(code.program, state.memory, test.node);
    const reads = stepReads(dry, test.node);
    const shown = shownReads(reads, code.program);
    const condition = conditionOf(test);
    // A lone name, filled in, is the outcome itself.
    const working = reads.length > 0 && ungrouped(condition).kind !== "variable" ? filledIn(dry, condition) : undefined;
    tests.push({
      kind: "test",
      decision,
      guard: guardAt(code, state),
      working,
      reads: shown,
      readsMore: reads.length > shown.length,
      decisions: [],
    });
  }
  return tests;
}

function stampOf(cause: Cause): Stamp {
  return cause.kind === "value" ? cause.write : { step: cause.decision.step, ordinal: 0 };
}

/** Fills in the causes of what a step read. For a move, that is every move of the value. */
export function* findCauses(past: Past, cause: Cause): Task<void> {
  if (cause.causes) return;
  if (cause.kind === "test") cause.decisions = yield* because(past, cause.guard, cause.decision.step - 1);
  const [, ...moves] = cause.kind === "value" && cause.write.source ? yield* movesBefore(past, cause) : [];
  const filled = [cause, ...moves.slice(0, -1)];
  const found: ValueCause[][] = [];
  for (const [at, each] of filled.entries()) {
    const causes = moves.slice(at, at + 1);
    for (const read of each.reads.slice(causes.length)) causes.push(yield* causeOf(past, read, stampOf(each)));
    found.push(causes);
  }
  // Only now, so that a search that is stopped leaves the tree as it was.
  for (const [at, causes] of found.entries()) (filled[at] as Cause).causes = causes;
}

/** Fills in all that is listed right below a cause, and gives it. */
export function* findCausesAndTests(past: Past, cause: Cause): Task<Cause[]> {
  yield* findCauses(past, cause);
  cause.tests ??= yield* testCauses(past, cause.decisions);
  return [...(cause.causes ?? []), ...cause.tests];
}

/** A move, those before it, and the cause that made the value. */
function* movesBefore(past: Past, move: ValueCause): Task<ValueCause[]> {
  const writes: (Write | undefined)[] = [move.write];
  let skipped = 0;
  const keepEnds = (tail: number): void => {
    skipped += writes.splice(END_MOVES, writes.length - END_MOVES - tail).length;
  };
  yield* past.follow(move.reads[0] as ShownRead, move.write, (write) => {
    if (writes.push(write) > 50 * MAX_MOVES) keepEnds(MAX_MOVES);
  });
  if (writes.at(-1)?.source) writes.push(undefined);
  // One more move is kept than is shown, since it tells how the value was named in the next.
  if (writes.length - 1 > MAX_MOVES) keepEnds(END_MOVES + 2);
  const chain = [move];
  for (const write of writes.slice(1)) {
    const reader = chain.at(-1) as ValueCause;
    chain.push(yield* explained(past, reader.reads[0] as ShownRead, write, reader.write));
  }
  if (skipped > 0) {
    chain.splice(END_MOVES, 1);
    (chain[END_MOVES] as ValueCause).skipped = skipped + 1;
  }
  return chain;
}
