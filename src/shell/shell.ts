// The shell: runs what is typed on a memory that carries over. Its host reads the lines and the files.

import { howToAssign } from "../console/assigning.ts";
import {
  type Completions,
  completeLine,
  helpFor,
  type Runs,
  refuseBareCommand,
  runCommand,
  type Table,
} from "../console/table.ts";
import { DIALECTS, dialectById } from "../dialects/index.ts";
import { type Inputs, readInputs } from "../inputs/given.ts";
import { parseRead } from "../inputs/settings.ts";
import { evaluation } from "../runtime/claims/evaluation.ts";
import { type Code, flatten } from "../runtime/code.ts";
import { describe, listMemory, PRINTED_CELLS } from "../runtime/format.ts";
import { bindings, bytesOf, copyMemory, emptyMemory, lookUp, type Memory, valueIn } from "../runtime/memory.ts";
import { MAX_QUANTIFIED } from "../runtime/quantifiers.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { startRun } from "../runtime/start.ts";
import { initialState, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, Failure, Refusal } from "../source/diagnostic.ts";
import { MAX_SOURCE_BYTES, tooLong } from "../source/limits.ts";
import { counted, listed, oneLine, printable } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { outline } from "../syntax/outline.ts";
import { type Input, parseInput } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import type { Expression } from "../syntax/tree.ts";
import { Unfinished } from "../syntax/unfinished.ts";
import { descendants, targetOf } from "../syntax/walk.ts";
import { bytesOfCopy, copyCollection } from "../values/collection.ts";
import { someNames } from "../warnings/absence.ts";
import { ANSWER, Definitions } from "./definitions.ts";
import { differences, fitFor, slotsWritten, UndoStack, withFirstValues, withoutLocals } from "./memories.ts";

export interface ShellReply {
  readonly lines: Iterable<string>;
  /** What stopped the commands. The lines still tell what they changed before it. */
  readonly error?: Diagnostic | undefined;
  /** Advice for someone at a terminal. It is no part of the answer. */
  readonly note?: string | undefined;
  readonly quit?: boolean;
}

interface ShellHost {
  /** Throws a `Refusal` or a `Failure` for a file that it cannot give. */
  readonly read: (path: string, current: Dialect) => Program;
  /** Takes what the commands print, as they run. */
  readonly print: (line: string) => void;
}

/** The state that an input runs from. */
interface Baseline {
  readonly memory: Memory;
  /** How many lines an `if` has printed already, when it is run again with its `else`. */
  readonly printed: number;
}

/** An input or a file that is to run. */
interface Entry {
  readonly start: Baseline;
  /** What was typed or loaded. The program's text has the definitions of earlier inputs too. */
  readonly text: string;
  /** Its own among them. */
  readonly definitions: Definitions;
  readonly traced?: ((error: Diagnostic) => Diagnostic) | undefined;
}

interface Running extends Entry {
  readonly code: Code;
  readonly cursor: Cursor;
}

type ShellHandler = Runs<Shell, ShellReply>;

export const SHELL_COMMANDS: Table<ShellHandler> = [
  {
    name: "vars",
    aliases: ["v"],
    help: "list the variables",
    run: ({ memory, dialect }) => ({ lines: listMemory(memory, dialect) }),
  },
  { name: "undo", aliases: ["u"], help: "take back the last change", run: (shell) => shell.undo() },
  { name: "clear", aliases: ["c"], help: "forget all variables", run: (shell) => shell.clear() },
  {
    name: "load",
    aliases: ["f", "file"],
    argument: "FILE",
    help: "run a file on this memory",
    run: (shell, path) => shell.load(path),
  },
  {
    name: "ast",
    argument: "[CODE]",
    help: "show the tree of CODE, or of the last input",
    run: (shell, text) => shell.tree(text),
  },
  { name: "dialect", argument: "[ID]", help: "show or change the dialect", run: changeDialect },
  {
    name: "grammar",
    aliases: ["g"],
    help: "show the dialect's grammar",
    run: ({ dialect }) => ({ lines: dialect.reference.split("\n") }),
  },
  { name: "examples", aliases: ["e"], help: "show lines to try", run: ({ dialect }) => ({ lines: dialect.samples }) },
  {
    name: "help",
    aliases: ["h", "?"],
    help: "list these commands",
    run: ({ dialect }) => ({
      lines: [
        ...helpFor(SHELL_COMMANDS),
        `Anything else is ${dialect.name}: commands to run, or an expression to print.`,
      ],
    }),
  },
  { name: "quit", aliases: ["q", "exit"], help: "leave; so does `quit`", run: () => ({ lines: [], quit: true }) },
];

