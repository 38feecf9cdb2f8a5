// Line mode: the debugger's console on standard input and output, so that a debugging run can be scripted.

import { createInterface } from "node:readline";
import { runWarnings } from "../src/analysis/warnings.ts";
import { submit } from "../src/console/console.ts";
import { stopLines } from "../src/console/report.ts";
import { Debugger } from "../src/debugger/debugger.ts";
import { Refusal } from "../src/source/diagnostic.ts";
import { aligned, printable } from "../src/source/text.ts";
import type { Program } from "../src/syntax/program.ts";
import { listExamples, programToRun } from "./files.ts";
import { interruptibly } from "./interrupt.ts";
import { stderr, stdout, warn } from "./output.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "./subcommand.ts";

export const main = subcommand(async (file: string | undefined, options: ReadOptions): Promise<number> => {
  if (file === "-") throw new Refusal("the debugger takes its commands from standard input, so it needs a file");
  if (file !== undefined) return debugByLines(programToRun(file, options));
  const examples = aligned(listExamples().map(({ path, summary }) => [`  ${path}`, summary]));
  stderr.lines([
    "impdb: name a program to debug, such as one of these; `impdb --help` lists the commands",
    ...examples,
  ]);
  return EXIT.wrongUsage;
});

async function debugByLines(program: Program): Promise<number> {
  const print = (line: string): void => stdout.write(`${printable(line)}\n`);
  const session = new Debugger(program, { print, output: print });
  warn(runWarnings(program));
  stdout.lines(stopLines(session));
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    try {
      const { lines = [], move, quit } = await interruptibly(submit(session, line));
      if (quit) break;
      if (move) await interruptibly(session.move(move), () => stdout.flush());
      stdout.lines(move ? stopLines(session, stdout.paint) : lines);
    } catch (thrown) {
      complain(thrown);
    }
  }
  process.stdin.destroy();
  return session.error ? EXIT.wrongProgram : EXIT.ok;
}
