// Decides which breakpoints a stop hits. The answer does not depend on the direction of travel.

import { alters, writeTo } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import type { HitCount, Traps } from "../runtime/fast/traps.ts";
import type { Memory } from "../runtime/memory.ts";
import type { Cursor } from "../runtime/runner.ts";
import { complaintOf } from "../source/diagnostic.ts";
import { COMPARISONS } from "../values/integer.ts";
import type { Breakpoint, CommandBreakpoint, DataBreakpoint } from "./breakpoints.ts";
import { show } from "./expression.ts";

export interface Hit {
  readonly breakpoint: Breakpoint;
  /** Why its condition could not be evaluated. That counts as a hit. */
  readonly trouble?: string | undefined;
}

const NONE: readonly Hit[] = [];

/** The breakpoints of one move. */
export class HitTest {
  readonly traps: Traps;
  readonly #onCommands = new Map<number, CommandBreakpoint[]>();
  readonly #onData: DataBreakpoint[] = [];

  /** Without `print`, log messages are left out. */
  constructor(
    private readonly code: Code,
    breakpoints: readonly Breakpoint[],
    private readonly print?: (message: string) => void,
  ) {
    for (const breakpoint of breakpoints) {
      if (breakpoint.kind === "data") this.#onData.push(breakpoint);
      else if (print || !breakpoint.log) {
        const { index } = breakpoint.instruction;
        this.#onCommands.set(index, [...(this.#onCommands.get(index) ?? []), breakpoint]);
      }
    }
    this.traps = {
      arrivals: [...this.#onCommands].flatMap(([index, all]) =>
        all.map(({ hits, condition }) => ({ index, hits, condition: condition?.node })),
      ),
      writes: this.#onData.map(({ request }) => ({ place: request.place, evenUnchanged: false })),
    };
  }

  /** The hits of arriving at the current command. This also prints its log messages. */
  arrival({ state }: Cursor): readonly Hit[] {
    const here = this.#onCommands.get(state.pc);
    if (!here) return NONE;
    const arrivals = (state.counts[state.pc] as number) + 1;
    const hits: Hit[] = [];
    for (const breakpoint of here) {
      const hit = isDue(breakpoint.hits, arrivals) && conditionHit(breakpoint, state.memory);
      if (!hit) continue;
      if (!breakpoint.log || hit.trouble) hits.push(hit);
      else {
        this.print?.(
          breakpoint.log
            .map((part) => (typeof part === "string" ? part : show(this.code, state.memory, part)))
            .join(""),
        );
      }
    }
    return hits;
  }

  /** The hits of what the last step changed. */
  change({ state, last }: Cursor): readonly Hit[] {
    if (!last?.change || this.#onData.length === 0) return NONE;
    return this.#onData.flatMap((breakpoint) =>
      alters(writeTo(breakpoint.request.place, last.change)) ? (conditionHit(breakpoint, state.memory) ?? []) : [],
    );
  }
}

function isDue(hits: HitCount | undefined, arrivals: number): boolean {
  if (!hits) return true;
  return hits.operator === "%" ? arrivals % hits.count === 0 : COMPARISONS[hits.operator](arrivals, hits.count);
}

function conditionHit(breakpoint: Breakpoint, memory: Memory): Hit | undefined {
  const { condition } = breakpoint;
  try {
    return condition?.evaluate(memory) === false ? undefined : { breakpoint };
  } catch (thrown) {
    return { breakpoint, trouble: `the condition \`${condition?.text}\` failed: ${complaintOf(thrown)}` };
  }
}
