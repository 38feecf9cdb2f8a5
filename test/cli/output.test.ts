// `--output`, which writes UTF-8 whatever the shell would do with `>`.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ENV, file, IMPDB, impdb, SCRATCH } from "../support/command.ts";

const TEXT = "x := 1; x := x + 1";
const PROGRAM = file("homework", TEXT);
const read = (name) => readFileSync(join(SCRATCH, name), "utf8");

test.each([["trace"], ["derive", "--format", "latex"]])("%s writes to the file what it would print", (...command) => {
  file("result.txt", "an earlier and longer result\n".repeat(1000));
  expect(impdb([...command, PROGRAM, "--output", "result.txt"])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read("result.txt")).toBe(impdb([...command, PROGRAM]).stdout);
});

test("it never writes over a program", () => {
  symlinkSync(PROGRAM, join(SCRATCH, "link"));
  file("other.imp", TEXT);
  symlinkSync("other.imp", join(SCRATCH, "link-to-other"));
  linkSync(PROGRAM, join(SCRATCH, "hard-link"));
  for (const path of ["link", "hard-link", "other.imp", "link-to-other"]) {
    expect(impdb(["trace", PROGRAM, "-o", path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is a program"),
    });
    expect(read(path)).toBe(TEXT);
  }
});

test("a path that cannot be written is refused in one line", () => {
  expect(impdb(["derive", PROGRAM, "-o", "nowhere/a.tex"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "impdb: cannot write nowhere/a.tex: there is no such folder\n",
  });
});

test("it never writes over standard input", () => {
  const stdio = [openSync(file("piped.txt", TEXT), "r"), "pipe", "pipe"];
  const args = [IMPDB, "trace", "-", "-o", "piped.txt"];
  expect(spawnSync(process.execPath, args, { cwd: SCRATCH, env: ENV, stdio }).status).toBe(2);
  expect(read("piped.txt")).toBe(TEXT);
});

test.each([TEXT, "x := := 1"])("it never writes over the submission `%s`", (text) => {
  file("class/a.imp", TEXT);
  file("class/b.txt", text);
  expect(impdb(["test", "class", "-o", "class/b.txt"]).status).toBe(2);
  expect(read("class/b.txt")).toBe(text);
});

test.each([
  ["a mistyped folder", ["test", "clas", "--format", "csv"]],
  ["a faulty spec", ["test", PROGRAM, PROGRAM, "--format", "csv", "--spec", file("bad.imp", "@output x\nx := 1 / 0")]],
  ["a run with no derivation", ["derive", file("fails.imp", "x := 1 / 0"), "--format", "latex"]],
])("%s leaves the earlier results", (_, command) => {
  file("kept/results", "earlier");
  expect(impdb([...command, "-o", "kept/results"]).status).toBeGreaterThan(0);
  expect([readdirSync(join(SCRATCH, "kept")), read("kept/results")]).toEqual([["results"], "earlier"]);
});

test.each(["SIGINT", "SIGTERM"])("%s leaves the earlier results", async (signal) => {
  const [folder, output] = [join(SCRATCH, signal), file(`${signal}/results`, "earlier")];
  const long = [file("long.imp", "while i < 1000000000 do i := i + 1"), "--max-steps", "999999999"];
  const args = [IMPDB, "derive", ...long, "--style", "small", "--format", "jsonl", "-o", output];
  const child = spawn(process.execPath, args, { env: ENV, stdio: "ignore" });
  while (readdirSync(folder).length < 2) await setTimeout(20);
  child.kill(signal);
  await once(child, "exit");
  expect([readdirSync(folder), read(`${signal}/results`)]).toEqual([["results"], "earlier"]);
});

test("a link stays a link, and its file keeps its permissions", () => {
  chmodSync(file("private", "earlier"), 0o600);
  symlinkSync("private", join(SCRATCH, "latest"));
  impdb(["derive", PROGRAM, "-o", "latest"]);
  expect(read("private")).toBe(impdb(["derive", PROGRAM]).stdout);
  expect(lstatSync(join(SCRATCH, "latest")).isSymbolicLink()).toBe(true);
  expect(statSync(join(SCRATCH, "private")).mode & 0o777).toBe(0o600);
});

test("a file that another program has locked gets a plain message", () => {
  // Only Windows locks files so, so its error is put in.
  const lock = file(
    "lock.cjs",
    `const fs = require("node:fs"), open = fs.openSync;
    fs.openSync = (path, ...rest) => {
      if (path === "open.csv") throw Object.assign(new Error("EBUSY: resource busy or locked"), { code: "EBUSY" });
      return open(path, ...rest);
    };`,
  );
  file("open.csv", "earlier");
  expect(impdb(["test", PROGRAM, "-o", "open.csv"], "", ["--require", lock])).toMatchObject({
    status: 2,
    stderr: "impdb: cannot write open.csv: another program has it open; close it there, and try again\n",
  });
  expect(read("open.csv")).toBe("earlier");
});
