// The writes to some variables during one stretch of a replay, packed so that millions are cheap to keep and to scan.

import type { Address, Value } from "../runtime/memory.ts";
import { type Flow, type Location, readAt, type Stamp, type ValuePart } from "./origins.ts";
import { RESULT } from "./writers.ts";

export interface Write extends Stamp {
  readonly address: Address;
  /** The step is a call, which has made the variable and left it unset. */
  readonly unsets?: boolean;
  /** The part of the written value that is asked about. Only a whole collection has other parts than "whole". */
  readonly part: ValuePart;
  /** Where the written part lay before, if the write only moved it, or counted a length up or down. */
  readonly source: Location | undefined;
}

/**
 * What a write does to its variable. `GROW` is a store past the end of an array. `UNSET` is a call that brings a local
 * into being without a value, so that no search runs on into an earlier call that had the same cell.
 * For `VARIABLE`, the entry's position is 1 if the write changed the length, and else 0.
 * For `REMOVE`, its `FROM` counts the further removals that it stands for.
 */
export const [VARIABLE, CELL, GROW, INSERT, REMOVE, UNSET] = [0, 1, 2, 3, 4, 5] as const;

/** Stand-ins for a source's address: the value has no source, or its `Flow` tells it. */
export const [COMPUTED, FLOWED] = [RESULT + 1, RESULT + 2];
/** Stand-ins for a position in the source. */
export const [WHOLE, LENGTH] = [-1, -2] as const;

/** An entry's fields. */
const [STEP, TARGET, AT, SOURCE, FROM, SIZE] = [0, 1, 2, 3, 4, 5] as const;

/** About what a stretch of four million steps writes. */
const MOST_ENTRIES = 2 ** 21;

export class Journal {
  #entries = new Int32Array(SIZE * 4096);
  #end = 0;
  #firstStep = 0;
  #flows: Flow[] = [];
  /** The ordinal of each entry that an edit made. */
  readonly #ordinals = new Map<number, number>();

  #only: Value | undefined;

