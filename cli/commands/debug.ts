// impdb debug: the terminal UI, or line mode where there is no terminal.

import { Refusal } from "../../src/source/diagnostic.ts";
import { aligned } from "../../src/source/text.ts";
import { runTui } from "../../tui/main.ts";
import { listExamples, loadProgram } from "../files.ts";
import { debugByLines } from "../lines.ts";
import { stderr, stdout, wantsColour } from "../output.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

export const main = subcommand(async (file: string | undefined, { dialect }: ReadOptions): Promise<number> => {
  if (file === "-") throw new Refusal("the debugger takes its commands from standard input, so it needs a file");
  const program = file === undefined ? undefined : loadProgram(file, dialect);
  if (process.stdin.isTTY && stdout.isTerminal && process.env.TERM !== "dumb") {
    const load = (path: string): ReturnType<typeof loadProgram> =>
      loadProgram(path, path === file ? dialect : undefined);
    await runTui({ program, load, examples: listExamples, colour: wantsColour(stdout) });
    return EXIT.ok;
  }
  if (program) return debugByLines(program);
  const examples = aligned(listExamples().map(({ path, summary }) => [`  ${path}`, summary]));
  stderr.lines([
    "impdb: name a program to debug, such as one of these; `impdb --help` lists the commands",
    ...examples,
  ]);
  return EXIT.wrongUsage;
});
