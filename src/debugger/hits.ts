// Decides which breakpoints a stop hits. The answer does not depend on the direction of travel.

import { alters, type Place, writeTo } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import type { HitCount, Traps } from "../runtime/fast/traps.ts";
import { type Memory, sameValue, type Value } from "../runtime/memory.ts";
import type { Cursor } from "../runtime/runner.ts";
import { complaintOf } from "../source/diagnostic.ts";
import { variablesIn } from "../syntax/walk.ts";
import { compare } from "../values/integer.ts";
import type { Breakpoint, CommandBreakpoint, Watch } from "./breakpoints.ts";
import { valueIfAny } from "./expression.ts";
import { fill } from "./template.ts";

export interface Hit {
  readonly breakpoint: Breakpoint;
  /** Why its condition could not be evaluated. That counts as a hit. */
  readonly trouble?: string | undefined;
}

/** Takes a log message, with the breakpoint that it is from. */
export type Logger = (message: string, from: CommandBreakpoint, step: number) => void;

const NONE: readonly Hit[] = [];

/** The breakpoints of one move. */
export class HitTest {
  readonly traps: Traps;
  readonly #onCommands = new Map<number, CommandBreakpoint[]>();
  readonly #watches: Watch[] = [];
  /** What each watched expression was at the last stop. Compiled code passes no change of its variables. */
  readonly #values = new Map<Watch, Value | undefined>();

  /** Without `print`, log messages are left out. */
  constructor(
    private readonly code: Code,
    breakpoints: readonly Breakpoint[],
    private readonly print?: Logger,
  ) {
    for (const breakpoint of breakpoints) {
      if (breakpoint.kind !== "command") this.#watches.push(breakpoint);
      else if (print || !breakpoint.log) {
        const { index } = breakpoint.instruction;
        this.#onCommands.set(index, [...(this.#onCommands.get(index) ?? []), breakpoint]);
      }
    }
    this.traps = {
      arrivals: [...this.#onCommands].flatMap(([index, all]) =>
        all.map(({ hits, condition }) => ({ index, hits, condition: condition?.node })),
      ),
      writes: this.#watches.flatMap<Place>((each) =>
        each.kind === "data" ? each.request.place : variablesIn([each.expression.node]),
      ),
    };
  }

  /** The hits of arriving at the current command. This also prints its log messages, and readies `change`. */
  arrival({ state }: Cursor): readonly Hit[] {
    for (const watch of this.#watches) {
      if (watch.kind === "value") this.#values.set(watch, valueIfAny(state.memory, watch.expression));
    }
    const here = this.#onCommands.get(state.pc);
    if (!here) return NONE;
    const arrivals = (state.counts[state.pc] as number) + 1;
    const hits: Hit[] = [];
    for (const breakpoint of here) {
      const hit = isDue(breakpoint.hits, arrivals) && conditionHit(breakpoint, state.memory);
      if (!hit) continue;
      if (!breakpoint.log || hit.trouble) hits.push(hit);
      else this.print?.(fill(this.code, state.memory, breakpoint.log), breakpoint, state.steps);
    }
    return hits;
  }

  /** The hits of what the last step changed. */
  change({ state, last }: Cursor): readonly Hit[] {
    if (!last?.change || this.#watches.length === 0) return NONE;
    const isChanged = (watch: Watch): boolean =>
      watch.kind === "data"
        ? alters(writeTo(watch.request.place, last.change))
        : !sameValue(this.#values.get(watch), valueIfAny(state.memory, watch.expression));
    return this.#watches.filter(isChanged).flatMap((watch) => conditionHit(watch, state.memory) ?? []);
  }
}

function isDue(hits: HitCount | undefined, arrivals: number): boolean {
  if (!hits) return true;
  return hits.operator === "%" ? arrivals % hits.count === 0 : compare(hits.operator, arrivals, hits.count);
}

function conditionHit(breakpoint: Breakpoint, memory: Memory): Hit | undefined {
  const { condition } = breakpoint;
  try {
    return condition?.evaluate(memory) === false ? undefined : { breakpoint };
  } catch (thrown) {
    return { breakpoint, trouble: `the condition \`${condition?.text}\` failed: ${complaintOf(thrown)}` };
  }
}
