// The interpreter's whole state, as plain data. A copy of it is a checkpoint.

import { testsFirst } from "../syntax/walk.ts";
import { copyCollection, packCollection } from "../values/collection.ts";
import { type Code, encloses, type FlatLoop, type Instruction } from "./code.ts";
import { bind, bytesOf, type CollectionCopier, copyMemory, emptyMemory, type Memory } from "./memory.ts";
import { bytesOfOutput, copyOutput, emptyOutput, type Output } from "./output.ts";

export interface State {
  /** The instruction about to run. */
  pc: number;
  steps: number;
  readonly memory: Memory;
  readonly output: Output;
  /** How often each instruction has run. */
  readonly counts: Float64Array;
  /** For each loop, the step at which it was last entered, and how often its test had run by then. */
  readonly enteredAt: Float64Array;
  readonly testsBefore: Float64Array;
}

export function initialState(code: Code, memory: Memory = givenMemory(code)): State {
  return {
    pc: 0,
    steps: 0,
    memory,
    output: emptyOutput(),
    counts: new Float64Array(code.instructions.length),
    enteredAt: new Float64Array(code.loops.length),
    testsBefore: new Float64Array(code.loops.length),
  };
}

/** Adds the program's given values to a memory. */
export function givenMemory({ program, slots }: Code, memory: Memory = emptyMemory(slots)): Memory {
  for (const [name, value] of program.given ?? []) bind(memory, slots.of(name), value);
  return memory;
}

/** `spare` is a state that nobody needs any more; its buffers are used again. */
export function copyState(state: State, spare?: State): State {
  return copyWith(state, (collection, slot) => {
    const old = spare?.memory.values[slot];
    return copyCollection(collection, typeof old === "object" ? old : undefined);
  });
}

/** A small copy that can only be copied back, not run. */
export function packState(state: State): State {
  return copyWith(state, packCollection);
}

function copyWith(state: State, copy: CollectionCopier): State {
  return {
    pc: state.pc,
    steps: state.steps,
    memory: copyMemory(state.memory, copy),
    output: copyOutput(state.output),
    counts: state.counts.slice(),
    enteredAt: state.enteredAt.slice(),
    testsBefore: state.testsBefore.slice(),
  };
}

export function bytesOfState({ memory, output, counts, enteredAt }: State): number {
  return 1024 + bytesOf(memory) + bytesOfOutput(output) + counts.byteLength + 2 * enteredAt.byteLength;
}

/** Counts the current instruction as run, moves on to `target`, and gives the instruction there. */
export function proceed({ instructions }: Code, state: State, target: number): Instruction | undefined {
  const { pc, counts } = state;
  counts[pc] = (counts[pc] as number) + 1;
  state.steps++;
  state.pc = target;
  if (target === instructions.length) return undefined;
  const next = instructions[target] as Instruction;
  for (let { loop } = next; loop !== undefined && !encloses(loop, pc); loop = loop.parent) {
    state.enteredAt[loop.id] = state.steps;
    state.testsBefore[loop.id] = counts[loop.test] as number;
  }
  return next;
}

/** The pass that a loop around the current instruction is in. A test at the top belongs to the pass it may start. */
export function passOf(state: State, loop: FlatLoop): number {
  const tests = (state.counts[loop.test] as number) - (state.testsBefore[loop.id] as number);
  return testsFirst(loop.node) && state.pc !== loop.test ? tests : tests + 1;
}
