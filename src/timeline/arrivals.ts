// Observes a replay for the latest runs of some commands at which a condition held.

import { calling } from "../runtime/calls.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import type { ArrivalTrap } from "../runtime/fast/traps.ts";
import type { Memory } from "../runtime/memory.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import { unlessFailure } from "../source/diagnostic.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Runs } from "./search.ts";

/**
 * The runs of an instruction at which a condition holds. A condition that cannot be evaluated does not hold.
 * A command with calls counts at its own step, which follows them. A call that is a whole command counts as it is made.
 */
export interface Sought extends Runs {
  readonly condition?: Expression | undefined;
}

export interface Found<S extends Sought> {
  readonly sought: S;
  /** The step that the run was. */
  readonly step: number;
}

export interface ArrivalWatch<S extends Sought> {
  readonly runner: Runner;
  readonly halts: (cursor: Cursor) => boolean;
  /** Latest first. */
  readonly found: () => Found<S>[];
}

/** Sees the runs up to step `last`, and keeps the latest `most` of each kind that is sought. */
export function watchArrivals<S extends Sought>(
  code: Code,
  all: readonly S[],
  last: number,
  most: number,
  others: readonly ArrivalTrap[] = [],
): ArrivalWatch<S> {
  const arrivals = all.map((sought) => {
    const { index, condition } = sought;
    const steps = new Float64Array(most);
    let at = 0;
    const tell = (step: number): void => {
      // Compiled code may tell of a step, and then hand it back.
      if (steps[at] === step) return;
      at = at + 1 === most ? 0 : at + 1;
      steps[at] = step;
    };
    return {
      sought,
      steps,
      index,
      condition,
      tell,
      holds: holding(code, code.instructions[index] as Instruction, condition),
    };
  });
  const byIndex = new Map<number, typeof arrivals>();
  for (const each of arrivals) byIndex.set(each.index, [...(byIndex.get(each.index) ?? []), each]);
  // Compiled code tells only of a command's first step.
  const traps = arrivals.map((each) => (code.instructions[each.index]?.calls ? { index: each.index } : each));
  return {
    runner: new Runner(code, { arrivals: [...traps, ...others], writes: [] }),
    halts({ state: { pc, steps, memory } }) {
      if (steps < last) for (const { holds, tell } of byIndex.get(pc) ?? []) if (holds(memory)) tell(steps + 1);
      return false;
    },
    found() {
      const seen = arrivals.flatMap(({ sought, steps }) => Array.from(steps, (step) => ({ sought, step })));
      return seen.filter(({ step }) => step > 0).sort((a, b) => b.step - a.step);
    },
  };
}

function holding(
  { program, slots }: Code,
  { node, calls }: Instruction,
  condition: Expression | undefined,
): (memory: Memory) => boolean {
  const scope = { ...program, slots, resumes: calls };
  const nextCall = calls ? calling(node, scope) : undefined;
  const counted = node.kind === "perform" ? node.call : undefined;
  const evaluate = condition && evaluator<boolean>(condition, scope);
  return (memory) => unlessFailure(() => nextCall?.(memory)?.node === counted && (evaluate?.(memory) ?? true)) === true;
}
