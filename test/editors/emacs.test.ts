import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ENV, example, file, IMPDB, ROOT, SCRATCH } from "../support/command.ts";
import { codeBlocks } from "../support/docs.ts";
import { installEditors } from "./install.ts";

const BIN = join(SCRATCH, "bin");

beforeAll(() => {
  installEditors();
  mkdirSync(BIN);
  symlinkSync(IMPDB, join(BIN, "impdb"));
});

/** Runs the script on the program, with the docs' set-up for a package. Gives what it prints. */
function emacs(packageName, script, program) {
  const setup = codeBlocks("editors.md", "elisp").find((code) => code.includes(packageName));
  const env = { ...ENV, HOME: SCRATCH, PATH: BIN + delimiter + ENV.PATH, IMP_PROGRAM: program };
  const loads = ["-l", file("init.el", setup), "-l", join(ROOT, "test/editors", script)];
  const options = { env, encoding: "utf8", timeout: 200_000 };
  const { status, stdout, stderr } = spawnSync("emacs", ["--batch", "-f", "package-initialize", ...loads], options);
  expect(status, stderr).toBe(0);
  return stdout;
}

test("eglot, set up as the docs say, marks a slip, mends it, and finds a name", () => {
  const program = file("slip.imp", "total := 0;\ntotal := total + 1;\n/* 😀 */ print total + totl\n");
  expect(emacs("eglot", "eglot.el", program).trim().split("\n")).toEqual([
    "problem: totl",
    "mended: /* 😀 */ print total + total",
    "definition: lines (1)",
    "references: lines (1 2 2 3 3)",
  ]);
});

test("dap-mode, set up as the docs say, stops at a breakpoint, steps and shows variables", () => {
  const stdout = emacs("dap-mode", "session.el", example("brackets.limp"));
  expect(stdout.split("\n").filter((line) => /^(line| {2}open)/.test(line))).toEqual([
    "line 11: push open text[i]",
    "  open = []",
    "line 23: i = i + 1",
    "  open = [1] (top first)",
    "line 11: push open text[i]",
    "  open = []",
  ]);
});
