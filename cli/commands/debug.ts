// impdb debug: the terminal UI, or line mode where there is no terminal.

import { Refusal } from "../../src/source/diagnostic.ts";
import { aligned } from "../../src/source/text.ts";
import { listExamples, programToRun } from "../files.ts";
import { debugByLines } from "../lines.ts";
import { stderr, stdout } from "../output.ts";
import type { ScreenOptions } from "../screen.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

export async function main(file: string | undefined, options: ScreenOptions): Promise<void> {
  const hasScreen = file !== "-" && process.stdin.isTTY && stdout.isTerminal && process.env.TERM !== "dumb";
  return hasScreen ? (await import("../screen.ts")).main(file, options) : withoutScreen(file, options);
}

const withoutScreen = subcommand(async (file: string | undefined, options: ReadOptions): Promise<number> => {
  if (file === "-") throw new Refusal("the debugger takes its commands from standard input, so it needs a file");
  if (file !== undefined) return debugByLines(programToRun(file, options));
  const examples = aligned(listExamples().map(({ path, summary }) => [`  ${path}`, summary]));
  stderr.lines([
    "impdb: name a program to debug, such as one of these; `impdb --help` lists the commands",
    ...examples,
  ]);
  return EXIT.wrongUsage;
});
