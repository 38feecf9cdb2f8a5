// impdb derive: the derivation of a run.

import { runWarnings } from "../../src/analysis/warnings.ts";
import { type DeriveOptions, derive } from "../../src/explain/derivation/derive.ts";
import { plainRun } from "../../src/explain/endless/run.ts";
import { initialState } from "../../src/runtime/state.ts";
import { endingOf } from "../ending.ts";
import { programToRun } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, stderr, warn } from "../output.ts";
import { type OutputOptions, openOutput } from "../outputFile.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

export const main = subcommand(
  async (file: string, options: ReadOptions & OutputOptions & DeriveOptions): Promise<number> => {
    const program = programToRun(file, options);
    warn(runWarnings(program));
    const out = openOutput(options.output, [file, options.spec]);
    const width = options.width ?? out.columns;
    const task = derive(program, { ...options, width }, (line) => out.write(`${line}\n`));
    const { code, cursor, outcome, trouble } = await interruptibly(task, () => out.flush());
    out.flush();
    if (!trouble) return EXIT.ok;
    const { error } = await endingOf(
      plainRun(code, cursor, () => initialState(code)),
      { outcome },
    );
    stderr.lines([trouble]);
    if (error) report([error], cursor.state.steps);
    return outcome === "paused" ? EXIT.interrupted : EXIT.wrongProgram;
  },
);
