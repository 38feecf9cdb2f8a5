// impdb trace: a trace table, one row a step.

import { runWarnings } from "../../src/analysis/warnings.ts";
import { plainRun } from "../../src/explain/endless/run.ts";
import { type TraceFormat, traceColumns, tracer } from "../../src/explain/trace.ts";
import { flatten } from "../../src/runtime/code.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { cursorAt, type Outcome } from "../../src/runtime/runner.ts";
import { initialState } from "../../src/runtime/state.ts";
import type { Task } from "../../src/runtime/task.ts";
import { endingOf } from "../ending.ts";
import { programToRun } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, warn } from "../output.ts";
import { type OutputOptions, openOutput } from "../outputFile.ts";
import { type ReadOptions, subcommand } from "../subcommand.ts";

interface TraceOptions extends ReadOptions, OutputOptions {
  readonly format: TraceFormat;
  readonly vars?: string;
  readonly maxSteps?: number;
}

export const main = subcommand(async (file: string, options: TraceOptions): Promise<number> => {
  const code = flatten(programToRun(file, options));
  const names = traceColumns(
    code,
    options.vars
      ?.normalize()
      .split(/[\s,]+/)
      .filter(Boolean),
  );
  warn(runWarnings(code.program));
  const out = openOutput(options.output, [file]);
  const table = tracer(code, names, options.format, (line) => out.write(`${line}\n`));
  const cursor = cursorAt(initialState(code));
  const { state } = cursor;

  function* trace(): Task<Outcome> {
    for (const steps = interpret(code, state); state.steps !== options.maxSteps; ) {
      const { done, value } = steps.next();
      if (done) {
        cursor.error = value;
        return "ended";
      }
      table.add(value, state);
      if (yield) return "paused";
    }
    return "arrived";
  }

  const outcome = await interruptibly(trace());
  table.end();
  out.flush();
  const { error, exitCode } = await endingOf(
    plainRun(code, cursor, () => initialState(code)),
    { outcome },
  );
  if (error) report([error], state.steps);
  return exitCode;
});
