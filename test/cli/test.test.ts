// `impdb test`, through the built command.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXERCISES } from "../counterexamples/exercises.ts";
import { mutants } from "../counterexamples/mutants.ts";
import { ENV, file, IMPDB, impdb, SCRATCH } from "../support/command.ts";

const SPEC = "@input n\n@output r\n@requires n >= 0\nr := 2 * n\n";
file("double.imp", SPEC);

const json = (...args) => JSON.parse(impdb(["test", ...args, "--format", "json"]).stdout);

/** Gives the printed command to a real shell, with `impdb run --json` in the place of `impdb`. */
function runAgain(command) {
  const script = `impdb() { "$NODE" "$IMPDB" run --json "$@" || true; }; ${command}`;
  const env = { ...ENV, NODE: process.execPath, IMPDB };
  return JSON.parse(execFileSync("bash", ["-c", script], { cwd: SCRATCH, env, encoding: "utf8", stdio: "pipe" }));
}

function expectToRecur({ failure: { command, kind, line, step } }) {
  const { error, steps } = runAgain(command);
  expect([error?.line, steps], command).toEqual([line, step]);
  // `run` ends a loop that prints at its limit, and knows only that a claim is broken.
  const kinds = { "infinite-loop": /^(infinite-loop|limit)$/, "not-inductive": /^assertion$/ };
  expect(error.kind, command).toMatch(kinds[kind] ?? kind);
}

test("a student is shown the input, the failure, and the command that debugs it", () => {
  file("mean.limp", "@input a\narray a = [4, 8];\nint first = a[0];\n");
  expect(impdb(["test", "mean.limp", "--runs", "50"])).toMatchObject({
    status: 1,
    stderr: "",
    stdout: `\
mean.limp fails on a = []      (input 2 of those tried)
  index 0 is past the end of a, which has no cells
  line 3: int first = a[0]
  hint: if a always has 2 cells, say so with \`@requires len(a) = 2\`
  for a line to look at, say what is right: with \`@ensures\`, an assertion or a reference solution
  debug it: impdb mean.limp --set "a=[]"
`,
  });
});

test("a warning that may be the failure's cause stands under it", () => {
  file("guard.limp", "@input s\nstack s;\nwhile (not empty s And top s != 0) { pop s; }");
  expect(impdb(["test", "guard.limp"]).stdout).toMatch(
    /\n {2}warning, line 3: .*`not`.*\n {2}for a line to look at.*\n {2}debug it/,
  );
});

