// Replays a stretch of the past, and fills a journal with the writes to some variables.

import type { Change } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import type { WriteListener } from "../runtime/fast/traps.ts";
import type { Origin } from "../runtime/faults.ts";
import { lookUp, type Memory, typeOf, type Value } from "../runtime/memory.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import type { SimpleCommand, Test } from "../syntax/tree.ts";
import { targetOf, ungrouped, valueWritten } from "../syntax/walk.ts";
import { type Collection, storedIndex } from "../values/collection.ts";
import { CELL, COMPUTED, GROW, INSERT, type Journal, LENGTH, REMOVE, type Stamp, VARIABLE, WHOLE } from "./journal.ts";
import { type Flow, flowOf, lookedInto, NO_FLOW } from "./origins.ts";
import type { ReplayObserver } from "./timeline.ts";

const KINDS: Readonly<Record<SimpleCommand["kind"], number | undefined>> = {
  declare: VARIABLE,
  assign: VARIABLE,
  read: VARIABLE,
  store: CELL,
  insert: INSERT,
  remove: REMOVE,
  skip: undefined,
  perform: undefined,
  return: undefined,
  print: undefined,
  "print-text": undefined,
};

export class Recorder {
  readonly #runner: Runner;
  readonly #flows = new WeakMap<SimpleCommand | Test, (memory: Memory) => Flow>();

  constructor(
    private readonly code: Code,
    private readonly journal: Journal,
    readonly names: ReadonlySet<string>,
  ) {
    this.#runner = new Runner(code, { arrivals: [], writes: [], listenerFor: (node) => this.#listenerFor(node) });
  }

  #listenerFor(node: SimpleCommand): WriteListener | undefined {
    const [name, kind, written] = [targetOf(node)?.name, KINDS[node.kind], valueWritten(node)];
    if (name === undefined || kind === undefined || !this.names.has(name)) return undefined;
    const { journal, code } = this;
    const [slot, value] = [code.slots.of(name), written && ungrouped(written)];
    const looked = value && lookedInto(value);
    const source = looked ? code.slots.of(looked.name) : COMPUTED;
    const fixed = looked === value ? WHOLE : value?.kind === "query" && value.query === "length" ? LENGTH : undefined;
    return (step, at, from) => journal.add(step, slot, kind, at, source, fixed ?? from);
  }

  /** Records the edits at stop `first`, and all that is written from there until `end`. */
  observer(cursor: Cursor, first: number, end: Stamp): Required<ReplayObserver> {
    const { code, journal } = this;
    let flow = NO_FLOW;
    let edited: Stamp = { step: -1, ordinal: 0 };
    const isWanted = ({ step, ordinal }: Stamp): boolean =>
      step >= first && (step < end.step || (step === end.step && ordinal < end.ordinal));
    const record = (change: Change | undefined, stamp: Stamp): void => {
      if (!change || !this.names.has(change.name) || !isWanted(stamp)) return;
      const held = lookUp(cursor.state.memory, change.name) as Value;
      const [kind, at] = effectOf(change, held);
      journal.addFlow(stamp, code.slots.of(change.name), kind, at, flow, kind === VARIABLE && typeof held === "object");
    };
    journal.restart(first);
    return {
      runner: this.#runner,
      halts: ({ state }) => {
        const node = code.instructions[state.pc]?.node;
        // The command at the last stop is not run, and may be one that fails.
        const runs = node && isWanted({ step: state.steps + 1, ordinal: 0 });
        flow = runs ? this.#flowBefore(node, code.program, state.memory) : NO_FLOW;
        return false;
      },
      stepped: ({ last, state }) => record(last?.changes[0], { step: state.steps, ordinal: 0 }),
      editing: (node, origin) => {
        flow = this.#flowBefore(node, origin, cursor.state.memory);
      },
      edited: (change, _, step) => {
        edited = { step, ordinal: edited.step === step ? edited.ordinal + 1 : 1 };
        record(change, edited);
      },
    };
  }

  #flowBefore(node: SimpleCommand | Test, { source, dialect }: Origin, memory: Memory): Flow {
    const [name, value] = [targetOf(node)?.name, valueWritten(node)];
    if (name === undefined || !value || !this.names.has(name)) return NO_FLOW;
    // Making a set drops members, so positions do not carry over.
    if (node.kind === "assign" && isSet(lookUp(memory, name))) {
      const copied = lookedInto(value);
      if (!copied || !isSet(lookUp(memory, copied.name))) return NO_FLOW;
    }
    const flow = this.#flows.get(node) ?? flowOf(value, { source, dialect, slots: memory.slots });
    this.#flows.set(node, flow);
    return flow(memory);
  }
}

function isSet(value: Value | undefined): boolean {
  return value !== undefined && typeOf(value) === "set";
}

/** `held` is the variable's value after the change. */
function effectOf(change: Change, held: Value): [kind: number, at: number] {
  const collection = held as Collection;
  switch (change.kind) {
    case "variable":
      return [VARIABLE, typeof change.before === "object" && change.before.length === collection.length ? 0 : 1];
    case "cell":
      return [change.growth ? GROW : CELL, storedIndex(collection, change.index)];
    case "insert":
      return [INSERT, collection.length - 1];
    case "remove":
      return [REMOVE, change.type === "queue" ? 0 : collection.length];
  }
}
