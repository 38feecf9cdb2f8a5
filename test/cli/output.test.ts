// `--output`, which writes UTF-8 whatever the shell would do with `>`.

import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { file, impdb, SCRATCH } from "../support/command.ts";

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
  for (const path of ["link", "other.imp"]) {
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