describe("a class", () => {
  file("class/a.imp", "r := n + n");
  file("class/b.imp", "r := n + 2");
  file("class/c.limp", "int n = 1;\nint r = n * n + 1;");
  file("class/d/main.txt", "r := n * 2;\nwhile n = 3 do skip");
  file("class/e.imp", "r := := 1");
  file("class/f.imp", Buffer.from([0, 1, 2, 0xff, 0, 0, 0, 0, 3]));
  file("class/g.imp", "twice := n + n");
  file("class/notes.pdf", "%PDF");
  file("class/.hidden.imp", "r := 0");
  symlinkSync("nowhere", join(SCRATCH, "class/h.imp"));
  const args = ["class", "--spec", "double.imp", "--runs", "50"];

  test("is tested file by file, and grouped by failing input", () => {
    const { status, stdout, stderr } = impdb(["test", ...args]);
    expect([status, stderr]).toEqual([1, "impdb: left out 1 other file: class/notes.pdf\n"]);
    expect(stdout.slice(stdout.indexOf("7 of 8"))).toBe(`\
7 of 8 files fail

Files  Result                           Which
    3  cannot be tested (syntax)        class/e.imp, class/f.imp, class/h.imp
    2  fails on n = 0                   class/b.imp, class/c.limp
    1  fails on n = 3                   class/d/main.txt
    1  cannot be tested (missing-name)  class/g.imp
    1  no failure                       class/a.imp
`);
  });

  test("has one JSON entry a file, in order", () => {
    const results = json(...args);
    expect(results.map(({ verdict, failure }) => failure?.kind ?? verdict).join(" ")).toBe(
      "passed wrong-result wrong-result infinite-loop syntax syntax missing-name syntax",
    );
    expect(results.slice(0, 2)).toMatchObject([
      { file: "class/a.imp", verdict: "passed", tried: 50, failure: null },
      {
        file: "class/b.imp",
        verdict: "failed",
        tried: 1,
        failure: { input: { n: 0 }, step: 1, line: 2, source: "double.imp" },
      },
    ]);
  });

  test("is not blamed for a fault of the reference solution, which is told once", () => {
    file("faulty.imp", "@input n\n@output r\nr := 2 * n + 0 / (n - 9)");
    expect(impdb(["test", "class/a.imp", "class/b.imp", "--spec", "faulty.imp"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(
        /^impdb: faulty.imp: the reference .* fails on n = 9\n(.*\n){2,3}.* faulty.imp --set n=9\n$/,
      ),
    });
  });
});

test("a file's name stays text in a spreadsheet, a terminal and the printed command", () => {
  const names = ["=1+1.imp", 'it\'s $(echo a), "b".imp', "red\x1b[31m\nline.imp", "-x.imp"];
  for (const name of names) file(name, "r := n + 1");
  const args = ["test", "--spec", "double.imp", "--runs", "5"];
  const { stdout } = impdb([...args, "--", ...names]);
  expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  const commands = [...stdout.matchAll(/debug it: (.*)/g)].map(([, command]) => command);
  expect(commands.map((command) => runAgain(command).error.kind)).toEqual(names.map(() => "wrong-result"));
  impdb([...args, "--format", "csv", "--output", "marks.csv", "--", ...names]);
  const rows = readFileSync(join(SCRATCH, "marks.csv"), "utf8").trimEnd().split("\n");
  expect(rows.map((row) => row.split(",failed,")[0])).toEqual([
    "\uFEFFfile,verdict,tried,undecided,kind,input,line,message,command,cases_passed,cases_of",
    "'=1+1.imp",
    '"it\'s $(echo a), ""b"".imp"',
    "red␛[31m␊line.imp",
    "'-x.imp",
  ]);
});

test.each([
  [["absent.imp"], "cannot read absent.imp"],
  [["class", "--dialect", "basic"], "there is no dialect `basic`"],
  [["double.imp", "--set", "n=5..1"], "the range is empty"],
  [["double.imp", "--set", "n=1..5", "--set", "n=2"], "n is given twice"],
  [["double.imp", "--set", "n=1", "--set", "m=1, n=2"], "n is given twice"],
  [["double.imp", "--spec", "class/e.imp"], "the spec has an error"],
])("%s is wrong usage", (args, message) => {
  expect(impdb(["test", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("Ctrl-C prints what is known so far", async () => {
  const files = [file("stop/a.imp", "r := 1 / 0"), file("stop/b.imp", "r := n"), file("stop/c.imp", "skip")];
  const child = spawn(process.execPath, [IMPDB, "test", ...files, "--runs", "1000000000"], { env: ENV });
  const [stdout, stderr] = [child.stdout.toArray(), child.stderr.toArray()];
  await once(child.stdout, "readable");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect((await stdout).join("")).toMatch(/^\S*a\.imp fails\n/);
  expect((await stderr).join("")).toMatch(/interrupted after 1 of 3 files\n$/);
});

describe("a failure recurs under `impdb run` with the printed arguments", () => {
  test("of each kind", () => {
    const texts = [
      "read n; read m; r := 1 / (n - m + 3)",
      "@requires n >= 0\nwhile n = 2 do print n",
      "@requires n > 0\nwhile n > 0 do n := n + 1",
      "@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant i >= 0\nwhile i < n do i := i + 1",
    ];
    const paths = texts.map((text, at) => file(`kinds/${at}.imp`, text));
    const results = json(...paths, "--inductive", "--runs", "20", "--max-steps", "10000");
    expect(results.map(({ failure }) => failure?.kind).join(" ")).toBe(
      "division-by-zero infinite-loop limit not-inductive",
    );
    for (const result of results) expectToRecur(result);
  });

  test("of any submission or mutant", () => {
    const submissions = EXERCISES.flatMap(({ file: name, spec, submissions }) =>
      submissions.flatMap(({ source, failing }) => (failing ? [{ name, text: source, specText: spec }] : [])),
    );
    const mutated = mutants().map(({ name, text, spec }) => ({ name, text, specText: spec.source.text }));
    const property = fc.property(
      fc.oneof(fc.constantFrom(...submissions), fc.constantFrom(...mutated)),
      fc.nat(),
      ({ name, text, specText }, seed) => {
        const [result] = json(
          file(`again/${name}`, text),
          "--spec",
          file(name, specText),
          "--seed",
          `${seed}`,
          "--runs",
          "250",
        );
        fc.pre(result.failure?.command != null);
        expectToRecur(result);
      },
    );
    fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 16), endOnFailure: true });
  });
});
