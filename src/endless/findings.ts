// What can be found out about a loop that does not end, as data. words.ts puts it into words.

import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { type Memory, type Value, valueIn } from "../runtime/memory.ts";
import type { Trend } from "../runtime/trend.ts";
import { effectsOf } from "../syntax/scopes/effects.ts";
import type { Test, Variable } from "../syntax/tree.ts";
import { callsIn, variablesIn } from "../syntax/walk.ts";
import { build, type CollectionType, listedAt, storedIndex } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";

export type LoopFinding = Repeat | Drift;

/** A proof that a loop never ends. */
export interface Repeat {
  readonly kind: "repeat";
  readonly loop: FlatLoop;
  /** The first step at which the loop's test is reached with values that come round. */
  readonly from: number;
  /** The step at which those values first come back. */
  readonly again: number;
  /** The number of passes between `from` and `again`. */
  readonly passes: number;
  /** What the first few of those passes start with. Each has the same names. */
  readonly rounds: readonly (readonly ShownValue[])[];
  readonly stalls: readonly Stall[];
  /** The commands and tests that run for ever, in its callees too. No others run again. */
  readonly commands: readonly Instruction[];
  readonly prints: boolean;
  /** The test is a constant and nothing returns, so the loop was written to go on for ever. */
  readonly constant: boolean;
}

/** Why the loop makes no progress. */
export type Stall =
  /** The command runs, and neither it nor any other changes the variable. */
  | { readonly kind: "idle"; readonly command: Instruction; readonly held: ShownValue }
  /** The variable changes, and the command is the last to do so before it is back where it was. */
  | { readonly kind: "undone"; readonly command: Instruction; readonly held: ShownValue }
  /** The command would write a name of the test, or return, but runs no more, because a `test` around it always has this `outcome`. */
  | { readonly kind: "skipped"; readonly command: Instruction; readonly test: Test; readonly outcome: boolean }
  | { readonly kind: "unwritten"; readonly names: readonly string[] };

/** A loop that is still running, and may yet end. */
export interface Drift {
  readonly kind: "drift";
  readonly loop: FlatLoop;
  /** How many passes are complete. */
  readonly passes: number;
  readonly trends: readonly { readonly held: ShownValue; readonly trend: LoopTrend }[];
}

/** What an integer, or a collection's length, does from pass to pass. */
export type LoopTrend = Trend | { readonly kind: "unchanged"; readonly since: number };

/** A variable's value. One that does not exist and reads 0 is given as 0. */
export type ShownValue = { readonly name: string } & (
  | { readonly kind: "scalar"; readonly value: Int | boolean }
  /** `start` is the first cells of its listing. It is left out where only the length is the same each time. */
  | { readonly kind: "collection"; readonly type: CollectionType; readonly length: number; readonly start?: Value }
);

export const SHOWN_CELLS = 8;
export const SHOWN_NAMES = 6;

export function heldIn(memory: Memory, variable: Variable, withCells: boolean): ShownValue {
  const [{ name }, value] = [variable, valueIn(memory, variable) ?? 0];
  if (typeof value !== "object") return { name, kind: "scalar", value };
  const { type, length } = value;
  if (!withCells) return { name, kind: "collection", type, length };
  // One cell more than is shown tells that there are more.
  const kept = { ...value, length: Math.min(length, SHOWN_CELLS + 1) };
  const start = build(type, kept.length, (index) => listedAt(value, storedIndex(kept, index)));
  return { name, kind: "collection", type, length, start };
}

/** The variables that a loop's test reads, itself or by a call, and that have a value or read 0 without one. */
export function testedVariables({ program }: Code, { node }: FlatLoop, memory: Memory): Variable[] {
  const reached = callsIn(node.test).flatMap((call) => [
    ...(effectsOf(program)[call.procedure]?.reaches.values() ?? []),
  ]);
  return distinctNames(
    [...variablesIn([node.test]), ...reached].filter(
      (use) => valueIn(memory, use) !== undefined || (use.unsetIsZero && use.accepts.includes("int")),
    ),
  );
}

/** The first variable of each name, since a message could not tell the others from it. */
export function distinctNames(variables: readonly Variable[]): Variable[] {
  const names = new Set<string>();
  return variables.filter(({ name }) => !names.has(name) && names.add(name));
}
