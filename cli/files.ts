// Reads programs from files and from standard input, and finds the examples.

import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import {
  byExtension,
  Failure,
  type Inputs,
  MAX_SOURCE_BYTES,
  type Parsed,
  type Program,
  parse,
  Refusal,
  readInputs,
  withSpec,
} from "../src/entry/language.ts";
import { acceptSpec } from "../src/entry/testing.ts";
import type { Example } from "../tui/components/picker.tsx";
import { onDisk } from "./fileNames.ts";
import { guardHeap } from "./heap.ts";
import { blocking, warn } from "./output.ts";
import type { ReadOptions } from "./subcommand.ts";

/** The bundles lie in dist, beside the examples. */
export const EXAMPLES = join(__dirname, "..", "examples");

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder, not a program",
  EACCES: "you have no permission to read it",
  ELOOP: "it is a link that leads in a circle",
  ENAMETOOLONG: "its name is too long",
};

/** A program, with its spec if it has one, and what it is to run on. */
export interface ProgramAndInputs {
  readonly program: Program;
  readonly inputs: Inputs;
}

/** `-` is standard input. Throws a `Refusal` for what cannot be read as text, and for a spec with an error. */
export function parseFile(path: string, { dialect, set, spec }: ReadOptions = {}): Parsed {
  if (path === "-" && spec === "-") throw new Refusal("the program and the spec cannot both be standard input");
  const [name, bytes] = [path === "-" ? "<stdin>" : path, readBytes(path)];
  guardHeap(name, bytes);
  const parsed = parse(bytes, { name, dialect, set });
  return parsed.ok && spec !== undefined ? { ok: true, program: withSpec(parsed.program, loadSpec(spec)) } : parsed;
}

/** A command may read its spec again, for another program or on a reload. */
let hasWarnedOfSpec = false;

/** A spec's own name or text tells its dialect. A fault in it is none of the program's, so it is a `Refusal`. */
export function loadSpec(path: string): Program {
  const { spec, warnings } = acceptSpec(parseFile(path));
  if (!hasWarnedOfSpec) warn(warnings);
  hasWarnedOfSpec = true;
  return spec;
}

/** As `parseFile`, but throws the first error as a `Failure`. */
export function loadProgram(path: string, options: ReadOptions = {}): Program {
  const parsed = parseFile(path, options);
  if (parsed.ok) return parsed.program;
  throw Failure.of(parsed.errors[0]);
}

export function loadWithInputs(path: string, options: ReadOptions): ProgramAndInputs {
  const program = loadProgram(path, options);
  return { program, inputs: readInputs(program, options) };
}

/** Stops just past the limit on size, so that an endless device or pipe is refused too. */
function readBytes(path: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(MAX_SOURCE_BYTES + 1);
  let [fd, length] = [0, 0];
  try {
    if (path !== "-") fd = openSync(onDisk(path), "r");
    for (let count = 1; count > 0 && length < bytes.length; length += count) {
      count = blocking(() => readSync(fd, bytes, length, bytes.length - length, null));
    }
    return bytes.subarray(0, length);
  } catch (thrown) {
    const { code = "", message } = thrown as NodeJS.ErrnoException;
    throw new Refusal(`cannot read ${path}: ${REASONS[code] ?? message}`);
  } finally {
    if (fd !== 0) closeSync(fd);
  }
}

/** In the order of the table in examples/README.md, which also says what each one shows. */
export function listExamples(): Example[] {
  const rows = readFileSync(join(EXAMPLES, "README.md"), "utf8").matchAll(/^\| \[(.+?)\]\S+ +\| (.+?) +\|$/gm);
  return [...rows].map(([, name = "", summary = ""]) => ({
    name,
    summary,
    path: join(EXAMPLES, name),
    dialect: byExtension(name)?.name ?? "",
  }));
}
