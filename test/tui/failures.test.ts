// Broken claims, endless loops and failing inputs, at 80×24.

import { expect, test } from "vitest";
import { file } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const SEARCH = `array a = [1, 3, 3, 8];
int x = 3;
int lo = 0;
int hi = length a;
int mid = 0;
while (lo < hi) {
  mid = (lo + hi) / 2;
  if (a[mid] <= x) {
    lo = mid + 1;
  } else {
    hi = mid;
  }
}`;

const CLAIMED = `@requires sorted(a)
@ensures lo = hi
${SEARCH.replace("while", "@invariant forall k in 0..lo - 1: a[k] < x\n@variant hi - lo\nwhile")}`;

test("claims are marked as they hold and break, and a failure stays readable above its causes", async () => {
  const terminal = await open(file("claimed.limp", `@input a\n${CLAIMED}`));
  expect(terminal.text).toMatch(/○ @ensures[\s\S]*○ @invariant/);
  const holding = await terminal.type("g7\r", "step 7 ");
  expect(holding).toMatch(/variant hi - lo = 4[\s\S]*✓ @requires[\s\S]*○ @ensures[\s\S]*✓ @invariant/);
  const told = /pass 1 of the loop on line 11 breaks its invariant\n.*fails at k = 1: +a\[1\] < x +→ +3 < 3/;
  const broken = await terminal.type("c", "Y why it fails");
  expect(broken).toMatch(told);
  expect(broken).toMatch(/│ 1 │\(3\)│ 3 │ 8 │/);
  expect(broken).toContain("✗ @invariant");
  expect(await terminal.type("Y", /Causes of[\s\S]*a\[1\] = 3/)).toMatch(told);
  await terminal.type("N", "step 8 ·");
  expect(await terminal.type(KEYS.escape, "n step")).toContain("✓ @invariant");
});

test("the claims of a spec are listed, and a broken one names its file", async () => {
  const spec = file("spec.imp", "@input n\n@requires n > 0\n@ensures r = n + n");
  const terminal = await open([file("double.imp", "r := n * n"), "--spec", spec, "--set", "n=3"]);
  const screen = await terminal.type("c", "spec.imp, line 3: ");
  expect(screen).toMatch(/✓ requires n > 0[\s\S]*✗ ensures r = n \+ n/);
});

test("continue stops at a loop that never ends, and its causes name the command and the test", async () => {
  const terminal = await open(file("stuck.limp", SEARCH.replace("mid + 1", "mid")));
  const told = /the loop on line 6 never ends\n.*lo = 2, hi = 3\n.*line 9, lo = mid/;
  expect(await terminal.type("c", "Y why it repeats")).toMatch(told);
  const screen = await terminal.type("Y", "Causes of");
  expect(screen).toMatch(told);
  expect(screen).toMatch(/lo = 2 +step 17, line 9 +lo = mid/);
});

test("a decision is a row of the tree, and Enter goes to its test", async () => {
  const terminal = await open(file("decided.imp", "x := 3;\nr := 0;\nif x > 5 then r := 1 end;\nskip"));
  await terminal.type("cyr\rj", /›└ not written again by line 3 +step 3, line 3 +x > 5 → 3 > 5 → false/);
  expect(await terminal.type("\r", /^ decided.imp .*step 3$/m)).toContain("▶└ not written again");
});

const SQUARING = "@input n\n@requires 0 <= n <= 50\n@ensures r = n + n\nn := 2;\nr := n * n";

test("i lands on a failing input with its causes open, and after a mend finds none", async () => {
  const terminal = await open(file("twice.imp", SQUARING));
  const screen = await terminal.type("i", "Causes of");
  expect(screen).toMatch(/given n=1[\s\S]*fails on n = 1[\s\S]*r = 1 +step 2, line 5 +r := n \* n/);
  file("twice.imp", SQUARING.replace("n * n", "2 * n"));
  expect(await terminal.type("ri", "no failure")).not.toContain("Causes of");
});

test("a long search counts its inputs, and can be paused", async () => {
  const terminal = await open(file("slow.imp", "@input n, m\ni := 0;\nwhile i < 900000 do i := i + 1 end"));
  await terminal.type("i", /looking for a failing input: [\d,]+ tried/);
  await terminal.type(KEYS.ctrlC, /no failure[\s\S]*help/);
  expect(await terminal.type("n", "step 1")).toContain("i = 0 (new)");
});

test("a search that finds nothing offers to check the proof, and that finds a weak invariant", async () => {
  const text = "@input n\n@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant i >= 0\nwhile i < n do i := i + 1 end";
  const terminal = await open(file("weak.imp", text));
  await terminal.type("i", "I check the proof");
  await terminal.type("I", /✗ @ensures[\s\S]*line 6 is too weak/);
});

test("an undecided input is told once, and leaves the code in view", async () => {
  const terminal = await open(file("down.imp", "@input n\n@ensures i = n\ni := 0;\nwhile i != n do i := i + 1 end"));
  const screen = await terminal.type("i", /undecided on n = -1[\s\S]*Esc close/);
  expect(screen.match(/rising by 1 a pass/g)).toHaveLength(1);
  expect(screen).toContain("use `impdb test --max-steps`");
  expect(screen).toMatch(/▶4 .*while/);
});