  /** A move keeps its value. So a journal in which `only` one integer or boolean is sought may leave out all others. */
  restart(step: number, only: Value | undefined): void {
    [this.#end, this.#firstStep, this.#flows, this.#only] = [0, step, [], only];
    this.#ordinals.clear();
  }

  get isCrowded(): boolean {
    return this.#end > SIZE * MOST_ENTRIES;
  }

  needs(value: Value | undefined): boolean {
    return this.#only === undefined || value === this.#only || value === undefined || typeof value === "object";
  }

  /** Where one value is sought, a removal matters only in that the members behind it move up. */
  addRemoval(step: number, address: Address, at: number): void {
    const last = this.#end - SIZE;
    const entries = this.#entries;
    if (this.#only !== undefined) {
      if (at > 0) return;
      if (last >= 0 && entries[last + TARGET] === address * 8 + REMOVE && entries[last + AT] === 0) {
        entries[last + FROM] = (entries[last + FROM] as number) + 1;
        return;
      }
    }
    this.add(step, address, REMOVE, at, COMPUTED, 0);
  }

  add(step: number, address: Address, kind: number, at: number, source: Address, from: number): void {
    const end = this.#end;
    if (end === this.#entries.length) this.#grow();
    const entries = this.#entries;
    entries[end + STEP] = step - this.#firstStep;
    entries[end + TARGET] = address * 8 + kind;
    entries[end + AT] = at;
    entries[end + SOURCE] = source;
    entries[end + FROM] = from;
    this.#end = end + SIZE;
  }

  /** Adds the write of a value that its command settled at an earlier step, as `f(x, g())` does with `x`. */
  addSettled(
    step: number,
    address: Address,
    kind: number,
    at: number,
    source: Address,
    from: number,
    settled: number,
  ): void {
    const flow: Flow = (part) => ({ address: source, part: partAt(from, part), at: readAt(source, settled) });
    this.add(step, address, kind, at, FLOWED, this.#flows.push(flow) - 1);
  }

  #grow(): void {
    // Pages that are never written cost nothing, and copying costs much.
    const entries = new Int32Array(Math.max(this.#entries.length * 2, SIZE * 2 ** 22));
    entries.set(this.#entries);
    this.#entries = entries;
  }

  /** Adds a write by its flow. That is kept only for a whole collection, or a value that was read at an earlier step. */
  addFlow(
    { step, ordinal }: Stamp,
    address: Address,
    kind: number,
    at: number,
    flow: Flow,
    isCollection: boolean,
  ): void {
    if (ordinal > 0) this.#ordinals.set(this.#end, ordinal);
    const source = isCollection ? undefined : flow("whole");
    if (source && !source.at) {
      const { part } = source;
      this.add(step, address, kind, at, source.address, part === "whole" ? WHOLE : part === "length" ? LENGTH : part);
    } else if (source || isCollection) this.add(step, address, kind, at, FLOWED, this.#flows.push(flow) - 1);
    else this.add(step, address, kind, at, COMPUTED, 0);
  }

  /**
   * Takes entries off the end, up to the last one that wrote what lies at a location. If there is none,
   * it gives where that lay at the start of the stretch: a member of a queue was further back then.
   */
  unwind(location: Location): { readonly write: Write } | { readonly write?: undefined; readonly atStart: Location } {
    const { address, part } = location;
    if (location.at) this.#dropFrom(location.at);
    const entries = this.#entries;
    let position = typeof part === "number" ? part : -1;
    for (let entry = this.#end - SIZE; entry >= 0; entry -= SIZE) {
      const target = entries[entry + TARGET] as number;
      if (target >> 3 !== address) continue;
      const kind = target & 7;
      const at = entries[entry + AT] as number;
      if (position >= 0) {
        if (kind === REMOVE && position >= at) position += 1 + (entries[entry + FROM] as number);
        if (kind === REMOVE || (kind !== VARIABLE && kind !== UNSET && at !== position)) continue;
      } else if (part === "length" && (kind === CELL || (kind === VARIABLE && at === 0))) continue;
      this.#end = entry;
      return { write: this.#writeAt(entry, kind, { address, part: position >= 0 ? position : part }) };
    }
    this.#end = 0;
    return { atStart: { ...location, part: position >= 0 ? position : part } };
  }

  #dropFrom({ step, ordinal }: Stamp): void {
    for (; this.#end > 0; this.#end -= SIZE) {
      const entry = this.#end - SIZE;
      const written = this.#firstStep + (this.#entries[entry + STEP] as number);
      if (written < step || (written === step && (this.#ordinals.get(entry) ?? 0) < ordinal)) return;
    }
  }

  #writeAt(entry: number, kind: number, location: Location): Write {
    const { address, part: asked } = location;
    const entries = this.#entries;
    const [origin, from] = [entries[entry + SOURCE] as number, entries[entry + FROM] as number];
    const part = kind === VARIABLE ? asked : "whole";
    let source: Location | undefined;
    if (origin === FLOWED) source = this.#flows[from]?.(part);
    // A push or a pop counts on from the length before it.
    else if (asked === "length" && (kind === INSERT || kind === REMOVE)) source = location;
    // `push s x` moves x into one member, and not into the whole of s.
    else if (origin !== COMPUTED && (kind === VARIABLE || typeof asked === "number")) {
      source = { address: origin, part: partAt(from, part) };
    }
    const step = this.#firstStep + (entries[entry + STEP] as number);
    return { step, ordinal: this.#ordinals.get(entry) ?? 0, address, part, source, unsets: kind === UNSET };
  }
}

/** The part of its source that a `part` of a written value came from. */
function partAt(from: number, part: ValuePart): ValuePart {
  return from === WHOLE ? part : from === LENGTH ? "length" : from;
}
