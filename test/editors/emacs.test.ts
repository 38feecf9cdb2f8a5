import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ENV, example, file, IMPDB, ROOT, SCRATCH } from "../support/command.ts";
import { codeBlocks } from "../support/docs.ts";
import { installEditors } from "./install.ts";

beforeAll(installEditors);

test("dap-mode, set up as the docs say, stops at a breakpoint, steps and shows variables", () => {
  const bin = join(SCRATCH, "bin");
  mkdirSync(bin);
  symlinkSync(IMPDB, join(bin, "impdb"));
  const configuration = file("init.el", codeBlocks("editors.md", "elisp")[0]);
  const env = { ...ENV, HOME: SCRATCH, PATH: bin + delimiter + ENV.PATH, IMP_PROGRAM: example("brackets.limp") };
  const args = [
    "--batch",
    "-f",
    "package-initialize",
    "-l",
    configuration,
    "-l",
    join(ROOT, "test/editors/session.el"),
  ];
  const { status, stdout, stderr } = spawnSync("emacs", args, { env, encoding: "utf8", timeout: 200_000 });
  expect(status, stderr).toBe(0);
  expect(stdout.split("\n").filter((line) => /^(line| {2}open)/.test(line))).toEqual([
    "line 11: push open text[i]",
    "  open = []",
    "line 23: i = i + 1",
    "  open = [1] (top first)",
    "line 11: push open text[i]",
    "  open = []",
  ]);
});
