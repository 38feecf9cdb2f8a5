// The file that `--output` names. A shell's `>` is not enough, since Windows PowerShell writes UTF-16 with it.

import {
  appendFileSync,
  type BigIntStats,
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { byExtension, printable, Refusal } from "../src/entry/language.ts";
import { onDisk } from "./fileNames.ts";
import { Channel, stderr, stdout } from "./output.ts";

export interface OutputOptions {
  readonly output?: string;
  readonly format?: string;
}

/** The paths that a command reads, in which `-` is standard input. */
type Sources = readonly (string | undefined)[];

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "you have no permission to write there",
  EROFS: "you have no permission to write there",
  EPERM: "it is read-only, or another program has it open",
  EBUSY: "another program has it open; close it there, and try again",
  ENOSPC: "the disk is full",
};

/** For `catch`: a fault of the system in plain words. Anything else is left as it is. */
export function cannotWrite(path: string, thrown: unknown): unknown {
  const { code, message } = thrown as NodeJS.ErrnoException;
  return code ? new Refusal(`cannot write ${path}: ${REASONS[code] ?? message}`) : thrown;
}

/** Thrown to make write-file-atomic drop the new file. */
class Unfinished extends Error {}

/**
 * Lets `write` write to standard output, or to the file of `--output`. That file is replaced only when `write` is done
 * and its result `isWhole`, and never if it is a program or one of the `sources`.
 */
export async function withOutput<T>(
  { output: path, format }: OutputOptions,
  sources: Sources,
  write: (out: Channel) => T | Promise<T>,
  isWhole: (result: T) => boolean = () => true,
): Promise<T> {
  let result!: T;
  const fill = async (out: Channel): Promise<Channel> => {
    result = await write(out);
    out.flush();
    return out;
  };
  const fillFile = (file: string): Promise<Channel> => {
    const fd = openSync(file, "w");
    return fill(new Channel(fd)).finally(() => closeSync(fd));
  };
  if (path === undefined || path === "-") return fill(stdout).then(() => result);
  // A trace can be larger than the memory, so it goes into the temporary file as it is made.
  const tmpfileCreated = async (temporary: string): Promise<void> => {
    const { isAscii } = await fillFile(temporary);
    if (!isWhole(result)) throw new Unfinished();
    if (format === "csv" && !isAscii) markAsUtf8(temporary);
  };
  try {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (found?.isFile()) checkReplaceable(path, found, sources);
    // A device or a pipe, such as /dev/null, must stay what it is.
    if (found && !found.isFile()) await fillFile(path);
    else await (await import("write-file-atomic")).default(path, "", { tmpfileCreated });
  } catch (thrown) {
    if (!(thrown instanceof Unfinished)) throw cannotWrite(path, thrown);
    stderr.lines([`impdb: nothing was written to ${printable(path)}`]);
  }
  return result;
}

function checkReplaceable(path: string, found: BigIntStats, sources: Sources): void {
  const isSame = (source: string | undefined): boolean => {
    const other = source === undefined ? undefined : statOf(source);
    return other?.dev === found.dev && other.ino === found.ino;
  };
  if (byExtension(path) || byExtension(realpathSync(path)) || sources.some(isSame)) {
    throw new Refusal(`${path} is a program, or may be one, so it is left alone; choose another file with --output`);
  }
  // A file that is locked or read-only is refused here, before the work is done.
  closeSync(openSync(path, "r+"));
}

function statOf(source: string): BigIntStats | undefined {
  try {
    return source === "-" ? fstatSync(0, { bigint: true }) : statSync(onDisk(source), { bigint: true });
  } catch {
    return undefined;
  }
}

/** Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark. */
function markAsUtf8(path: string): void {
  const bytes = readFileSync(path);
  writeFileSync(path, "\uFEFF");
  appendFileSync(path, bytes);
}
