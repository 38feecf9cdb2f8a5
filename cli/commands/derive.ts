// impdb derive: the derivation of a run.

import { surprises } from "../../src/analysis/surprises.ts";
import { type DeriveOptions, derive } from "../../src/explain/derivation/derive.ts";
import { endingOf } from "../ending.ts";
import { programToRun } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, stderr, stdout, warn } from "../output.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

export const main = subcommand(async (file: string, options: ReadOptions & DeriveOptions): Promise<number> => {
  const program = programToRun(file, options);
  warn(surprises(program));
  const width = options.width ?? stdout.columns;
  const task = derive(program, { ...options, width }, (line) => stdout.write(`${line}\n`));
  const { code, cursor, outcome, trouble } = await interruptibly(task, () => stdout.flush());
  if (!trouble) return EXIT.ok;
  const { error } = endingOf(code, cursor, outcome);
  stdout.flush();
  stderr.lines([trouble]);
  if (error) report([error], cursor.state.steps);
  return outcome === "paused" ? EXIT.interrupted : EXIT.wrongProgram;
});
