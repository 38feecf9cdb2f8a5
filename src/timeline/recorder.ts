// Replays a stretch of the past, and fills a journal with the writes to some variables.

import type { Change } from "../runtime/change.ts";
import type { Code, FlatProcedure, Instruction } from "../runtime/code.ts";
import type { WriteListener } from "../runtime/fast/traps.ts";
import type { Origin } from "../runtime/faults.ts";
import type { Step } from "../runtime/interpreter.ts";
import { type Address, type Memory, typeOf, type Value, valueAt, valueIn } from "../runtime/memory.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import { unlessFailure } from "../source/diagnostic.ts";
import type { Expression, Invocation, Local, SimpleCommand, Test } from "../syntax/tree.ts";
import { targetOf, ungrouped, valueWritten } from "../syntax/walk.ts";
import { type Collection, storedIndex } from "../values/collection.ts";
import { CELL, COMPUTED, GROW, INSERT, type Journal, LENGTH, REMOVE, UNSET, VARIABLE, WHOLE } from "./journal.ts";
import { copyOf, type Flow, type FlowFinder, flowOf, lookedInto, NO_FLOW, type Stamp } from "./origins.ts";
import type { ReplayObserver } from "./timeline.ts";
import { callsOf, RESULT } from "./writers.ts";

const KINDS: Readonly<Record<SimpleCommand["kind"], number | undefined>> = {
  declare: VARIABLE,
  assign: VARIABLE,
  read: VARIABLE,
  store: CELL,
  insert: INSERT,
  remove: REMOVE,
  skip: undefined,
  perform: undefined,
  return: VARIABLE,
  print: undefined,
  "print-text": undefined,
};

export class Recorder {
  readonly #runner: Runner;
  readonly #nodes: ReadonlySet<SimpleCommand | Test>;
  readonly #flows = new WeakMap<Expression, FlowFinder>();

