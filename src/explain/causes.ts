// Finds causes: the step that produced a value, and then the causes of what that step read.

import type { Origin } from "../runtime/faults.ts";
import { describe, type JsonValue, jsonValue, spell } from "../runtime/format.ts";
import { cellsOf } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf, type Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import type { Stamp, Write } from "../timeline/journal.ts";
import type { Past } from "../timeline/past.ts";
import { ingredientsOf, MAX_READS } from "./ingredients.ts";
import { commandText, MAX_QUOTE } from "./quote.ts";
import type { Read } from "./reads.ts";

/** A read, with its value put into words while it still held. */
export interface Fact extends Read {
  readonly shown: string;
  readonly json: JsonValue;
}

export interface Cause {
  readonly fact: Fact;
  /** `given` and `unset` are the memory at step 0. */
  readonly by: "command" | "edit" | "given" | "unset";
  /** Its `step` is the stop just after the write. */
  readonly write: Write;
  readonly place: { readonly line: number; readonly span: Span } | undefined;
  readonly command: string | undefined;
  readonly working: string | undefined;
  /** It passed on its first read unchanged. */
  readonly moved: boolean;
  readonly reads: readonly Fact[];
  /** It read more than `reads` lists. */
  readonly readsMore: boolean;
  /** One for each read, once they have been looked for. */
  causes?: Cause[];
  /** How many moves lie between this cause and the one that it is listed under. */
  skipped: number;
}

/** A longer journey is shown by its ends. */
const MAX_MOVES = 20;
const END_MOVES = 3;
/** A longer collection's value is given as shortened text, in JSON too. */
const JSON_CELLS = 1000;

const START: Write = { step: 0, ordinal: 0, part: "whole", source: undefined };

/** Values come before the reads that only chose a cell. */
export function factsOf(reads: readonly Read[], { dialect }: Origin): Fact[] {
  const ordered = [...reads.filter(({ role }) => role === "value"), ...reads.filter(({ role }) => role === "index")];
  return ordered.slice(0, MAX_READS).map((read) => {
    const { value } = read;
    const json = cellsOf(value) > JSON_CELLS ? describe(value, dialect) : jsonValue(value);
    // A collection is the live one, which is not to be kept.
    return { ...read, value: typeof value === "object" ? 0 : value, shown: spell(value, dialect, 6), json };
  });
}

export function* causeOf(past: Past, fact: Fact, before: Stamp): Task<Cause> {
  return yield* explained(past, fact, yield* past.lastWrite(fact, before));
}

function* explained(past: Past, fact: Fact, write: Write | undefined): Task<Cause> {
  const { program } = past.timeline.code;
  if (!write) {
    const by = program.given?.has(fact.name) ? "given" : "unset";
    const nothing = { place: undefined, command: undefined, working: undefined };
    return { fact, by, write: START, ...nothing, moved: false, reads: [], readsMore: false, skipped: 0 };
  }
  return yield* past.visit(write, (scene) => {
    const { reads, moved, working } = ingredientsOf(scene, write.part, fact.value);
    const facts = factsOf(reads, program);
    const { span } = scene.node;
    return (change, edit): Cause => ({
      fact,
      by: edit === undefined ? "command" : "edit",
      write,
      place: edit === undefined ? { line: lineOf(program.source, span), span } : undefined,
      command: edit === undefined ? commandText(program, span) : oneLine(edit, MAX_QUOTE),
      working,
      // A member that goes in is not the collection or the length that it changes.
      moved: write.source !== undefined || (moved && (change.kind === "variable" || typeof fact.part === "number")),
      reads: facts,
      readsMore: reads.length > facts.length,
      skipped: 0,
    });
  });
}

/** Fills in a cause's own causes. For a move, that is the value's whole journey. */
export function* investigate(past: Past, cause: Cause): Task<void> {
  if (cause.causes) return;
  const journey = cause.write.source ? yield* journeyFrom(past, cause) : [cause];
  const found: Cause[][] = [];
  for (const [at, each] of journey.entries()) {
    const next = journey[at + 1];
    if (!next && at > 0) break;
    const causes = next ? [next] : [];
    for (const fact of each.reads.slice(causes.length)) causes.push(yield* causeOf(past, fact, each.write));
    found.push(causes);
  }
  // Only now, so that a search that is stopped leaves the tree as it was.
  for (const [at, causes] of found.entries()) (journey[at] as Cause).causes = causes;
}

/** A move, those before it, and the cause that made the value. */
function* journeyFrom(past: Past, move: Cause): Task<Cause[]> {
  const writes: (Write | undefined)[] = [move.write];
  let skipped = 0;
  const keepEnds = (tail: number): void => {
    skipped += writes.splice(END_MOVES, writes.length - END_MOVES - tail).length;
  };
  yield* past.follow(move.reads[0] as Fact, move.write, (write) => {
    if (writes.push(write) > 50 * MAX_MOVES) keepEnds(MAX_MOVES);
  });
  if (writes.at(-1)?.source) writes.push(undefined);
  // One more move is kept than is shown, since it tells how the value was named in the next.
  if (writes.length - 1 > MAX_MOVES) keepEnds(END_MOVES + 2);
  const journey = [move];
  for (const write of writes.slice(1)) {
    journey.push(yield* explained(past, (journey.at(-1) as Cause).reads[0] as Fact, write));
  }
  if (skipped > 0) {
    journey.splice(END_MOVES, 1);
    (journey[END_MOVES] as Cause).skipped = skipped + 1;
  }
  return journey;
}
