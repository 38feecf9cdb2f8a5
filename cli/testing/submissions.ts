// Finds the programs that the arguments of `impdb test` name.

import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { byExtension, Refusal } from "../../src/entry/language.ts";

export interface Submissions {
  readonly files: readonly string[];
  /** What a folder holds that does not seem to be a program. */
  readonly leftOut: readonly string[];
}

/** A folder stands for the programs in it and in its subfolders, by name, apart from hidden ones and the `others`. */
export function findSubmissions(paths: readonly string[], others: readonly (string | undefined)[]): Submissions {
  const excluded = new Set(others.flatMap((path) => (path === undefined ? [] : realPath(path))));
  const [files, leftOut] = [[] as string[], [] as string[]];

  const visit = (folder: string): void => {
    const entries = entriesOf(folder);
    // Reading it as a file then fails, and says why.
    if (!entries) files.push(folder);
    for (const entry of entries ?? []) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || excluded.has(realPath(path))) continue;
      if (entry.isDirectory()) visit(path);
      else (isProgram(path) ? files : leftOut).push(path);
    }
  };

  for (const path of paths) {
    if (kindOf(path) === "folder") visit(path);
    else files.push(path);
  }
  if (files.length === 0) throw new Refusal(`there is no program to test in ${paths.join(", ")}`);
  return { files, leftOut };
}

/** Real programs of three dialects are `.txt` files or have no extension. Reading a pipe or a device might never end. */
function isProgram(path: string): boolean {
  const named = byExtension(path) !== undefined || ["", ".txt"].includes(extname(path).toLowerCase());
  return named && ["file", "missing"].includes(kindOf(path));
}

function entriesOf(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return undefined;
  }
}

function kindOf(path: string): "file" | "folder" | "other" | "missing" {
  try {
    const found = statSync(path);
    return found.isFile() ? "file" : found.isDirectory() ? "folder" : "other";
  } catch {
    return "missing";
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