  /** It records what some `writers` write at some `addresses`, or with none, at every address. */
  constructor(
    private readonly code: Code,
    private readonly journal: Journal,
    readonly writers: readonly Instruction[],
    private readonly addresses: ReadonlySet<Address> | undefined,
  ) {
    this.#nodes = new Set(writers.map(({ node }) => node));
    const hasLocals = !addresses || [...addresses].some((address) => address < 0);
    // Compiled code tells of a call only through its plain parameters.
    const isSilent = (call: Invocation): boolean => !call.passing.includes("value") && this.#unsetBy(call).length > 0;
    this.#runner = new Runner(code, {
      arrivals: hasLocals ? writers.filter((each) => callsOf(each).some(isSilent)).map(({ index }) => ({ index })) : [],
      writes: [],
      listenerFor: (node) => this.#listenerFor(node),
      parameterListenerFor: (call, at) =>
        call.passing[at] === "res" ? this.#resultListener() : hasLocals ? this.#argumentListener(call, at) : undefined,
    });
  }

  records(address: Address): boolean {
    return this.addresses?.has(address) ?? true;
  }

  #unsetBy({ procedure }: Invocation): Local[] {
    const { locals } = (this.code.procedures[procedure] as FlatProcedure).node;
    return locals.filter(({ origin }) => origin === "res" || origin === "undeclared");
  }

  #listenerFor(node: SimpleCommand): WriteListener | undefined {
    const kind = KINDS[node.kind];
    if (kind === undefined || !this.#nodes.has(node)) return undefined;
    const listener = this.#listener(kind, valueGiven(node));
    if (node.kind === "return") {
      return this.records(RESULT)
        ? (step, _, from, __, source, value, settled) => listener(step, 1, from, RESULT, source, value, settled)
        : undefined;
    }
    const target = targetOf(node);
    if (!target?.local) return target && this.records(this.code.slots.of(target.name)) ? listener : undefined;
    return (step, at, from, address, source, value, settled) =>
      this.records(address) && listener(step, at, from, address, source, value, settled);
  }

  #listener(kind: number, written: Expression | undefined): WriteListener {
    const { journal } = this;
    if (kind === REMOVE) return (step, at, _, target) => journal.addRemoval(step, target, at);
    const value = written && ungrouped(written);
    const looked = value && lookedInto(value);
    const other = value?.kind === "invoke" ? RESULT : COMPUTED;
    const fixed =
      !looked || looked === value ? WHOLE : value.kind === "query" && value.query === "length" ? LENGTH : undefined;
    return (step, at, from, target, source, given, settled) => {
      if (!journal.needs(given)) return;
      const [origin, position] = [looked ? source : other, fixed ?? from];
      // A result that the step just before has returned is still in its place.
      if (settled < step - 1) journal.addSettled(step, target, kind, at, origin, position, settled);
      else journal.add(step, target, kind, at, origin, position);
    };
  }

  #argumentListener(call: Invocation, parameter: number): WriteListener {
    const listener = this.#listener(VARIABLE, call.operands[parameter]);
    const unset = parameter === call.passing.indexOf("value") ? this.#unsetBy(call) : [];
    return (step, _, from, target, source, value, settled) => {
      if (this.records(target)) listener(step, 1, from, target, source, value, settled);
      this.#recordUnset(step, ~target - parameter, unset);
    };
  }

  #resultListener(): WriteListener {
    return (step, _, __, target, source) =>
      this.records(target) && this.journal.add(step, target, VARIABLE, 0, source, WHOLE);
  }

  #recordUnset(step: number, base: number, locals: readonly Local[]): void {
    for (const { offset } of locals) {
      if (this.records(~(base + offset))) this.journal.add(step, ~(base + offset), UNSET, 0, COMPUTED, 0);
    }
  }

  /**
   * Records the edits at stop `first`, and all that is written from there until `end`.
   * A replay for `only` one value may be long, and so halts if the journal gets crowded after all.
   */
  observer(cursor: Cursor, first: number, end: Stamp, only?: Value): Required<ReplayObserver> {
    const { code, journal } = this;
    let flow = NO_FLOW;
    let edited: Stamp = { step: -1, ordinal: 0 };
    const isWanted = ({ step, ordinal }: Stamp): boolean =>
      step >= first && (step < end.step || (step === end.step && ordinal < end.ordinal));
    journal.restart(first, only);
    return {
      runner: this.#runner,
      halts: ({ state }) => {
        const node = code.instructions[state.pc]?.node;
        // The command at the last stop is not run, and may be one that fails.
        const runs = node && this.#nodes.has(node) && isWanted({ step: state.steps + 1, ordinal: 0 });
        flow = runs ? this.#flowBefore(node, code.program, state.memory, state.steps) : NO_FLOW;
        return only !== undefined && journal.isCrowded;
      },
      stepped: ({ last, state }) => {
        const stamp = { step: state.steps, ordinal: 0 };
        if (last && isWanted(stamp)) this.#recordStep(last, state.memory, stamp, flow);
      },
      editing: (node, origin) => {
        flow = this.#flowBefore(node, origin, cursor.state.memory, cursor.state.steps);
      },
      edited: (change, _, step) => {
        edited = { step, ordinal: edited.step === step ? edited.ordinal + 1 : 1 };
        if (isWanted(edited)) this.#record(change, cursor.state.memory, edited, () => flow);
      },
    };
  }

  /** `memory` is that after the step, and `flow` that of its command's own value. */
  #recordStep({ changes, called, returned }: Step, memory: Memory, stamp: Stamp, flow: Flow): void {
    if (called) {
      const { call, base, caller, waiting } = called;
      for (const change of changes) {
        const operand = call.operands[~change.address - base] as Expression;
        const find = (): Flow =>
          this.#flowOf(operand, this.code.program)({ ...memory, frame: caller, settled: waiting }, stamp.step - 1);
        this.#record(change, memory, stamp, find);
      }
      this.#recordUnset(stamp.step, base, this.#unsetBy(call));
    } else if (returned) {
      const { frame, value } = returned;
      const sources = frame.call.passing.flatMap((how, at) => (how === "res" ? ~(frame.base + at) : []));
      for (const [at, change] of changes.entries())
        this.#record(change, memory, stamp, () => copyOf(sources[at] as Address));
      if (this.records(RESULT)) this.journal.addFlow(stamp, RESULT, VARIABLE, 1, flow, typeof value === "object");
    } else if (changes[0]) this.#record(changes[0], memory, stamp, () => flow);
  }

  #record(change: Change, memory: Memory, stamp: Stamp, flow: () => Flow): void {
    if (!this.records(change.address)) return;
    const held = valueAt(memory, change.address) as Value;
    const [kind, at] = effectOf(change, held);
    this.journal.addFlow(stamp, change.address, kind, at, flow(), kind === VARIABLE && typeof held === "object");
  }

  #flowBefore(node: SimpleCommand | Test, origin: Origin, memory: Memory, done: number): Flow {
    const value = valueGiven(node);
    if (!value) return NO_FLOW;
    // Making a set drops members, so positions do not carry over.
    if (node.kind === "assign" && isSet(valueIn(memory, node.target))) {
      const copied = lookedInto(value);
      if (!copied || !isSet(valueIn(memory, copied))) return NO_FLOW;
    }
    // An index has no value while a call in it is still to be made.
    return unlessFailure(() => this.#flowOf(value, origin)(memory, done)) ?? NO_FLOW;
  }

  #flowOf(value: Expression, { source, dialect }: Origin): FlowFinder {
    const { slots, procedures } = this.code;
    const find = this.#flows.get(value) ?? flowOf(value, { source, dialect, slots, resumes: procedures.length > 0 });
    this.#flows.set(value, find);
    return find;
  }
}

function valueGiven(node: SimpleCommand | Test): Expression | undefined {
  return node.kind === "return" ? node.value : valueWritten(node);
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
