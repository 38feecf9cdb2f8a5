// impdb trace: a trace table, with one row for each step, for each pass of a loop, or for each call.

import {
  callTracer,
  checkHasCalls,
  freshRun,
  passTracer,
  type TraceFormat,
  traceColumns,
  tracedLoop,
  tracer,
} from "../../src/entry/explaining.ts";
import { runWarnings } from "../../src/entry/language.ts";
import { interpret, type Outcome, type Task } from "../../src/entry/running.ts";
import { endingOf } from "../ending.ts";
import { loadWithInputs } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { type Channel, report, warn } from "../output.ts";
import { type OutputOptions, withOutput } from "../outputFile.ts";
import { type ReadOptions, subcommand } from "../subcommand.ts";

interface TraceOptions extends ReadOptions, OutputOptions {
  readonly format: TraceFormat;
  readonly vars?: string;
  /** A loop's line, or `true` for the first loop. */
  readonly passes?: number | true;
  readonly calls?: boolean;
  readonly maxSteps?: number;
}

export const main = subcommand(async (file: string, options: TraceOptions): Promise<number> => {
  const { format, passes, calls, vars, maxSteps } = options;
  const { program, inputs } = loadWithInputs(file, options);
  const run = freshRun(program, inputs);
  const { code, cursor } = run;
  const { state } = cursor;
  const asked = vars
    ?.normalize()
    .split(/[\s,]+/)
    .filter(Boolean);
  const loop = passes === undefined ? undefined : tracedLoop(code, passes === true ? undefined : passes);
  const names = traceColumns(code, asked, inputs, loop);
  if (calls) checkHasCalls(code);
  warn(runWarnings(program, inputs));

  function* trace(out: Channel): Task<Outcome> {
    const write = (line: string): void => out.write(`${line}\n`);
    const table = calls
      ? callTracer(code, format, write)
      : loop
        ? passTracer(code, loop, names, format, write)
        : tracer(code, names, format, write);
    table.start(state);
    const outcome = yield* addRows(table);
    table.end();
    return outcome;
  }

  function* addRows(table: ReturnType<typeof tracer>): Task<Outcome> {
    // A run that ends on its last allowed step still has its postcondition to meet.
    for (const steps = interpret(code, state); state.steps !== maxSteps || !code.instructions[state.pc]; ) {
      const { done, value } = steps.next();
      if (done) {
        cursor.error = value;
        return "ended";
      }
      if (value) table.add(value, state);
      if (yield) return "paused";
    }
    return "arrived";
  }

  const outcome = await withOutput(
    options,
    [file, options.spec],
    (out) => interruptibly(trace(out)),
    (ending) => ending !== "paused",
  );
  const { error, exitCode } = await endingOf(run, { outcome });
  if (error) report([error], state.steps);
  return exitCode;
});
