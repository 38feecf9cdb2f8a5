// The commands that a test's result suggests, quoted for the user's shell.

import {
  type GivenInteger,
  type GivenValues,
  type InputOptions,
  printable,
  spellValue,
} from "../../src/entry/language.ts";
import type { FailingRun } from "../../src/entry/testing.ts";

interface Opening {
  readonly file: string;
  readonly spec?: string | undefined;
  readonly dialect?: string | undefined;
}

export function debugCommand(opening: Opening, { inputs, edit, outOfSteps, step }: FailingRun): string {
  return commandLine([
    ...openingWords(opening),
    ...settings("--set", inputs.given),
    ...reading(inputs.read),
    ...(edit ? [...flag("--at", edit.step), ...settings("--edit", edit.values)] : []),
    ...flag("--max-steps", outOfSteps && step),
  ]);
}

/** The same test again, with the check of invariants and proof outlines. */
export function proofCommand(opening: Opening, { set = {}, read = [] }: InputOptions): string {
  const given = [...settings("--set", Object.entries(set)), ...reading(read)];
  return commandLine(["test", ...openingWords(opening), ...given, "--inductive"]);
}

function openingWords({ file, spec, dialect }: Opening): string[] {
  // A file named `-x` or `run` would be taken for an option or a subcommand.
  return [/^-.|^[a-z]+$/.test(file) ? `./${file}` : file, ...flag("--dialect", dialect), ...flag("--spec", spec)];
}

function flag(name: string, value: string | number | false | undefined): string[] {
  return value === undefined || value === false ? [] : [name, `${value}`];
}

function settings(name: string, values: Iterable<readonly [string, GivenValues[string]]>): string[] {
  return [...values].flatMap(([variable, value]) => flag(name, `${variable}=${spellValue(value)}`));
}

function reading(values: readonly GivenInteger[]): string[] {
  return flag("--read", values.length > 0 && values.join());
}

function commandLine(words: readonly string[]): string {
  return ["impdb", ...words.map(quoted)].join(" ");
}

/** The command may be sent to a student with another shell. Double quotes suit sh, cmd and PowerShell alike. */
function quoted(word: string): string {
  // PowerShell splits a bare `-1,0` at its comma.
  if (/^[\w./=+:-]+$/.test(word)) return word;
  if (!/[$`"“”„\\!]/.test(word) && printable(word) === word) return `"${word}"`;
  return process.platform === "win32" ? forWindows(word) : forPosix(word);
}

function forPosix(word: string): string {
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  // What a terminal would act on is written as its bytes, which bash, zsh and POSIX's newest shells read back.
  const byte = (code: number): string => `\\${code.toString(8).padStart(3, "0")}`;
  const escaped = [...word].map((each) => (/[\w./ -]/.test(each) ? each : [...Buffer.from(each)].map(byte).join("")));
  return `$'${escaped.join("")}'`;
}

/** cmd knows only double quotes, but PowerShell reads some signs inside them, such as `$`. */
function forWindows(word: string): string {
  return /[$`"“”„]/.test(word) ? `'${printable(word).replace(/['‘’‚‛]/g, "$&$&")}'` : `"${printable(word)}"`;
}
