// Proves that a loop repeats, and finds the first step at which it does, so that the answer is the same
// whenever the search happened to look.

import type { Cursor } from "../runtime/runner.ts";
import { steered, type Task } from "../runtime/task.ts";
import type { ProgramRun } from "../timeline/run.ts";
import { remember } from "./compare.ts";
import type { Repeat } from "./findings.ts";
import { describeRepeat } from "./repeat.ts";
import type { Match } from "./samples.ts";
import { LoopWalker } from "./walker.ts";

/** `probe` stands where the match was made, and is moved on. If the match was false, there is nothing to give. */
export function* prove(run: ProgramRun, probe: Cursor, match: Match): Task<Repeat | "paused" | undefined> {
  // A comparison that was cut short must not pass for one that failed.
  let paused = false;
  const repeat = yield* steered(firstRepeat(run, probe, match), (asked) => (paused ||= asked));
  return paused ? "paused" : repeat;
}

function* firstRepeat(run: ProgramRun, probe: Cursor, match: Match): Task<Repeat | undefined> {
  const { code } = run;
  const { running } = match;
  const walker = new LoopWalker(code, running);
  const distance = yield* toCircle(walker, probe, match);
  if (distance === undefined) return undefined;
  const inCircle = probe.state.steps;

  /** The least of these numbers of steps after which the cursor's state comes round. It moves the cursor on. */
  function* periodAmong(cursor: Cursor, candidates: readonly number[]): Task<number | undefined> {
    const [start, repeats] = [cursor.state.steps, remember(code, running, cursor.state)];
    for (const steps of candidates) {
      if (!(yield* walker.toStep(cursor, start + steps))) return undefined;
      if (repeats(cursor.state)) return steps;
    }
    return undefined;
  }

  const period = yield* periodAmong(probe, divisorsOf(distance));
  if (period === undefined) return undefined;

  // Once a test's state comes round, so does that of every later test. So the first can be found by halving.
  let before = yield* run.replay(Math.max(running.entry, run.lastEdit));
  if (!before || !(yield* walker.toTest(before, inCircle))) return undefined;
  if (!(yield* periodAmong(walker.copy(before), [period]))) {
    // `before` stands at a test that does not come round, and the first test from step `bound` on does.
    for (let bound = inCircle; before.state.steps + 1 < bound; ) {
      const middle = Math.ceil((before.state.steps + bound) / 2);
      const trial = walker.copy(before);
      if (!(yield* walker.toStep(trial, middle)) || !(yield* walker.toTest(trial, inCircle))) return undefined;
      if (trial.state.steps >= bound || (yield* periodAmong(walker.copy(trial), [period]))) bound = middle;
      else before = trial;
    }
    if (!(yield* walker.toNextTest(before, inCircle))) return undefined;
  }
  return yield* describeRepeat(code, running, before, period);
}

/** Moves the probe to a test of the loop, and gives the steps that the matched passes take. */
function* toCircle(walker: LoopWalker, probe: Cursor, { running, steps, passes }: Match): Task<number | undefined> {
  const now = probe.state.steps;
  if (!running.callee) return (yield* walker.toTest(probe, now + steps)) ? steps : undefined;
  // The two samples fell anywhere in a call, so the passes are measured. If they repeat, they have fitted in the past.
  const past = now - running.entry;
  if (!(yield* walker.toTest(probe, now + past))) return undefined;
  const start = probe.state.steps;
  for (let pass = 0; pass < passes; pass++) if (!(yield* walker.toNextTest(probe, start + past))) return undefined;
  return probe.state.steps - start;
}

/** Smallest first. */
function divisorsOf(number: number): number[] {
  const [small, large]: [number[], number[]] = [[], []];
  for (let divisor = 1; divisor * divisor <= number; divisor++) {
    if (number % divisor !== 0) continue;
    small.push(divisor);
    if (divisor * divisor < number) large.push(number / divisor);
  }
  return [...small, ...large.reverse()];
}
