// Runs the built command, on files in a scratch folder.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const IMPDB = join(ROOT, "dist", "impdb.js");
export const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), "impdb-test-")));

/** The environment without what would change colours, or slow Node's start. */
export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NO_COLOR|FORCE_COLOR|CI|TF_BUILD|NODE_EXTRA_CA_CERTS|NODE_OPTIONS)$/.test(name),
  ),
);

export function removeScratch() {
  rmSync(SCRATCH, { recursive: true, force: true });
}

export function example(name) {
  return join(ROOT, "examples", name);
}

/** Writes a scratch file, and gives its whole path. */
export function file(name, content) {
  const path = join(SCRATCH, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const SHARED = new Map();

/** For a module that several test files import. `renewScratch` writes such a file again. */
export function sharedFile(name, content) {
  SHARED.set(name, content);
  return file(name, content);
}

export function renewScratch() {
  mkdirSync(SCRATCH, { recursive: true });
  for (const [name, content] of SHARED) file(name, content);
}

export function impdb(args, input = "", nodeFlags = []) {
  const options = { input, cwd: SCRATCH, env: ENV, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 50_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, IMPDB, ...args], options);
  return { status, stdout, stderr };
}

/** Runs a subcommand on a text, saved under a name that is relative to the scratch folder. */
export function impdbOn(subcommand, name, text, ...flags) {
  file(name, text);
  return impdb([subcommand, name, ...flags]);
}

export function runJson(name, text, ...flags) {
  return JSON.parse(impdbOn("run", name, text, "--json", ...flags).stdout);
}
