// The command that opens the debugger on a failing run, quoted for the user's shell.

import { type Inputs, printable, spellValue } from "../../src/entry/language.ts";
import type { FailingRun } from "../../src/entry/testing.ts";

export interface Opening {
  readonly file: string;
  readonly spec?: string | undefined;
  readonly dialect?: string | undefined;
}

export function debugCommand({ file, spec, dialect }: Opening, run: FailingRun): string {
  const { inputs, edit, outOfSteps, step } = run;
  const flag = (name: string, value: string | number | false | undefined): string[] =>
    value === undefined || value === false ? [] : [name, `${value}`];
  const settings = (name: string, values: Inputs["given"]): string[] =>
    [...values].flatMap(([variable, value]) => flag(name, `${variable}=${spellValue(value)}`));
  const words = [
    // A file named `-x` or `run` would be taken for an option or a subcommand.
    /^-.|^[a-z]+$/.test(file) ? `./${file}` : file,
    ...flag("--dialect", dialect),
    ...flag("--spec", spec),
    ...settings("--set", inputs.given),
    ...flag("--read", inputs.read.length > 0 && inputs.read.join()),
    ...(edit ? [...flag("--at", edit.step), ...settings("--edit", edit.values)] : []),
    ...flag("--max-steps", outOfSteps && step),
  ];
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
