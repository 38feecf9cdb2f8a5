// The one console behind an editor's debug console, the terminal UI's prompt and line mode.

import { commandAt } from "../debugger/breakpoints.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { commandsEdit } from "../debugger/edits.ts";
import { checkCondition, prepare } from "../debugger/expression.ts";
import type { Direction, Move } from "../debugger/moves.ts";
import { askCauses, askPasses, askPlot, askWhy } from "../debugger/questions.ts";
import type { CauseTree } from "../explain/causeTree.ts";
import { configurationLines } from "../explain/derivation/current.ts";
import { history } from "../explain/history.ts";
import type { Passes } from "../explain/passes.ts";
import type { Plot } from "../explain/plot.ts";
import { describe, listMemory, PRINTED_CELLS } from "../runtime/format.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { Failure, Refusal } from "../source/diagnostic.ts";
import { lineCount } from "../source/source.ts";
import { counted, oneLine } from "../source/text.ts";
import { parseInput } from "../syntax/parse.ts";
import { causeLines, passLines, plotLines } from "./answers.ts";
import { ARROW, currentLine, displayLines, listing, runCounts, stopLines } from "./report.ts";
import {
  type Completions,
  commandParts,
  completeLine,
  entryNamed,
  helpFor,
  type Runs,
  refuseBareCommand,
  runCommand,
  type Table,
} from "./table.ts";

export interface Reply {
  readonly lines?: readonly string[];
  /** The value of an expression, for a front end that can expand it. */
  readonly value?: Value;
  /** What `lines` say, for a front end that can draw it better. */
  readonly causes?: CauseTree;
  readonly passes?: Passes;
  readonly plot?: Plot;
  /** What those were asked of, as it was typed. */
  readonly subject?: string;
  /** Left to the front end, which knows how to show a run and let it be paused. */
  readonly move?: Move;
  readonly edited?: boolean;
  readonly redisplayed?: boolean;
  readonly quit?: boolean;
}

type Run = Runs<Debugger, Reply>;

function moves(kind: "step" | "continue" | "finish", direction: Direction): Run {
  return () => ({ move: { kind, direction } });
}

