import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";

const RIGHT = "int n = 0; int r = 2 * n;";
const wide = "x := 2; i := 0; while i < 15 do (x := x * x; i := i + 1);";

test.each([
  ["doubles an array", "a.limp", `${RIGHT} array a = [1]; while (n >= 0) { a = a ++ a; }`, "failed"],
  [
    "copies a huge array for ever",
    "a.limp",
    `${RIGHT} array a[9000000]; while (n >= 0) { a = scalar a 2; n = n + 1; }`,
    "undecided",
  ],
  ["is right, with a huge array", "a.limp", `${RIGHT} array a[40000000]; a = scalar a 2;`, "passed"],
  ["prints for ever", "a.imp", "r := 2 * n; while n >= 0 do (print n; n := n + 1)", "failed"],
  ["has an endless claim", "a.imp", "r := 2 * n;\n@assert forall i in 0..10 ^ 15: i >= 0\nskip", "undecided"],
  [
    "fills an array with huge integers",
    "a.imp",
    `${wide} r := 2 * n; while n >= 0 do (a[i] := x + i; i := i + 1)`,
    "failed",
  ],
  [
    "fills the heap with variables",
    "a.imp",
    `${wide} r := 2 * n; ${Array.from({ length: 70_000 }, (_, at) => `v${at} := x + 1;`).join("")}`,
    "failed",
  ],
  ["is too large for the heap", "a.limp", `${RIGHT}${"r=1;".repeat(2 ** 21 - 99)}`, "failed"],
])("a submission that %s does not stop the next", (_, name, text, verdict) => {
  const spec = file("spec.imp", "@input n\n@output r\n@requires n >= 0\nr := 2 * n");
  const args = ["test", file(name, text), file("b.limp", RIGHT), "--spec", spec, "--format", "json"];
  const { stdout, stderr } = impdb(args, "", ["--max-old-space-size=250"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject([{ verdict }, { verdict: "passed", tried: 2000 }]);
});

test.each([
  [
    "@requires e >= 0\np := 1; i := 0;\n@invariant p = b ^ i\nwhile i < e do (p := p * b; i := i + 1)",
    /in 2,000 inputs\n/,
  ],
  ["@requires n >= 0\nf := 1; while n > 0 do (f := f * n; n := n - 1)", /in \d{3} inputs; more would take too long/],
])("where large inputs make long runs, the search keeps to small ones: %j", (text, summary) => {
  expect(impdb(["test", file("long.imp", text)])).toMatchObject({ status: 0, stdout: expect.stringMatching(summary) });
});
