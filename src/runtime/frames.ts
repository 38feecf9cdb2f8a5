// Makes a call and a return: the frame and its variables, and where the run goes on.

import { lentAt } from "../syntax/walk.ts";
import { copyCollection, freeze } from "../values/collection.ts";
import type { Call, Return } from "./calls.ts";
import type { Change } from "./change.ts";
import { type Code, type FlatLoop, type FlatProcedure, type Instruction, loopsAround } from "./code.ts";
import {
  addressOf,
  bind,
  cellsOf,
  type Frame,
  frameOf,
  type LoopProgress,
  type Memory,
  ownCells,
  type Settled,
  type Value,
  valueIn,
} from "./memory.ts";
import { jump, type State } from "./state.ts";

/** The step of a call, after it has been counted. It gives the parameters that it has bound. */
export function enter(code: Code, state: State, { node: call, values, reads }: Call): Change[] {
  const { memory, steps, pc } = state;
  const { frame: caller, locals, slots } = memory;
  const { node: procedure, owner, entry, entryChecks } = code.procedures[call.procedure] as FlatProcedure;
  // A result is held by no variable, so it is counted from when its command starts to wait again.
  let cells = cellsOf(memory.settled?.value);
  const kept = (value: Value | undefined): Value | undefined => {
    cells += ownCells(value);
    return typeof value === "object" ? freeze(value) : value;
  };
  let waiting = memory.settled;
  for (const [node, value] of reads)
    waiting = { node, value: kept(value), step: steps, given: undefined, earlier: waiting };
  const first: (Value | undefined)[] = [];
  const frame = {
    procedure,
    call,
    site: pc,
    calledAt: steps,
    depth: (caller?.depth ?? 0) + 1,
    base: caller ? caller.base + caller.procedure.locals.length : code.blockLocals,
    caller,
    outer: frameOf(memory, owner),
    addresses: call.passing.map((how, at) =>
      how === "value" ? undefined : addressOf(memory, slots.keyOf(lentAt(call, at))),
    ),
    first,
    waiting,
    loops: loopsAround(code.instructions[pc]).map((loop) => progressOf(state, loop)),
    cells: 0,
  };
  while (locals.length < frame.base + procedure.locals.length) locals.push(undefined);
  [memory.frame, memory.settled] = [frame, undefined];

  const changes: Change[] = [];
  for (const [at, { variable, isAsked }] of procedure.remembers.entries()) {
    if (call.passing[at] === "value") {
      const [address, after] = [~(frame.base + at), kept(values[at]) as Value];
      bind(memory, address, after);
      changes.push({ kind: "variable", name: variable.name, address, before: undefined, after });
      first.push(after);
    } else {
      const value = valueIn(memory, variable);
      first.push(isAsked || typeof value !== "object" ? kept(value) : undefined);
    }
  }
  frame.cells = cells;
  memory.cells += cells;
  state.due = entryChecks;
  jump(code, state, undefined, entry);
  return changes;
}

/** The step of a return, after it has been counted. It gives the results that it has copied to the caller's variables. */
export function leave(code: Code, state: State, { value }: Return): Change[] {
  const { memory } = state;
  const { locals } = memory;
  const { call, site, base, caller, addresses, first, waiting, loops, cells } = memory.frame as Frame;
  const result = typeof value === "object" ? freeze(value) : value;
  const changes: Change[] = [];
  for (const [at, passing] of call.passing.entries()) {
    if (passing !== "res") continue;
    const held = locals[base + at] ?? 0;
    const [address, after] = [addresses[at] as number, typeof held === "object" ? copyCollection(held) : held];
    const { name } = lentAt(call, at);
    changes.push({ kind: "variable", name, address, before: bind(memory, address, after), after });
  }
  while (locals.length > base) memory.cells -= ownCells(locals.pop());
  memory.cells -= cells;
  memory.frame = caller;

  const instruction = code.instructions[site] as Instruction;
  for (const [at, loop] of loopsAround(instruction).entries()) resume(state, loop, loops[at] as LoopProgress);
  if (instruction.node.kind === "perform" && instruction.node.call === call) {
    [memory.settled, state.due] = [undefined, instruction.nextChecks];
    jump(code, state, site, instruction.next);
  } else {
    memory.settled = { node: call, value: result, step: state.steps, given: first, earlier: waiting };
    [state.pc, state.due] = [site, instruction.resumeChecks];
  }
  return changes;
}

function progressOf({ enteredAt, counts, testsBefore, held }: State, { id, test, variants }: FlatLoop): LoopProgress {
  return {
    enteredAt: enteredAt[id] as number,
    tests: (counts[test] as number) - (testsBefore[id] as number),
    variants: variants.map((claim) => held[claim]),
  };
}

function resume(state: State, { id, test, variants }: FlatLoop, progress: LoopProgress): void {
  state.enteredAt[id] = progress.enteredAt;
  state.testsBefore[id] = (state.counts[test] as number) - progress.tests;
  for (const [at, claim] of variants.entries()) state.held[claim] = progress.variants[at];
}

/** A call that is running, or the program itself, and where it stands. */
interface Activation {
  /** The program itself has none. */
  readonly frame: Frame | undefined;
  /** The call that it waits for. The innermost has none. */
  readonly callee: Frame | undefined;
  readonly pc: number;
  readonly settled: Settled | undefined;
}

/** The innermost first, and the program itself last. */
export function* activationsOf({ memory, pc }: State<object>): Generator<Activation> {
  yield { frame: memory.frame, callee: undefined, pc, settled: memory.settled };
  for (let callee = memory.frame; callee; callee = callee.caller) {
    yield { frame: callee.caller, callee, pc: callee.site, settled: callee.waiting };
  }
}

/** The memory as an activation sees it, for reading. It shares its variables with the memory itself. */
export function memoryOf(memory: Memory, { frame, settled }: Activation): Memory {
  return frame === memory.frame ? memory : { ...memory, frame, settled };
}
