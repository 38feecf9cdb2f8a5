// Says why a derivation is missing or stops short.

import { describeLoop } from "../endless/describe.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Code } from "../runtime/code.ts";
import { jsonVariables } from "../runtime/format.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { counted, grouped, printable } from "../source/text.ts";
import { plainRun } from "../timeline/run.ts";
import { hasScopes, type Style } from "./rules.ts";

/** A run, where it has stopped. */
export interface Stopped {
  readonly code: Code;
  readonly cursor: Cursor;
  /** Makes the run's first state afresh. */
  readonly start: () => State;
  /** Whether the user has stopped the run, as with Ctrl-C. */
  readonly paused: boolean;
}

/** The characters of memories that are kept, in looking for one that comes twice. */
const MAX_COMPARED = 2 ** 18;

export function hasEnded({ code, cursor }: Pick<Stopped, "code" | "cursor">): boolean {
  return cursor.state.pc === code.instructions.length;
}

export function* troubleOf(run: Stopped, style: Style): Task<string | undefined> {
  const { state, error } = run.cursor;
  if (error) {
    const message = printable(error.message);
    if (hasEnded(run)) return `The derivation is whole, but ${message}.`;
    const isClaim = claimFailure(error) !== undefined;
    const cause = isClaim
      ? `a claim fails: ${message}.`
      : `line ${lineOf(error.source, error.span)} fails: ${message}.`;
    if (style === "big") return `There is no derivation, because ${cause}`;
    return `The ${isClaim ? "derivation stops here" : "last configuration is stuck"}, because ${cause}`;
  }
  if (hasEnded(run)) return undefined;
  const steps = counted(state.steps, "step");
  const recurrence = run.paused ? undefined : yield* recurrenceOf(run);
  if (style === "big") {
    return recurrence
      ? `There is no derivation within ${steps}, or any number of them: ${recurrence}.`
      : `There is no derivation within ${steps}: a tree needs a run that has ended.`;
  }
  return `The derivation is cut short after ${steps}.${recurrence ? ` It has no end: ${recurrence}.` : ""}`;
}

/** A loop with a counter of its passes can be endless, although no configuration comes twice. */
function* recurrenceOf({ code, cursor, start }: Stopped): Task<string | undefined> {
  const run = plainRun(code, cursor, start);
  const found = yield* describeLoop(run);
  if (found?.kind !== "repeat") return undefined;
  const loop = `the loop on line ${lineOf(code.program.source, found.loop.node.test.span)}`;
  if (hasScopes(code)) return `${loop} repeats the same steps for ever`;
  const [probe, runner, seen] = [yield* run.replay(found.from), new Runner(code), new Map<string, number>()];
  for (let room = MAX_COMPARED; probe && probe.state.steps <= cursor.state.steps; ) {
    const { memory, steps } = probe.state;
    const text = memory.cells > room ? undefined : JSON.stringify(jsonVariables(memory));
    if (text === undefined) break;
    const first = seen.get(text);
    if (first !== undefined)
      return `the configuration of step ${grouped(first)} recurs at step ${grouped(steps)}, in ${loop}`;
    seen.set(text, steps);
    room -= text.length;
    if ((yield* runner.run(probe, steps + found.again - found.from)) !== "arrived") break;
  }
  return `${loop} repeats the same steps for ever`;
}
