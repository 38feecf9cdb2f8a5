// Compares two moments of a loop in all that can steer it: exactly, or cheaply by a fingerprint.

import type { Code, FlatLoop } from "../runtime/code.ts";
import {
  addressOf,
  cellsOf,
  type Key,
  type Memory,
  sameValue,
  typeOf,
  type Value,
  valueAt,
} from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { ALL_TYPES } from "../syntax/tree.ts";
import { cellAt, copyCollection } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { isAtTest, type RunningLoop } from "./running.ts";
import { type Steering, steeringOf } from "./steering.ts";

interface SteeringKey extends Steering {
  readonly key: Key;
}

const ANALYSED = new WeakMap<FlatLoop, readonly SteeringKey[]>();

export function steeringKeys({ program, slots }: Code, loop: FlatLoop): readonly SteeringKey[] {
  const known =
    ANALYSED.get(loop) ?? steeringOf(program, loop.node).map((each) => ({ ...each, key: slots.keyOf(each.variable) }));
  ANALYSED.set(loop, known);
  return known;
}

export function valueIn(memory: Memory, { key, unsetIsZero }: SteeringKey): Value | undefined {
  return valueAt(memory, addressOf(memory, key)) ?? (unsetIsZero ? 0 : undefined);
}

/** A number for the type, and for the length if that matters. */
function shapeOf(value: Value | undefined, { aspect }: SteeringKey): number {
  if (value === undefined) return -1;
  return ALL_TYPES.indexOf(typeOf(value)) + (aspect === "type" ? 0 : ALL_TYPES.length * cellsOf(value));
}

/** Remembers a state at a loop's test, and gives the test of whether a later state repeats it. */
export function remember(code: Code, running: RunningLoop, state: State): (later: State) => boolean {
  const { taken } = state.memory;
  const kept = steeringKeys(code, running.loop)
    .filter(({ overwritten }) => !overwritten)
    .map((variable) => {
      const value = valueIn(state.memory, variable);
      const whole = variable.aspect !== "value" ? undefined : typeof value === "object" ? copyCollection(value) : value;
      return { variable, shape: shapeOf(value, variable), whole };
    });
  return (later) =>
    isAtTest(running, later) &&
    later.memory.taken === taken &&
    kept.every(({ variable, shape, whole }) => {
      const value = valueIn(later.memory, variable);
      return shapeOf(value, variable) === shape && (whole === undefined || sameValue(whole, value));
    });
}

/** How many cells steer, which is what a fingerprint `withCells` costs. */
export function steeringCells(variables: readonly SteeringKey[], memory: Memory): number {
  return variables.reduce((sum, each) => sum + (each.aspect === "value" ? cellsOf(valueIn(memory, each)) : 0), 0);
}

/** A number that two states share, at any command of the loop, if the second repeats the first. It leaves out the variables of a call that is running. */
export function fingerprint(
  variables: readonly SteeringKey[],
  { loop, entry, pc, memory, callee }: RunningLoop,
  innermostPc: number,
  withCells: boolean,
): number {
  const hash = new Hash();
  hash.add(loop.id);
  hash.add(pc);
  hash.add(innermostPc);
  hash.add(entry);
  hash.add(callee?.call.span.start ?? -1);
  hash.add(memory.settled?.node.span.start ?? -1);
  hash.add(memory.taken);
  hash.add(Number(withCells));
  for (const variable of variables) {
    const value = valueIn(memory, variable);
    hash.add(shapeOf(value, variable));
    if (variable.aspect !== "value" || value === undefined) continue;
    if (typeof value !== "object") hash.add(typeof value === "boolean" ? Number(value) : value);
    else if (withCells) for (let index = 0; index < value.length; index++) hash.add(cellAt(value, index));
  }
  return hash.value;
}

/** The largest prime that a double holds exactly. The remainder by it depends on every bit of a wide integer. */
const PRIME = 9007199254740881n;

/** A hash of 52 bits, so that a false match, which costs a replay, is as good as never met. */
class Hash {
  #low = 1;
  #high = 2;

  add(value: Int): void {
    const number = typeof value === "number" ? value : Number(value % PRIME);
    const low = Math.imul(this.#low ^ number, 0x9e3779b1);
    const high = Math.imul(this.#high ^ (number / 2 ** 32) ^ low, 0x85ebca6b);
    this.#low = low ^ (high >>> 15);
    this.#high = high ^ (high >>> 13);
  }

  get value(): number {
    return (this.#high >>> 12) * 2 ** 32 + (this.#low >>> 0);
  }
}
