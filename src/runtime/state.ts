// The interpreter's whole state, as plain data. A copy of it is a checkpoint.

import { testsFirst } from "../syntax/walk.ts";
import { bytesOfCollection, type Collection, copyCollection } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { bytesOfPacked, type Packed, pack, unpack } from "../values/packed.ts";
import { type Code, encloses, type FlatLoop, type Instruction } from "./code.ts";
import { type Address, bytesOf, copyMemory, emptyMemory, type Memory, valueAt } from "./memory.ts";
import { bytesOfOutput, copyOutput, emptyOutput, type Output } from "./output.ts";

export interface State<C extends object = Collection> {
  /** The instruction about to run. One with calls stays current from its first call until its own step. */
  pc: number;
  steps: number;
  readonly memory: Memory<C>;
  readonly output: Output;
  /** How often each instruction has taken its first step, which for most is its only one. */
  readonly counts: Float64Array;
  /** For each loop of the current frame, the step at which it was entered, and the runs of its test that are not of that entry. */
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
  while (memory.locals.length < code.blockLocals) memory.locals.push(undefined);
  return {
    pc: code.entry,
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
  return copyWith(state, (packed, address) => {
    const old = valueAt(spare.memory, address);
    return unpack(packed, typeof old === "object" && !old.frozen ? old : undefined);
  });
}

function copyWith<From extends object, To extends object>(
  state: State<From>,
  copy: (collection: From, address: Address) => To,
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

/** Moves on to `target`, and notes the loops that this enters. A call comes `from` no instruction of its frame. */
export function jump({ instructions }: Code, state: State, from: number | undefined, target: number): void {
  state.pc = target;
  if (target === instructions.length) return;
  for (let { loop } = instructions[target] as Instruction; loop !== undefined; loop = loop.parent) {
    if (from !== undefined && encloses(loop, from)) break;
    state.enteredAt[loop.id] = state.steps;
    state.testsBefore[loop.id] = state.counts[loop.test] as number;
  }
}

/** Whether the current command has made a call, and so has begun. Only a command that has not begun is arrived at. */
export function isResuming({ memory }: State<object>): boolean {
  return memory.settled !== undefined;
}

/** The pass that a loop around the current instruction is in. A test at the top belongs to the pass it may start. */
export function passOf(state: State, loop: FlatLoop): number {
  const tests = (state.counts[loop.test] as number) - (state.testsBefore[loop.id] as number);
  return passAfter(loop, tests, state.pc, isResuming(state));
}

/** The pass that a frame at `pc` is in, after so many tests of the loop. A test that has begun is counted. */
export function passAfter(loop: FlatLoop, tests: number, pc: number, hasBegun: boolean): number {
  const isCounted = pc === loop.test ? hasBegun : testsFirst(loop.node);
  return isCounted ? tests : tests + 1;
}