function changeDialect(shell: Shell, id: string): ShellReply {
  if (id) shell.dialect = fitFor(shell.memory, dialectById(id));
  const others = DIALECTS.filter((each) => each.id !== shell.dialect.id).map((each) => each.id);
  return { lines: [`the dialect is ${shell.dialect.name}${id ? "" : `; there are also ${listed(others, "and")}`}`] };
}

function errorOf({ cursor: { error }, traced }: Running): Diagnostic | undefined {
  return error && traced ? traced(error) : error;
}

export class Shell {
  memory: Memory = emptyMemory();
  readonly #past = new UndoStack();
  #definitions = new Definitions();
  /** An input that is not complete yet, and the last one that was. */
  #pending: { readonly input: Unfinished; readonly start: Baseline } | undefined;
  /** Commands that wait at a `read` for its value. */
  #reading: Running | undefined;
  #last: { readonly text: string; readonly start: Baseline } | undefined;

  constructor(
    public dialect: Dialect,
    private readonly host: ShellHost,
  ) {}

  get wantsMore(): boolean {
    return this.#pending !== undefined;
  }

  /** The name that the next line is read into, if a `read` is waiting. */
  get reads(): string | undefined {
    const node = this.#reading?.code.instructions[this.#reading.cursor.state.pc]?.node;
    return node && targetOf(node)?.name;
  }

  /** Drops an input that is not complete, or gives up on a `read`, and gives the error that it amounts to. */
  abandon(): Diagnostic | undefined {
    const reading = this.#reading;
    this.#reading = undefined;
    if (reading) {
      this.#finish(reading);
      return errorOf(reading);
    }
    const input = this.#parse(this.#pending?.input.text.trimEnd() ?? "");
    this.#pending = undefined;
    return input.kind === "error" ? input.error : undefined;
  }

  completions(line: string): Completions {
    return completeLine(SHELL_COMMANDS, line, this.memory, this.dialect);
  }

  /** Takes one line. Throws a `Failure` or a `Refusal` for one that does nothing. */
  *submit(line: string): Task<ShellReply> {
    const quits = line.trim() === "quit" && lookUp(this.memory, "quit") === undefined;
    if (quits || /^\s*:(?!=)/.test(line)) {
      const error = this.abandon();
      return { error, ...(yield* runCommand(SHELL_COMMANDS, this, quits ? ":quit" : line)) };
    }
    if (this.#reading) {
      const running = this.#reading;
      const { read } = readInputs(running.code.program, { read: parseRead(line) });
      for (const value of read) running.cursor.state.memory.start.read.push(value);
      this.#reading = undefined;
      return yield* this.#runOn(running);
    }
    if (!this.wantsMore && line.trim() === "") return { lines: [] };
    if (this.#pending) {
      const { input, start } = this.#pending;
      const ripe = input.add(line) || input.text.length > MAX_SOURCE_BYTES;
      return ripe ? yield* this.#enter(input.text, start) : { lines: [] };
    }
    refuseBareCommand(SHELL_COMMANDS, line, (name) => lookUp(this.memory, name) !== undefined);
    const lead = this.#last && this.#reopens(this.#last.text, line) ? this.#last : undefined;
    return yield* this.#enter(`${lead?.text ?? ""}${line}\n`, lead?.start ?? { memory: this.memory, printed: 0 });
  }

  #parse(text: string): Input {
    return parseInput(text, this.dialect, this.#definitions.names);
  }

