// impdb derive: the derivation of a run.

import { type DeriveOptions, derive, plainRun } from "../../src/entry/explaining.ts";
import { runWarnings } from "../../src/entry/language.ts";
import { startRun } from "../../src/entry/running.ts";
import { endingOf } from "../ending.ts";
import { loadWithInputs } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, stderr, warn } from "../output.ts";
import { type OutputOptions, withOutput } from "../outputFile.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

type DeriveFlags = ReadOptions & OutputOptions & DeriveOptions;

export const main = subcommand(async (file: string, options: DeriveFlags): Promise<number> => {
  const { program, inputs } = loadWithInputs(file, options);
  warn(runWarnings(program, inputs));
  let lines = 0;
  const { code, cursor, outcome, trouble } = await withOutput(
    options,
    [file, options.spec],
    (out) => {
      const task = derive(program, { ...options, inputs, width: options.width ?? out.columns }, (line) => {
        lines++;
        out.write(`${line}\n`);
      });
      return interruptibly(task, () => out.flush());
    },
    (derived) => lines > 0 && derived.outcome !== "paused",
  );
  if (!trouble) return EXIT.ok;
  const run = plainRun(code, cursor, () => startRun(program, inputs).state);
  const { error } = await endingOf(run, { outcome });
  stderr.lines([trouble]);
  if (error) report([error], cursor.state.steps);
  return outcome === "paused" ? EXIT.interrupted : EXIT.wrongProgram;
});
