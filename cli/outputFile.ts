// The file that `--output` names. A shell's `>` is not enough, since Windows PowerShell writes UTF-16 with it.

import { openSync, statSync } from "node:fs";
import { byExtension, Refusal } from "../src/entry/language.ts";
import { Channel, stdout } from "./output.ts";

export interface OutputOptions {
  readonly output?: string;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "you have no permission to write there",
  EROFS: "you have no permission to write there",
  ENOSPC: "the disk is full",
};

/** For `catch`: a fault of the system in plain words. Anything else is left as it is. */
export function cannotWrite(path: string, thrown: unknown): unknown {
  const { code, message } = thrown as NodeJS.ErrnoException;
  return code ? new Refusal(`cannot write ${path}: ${REASONS[code] ?? message}`) : thrown;
}

/** Standard output, unless a path is given. It never writes over a program, such as one of the `inputs`. */
export function openOutput(path: string | undefined, inputs: readonly (string | undefined)[]): Channel {
  if (path === undefined || path === "-") return stdout;
  try {
    const identity = identityOf(path);
    if (identity && (byExtension(path) || inputs.some((input) => input && identityOf(input) === identity))) {
      throw new Refusal(`${path} is a program, so it is left alone; choose another file with --output`);
    }
    return new Channel(openSync(path, "w"));
  } catch (thrown) {
    throw cannotWrite(path, thrown);
  }
}

/** The same for every name of one file, and nothing if there is no such file. */
function identityOf(path: string): string | undefined {
  const found = statSync(path, { bigint: true, throwIfNoEntry: false });
  return found?.isFile() ? `${found.dev} ${found.ino}` : undefined;
}
