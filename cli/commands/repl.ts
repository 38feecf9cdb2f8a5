// impdb repl: the shell, on a terminal or from a pipe.

import { clearScreenDown, createInterface, cursorTo, moveCursor } from "node:readline";
import { Shell, type ShellReply } from "../../src/entry/debugging.ts";
import {
  byExtension,
  createSource,
  DIALECTS,
  type Dialect,
  dialectById,
  type Program,
  printable,
  Refusal,
  readInputs,
  runWarnings,
} from "../../src/entry/language.ts";
import type { Pause, Task } from "../../src/entry/running.ts";
import { loadProgram, loadWithInputs, type ProgramAndInputs, parseFile } from "../files.ts";
import { interruptibly } from "../interrupt.ts";
import { report, stdout, warn } from "../output.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

/** A file whose name says nothing stays in the shell's dialect if it can. Standard input is taken, so `-` is a file. */
function loadInto(path: string, { id }: Dialect): Program {
  const file = path === "-" ? "./-" : path;
  const parsed = byExtension(file) ? undefined : parseFile(file, { dialect: id });
  return parsed?.ok ? parsed.program : loadProgram(file);
}

function emptyProgram(options: ReadOptions): ProgramAndInputs {
  if (options.spec !== undefined) throw new Refusal("--spec needs a file to apply to");
  const dialect = options.dialect === undefined ? DIALECTS[0] : dialectById(options.dialect);
  const program = { source: createSource("input", ""), dialect, body: [] };
  return { program, inputs: readInputs(program, options) };
}

export const main = subcommand(async (file: string | undefined, options: ReadOptions): Promise<number> => {
  const { program, inputs } = file === undefined ? emptyProgram(options) : loadWithInputs(file, options);
  const { dialect } = program;
  const shell = new Shell(dialect, { read: loadInto, print: (line) => stdout.write(`${printable(line)}\n`) });
  const interactive = process.stdin.isTTY === true && stdout.isTerminal;
  const reader = createInterface({
    input: process.stdin,
    output: interactive ? process.stdout : undefined,
    crlfDelay: Number.POSITIVE_INFINITY,
    historySize: 1000,
    completer: (line: string): [string[], string] => {
      const { start, candidates } = shell.completions(line);
      return [[...candidates], line.slice(start)];
    },
  });
  const lines = reader[Symbol.asyncIterator]();
  let running: Pause | undefined;
  let open = true;
  let unanswered = 0;

  const prompt = (): void => {
    if (!interactive || !open) return;
    const { id } = shell.dialect;
    const usual = shell.wantsMore ? `${".".repeat(id.length + 1)} ` : `${id}> `;
    reader.setPrompt(shell.reads === undefined ? usual : `a value for ${printable(shell.reads)}: `);
    reader.prompt(true);
  };

  /** After a paste, the start of a later line is on the screen already. It makes way, and the next prompt has it. */
  const eraseTypedAhead = (): void => {
    if (!interactive || reader.line === "" || process.env.TERM === "dumb") return;
    moveCursor(process.stdout, 0, -reader.getCursorPos().rows);
    cursorTo(process.stdout, 0);
    clearScreenDown(process.stdout);
  };

  /** Says whether the user asked to leave. */
  const perform = async (task: Task<ShellReply>): Promise<boolean> => {
    running = { requested: false };
    try {
      const reply = await interruptibly(task, () => stdout.flush(), running);
      stdout.lines(reply.lines);
      if (reply.note && interactive) stdout.lines([`(${reply.note})`]);
      if (reply.error) report([reply.error]);
      return reply.quit === true;
    } catch (thrown) {
      complain(thrown);
      return false;
    } finally {
      running = undefined;
    }
  };

  reader.on("line", () => unanswered++);
  reader.on("close", () => {
    open = false;
  });
  // Readline pauses its input when the process comes back from Ctrl-Z, which would let the process end.
  reader.on("SIGCONT", () => reader.resume());
  reader.on("SIGINT", () => {
    if (running) running.requested = true;
    else {
      shell.abandon();
      reader.write(null, { ctrl: true, name: "e" });
      reader.write(null, { ctrl: true, name: "u" });
      stdout.lines(["^C (:quit or Ctrl-D leaves)"]);
      prompt();
    }
  });

  if (interactive) {
    stdout.lines([`impdb shell, in ${dialect.name}. :help lists the commands, and :examples gives lines to try.`]);
  }
  warn(runWarnings(program, inputs));
  await perform(shell.open(program, inputs));
  prompt();
  let prompted = true;
  for await (const line of lines) {
    if (prompted) eraseTypedAhead();
    if (await perform(shell.submit(line))) break;
    prompted = --unanswered === 0;
    if (prompted) prompt();
  }
  if (interactive && !open) stdout.lines([""]);
  reader.close();
  process.stdin.destroy();
  const unfinished = shell.abandon();
  if (unfinished) report([unfinished]);
  return EXIT.ok;
});
