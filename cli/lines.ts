// The debugger without a screen: its console on standard input and output, so that it can be scripted.

import { createInterface } from "node:readline";
import { causeLines, Debugger, stopLines, submit } from "../src/entry/debugging.ts";
import { aligned, printable, Refusal, runWarnings } from "../src/entry/language.ts";
import { listExamples, loadWithInputs, type ProgramAndInputs } from "./files.ts";
import { interruptibly } from "./interrupt.ts";
import { goToOpening, type OpeningOptions } from "./opening.ts";
import { stderr, stdout, warn } from "./output.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "./subcommand.ts";

export const main = subcommand(
  async (file: string | undefined, options: ReadOptions & OpeningOptions): Promise<number> => {
    if (file === "-") throw new Refusal("the debugger takes its commands from standard input, so it needs a file");
    if (file !== undefined) return debugByLines(loadWithInputs(file, options), options);
    const examples = aligned(listExamples().map(({ path, summary }) => [`  ${path}`, summary]));
    stderr.lines([
      "impdb: name a program to debug, such as one of these; `impdb --help` lists the commands",
      ...examples,
    ]);
    return EXIT.wrongUsage;
  },
);

async function debugByLines({ program, inputs }: ProgramAndInputs, options: OpeningOptions): Promise<number> {
  const print = (line: string): void => stdout.write(`${printable(line)}\n`);
  const debug = new Debugger(program, { inputs, print, output: print });
  warn(runWarnings(program, inputs));
  await goToOpening(debug, options);
  stdout.lines(stopLines(debug));
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    try {
      const { lines = [], move, causes, searched, quit } = await interruptibly(submit(debug, line));
      if (quit) break;
      stdout.lines(lines);
      if (!move) continue;
      await interruptibly(debug.move(move), () => stdout.flush());
      stdout.lines([...stopLines(debug, stdout.paint), ...(causes ? causeLines(causes) : [])]);
      if (searched && debug.suspects.isDue) stdout.lines((await interruptibly(submit(debug, ":suspects"))).lines ?? []);
    } catch (thrown) {
      complain(thrown);
    }
  }
  process.stdin.destroy();
  return debug.problem ? EXIT.wrongProgram : EXIT.ok;
}
