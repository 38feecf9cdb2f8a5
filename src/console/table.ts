// A table of `:` commands gives their lookup, their help and their completion.

import { bindings, type Memory } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { nearest } from "../source/suggest.ts";
import { aligned, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";

interface TableEntry<Run> {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name. Square brackets mark what may be left out. */
  readonly argument?: string;
  readonly help: string;
  readonly run: Run;
}

export type Table<Run> = readonly TableEntry<Run>[];

export type Runs<Context, Reply> = (context: Context, argument: string) => Reply | Task<Reply>;

export interface Completions {
  /** Where in the line the word being completed starts. */
  readonly start: number;
  readonly candidates: readonly string[];
}

const MAX_CANDIDATES = 200;
/** The width of the help's first column, with which it fits 80 columns. */
const USAGE_WIDTH = 18;

function usageOf({ name, argument }: TableEntry<unknown>): string {
  return argument ? `:${name} ${argument}` : `:${name}`;
}

export function entryNamed<Run>(table: Table<Run>, word: string): TableEntry<Run> | undefined {
  return table.find(({ name, aliases }) => name === word || aliases?.includes(word));
}

/** Both are empty for a line that does not start with `:`. */
export function commandParts(line: string): { word: string; argument: string } {
  const [, word = "", argument = ""] = /^:\s*(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
  return { word, argument };
}

/** Carries out a line that starts with `:`. */
export function* runCommand<Context, Reply extends object>(
  table: Table<Runs<Context, Reply>>,
  context: Context,
  line: string,
): Task<Reply> {
  const { word, argument } = commandParts(line);
  const entry = entryNamed(table, word);
  if (!entry) {
    const names = table.map(({ name }) => name);
    const meant = nearest(word, names) ?? (word && names.find((name) => name.startsWith(word)));
    throw new Refusal(
      `there is no command :${oneLine(word, 30)}; ${meant ? `did you mean :${meant}?` : ":help lists them"}`,
    );
  }
  const missing = argument === "" && entry.argument?.startsWith("[") === false;
  if (missing || (argument !== "" && !entry.argument)) throw new Refusal(`usage: ${usageOf(entry)}`);
  const reply = entry.run(context, argument);
  return Symbol.iterator in reply ? yield* reply as Task<Reply> : reply;
}

/** Points a line such as `next`, which names a command and no variable, to the colon that it lacks. */
export function refuseBareCommand(table: Table<unknown>, line: string, isVariable: (name: string) => boolean): void {
  const word = line.trim();
  const entry = word.length > 1 ? entryNamed(table, word) : undefined;
  if (!entry || isVariable(word)) return;
  throw new Refusal(`there is no variable named ${word}; did you mean :${entry.name}?`);
}

export function helpFor(table: Table<unknown>): string[] {
  const short = ({ aliases }: TableEntry<unknown>): string => (aliases ? ` (:${aliases.join(", :")})` : "");
  return aligned(
    table.map((entry) => [usageOf(entry), entry.help + short(entry)]),
    USAGE_WIDTH,
  );
}

/** Completes the end of `line`: a command after `:`, and otherwise a variable or a keyword. */
export function completeLine(
  table: Table<unknown>,
  line: string,
  memory: Memory,
  { lexicon }: Dialect,
  locals: Iterable<string> = [],
): Completions {
  const word = /[\p{L}\p{N}_-]*$/u.exec(line.slice(-100))?.[0] ?? "";
  const command = line.slice(0, line.length - word.length).trimStart() === ":";
  const stem = command ? word : word.slice(word.lastIndexOf("-") + 1);
  const variables = (): string[] => bindings(memory).map(({ name }) => name);
  const keywords = stem === "" ? [] : [...lexicon.keywords, ...lexicon.reserved];
  const all = command ? table.map(({ name }) => name) : [...locals, ...variables(), ...keywords];
  const candidates = [...new Set(all.filter((each) => each.startsWith(stem)))].slice(0, MAX_CANDIDATES);
  return { start: line.length - stem.length, candidates };
}
