// Decides which breakpoints a stop hits. The answer does not depend on the direction of travel.

import { alters, type Change, describeChange, placeName, writeTo } from "../../runtime/change.ts";
import type { Code } from "../../runtime/code.ts";
import type { Traps, WriteTrap } from "../../runtime/fast/traps.ts";
import { spell } from "../../runtime/format.ts";
import { addressOf, type Memory, sameValue, type Value } from "../../runtime/memory.ts";
import type { Cursor } from "../../runtime/runner.ts";
import { isResuming } from "../../runtime/state.ts";
import { complaintOf, diagnosticOf, unlessFailure } from "../../source/diagnostic.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import { variablesIn } from "../../syntax/walk.ts";
import { type Environment, failureOfQuestion } from "../expression.ts";
import { FrameIndex, NO_LOCALS } from "../stack.ts";
import {
  type Breakpoint,
  type CommandBreakpoint,
  type DataBreakpoint,
  isDue,
  type Watch,
  watchedSource,
} from "./breakpoints.ts";
import { fill } from "./logMessage.ts";

export interface Hit {
  readonly breakpoint: Breakpoint;
  /** Why its condition could not be evaluated. That counts as a hit. */
  readonly trouble?: string | undefined;
  /** What a watch saw, as in `3 → 4`. */
  readonly change?: string;
  /** The run has gone back to just before that change, so it is the next step that makes it. */
  readonly isAhead?: true;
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
  readonly #frames = new FrameIndex();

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
      writes: this.#watches.flatMap((watch) => writeTraps(code, watch)),
    };
  }

  /** The hits of arriving at the current command. This also prints its log messages, and readies `change`. */
  arrival({ state }: Cursor): readonly Hit[] {
    for (const watch of this.#watches) {
      if (watch.kind !== "value") continue;
      const memory = this.#seenBy(watch, state.memory);
      this.#values.set(watch, memory && unlessFailure(() => watch.expression.evaluate(memory)));
    }
    const here = this.#onCommands.get(state.pc);
    if (!here || isResuming(state)) return NONE;
    const { code } = this;
    const { memory, steps } = state;
    const arrivals = (state.counts[state.pc] as number) + 1;
    const hits: Hit[] = [];
    for (const breakpoint of here) {
      if (!isDue(breakpoint.hits, arrivals) || (breakpoint.header && memory.frame?.calledAt !== steps)) continue;
      const environment = { code, memory, locals: breakpoint.locals };
      const hit = conditionHit(environment, breakpoint);
      if (!hit) continue;
      if (!breakpoint.log || hit.trouble) hits.push(hit);
      else this.print?.(fill(environment, breakpoint.log), breakpoint, steps);
    }
    return hits;
  }

  /** The hits of what the last step changed. */
  change({ state, last }: Cursor): readonly Hit[] {
    if (!last?.changes.length || this.#watches.length === 0) return NONE;
    return this.#watches.flatMap((watch) => {
      const memory = this.#seenBy(watch, state.memory);
      const words = memory && this.#changeOf(watch, last.changes, memory);
      const hit = words && conditionHit({ code: this.code, memory, locals: watch.home?.locals ?? NO_LOCALS }, watch);
      return hit ? { ...hit, change: words() } : [];
    });
  }

  /** Nothing while the watch's call is not running. */
  #seenBy({ home }: Watch, memory: Memory): Memory | undefined {
    return home ? this.#frames.memoryOf(memory, home.frame) : memory;
  }

  /** Nothing if the watched value is as it was. Most changes fail a condition, so they are put into words late. */
  #changeOf(watch: Watch, changes: readonly Change[], memory: Memory): (() => string) | undefined {
    const { dialect } = this.code.program;
    if (watch.kind === "data") {
      const { place } = watch.request;
      const change = changes.find(({ address }) => address === watch.address);
      // A `var` parameter writes the variable under another name.
      const write = change && writeTo(place, { ...change, name: place.name });
      return alters(write) ? () => describeWrite(watch, write, dialect) : undefined;
    }
    if (!changes.some(({ address }) => this.traps.writes.some((trap) => trap.address === address))) return undefined;
    const [before, after] = [this.#values.get(watch), unlessFailure(() => watch.expression.evaluate(memory))];
    return sameValue(before, after) ? undefined : () => fromTo(before, after, dialect);
  }
}

function writeTraps({ slots }: Code, watch: Watch): WriteTrap[] {
  if (watch.kind === "data") return [{ ...watch.request.place, address: watch.address }];
  return variablesIn([watch.expression.node]).map((use) => ({
    name: use.name,
    address: addressOf({ frame: watch.home?.frame }, slots.keyOf(use)),
  }));
}

function describeWrite(watch: DataBreakpoint, change: Change, dialect: Dialect): string {
  if (change.kind !== "variable" && change.kind !== "cell") return describeChange(change, dialect);
  const place = placeName(change);
  return `${place === watchedSource(watch) ? "" : `${place}: `}${fromTo(change.before, change.after, dialect)}`;
}

function fromTo(before: Value | undefined, after: Value | undefined, dialect: Dialect): string {
  return [before, after].map((value) => (value === undefined ? "no value" : spell(value, dialect, 6))).join(" → ");
}

function conditionHit(environment: Environment, breakpoint: Breakpoint): Hit | undefined {
  const { condition } = breakpoint;
  try {
    return condition?.evaluate(environment.memory) === false ? undefined : { breakpoint };
  } catch (thrown) {
    const reason = complaintOf(failureOfQuestion(environment, diagnosticOf(thrown)));
    return { breakpoint, trouble: `the condition \`${condition?.text}\` failed: ${reason}` };
  }
}
