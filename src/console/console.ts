// The one console behind an editor's debug console, the prompts of the terminal UI and the page, and scripts.

import { commandsEdit, type EditRecord, valuesEdit } from "../debugger/control/edits.ts";
import type { Direction } from "../debugger/control/moves.ts";
import { commandAt } from "../debugger/control/sites.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { isVariable, prepare, valueNow } from "../debugger/expression.ts";
import { askCauses, askHistory, askPasses, askPlot, askTable } from "../debugger/questions.ts";
import { configurationLines } from "../derivation/current.ts";
import { readInputs } from "../inputs/given.ts";
import { parseRead, parseSettings } from "../inputs/settings.ts";
import { describe, PRINTED_CELLS } from "../runtime/format.ts";
import type { Task } from "../runtime/task.ts";
import { Failure } from "../source/diagnostic.ts";
import { lineCount } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { parseInput } from "../syntax/parse.ts";
import { causeLines, passLines, plotLines, tableLines } from "./answers.ts";
import { readNumber, readPassesQuery } from "./arguments.ts";
import { howToAssign } from "./assigning.ts";
import { display, listBreakpoints, remove, setBreakpoint, setLog, setWatch, undisplay } from "./breakpoints.ts";
import { findFailingInput } from "./failingInput.ts";
import { orNone, type Reply } from "./reply.ts";
import { ARROW, chosenLine, listing, runCounts, stopLines } from "./report.ts";
import { backtrace, chooseCallee, chooseCaller, chooseFrame, listVariables, showCalls } from "./stack.ts";
import { goToSuspect, listSuspects, showChange } from "./suspects.ts";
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

type ConsoleHandler = Runs<Debugger, Reply>;

function moves(kind: "step" | "continue" | "finish", direction: Direction): ConsoleHandler {
  return () => ({ move: { kind, direction } });
}

function stepsOver(direction: Direction): ConsoleHandler {
  return () => ({ move: { kind: "step", direction, over: true } });
}

export const COMMANDS: Table<ConsoleHandler> = [
  { name: "next", aliases: ["n"], help: "run one command, with its calls", run: stepsOver("forward") },
  { name: "back", aliases: ["N"], help: "undo one command, with its calls", run: stepsOver("backward") },
  { name: "step", aliases: ["s"], help: "run one step, into a call", run: moves("step", "forward") },
  { name: "unstep", aliases: ["S"], help: "undo one step, back into a call", run: moves("step", "backward") },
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
  { name: "finish", aliases: ["f"], help: "run until this loop or call is left", run: moves("finish", "forward") },
  {
    name: "reverse-finish",
    aliases: ["F"],
    help: "go back to before this loop or call",
    run: moves("finish", "backward"),
  },
  {
    name: "goto",
    aliases: ["g"],
    argument: "N",
    help: "go to step N",
    run: (_, step) => ({ move: { kind: "goto", step: readNumber(step, "a step"), explains: true } }),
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
    run: listBreakpoints,
  },
  { name: "delete", argument: "[N]", help: "remove breakpoint or watch N, or all", run: remove },
  { name: "display", aliases: ["d"], argument: "[EXPR]", help: "show an expression at every step", run: display },
  { name: "undisplay", argument: "[EXPR]", help: "stop showing an expression, or all", run: undisplay },
  { name: "test", argument: "[inductive]", help: "find a failing input, and go to the failure", run: search },
  { name: "suspects", help: "list the lines to look at for that failure", run: listSuspects },
  { name: "suspect", aliases: ["u"], argument: "[LINE]", help: "go to a run of the next suspect", run: goToSuspect },
  { name: "change", aliases: ["U"], argument: "[LINE]", help: "show the change that helps there", run: showChange },
  {
    name: "why",
    aliases: ["y"],
    argument: "[EXPR]",
    help: "show the causes at depth 1",
    *run(debug, text) {
      return { lines: causeLines(yield* askCauses(debug, text, 1)) };
    },
  },
  {
    name: "causes",
    aliases: ["Y"],
    argument: "[EXPR]",
    help: "follow a value back to its source",
    run: showCauses,
  },
  {
    name: "passes",
    argument: "LINE [before STEP] [if COND | TEXT]",
    help: "list a line's runs",
    *run(debug, argument) {
      const passes = yield* askPasses(debug, readPassesQuery(argument));
      return { lines: passLines(passes), passes, subject: argument };
    },
  },
  {
    name: "table",
    argument: "[LINE]",
    help: "list a loop's passes, with their values",
    *run(debug, line) {
      const table = yield* askTable(debug, line ? { line: readNumber(line, "a line") } : {});
      return { lines: tableLines(table), table, subject: line };
    },
  },
  {
    name: "plot",
    aliases: ["p"],
    argument: "EXPR",
    help: "draw a value or a length over the run",
    *run(debug, text) {
      const plot = yield* askPlot(debug, text);
      return { lines: plotLines(plot, debug.state.steps), plot, subject: text };
    },
  },
  { name: "calls", help: "show the tree of the run's calls", run: showCalls },
  {
    name: "history",
    argument: "X",
    help: "list the changes of a variable or a cell",
    *run(debug, text) {
      return { lines: yield* askHistory(debug, text) };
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
    run: listVariables,
  },
  { name: "set", argument: "NAME=VALUE, ...", help: "edit the memory, as in n=5, a=[3,1,2]", run: setValues },
  { name: "input", argument: "[N, ...]", help: "add values for `read` to take", run: supply },
  { name: "where", help: "show the current command and its loops", run: where },
  { name: "stack", aliases: ["bt"], help: "list the calls that are running", run: backtrace },
  { name: "frame", argument: "[N]", help: "choose frame N, and list its variables", run: chooseFrame },
  { name: "up", help: "choose the caller's frame", run: chooseCaller },
  { name: "down", help: "choose the frame of the call that it made", run: chooseCallee },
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
    run: (debug) => ({ lines: runCounts(debug) }),
  },
  { name: "help", aliases: ["h", "?"], help: "list these commands", run: help },
  { name: "quit", aliases: ["q"], help: "leave", run: () => ({ quit: true }) },
];

