// Finds causes: the step that produced a value, and then the causes of what that step read.

import { dryRun, MAX_READS } from "../reduction/dryRun.ts";
import { MAX_QUOTE, stepText } from "../reduction/quote.ts";
import { type Read, stepReads } from "../reduction/reads.ts";
import { filledIn } from "../reduction/reduction.ts";
import type { Origin } from "../runtime/faults.ts";
import { describe, type JsonValue, jsonValue, spell } from "../runtime/format.ts";
import { cellsOf, type Frame, type Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Span } from "../source/source.ts";
import { counted, oneLine } from "../source/text.ts";
import { ungrouped, valueWritten } from "../syntax/walk.ts";
import type { Write } from "../timeline/journal.ts";
import type { Stamp } from "../timeline/origins.ts";
import { givenAtStart, type Past } from "../timeline/past.ts";
import type { Edit } from "../timeline/timeline.ts";
import { holderOf, RESULT } from "../timeline/writers.ts";
import { handoverOf } from "./calls.ts";
import { because, type Decision, since, sinceCall } from "./decisions.ts";
import { dependenciesOf } from "./dependencies.ts";
import { earlierPass, type Pass, passesAt } from "./earlierPasses.ts";
import { conditionOf, type Guard, guardAt, guardsOf } from "./enclosingTests.ts";

/** A read, with its value put into words while it still held. */
interface ShownRead extends Read {
  readonly shown: string | undefined;
  readonly json: JsonValue | null;
}

/** When some values were read: by a step, or by a question. */
interface Reader {
  readonly stamp: Stamp;
  readonly passes: readonly Pass[];
}

/** What a step read, and what let it run. */
interface StepCauses extends Reader {
  /** The call in which the step ran. */
  readonly frame?: Frame | undefined;
  readonly reads: readonly ShownRead[];
  /** The step read more values than `reads` lists. */
  readonly readsMore: boolean;
  /** The computation with its values filled in, as in `7 * 7`. */
  readonly working?: string | undefined;
  /** The decision that let the step run comes first. For a test, it is looked for only with the test's causes. */
  decisions: readonly Decision[];
  /** One for each read, once they have been looked for. */
  causes?: ValueCause[];
  /** One for each decision, once they have been looked at. */
  tests?: TestCause[];
}

export type Cause = ValueCause | TestCause;

export interface TestCause extends StepCauses {
  readonly kind: "test";
  readonly decision: Decision;
  /** What let the test itself be reached. */
  readonly guard: Guard | undefined;
}

export interface ValueCause extends StepCauses {
  readonly kind: "value";
  readonly read: ShownRead;
  readonly by: "command" | "edit" | keyof typeof AT_START;
  readonly stamp: Write;
  /** A `given` value has a place too, if it replaces the data of a command. */
  readonly place?: { readonly line: number; readonly span: Span } | undefined;
  readonly command?: string | undefined;
  readonly edit?: Edit | undefined;
  /** The step only passed on its first read, as `y := x` does, or counted on from it, as a push does from a length. */
  readonly moved: boolean;
  /** The pass of the write, if the value was read in a later one. */
  readonly leftFrom?: Pass | undefined;
  readonly chain?: Chain;
}

/** A cause's place in a chain of moves. The chain's first move has no `Chain`. */
interface Chain {
  readonly movesAbove: number;
  /** How many of the moves above are left out, between this cause and the one that it is listed under. */
  readonly skipped: number;
  /** The writes that are further down, once the value has been followed to its source. */
  readonly below: readonly Write[] | undefined;
}

/** A longer chain of moves is shown by its ends. */
const MAX_MOVES = 20;
const END_MOVES = 3;
/** A longer collection's value is given as shortened text, in JSON too. */
const JSON_CELLS = 1000;

/** The words for a value that no step wrote. */
export const AT_START = { given: "given", first: "at the start", unset: "never set" } as const;

const START: Write = { step: 0, ordinal: 0, address: Number.NaN, part: "whole", source: undefined };

/** Values come before the reads that only chose a cell. */
export function shownReads(all: readonly Read[], { dialect }: Origin): Pick<StepCauses, "reads" | "readsMore"> {
  const ordered = [...all.filter(({ role }) => role === "value"), ...all.filter(({ role }) => role === "index")];
  const reads = ordered.slice(0, MAX_READS).map((read) => {
    const { value } = read;
    if (read.isMissing) return { ...read, shown: undefined, json: null };
    const json = cellsOf(value) > JSON_CELLS ? describe(value, dialect) : jsonValue(value);
    // A collection is the live one, which later steps change.
    return { ...read, value: typeof value === "object" ? 0 : value, shown: spell(value, dialect, 6), json };
  });
  return { reads, readsMore: all.length > reads.length };
}

export function* causeOf(past: Past, read: ShownRead, reader: Reader): Task<ValueCause> {
  if (read.origin) return unwritten(read, read.origin);
  const holder = holderOf(past.timeline.code, read.frame, read.address);
  return yield* explained(past, read, yield* past.lastWrite(read, read.at ?? reader.stamp, holder), reader);
}

export function unwritten(read: ShownRead, by: keyof typeof AT_START): ValueCause {
  const nothing = { passes: [], reads: [], readsMore: false, decisions: [] };
  return { kind: "value", read, by, stamp: START, moved: false, ...nothing };
}