  *#enter(text: string, start: Baseline): Task<ShellReply> {
    this.#pending = undefined;
    const code = text.trimEnd();
    if (code.length > MAX_SOURCE_BYTES) throw new Refusal(tooLong("this input"));
    const input = this.#parse(code);
    if (input.kind === "error" ? input.unfinished : this.#onlyOpens(code.trim())) {
      this.#pending = { input: new Unfinished(text, this.dialect), start };
      return { lines: [] };
    }
    if (input.kind === "error") return { lines: [], error: input.error };
    const variables = (): string[] => bindings(this.memory).map(({ name }) => name);
    if (input.kind === "commands") {
      const joined = this.#definitions.join(input.program, input.program.locals ? variables() : []);
      if ("error" in joined) return { lines: [], error: joined.error };
      const definitions = this.#definitions.with(input.program, true);
      const defined = definitions.differingFrom(this.#definitions).map((name) => `${oneLine(name, 40)} is defined`);
      const reply = yield* this.#run(joined.program, { start, text: code, definitions, traced: joined.traced });
      return { ...reply, lines: [...defined, ...reply.lines] };
    }
    if (descendants([input.expression]).some(({ kind }) => kind === "invoke")) {
      const joined = this.#definitions.evaluating(input, this.dialect, variables());
      if ("error" in joined) return { lines: [], error: joined.error };
      return yield* this.#run(joined.program, {
        start,
        text: code,
        definitions: this.#definitions,
        traced: joined.traced,
      });
    }
    this.#refuseCloser(input.expression);
    this.#last = { text, start };
    const origin = { source: input.source, dialect: this.dialect };
    const { value } = yield* evaluation(origin, input.expression, this.memory.slots, MAX_QUANTIFIED)(this.memory);
    const note = value === false ? howToAssign(input, this.dialect) : undefined;
    return { lines: [describe(value, this.dialect, PRINTED_CELLS)], note };
  }

  /** IMP's end words and `until` can be names, but one that was never set is a closer that came too late. */
  #refuseCloser(node: Expression): void {
    if (node.kind !== "variable" || lookUp(this.memory, node.name) !== undefined) return;
    if (!this.dialect.grammar.blockClosers.includes(node.name.toLowerCase())) return;
    const { reserved, keywords } = this.dialect.lexicon;
    if (!reserved.has(node.name) && !keywords.has(node.name)) return;
    throw new Refusal(`this \`${node.name}\` has no block to close`);
  }

  /** IMP's `repeat` is also a name. Alone, it opens a loop, unless there is such a variable. */
  #onlyOpens(code: string): boolean {
    return this.dialect.grammar.blockOpeners.includes(code) && lookUp(this.memory, code) === undefined;
  }

  /** An `else` on a line of its own belongs to the `if` that has just run, so the two are run again as one. */
  #reopens(last: string, line: string): boolean {
    if (!/^\s*else\b/i.test(line)) return false;
    const probe = this.#parse(`${last}else`);
    return probe.kind === "error" && probe.unfinished;
  }

  *load(path: string): Task<ShellReply> {
    const program = this.host.read(path.replace(/^(["'])(.*)\1$/, "$2"), this.dialect);
    const switched = program.dialect.id !== this.dialect.id;
    this.dialect = fitFor(this.memory, program.dialect);
    const reply = yield* this.run(program);
    return switched ? { ...reply, lines: [...reply.lines, `the dialect is now ${this.dialect.name}`] } : reply;
  }

  /** Runs the program that the shell was opened on, with its inputs. */
  *open(program: Program, inputs: Inputs): Task<ShellReply> {
    const { code, state } = startRun(program, inputs);
    this.memory = emptyMemory(code.slots, state.memory.start);
    return yield* this.#begin(code, state, this.#entryOf(program));
  }

  run(file: Program): Task<ShellReply> {
    return this.#run(file, this.#entryOf(file));
  }

  #entryOf(file: Program): Entry {
    const definitions = this.#definitions.with(file, false);
    return { start: { memory: this.memory, printed: 0 }, text: file.source.text, definitions };
  }

  *#run(program: Program, entry: Entry): Task<ShellReply> {
    const { start } = entry;
    const code = flatten(program, start.memory.slots);
    const written = slotsWritten(code);
    const copy = copyMemory(start.memory, (collection, slot) =>
      written.has(slot) ? copyCollection(collection) : collection,
    );
    const memory = code.claims.length > 0 ? withFirstValues(copy, start.memory, program) : copy;
    return yield* this.#begin(code, initialState(code, memory), entry);
  }

  #begin(code: Code, state: State, entry: Entry): Task<ShellReply> {
    state.output.listener = (value, line) => {
      if (line > entry.start.printed) this.host.print(printable(`${value}`));
    };
    return this.#runOn({ ...entry, code, cursor: cursorAt(state) });
  }

  *#runOn(running: Running): Task<ShellReply> {
    const { code, cursor } = running;
    const outcome = yield* new Runner(code).run(cursor, Number.MAX_SAFE_INTEGER);
    if (cursor.error?.kind === "no-input") {
      this.#reading = running;
      return { lines: [] };
    }
    const lines = this.#finish(running);
    const local = code.program.locals?.find(({ name }) => name === ANSWER);
    const answer = local && valueIn(cursor.state.memory, { name: ANSWER, local });
    if (answer !== undefined) lines.push(describe(answer, this.dialect, PRINTED_CELLS));
    if (outcome === "paused") lines.push(`stopped after ${counted(cursor.state.steps, "step")}; :undo takes them back`);
    return { lines, error: errorOf(running) };
  }

  /** Takes over the memory that some commands have left, and tells what they changed. */
  #finish({ code, cursor: { state }, start: { memory: before }, text, definitions }: Running): string[] {
    this.#last = text ? { text: `${text}\n`, start: { memory: before, printed: state.output.count } } : undefined;
    const lines = differences(this.memory, state.memory, this.dialect);
    const defines = definitions.differingFrom(this.#definitions).length > 0;
    if (lines.length > 0 || defines || state.memory.taken !== this.memory.taken) {
      const values = [...slotsWritten(code)].map((slot) => before.values[slot]);
      this.#adopt(withoutLocals(state.memory), bytesOf({ ...before, values }, bytesOfCopy));
    }
    this.#definitions = definitions;
    return lines;
  }

  /** `bytes` is what the present memory holds that the next one does not. */
  #adopt(memory: Memory, bytes: number): void {
    this.#past.push({ memory: this.memory, definitions: this.#definitions }, bytes);
    this.memory = memory;
  }

  undo(): ShellReply {
    const earlier = this.#past.latest;
    if (!earlier) throw new Refusal("there is nothing to undo");
    fitFor(earlier.memory, this.dialect, "go back to :dialect imp");
    this.#past.pop();
    const { memory, definitions } = earlier;
    const undefine = (name: string): string =>
      `${oneLine(name, 40)} ${definitions.names.has(name) ? "has its earlier definition again" : "is no longer defined"}`;
    const lines = [
      ...this.#definitions.differingFrom(definitions).map(undefine),
      ...differences(this.memory, memory, this.dialect),
    ];
    [this.memory, this.#definitions, this.#last] = [memory, definitions, undefined];
    return { lines };
  }

  clear(): ShellReply {
    const names = bindings(this.memory).map(({ name }) => name);
    this.#last = undefined;
    if (names.length === 0) return { lines: ["the memory is empty"] };
    this.#adopt(emptyMemory(this.memory.slots), bytesOf(this.memory, bytesOfCopy));
    return { lines: [`cleared ${someNames(names, "and")}, so the memory is empty; :undo takes that back`] };
  }

  tree(text: string): ShellReply {
    const chosen = text || this.#last?.text;
    if (!chosen) throw new Refusal("type something first, or write :ast CODE");
    const input = this.#parse(chosen);
    if (input.kind === "error") throw Failure.of(input.error);
    if (input.kind === "commands") return { lines: outline(input.program, input.program.body) };
    return { lines: outline({ source: input.source, dialect: this.dialect }, [input.expression]) };
  }
}