const QUESTIONS: readonly (string | undefined)[] = ["causes", "passes", "table", "plot", "calls"];

/** Whether a line asks for an answer that a front end can draw. */
export function isQuestion(line: string): boolean {
  return QUESTIONS.includes(entryNamed(COMMANDS, commandParts(line).word)?.name);
}

/** Throws a `Failure` or a `Refusal`, and then has changed nothing. */
export function* submit(debug: Debugger, line: string): Task<Reply> {
  if (line.trim() === "") return {};
  if (line.trimStart().startsWith(":")) return yield* runCommand(COMMANDS, debug, line);
  const { chosen, code, program } = debug;
  refuseBareCommand(COMMANDS, line, (name) => isVariable(chosen, name));
  const input = parseInput(line, program.dialect);
  if (input.kind === "error") throw Failure.of(input.error);
  if (input.kind === "expression") {
    const value = yield* valueNow(chosen, prepare(code, input, chosen.locals));
    const note = value === false ? howToAssign(input, program.dialect) : undefined;
    return { lines: [describe(value, program.dialect, PRINTED_CELLS)], value, note };
  }
  return edited(yield* debug.edit(commandsEdit(chosen, input.program)));
}

/** For a prompt that has typed the `:` already: whether the line is a command, and not an expression or an edit. */
export function meansCommand({ chosen, program }: Debugger, line: string): boolean {
  const [, word = "", rest = ""] = /^\s*(\S*)\s*(.*)$/s.exec(line) ?? [];
  if (!entryNamed(COMMANDS, word) || /^(:=|=|<-|←)/.test(rest)) return false;
  const { kind } = parseInput(line, program.dialect);
  if (!isVariable(chosen, word)) return kind !== "commands";
  // A variable named `n` or `list` comes first, unless an operand follows it, as in `b 12`.
  return kind === "error" && /^[\p{L}\p{N}_(]/u.test(rest);
}

export function completions({ chosen, program }: Debugger, line: string): Completions {
  return completeLine(COMMANDS, line, chosen.memory, program.dialect, chosen.locals.keys());
}

function* search(debug: Debugger, argument: string): Task<Reply> {
  const reply = yield* findFailingInput(debug, argument);
  const offer = debug.offersProof
    ? ["an invariant may still be too weak; to check the proof, type :test inductive"]
    : [];
  return { ...reply, lines: [...(reply.lines ?? []), ...offer], searched: true };
}

function* showCauses(debug: Debugger, text: string): Task<Reply> {
  const causes = yield* askCauses(debug, text);
  return { lines: causeLines(causes), causes, subject: text };
}

function* setValues(debug: Debugger, argument: string, proof?: Pick<EditRecord, "byProof" | "finding">): Task<Reply> {
  const { given } = readInputs(debug.program, { set: parseSettings(argument) });
  return edited(yield* debug.edit({ ...valuesEdit(debug.code, given, debug.chosen), ...proof }));
}

/** Makes an edit that was stored, at the current step. */
export function redoEdit(debug: Debugger, { command, depth, byProof, finding }: EditRecord): Task<Reply> {
  debug.choose(depth ?? debug.stack.depth);
  return byProof ? setValues(debug, commandParts(command).argument, { byProof, finding }) : submit(debug, command);
}

function edited(lines: readonly string[]): Reply {
  return { ...orNone(lines, "nothing changed"), edited: lines.length > 0 };
}

function supply(debug: Debugger, argument: string): Reply {
  debug.supply(readInputs(debug.program, { read: parseRead(argument) }).read);
  const { start, taken } = debug.memory;
  return { lines: [`still to read: ${oneLine(start.read.slice(taken).join(", "), 200) || "nothing"}`] };
}

function where(debug: Debugger): Reply {
  const calls = debug.stack.depth > 0 ? (backtrace(debug).lines ?? []) : undefined;
  return { lines: [...stopLines(debug), ...(calls ?? debug.loops.map(({ name }) => `  in ${name}`))] };
}

function list(debug: Debugger, argument: string): Reply {
  const line = argument ? readNumber(argument, "a line") : chosenLine(debug);
  return { lines: listing(debug, Math.max(1, Math.min(line, lineCount(debug.program.source))), 10) };
}

function help({ program }: Debugger): Reply {
  const rest = `Anything else is ${program.dialect.name}: an expression to print, or an edit of the memory.`;
  return { lines: [...helpFor(COMMANDS), rest] };
}
