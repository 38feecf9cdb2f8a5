// Finds the programs that the arguments of `impdb test` name, so that each student has one row.

import { lstatSync, realpathSync, statSync } from "node:fs";
import { basename, extname, isAbsolute, join, relative, sep } from "node:path";
import { byExtension, listed, Refusal } from "../../src/entry/language.ts";
import { namesIn, onDisk } from "../fileNames.ts";
import { parseFile } from "../files.ts";

export interface Submission {
  readonly path: string;
  /** Why there is nothing to test, for a folder with no program. */
  readonly lack?: string;
}

interface Submissions {
  readonly found: readonly Submission[];
  /** The other files of the folders, apart from those that a `lack` tells of. */
  readonly leftOut: readonly string[];
}

/** What systems add to a folder: hidden files, and the icons and resource forks of macOS. */
const HIDDEN = /^\.|^Icon\r$|^__MACOSX$/;
const ARCHIVE = /\.(zip|rar|7z|tar|t?gz)$/i;
const SHOWN_NAMES = 3;

/** A folder stands for the programs in it and in its subfolders, by name, apart from the `spec`. */
export function findSubmissions(paths: readonly string[], spec: string | undefined): Submissions {
  const specPath = spec && realPath(spec);

  /** `isClaimed` tells that a student's folder above this one has a file with a dialect's extension. */
  function visit(folder: string, isTop: boolean, isClaimed: boolean): Submissions {
    const all = pathsIn(folder);
    // Reading it as a file then fails, and says why.
    if (!all) return { found: [{ path: folder }], leftOut: [] };
    const entries = all.filter((path) => realPath(path) !== specPath);
    const hasProgram = entries.some(isSurelyProgram);
    const claimed = isClaimed || (hasProgram && !isTop);
    const below = new Map(entries.filter(isFolder).map((path) => [path, visit(path, false, claimed)]));
    const hasProgramBelow = [...below.values()].some(({ found }) => found.some(({ path }) => isSurelyProgram(path)));
    // A README may lie beside the programs of a class, or beside a student's `src`. So may another student's `.txt`.
    const isMixed = hasProgram || (!isTop && (hasProgramBelow || (!claimed && hasOneProgram(entries))));
    const isTaken = (path: string): boolean =>
      isSurelyProgram(path) || (!claimed && mayBeProgram(path) && (!isMixed || readsAsProgram(path)));
    const { found, leftOut } = merged(
      entries.map((path) => below.get(path) ?? (isTaken(path) ? taken(path) : { found: [], leftOut: [path] })),
    );
    const holdsSpec = entries.length < all.length;
    if (found.length > 0 || isClaimed || holdsSpec || (isTop && paths.length === 1)) return { found, leftOut };
    return { found: [{ path: folder, lack: lackOf(folder, leftOut) }], leftOut: [] };
  }

  const submissions = merged(paths.map((path) => (kindOf(path) === "folder" ? visit(path, true, false) : taken(path))));
  if (submissions.found.length === 0) throw new Refusal(`there is no program to test in ${paths.join(", ")}`);
  return submissions;
}

/**
 * Whether a file that exists may be a student's work: it is an archive, or lies in a student's folder. That is any
 * folder among several `paths`, or any below the only one.
 */
export function isHandedIn(file: string, paths: readonly string[]): boolean {
  if (kindOf(file) !== "file") return false;
  return paths.some((path) => {
    const steps = relative(realPath(path), realPath(file)).split(sep);
    const isInside = kindOf(path) === "folder" && steps[0] !== ".." && !isAbsolute(steps.join(sep));
    return isInside && (steps.length > 1 || paths.length > 1 || ARCHIVE.test(file));
  });
}

function taken(path: string): Submissions {
  return { found: [{ path }], leftOut: [] };
}

function merged(parts: readonly Submissions[]): Submissions {
  return { found: parts.flatMap(({ found }) => found), leftOut: parts.flatMap(({ leftOut }) => leftOut) };
}

export function someOf(names: readonly string[]): string {
  const more = names.length - SHOWN_NAMES;
  return listed(more > 0 ? [...names.slice(0, SHOWN_NAMES), `${more} more`] : names, "and");
}

function lackOf(folder: string, held: readonly string[]): string {
  if (held.length === 0) return "the folder is empty";
  const archive = held.find((path) => ARCHIVE.test(path));
  const names = someOf(held.map((path) => relative(folder, path)));
  return `the folder has no program, only ${names}${archive ? `; unpack ${basename(archive)}, and test again` : ""}`;
}

function isSurelyProgram(path: string): boolean {
  return byExtension(path) !== undefined && isReadable(path);
}

/** Real programs of three dialects are `.txt` files or have no extension. */
export function mayBeProgram(path: string): boolean {
  return ["", ".txt"].includes(extname(path).toLowerCase()) && isReadable(path);
}

function hasOneProgram(entries: readonly string[]): boolean {
  const candidates = entries.filter(mayBeProgram);
  return candidates.length > 1 && candidates.filter(readsAsProgram).length === 1;
}

function readsAsProgram(path: string): boolean {
  try {
    const parsed = parseFile(path);
    return parsed.ok && parsed.program.body.length > 0;
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

/** Reading a pipe or a device might never end. A broken link is read, so that its row says what is wrong. */
function isReadable(path: string): boolean {
  return ["file", "missing"].includes(kindOf(path));
}

/** A link to a folder is not followed, since it may lead anywhere. */
function isFolder(path: string): boolean {
  return kindOf(path, lstatSync) === "folder";
}

function pathsIn(folder: string): string[] | undefined {
  try {
    return namesIn(folder).flatMap((name) => (HIDDEN.test(name) ? [] : join(folder, name)));
  } catch {
    return undefined;
  }
}

function kindOf(path: string, stat = statSync): "file" | "folder" | "other" | "missing" {
  try {
    const found = stat(onDisk(path));
    return found.isFile() ? "file" : found.isDirectory() ? "folder" : "other";
  } catch {
    return "missing";
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(onDisk(path), "latin1");
  } catch {
    return path;
  }
}
