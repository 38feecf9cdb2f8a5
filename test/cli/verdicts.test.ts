// What the command line makes of undecided runs, faulty specs, cases and proofs.

import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";

file("contract.imp", "@input n\n@requires n >= 0\n@ensures s = n * (n + 1) / 2");
file("right.imp", "s := n * (n + 1) / 2");
file("rising.imp", "while n > 0 do (s := s + n; n := n + 1)");
file("broken.imp", "s := := 1");

test("a program that does not end is undecided, in every format", () => {
  const args = ["test", "right.imp", "rising.imp", "--spec", "contract.imp", "--runs", "20", "--max-steps", "1000"];
  const { status, stdout } = impdb(args);
  expect(status).toBe(1);
  expect(stdout).toMatch(/rising.imp is undecided on n = 1\n(.*\n)* {2}debug it: .* --set n=1 --max-steps \d+\n/);
  expect(stdout).toContain("0 of 2 files fail, and 1 is undecided");
  expect(impdb([...args, "--format", "csv"]).stdout).toMatch(/^rising.imp,undecided,\d+,\d+,limit,n = 1,/m);
  const [, { verdict, failure }] = JSON.parse(impdb([...args, "--format", "json"]).stdout);
  expect([verdict, failure.command]).toEqual(["undecided", expect.stringContaining("--set n=1")]);
});

test.each([["test"], ["run"], ["page"]])("%s refuses a faulty spec", (command) => {
  file("faulty.imp", "@input n\n@output s\nsum := n");
  expect(impdb([command, "right.imp", "--spec", "faulty.imp"])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("s is an output, but the solution never sets it"),
  });
});

test("a spec's solution is tested before any submission has a row", () => {
  file("crashes.imp", "@input n\n@output s\ns := 1 / (n - 9)");
  const args = ["test", "broken.imp", "right.imp", "--spec", "crashes.imp", "--format", "csv"];
  expect(impdb(args)).toMatchObject({ status: 2, stdout: "" });
});

test.each([["test", "rising.imp", "--runs=1"], ["check", "rising.imp"], ["run"], ["page"]])(
  "%s shows a spec's warning once",
  (command, ...rest) => {
    file("warned.imp", "@input n\n@output s\ns := n + typo");
    const { stderr } = impdb([command, "right.imp", ...rest, "--spec", "warned.imp", "--set", "n=0"]);
    expect(stderr.match(/^warned.imp:3:.*warning.*typo/gm)).toHaveLength(1);
  },
);

test("cases are counted for every file, also one that cannot be read", () => {
  file("cases.imp", "@case n=0 -> s=0\n@case n=1 -> s=1\n@case n=3 -> s=6");
  const args = ["test", "right.imp", file("part.imp", "s := n"), "broken.imp", "--spec", "cases.imp"];
  expect(impdb(args).stdout).toContain("2 of 3 cases");
  const results = JSON.parse(impdb([...args, "--format", "json"]).stdout);
  expect(results.map(({ cases }) => cases)).toEqual([3, 2, 0].map((passed) => ({ passed, of: 3 })));
  const rows = impdb([...args, "--format", "csv"])
    .stdout.trimEnd()
    .split("\n");
  expect(rows.map((row) => row.split(",").slice(-2).join())).toEqual(["cases_passed,cases_of", "3,3", "2,3", "0,3"]);
});

test("a program with an invariant is offered the command that checks its proof", () => {
  file("weak.imp", "@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant true\nwhile i < n do i := i + 1");
  const { status, stdout } = impdb(["test", "weak.imp", "--set", "n=0..9"]);
  const [, command] = /check the proof: impdb (.*)/.exec(stdout);
  expect([status, command]).toEqual([0, "test weak.imp --set n=0..9 --inductive"]);
  expect(impdb(command.split(" "))).toMatchObject({ status: 1, stdout: expect.stringContaining("from the state") });
});

test("a submission whose own precondition rules out what is set does not stop the others", () => {
  file("picky.imp", "@requires n > 100\ns := n");
  const { stdout } = impdb(["test", "picky.imp", "right.imp", "--set", "n=1..5", "--format", "json"]);
  expect(JSON.parse(stdout).map(({ verdict }) => verdict)).toEqual(["failed", "passed"]);
});
