// The library's plain runs: step by step, or at full speed.

import { describeLoop } from "../endless/describe.ts";
import { runWatched } from "../endless/watch.ts";
import { type JsonLoop, jsonLoop, withLoop } from "../endless/words.ts";
import type { InputOptions } from "../inputs/given.ts";
import { type JsonVariable, jsonVariables } from "../runtime/format.ts";
import { interpret as interpretCode } from "../runtime/interpreter.ts";
import { type JsonLine, jsonLine, latestLines } from "../runtime/output.ts";
import { type JsonCall, jsonStack } from "../runtime/stack.ts";
import { startRun } from "../runtime/start.ts";
import type { Run } from "../runtime/state.ts";
import { outOfSteps } from "../runtime/stopped.ts";
import { complete } from "../runtime/task.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "../source/render.ts";
import { lineOf, type Span } from "../source/source.ts";
import { freshRun } from "../timeline/run.ts";
import { type Program, prepared, wholeNumber } from "./programs.ts";

export interface Step {
  /** How many steps are done, this one included. */
  readonly step: number;
  readonly line: number;
  readonly ran: Span;
  readonly next: Span | undefined;
  /** The name of the variable that it wrote. Of the parameters that a call binds, it is the last. */
  readonly wrote: string | undefined;
  /** The line that it added to the output. */
  readonly printed?: JsonLine;
}

export interface Result {
  readonly steps: number;
  readonly variables: readonly JsonVariable[];
  readonly error: JsonDiagnostic | null;
  /** Only for an error inside a call: the calls that were running, the innermost first. */
  readonly stack?: readonly JsonCall[];
}

export function resultOf(run: Run, error: Diagnostic | undefined): Result {
  const [{ steps, memory }, stack] = [run.state, error && jsonStack(run)];
  const result = { steps, variables: jsonVariables(memory), error: error ? jsonDiagnostic(error) : null };
  return stack ? { ...result, stack } : result;
}

/** Yields after each command, and returns the final memory or the error. */
export function* interpret(program: Program, options?: InputOptions): Generator<Step, Result, void> {
  const { tree, inputs } = prepared(program, options);
  const { code, state } = startRun(tree, inputs);
  for (const steps = interpretCode(code, state); ; ) {
    const { done, value } = steps.next();
    if (done) return resultOf({ code, state }, value);
    if (!value) continue;
    const { ran, next, changes, printed } = value;
    const step = { step: state.steps, line: lineOf(tree.source, ran), ran, next, wrote: changes.at(-1)?.name };
    yield printed === undefined ? step : { ...step, printed: jsonLine(printed) };
  }
}

export interface RunOptions extends InputOptions {
  /** A run that has not ended after this many steps has the error `limit`. */
  readonly maxSteps?: number | undefined;
}

export interface RunResult extends Result {
  /** The latest 1,000 lines that have been printed. */
  readonly output: readonly JsonLine[];
  /** What is known of the loop that the run was in, if that never ends or has met a limit. */
  readonly loop: JsonLoop | null;
}

/** Runs to the end, to an error, or until a loop is proved endless. A program is compiled once for all its runs. */
export function run(program: Program, options: RunOptions = {}): RunResult {
  const { tree, inputs } = prepared(program, options);
  const going = freshRun(tree, inputs);
  const { code, cursor } = going;
  const { state } = cursor;
  const { maxSteps } = options;
  if (maxSteps !== undefined) complete(going.advance(wholeNumber(maxSteps, "maxSteps")));
  const repeat =
    maxSteps === undefined ? complete(runWatched(going, { policy: { kind: "silent" } })).repeat : undefined;
  const error = cursor.error ?? (code.instructions[state.pc] && outOfSteps({ code, state }, "maxSteps"));
  const loop = repeat ?? (error?.kind === "limit" ? complete(describeLoop(going)) : undefined);
  return {
    ...resultOf({ code, state }, error?.kind === "limit" ? withLoop(error, code, loop) : error),
    output: latestLines(state.output).map(jsonLine),
    loop: loop ? jsonLoop(code, loop) : null,
  };
}
