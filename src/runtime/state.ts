// The interpreter's whole state, as plain data. A copy of it is a checkpoint.

import { testsFirst } from "../syntax/walk.ts";
import { bytesOfCollection, type Collection, copyCollection } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { bytesOfPacked, type Packed, pack, unpack } from "../values/packed.ts";
import { type Code, encloses, type FlatLoop, type Instruction } from "./code.ts";
import { bytesOf, copyMemory, emptyMemory, type Memory } from "./memory.ts";
import { bytesOfOutput, copyOutput, emptyOutput, type Output } from "./output.ts";

export interface State<C extends object = Collection> {
  /** The instruction about to run. */
  pc: number;
  steps: number;
  readonly memory: Memory<C>;
  readonly output: Output;
  /** How often each instruction has run. */
  readonly counts: Float64Array;
  /** For each loop, the step at which it was last entered, and how often its test had run by then. */
  readonly enteredAt: Float64Array;
  readonly testsBefore: Float64Array;
  /** The list of checks that come before the instruction. */
  due: number;
  /** For each claim that has held: `true`, or a variant's value when the latest pass started. */
  readonly held: (Int | boolean | undefined)[];
  /** The program has a spec, and has met an input outside its own precondition, so its own claims are not checked. */
  ownClaimsOff: boolean;
}

export interface Run {
  /** Its program has the given values in place of the data that they replace. */
  readonly code: Code;
  readonly state: State;
}

/** For commands that are typed, and for a state that a checkpoint will fill. `startRun` starts a program on its inputs. */
export function initialState(code: Code, memory: Memory = emptyMemory(code.slots)): State {
  return {
    pc: 0,
    steps: 0,
    memory,
    output: emptyOutput(),
    counts: new Float64Array(code.instructions.length),
    enteredAt: new Float64Array(code.loops.length),
    testsBefore: new Float64Array(code.loops.length),
    due: code.firstChecks,
    held: code.claims.map(() => undefined),
    ownClaimsOff: false,
  };
}

export function copyState(state: State): State {
  return copyWith(state, copyCollection);
}

/** A small copy that can only be unpacked, not run. */
export type PackedState = State<Packed>;

export function packState(state: State): PackedState {
  return copyWith(state, pack);
}

/** `spare` is a state that nobody needs any more; its buffers are used again. */
export function unpackState(state: PackedState, spare: State): State {
  return copyWith(state, (packed, slot) => {
    const old = spare.memory.values[slot];
    return unpack(packed, typeof old === "object" ? old : undefined);
  });
}

function copyWith<From extends object, To extends object>(
  state: State<From>,
  copy: (collection: From, slot: number) => To,
): State<To> {
  return {
    pc: state.pc,
    steps: state.steps,
    memory: copyMemory(state.memory, copy),
    output: copyOutput(state.output),
    counts: state.counts.slice(),
    enteredAt: state.enteredAt.slice(),
    testsBefore: state.testsBefore.slice(),
    due: state.due,
    held: state.held.slice(),
    ownClaimsOff: state.ownClaimsOff,
  };
}

export function bytesOfState(state: State): number {
  return bytesBesideMemory(state) + bytesOf(state.memory, bytesOfCollection);
}

export function bytesOfPackedState(state: PackedState): number {
  return bytesBesideMemory(state) + bytesOf(state.memory, bytesOfPacked);
}

function bytesBesideMemory({ output, counts, enteredAt }: State<object>): number {
  return 1024 + bytesOfOutput(output) + counts.byteLength + 2 * enteredAt.byteLength;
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