export const COMMANDS: Table<Run> = [
  { name: "next", aliases: ["n", "step", "s"], help: "run one step", run: moves("step", "forward") },
  { name: "back", aliases: ["N"], help: "undo one step", run: moves("step", "backward") },
  {
    name: "continue",
    aliases: ["c"],
    help: "run to a breakpoint, an error or the end",
    run: moves("continue", "forward"),
  },
  {
    name: "reverse",
    aliases: ["C"],
    help: "go back to a breakpoint, or the start",
    run: moves("continue", "backward"),
  },
  { name: "finish", aliases: ["f"], help: "run until this loop is left", run: moves("finish", "forward") },
  { name: "reverse-finish", aliases: ["F"], help: "go back to before this loop", run: moves("finish", "backward") },
  {
    name: "goto",
    aliases: ["g"],
    argument: "N",
    help: "go to step N",
    run: (_, step) => ({ move: { kind: "goto", step: readNumber(step, "a step") } }),
  },
  {
    name: "until",
    argument: "LINE",
    help: "run to a line",
    run: ({ code }, line) => ({ move: { kind: "until", command: commandAt(code, readNumber(line, "a line")) } }),
  },
  {
    name: "break",
    aliases: ["b"],
    argument: "LINE[:COL] [hit N] [if COND]",
    help: "set a breakpoint",
    run: setBreakpoint,
  },
  { name: "log", argument: "LINE TEXT", help: "print TEXT at a line, filling in each {EXPR}", run: setLog },
  {
    name: "watch",
    aliases: ["w"],
    argument: "EXPR [if COND]",
    help: "stop when its value changes",
    run: setWatch,
  },
  {
    name: "breakpoints",
    help: "list breakpoints and watches",
    run: ({ breakpoints }) =>
      orNone(
        breakpoints.all.map((each) => breakpoints.describe(each)),
        "no breakpoints",
      ),
  },
  { name: "delete", argument: "[N]", help: "remove breakpoint or watch N, or all", run: remove },
  { name: "display", aliases: ["d"], argument: "[EXPR]", help: "show an expression at every stop", run: display },
  { name: "undisplay", argument: "[EXPR]", help: "stop showing an expression, or all", run: undisplay },
  {
    name: "why",
    aliases: ["y"],
    argument: "EXPR",
    help: "name the last write of what it reads",
    *run(session, text) {
      return { lines: (yield* askWhy(session, text)).lines };
    },
  },
  {
    name: "causes",
    aliases: ["Y"],
    argument: "[EXPR]",
    help: "follow a value back to its source",
    *run(session, text) {
      const causes = yield* askCauses(session, text);
      return { lines: causeLines(causes), causes, subject: text };
    },
  },
  {
    name: "passes",
    argument: "LINE [TEXT]",
    help: "show a line's latest runs, or what kept it out",
    *run(session, argument) {
      const [, line = "", text] = /^(\S+)\s*(.*)$/s.exec(argument) ?? [];
      const passes = yield* askPasses(session, readNumber(line, "a line"), text);
      return { lines: passLines(passes), passes, subject: argument };
    },
  },
  {
    name: "plot",
    aliases: ["p"],
    argument: "EXPR",
    help: "draw a value or a length over the run",
    *run(session, text) {
      const plot = yield* askPlot(session, text);
      return { lines: plotLines(plot, session.state.steps), plot, subject: text };
    },
  },
  {
    name: "history",
    argument: "X",
    help: "list the changes of a variable or a cell",
    *run(session, text) {
      return { lines: yield* history(session.timeline, session.place(text)) };
    },
  },
  {
    name: "explain",
    aliases: ["e"],
    help: "show how the next command evaluates",
    run: ({ preview }) => ({ lines: [preview.reduction.join(ARROW) || "the program has ended"] }),
  },
  {
    name: "config",
    help: "show what remains to run, and the state",
    run: ({ code, state }) => ({ lines: configurationLines(code, state) }),
  },
  {
    name: "vars",
    aliases: ["v"],
    help: "list the variables",
    run: ({ memory, program }) => ({ lines: listMemory(memory, program.dialect) }),
  },
  { name: "where", help: "show the current command and its loops", run: where },
  {
    name: "list",
    aliases: ["l"],
    argument: "[LINE]",
    help: "show the source, with run counts",
    run: list,
  },
  {
    name: "counts",
    help: "show how often each nearby command has run",
    run: (session) => ({ lines: runCounts(session) }),
  },
  { name: "help", aliases: ["h", "?"], help: "list these commands", run: help },
  { name: "quit", aliases: ["q"], help: "leave", run: () => ({ quit: true }) },
];

const QUESTIONS: readonly (string | undefined)[] = ["causes", "passes", "plot"];

/** Whether a line asks for an answer that a front end can draw. */
export function isQuestion(line: string): boolean {
  return QUESTIONS.includes(entryNamed(COMMANDS, commandParts(line).word)?.name);
}

/** Throws a `Failure` or a `Refusal`, and then has changed nothing. */
export function* submit(session: Debugger, line: string): Task<Reply> {
  if (line.trim() === "") return {};
  if (line.trimStart().startsWith(":")) return yield* runCommand(COMMANDS, session, line);
  const { code, memory, program } = session;
  refuseBareCommand(COMMANDS, line, memory);
  const input = parseInput(line, program.dialect);
  if (input.kind === "error") throw Failure.of(input.error);
  if (input.kind === "expression") {
    const value = prepare(code, input).evaluate(memory);
    return { lines: [describe(value, program.dialect, PRINTED_CELLS)], value };
  }
  const lines = yield* session.edit(commandsEdit(code, input.program));
  return { ...orNone(lines, "nothing changed"), edited: lines.length > 0 };
}

