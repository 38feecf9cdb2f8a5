// The memories that the shell goes through: those it can undo, what differs between two, and what may take one over.

import { namesOf } from "../inputs/uses.ts";
import { describeChange } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import { bind, bindings, cellsOf, copyMemory, lookUp, type Memory, sameValue } from "../runtime/memory.ts";
import { writtenValues } from "../runtime/programInputs.ts";
import { Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Program } from "../syntax/program.ts";
import { callsIn, writtenAt } from "../syntax/walk.ts";
import { isWiderThan } from "../values/integer.ts";
import type { Definitions } from "./definitions.ts";

const UNDO_BYTES = 256 * 2 ** 20;
const UNDO_DEPTH = 1000;

/** What the shell keeps from one input to the next. */
interface Kept {
  readonly memory: Memory;
  readonly definitions: Definitions;
}

/** Earlier memories, which nothing changes again. Each shares with the next the collections that were not written. */
export class UndoStack {
  readonly #past: (Kept & { readonly bytes: number })[] = [];

  get latest(): Kept | undefined {
    return this.#past.at(-1);
  }

  push({ memory, definitions }: Kept, bytes: number): void {
    const past = this.#past;
    past.push({ memory, definitions, bytes: bytes + memory.values.length * 16 });
    const total = (): number => past.reduce((sum, each) => sum + each.bytes, 0);
    while (past.length > UNDO_DEPTH || (past.length > 1 && total() > UNDO_BYTES)) past.shift();
  }

  pop(): void {
    this.#past.pop();
  }
}

export function differences(from: Memory, to: Memory, dialect: Dialect): string[] {
  const gone = bindings(from).filter(({ name }) => lookUp(to, name) === undefined);
  const changes = bindings(to).flatMap(({ name, value: after }) => {
    const before = lookUp(from, name);
    return before === after || sameValue(before, after)
      ? []
      : describeChange({ kind: "variable", name, address: to.slots.of(name), before, after }, dialect);
  });
  return [...changes, ...gone.map(({ name }) => `${name} is gone`)];
}

/** Refuses a dialect that has no integer as large as one in the memory. */
export function fitFor(memory: Memory, dialect: Dialect, advice = "give it a smaller value, or :clear"): Dialect {
  const wide = bindings(memory).find(({ value }) => isWiderThan(64, value));
  if (!wide || dialect.grammar.unbounded) return dialect;
  throw new Refusal(`${oneLine(wide.name, 40)} would not fit in the 64 bits of ${dialect.name}; first ${advice}`);
}

export function slotsWritten({ instructions, slots }: Code): Set<number> {
  const nodes = instructions.flatMap(({ node, calls }) => (calls ? [node, ...callsIn(node)] : node));
  return new Set([...namesOf(nodes.flatMap(writtenAt))].map((name) => slots.of(name)));
}

/** The memory without the variables of its blocks, and without any calls that an error has cut short. */
export function withoutLocals(memory: Memory): Memory {
  if (memory.locals.length === 0 && !memory.frame && !memory.settled) return memory;
  const cells = bindings(memory).reduce((sum, { value }) => sum + cellsOf(value), 0);
  return { ...memory, locals: [], frame: undefined, settled: undefined, cells };
}

/** For `old`, the first values are those that the commands find, or that they have written in. */
export function withFirstValues(memory: Memory, found: Memory, program: Program): Memory {
  const first = copyMemory(found, (collection) => collection);
  for (const [name, value] of writtenValues(program)) bind(first, first.slots.of(name), value);
  return { ...memory, start: { ...memory.start, first: () => first } };
}
