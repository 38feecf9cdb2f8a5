// What the keys that need more than a line do.

import { completions, meansCommand, submit } from "../../src/console/console.ts";
import { commandAt, watchedText } from "../../src/debugger/breakpoints.ts";
import { checkCondition } from "../../src/debugger/expression.ts";
import { counted } from "../../src/source/text.ts";
import { CausesCursor, PassesCursor, PlotCursor } from "./answer.ts";
import { Pager } from "./pager.ts";
import { Prompt, type Question } from "./prompt.ts";
import type { Workbench } from "./workbench.ts";

/** More lines than this open the pager. */
const LONG_ANSWER = 6;

export function ask(bench: Workbench, question: Omit<Question, "complete">): void {
  bench.prompt = new Prompt({ ...question, complete: (line) => completions(bench.session, line) });
}

export async function runLine(bench: Workbench, line: string): Promise<void> {
  const { session } = bench;
  const { lines = [], move, quit, edited, causes, passes, plot } = await bench.perform(submit(session, line));
  if (causes) return bench.openAnswer(new CausesCursor(causes));
  if (passes) return bench.openAnswer(new PassesCursor(passes));
  if (plot) return bench.openAnswer(new PlotCursor(plot, () => session.state.steps));
  bench.transcript.say(lines);
  if (lines.length > LONG_ANSWER) bench.overlay = new Pager("answer");
  if (edited) bench.forgetQuestion();
  if (quit) bench.around.quit();
  if (move) await bench.move(move);
}

/** The key has typed the colon already. Without a command's name after it, the line is in the program's language. */
export function openConsole(bench: Workbench): void {
  const { session } = bench;
  bench.prompt = new Prompt({
    label: ":",
    history: bench.consoleHistory,
    complete(line) {
      const plain = completions(session, line);
      if (plain.start > 0) return plain;
      return { start: 0, candidates: [...completions(session, `:${line}`).candidates, ...plain.candidates] };
    },
    answer(line) {
      bench.transcript.say(`: ${line}`.split("\n"), "faint");
      return runLine(bench, meansCommand(session, line) ? `:${line}` : line);
    },
  });
}

/** What a prompt suggests: the picked variable or cell, or one that the program is busy with. */
export function subject({ focus, memory, picked, session }: Workbench): string | undefined {
  const { name, value } = memory.selected ?? {};
  // A member has no name that lasts, since others come and go.
  if (focus === "memory") return typeof value === "object" && value.type !== "array" ? name : picked;
  const read = session.preview.reads.find(({ text, name }) => text.startsWith(name) && name !== "");
  return read?.text ?? session.lastChange?.name;
}

export function askCondition(bench: Workbench): void {
  const { breakpoints, code, memory } = bench.session;
  const line = bench.code.line;
  const command = commandAt(code, line);
  const old = breakpoints.onCommands.find(({ instruction, log }) => instruction === command && !log);
  ask(bench, {
    label: `break at line ${line} if`,
    initial: old?.request.condition,
    answer: (condition) => {
      checkCondition(code, memory, condition);
      bench.transcript.say([breakpoints.describe(breakpoints.add({ line, condition }, old?.id))]);
    },
  });
}

export async function runToCursor(bench: Workbench): Promise<void> {
  const line = bench.code.line;
  await bench.move({ kind: "until", command: commandAt(bench.session.code, line) });
  if (bench.session.current) return;
  bench.transcript.say([`the program does not come to line ${line} again; b there and then C goes back to it`]);
}

export function askStep(bench: Workbench): void {
  ask(bench, { label: "go to step", answer: (step) => runLine(bench, `:goto ${step}`) });
}

export function askDisplay(bench: Workbench): void {
  const shown = (text: string): boolean => bench.session.displays.some((each) => each.text === text);
  ask(bench, {
    label: "display",
    async answer(text) {
      await runLine(bench, `:${shown(text) ? "undisplay" : "display"} ${text}`);
      bench.transcript.dismiss();
    },
  });
}

export function askWatch(bench: Workbench): void {
  const { breakpoints } = bench.session;
  ask(bench, {
    label: "stop on a change of",
    fallback: subject(bench),
    async answer(text) {
      const old = breakpoints.watches.find((each) => watchedText(each) === text);
      if (old && breakpoints.remove(old.id)) bench.transcript.say([`removed the watch on ${text}`]);
      else await runLine(bench, `:watch ${text}`);
    },
  });
}

export function openHelp(bench: Workbench): void {
  bench.overlay = new Pager("help");
}

export function reload(bench: Workbench): void {
  const before = bench.session.breakpoints.all.length;
  bench.reload();
  const kept = bench.session.breakpoints.all.length;
  const lost = kept < before ? `; ${before - kept} no longer fit` : "";
  bench.transcript.say([`reloaded, and back at the start with ${counted(kept, "breakpoint")}${lost}`]);
  bench.warn();
}