/** For a prompt that has typed the `:` already: whether the line is a command, and not an expression or an edit. */
export function meansCommand({ memory, program }: Debugger, line: string): boolean {
  const [word = ""] = line.split(/\s/, 1);
  if (!entryNamed(COMMANDS, word)) return false;
  // A variable named `n` or `list` comes first wherever the line makes sense in the program's own language.
  const { kind } = parseInput(line, program.dialect);
  return kind === "error" || (kind === "expression" && lookUp(memory, word) === undefined);
}

export function completions({ memory, program }: Debugger, line: string): Completions {
  return completeLine(COMMANDS, line, memory, program.dialect);
}

function orNone(lines: readonly string[], none: string): Reply {
  return { lines: lines.length > 0 ? lines : [none] };
}

function readNumber(text: string, what: string): number {
  if (/^\d[\d,_]*$/.test(text)) return Math.min(Number(text.replace(/[,_]/g, "")), Number.MAX_SAFE_INTEGER);
  throw new Refusal(`${what} is a whole number, not \`${oneLine(text, 30)}\``);
}

function splitCondition(argument: string): [string, string | undefined] {
  const [, subject = argument, condition] = /^(.*?)\s+if\b\s*(.*)$/s.exec(argument) ?? [];
  if (condition === "") throw new Refusal("`if` needs a condition after it");
  return [subject, condition];
}

function setBreakpoint(session: Debugger, argument: string): Reply {
  const [subject, condition] = splitCondition(argument);
  const [, line = subject, column, hitCondition] = /^(\d+)(?::(\d+))?(?:\s+hit\b\s*(.+))?$/.exec(subject) ?? [];
  const request = {
    line: readNumber(line, "a line"),
    column: column ? Number(column) : undefined,
    condition,
    hitCondition,
  };
  return { lines: [session.breakpoints.describe(session.breakAt(request))] };
}

function setLog({ breakpoints }: Debugger, argument: string): Reply {
  const [, line, logMessage] = /^(\S+)\s+(.+)$/s.exec(argument) ?? [];
  if (!line) throw new Refusal("usage: :log LINE TEXT");
  return { lines: [breakpoints.describe(breakpoints.add({ line: readNumber(line, "a line"), logMessage }))] };
}

function setWatch(session: Debugger, argument: string): Reply {
  const { breakpoints, code, memory } = session;
  const [subject, condition] = splitCondition(argument);
  checkCondition(code, memory, condition);
  return { lines: [breakpoints.describe(session.watch(subject, condition))] };
}

function remove({ breakpoints }: Debugger, argument: string): Reply {
  const ids = argument ? [readNumber(argument, "a breakpoint's number")] : breakpoints.all.map(({ id }) => id);
  const removed = ids.filter((id) => breakpoints.remove(id));
  if (removed.length < ids.length) throw new Refusal(`there is no breakpoint ${argument}; :breakpoints lists them`);
  return { lines: [`removed ${counted(removed.length, "breakpoint")}`] };
}

function display(session: Debugger, text: string): Reply {
  if (text) session.display(text);
  return displayed(session);
}

function undisplay(session: Debugger, text: string): Reply {
  if (text === "") session.displays = [];
  else if (!session.undisplay(text)) throw new Refusal(`\`${oneLine(text, 40)}\` is not displayed`);
  return displayed(session);
}

function displayed(session: Debugger): Reply {
  return { ...orNone(displayLines(session), "nothing is displayed"), redisplayed: true };
}

function where(session: Debugger): Reply {
  return { lines: [...stopLines(session), ...session.loops.map(({ name }) => `  in ${name}`)] };
}

function list(session: Debugger, argument: string): Reply {
  const line = argument ? readNumber(argument, "a line") : currentLine(session);
  return { lines: listing(session, Math.max(1, Math.min(line, lineCount(session.program.source))), 10) };
}

function help({ program }: Debugger): Reply {
  const rest = `Anything else is a ${program.dialect.name} expression to print, or an edit of the memory.`;
  return { lines: [...helpFor(COMMANDS), rest] };
}
