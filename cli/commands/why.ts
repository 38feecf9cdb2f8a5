// impdb why: runs a program, and follows a value back to its source.

import { askCauses, causeLines, Debugger, readExpression } from "../../src/entry/debugging.ts";
import { timelineRun } from "../../src/entry/explaining.ts";
import { Failure, grouped, runWarnings } from "../../src/entry/language.ts";
import type { Pause } from "../../src/entry/running.ts";
import { endingOf, noSuchStep, runTo } from "../ending.ts";
import { loadWithInputs } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, stderr, stdout, warn } from "../output.ts";
import { progressLine } from "../progress.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface WhyOptions extends ReadOptions {
  readonly at?: number;
  readonly depth?: number;
  readonly json?: boolean;
  readonly maxSteps?: number;
}

export const main = subcommand(async (file: string, text: string | undefined, options: WhyOptions): Promise<number> => {
  const { program, inputs } = loadWithInputs(file, options);
  const debug = new Debugger(program, { inputs });
  warn(runWarnings(program, inputs));
  const pause: Pause = { requested: false };
  try {
    // A mistake in the expression is told before a long run, not after it.
    if (text !== undefined) readExpression(debug.code, text);
    const { canAsk, exitCode } = await runToQuestion(debug, options, pause);
    if (canAsk) await answer(debug, text, options, pause);
    return exitCode;
  } catch (thrown) {
    const exitCode = complain(thrown);
    return pause.requested ? EXIT.interrupted : thrown instanceof Failure ? EXIT.wrongUsage : exitCode;
  }
});

/** Runs to where the question is asked: `--at`, the end, an error, or the last step that `--max-steps` allows. */
async function runToQuestion(
  debug: Debugger,
  { at, maxSteps }: WhyOptions,
  pause: Pause,
): Promise<{ readonly canAsk: boolean; readonly exitCode: number }> {
  const { timeline } = debug;
  const run = timelineRun(timeline);
  const until = at === undefined || maxSteps === undefined ? (at ?? maxSteps) : Math.min(at, maxSteps);
  const watched = await runTo(run, { until, policy: { kind: "silent" }, pause });
  if (timeline.position === at) {
    // A move finds a claim that is broken at this step, which is then what an empty question is about.
    await interruptibly(debug.move({ kind: "goto", step: at }), undefined, pause);
    return { canAsk: true, exitCode: EXIT.ok };
  }
  const { error, cutShort, exitCode } = await endingOf(run, watched);
  if (error) report([error], timeline.position);
  if (cutShort && (at !== undefined || pause.requested)) return { canAsk: false, exitCode };
  if (at !== undefined) throw noSuchStep(at, run.cursor);
  if (error) stderr.lines([""]);
  return { canAsk: true, exitCode: cutShort ? exitCode : EXIT.ok };
}

async function answer(debug: Debugger, text: string | undefined, options: WhyOptions, pause: Pause): Promise<void> {
  const progress = progressLine({ status: () => `searching, at step ${grouped(debug.timeline.replayed)}` });
  const tree = await interruptibly(askCauses(debug, text, options.depth), progress.show, pause).finally(progress.clear);
  stdout.lines(options.json ? [JSON.stringify(tree.json)] : causeLines(tree));
}