function* explained(past: Past, read: ShownRead, write: Write | undefined, reader: Reader): Task<ValueCause> {
  const given = write ? undefined : givenAtStart(past.timeline, read.address);
  const cause = write && !write.unsets ? yield* written(past, read, write) : fromInput(read, given);
  const kept = yield* since(past, read, write?.step ?? (cause.by === "given" ? 0 : undefined), read.at ?? reader.stamp);
  return { ...cause, decisions: [...cause.decisions, ...kept], leftFrom: earlierPass(cause.passes, reader.passes) };
}

/** An array that grows reads 0 past its end, and that 0 was never given. */
function fromInput(read: ShownRead, given: Value | undefined): ValueCause {
  if (given === undefined) return unwritten(read, "unset");
  if (typeof read.part !== "number" || read.part < cellsOf(given)) return unwritten(read, "given");
  return { ...unwritten(read, "unset"), working: `past the end: the input has ${counted(cellsOf(given), "cell")}` };
}

function* written(past: Past, read: ShownRead, write: Write): Task<ValueCause> {
  const { code } = past.timeline;
  const { program } = code;
  let guard: Guard | undefined;
  const cause = yield* past.visit(write, (pending): ValueCause => {
    const { node, memory, state, edit } = pending;
    const handover = state && handoverOf(code, state, write);
    const { span } = handover ?? node;
    const place = state && { line: lineOf(program.source, span), span };
    guard = state && guardAt(code, state);
    const value = valueWritten(node);
    if (value?.kind === "given") {
      const input = fromInput(read, memory.start.given.get(value.name));
      return input.by === "given" ? { ...input, stamp: write, place } : input;
    }
    const { reads, moved, working } = handover ?? dependenciesOf(pending, write.part, read);
    return {
      kind: "value",
      read,
      by: edit ? "edit" : "command",
      stamp: write,
      passes: state ? passesAt(code, state) : [],
      place,
      command: edit ? oneLine(edit.text, MAX_QUOTE) : (handover?.command ?? stepText(program, node)),
      frame: memory.frame,
      edit,
      working,
      moved,
      decisions: [],
      ...shownReads(reads, program),
    };
  });
  const { frame, place } = cause;
  const decisions = yield* because(past, guard, write.step - 1, frame);
  if (write.address !== RESULT || !frame || !place) return { ...cause, decisions };
  // No test guards the `return` after a loop, but the loop's tests have kept the call from returning earlier.
  return { ...cause, decisions: [...decisions, ...(yield* sinceCall(past, frame, write.step, guardsOf(code, place)))] };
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
    const condition = conditionOf(test);
    // A lone name, filled in, is the outcome itself.
    const working = reads.length > 0 && ungrouped(condition).kind !== "variable" ? filledIn(dry, condition) : undefined;
    tests.push({
      kind: "test",
      decision,
      stamp: { step, ordinal: 0 },
      passes: passesAt(code, state),
      frame: state.memory.frame,
      guard: guardAt(code, state),
      working,
      decisions: [],
      ...shownReads(reads, code.program),
    });
  }
  return tests;
}

/** Fills in the causes of what a step read. */
export function* findCauses(past: Past, cause: Cause): Task<void> {
  if (cause.causes) return;
  if (cause.kind === "test") cause.decisions = yield* because(past, cause.guard, cause.decision.step - 1, cause.frame);
  const causes = cause.kind === "value" && cause.stamp.source ? [yield* earlierMove(past, cause)] : [];
  for (const read of cause.reads.slice(causes.length)) causes.push(yield* causeOf(past, read, cause));
  // Only now, so that a search that is stopped leaves the tree as it was.
  cause.causes = causes;
}

/** Whether the next cause of a chain can be listed only once all its moves are counted, which replays the whole run. */
export function needsWholeChain(cause: Cause): boolean {
  return cause.kind === "value" && cause.stamp.source !== undefined && cause.chain?.movesAbove === END_MOVES - 1;
}

/** The cause of the value that a step moved. In a long chain, that skips to the chain's far end. */
function* earlierMove(past: Past, move: ValueCause): Task<ValueCause> {
  let [reader, below, skipped] = [move, move.chain?.below, 0];
  if (needsWholeChain(move)) {
    const { count, earliest } = yield* past.moves(movedRead(move), move.stamp, MAX_MOVES);
    below = earliest;
    if (END_MOVES + count > MAX_MOVES) {
      const listed = earliest.findLastIndex(({ source }) => source) + 1 - END_MOVES;
      // The last move that is left out tells how the value was named in it. The move after it read what it wrote.
      const [next, last] = earliest.slice(listed - 2) as [Write, Write];
      reader = yield* written(past, { ...movedRead(move), ...next.source }, last);
      [below, skipped] = [earliest.slice(listed), count - END_MOVES];
    }
  }
  const read = movedRead(reader);
  const cause = below ? yield* explained(past, read, below[0], reader) : yield* causeOf(past, read, reader);
  return {
    ...cause,
    chain: { movesAbove: (move.chain?.movesAbove ?? 0) + 1 + skipped, skipped, below: below?.slice(1) },
  };
}

function movedRead({ reads }: ValueCause): ShownRead {
  return reads[0] as ShownRead;
}
