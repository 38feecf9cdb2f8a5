import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const SORT = example("bubble-sort.limp");
const ENDLESS = file("endless.limp", "int i = 0;\nwhile (True) {\n  i = i + 1;\n}\n");

test("each key moves where it should, and a chunk of keys is applied in order", async () => {
  const terminal = await open(SORT);
  const moves = [
    [`ns${KEYS.right}nnnnn`, 8],
    [`NS${KEYS.left}`, 5],
    [`jjj${KEYS.down}${KEYS.up}t`, 8],
    ["f", 46],
    ["g20\rF", 6],
    ["jjjjbc", 10],
    ["cc", 25],
    ["C", 19],
    ["bC", 0],
    ["jjjjjjjBheld == 9\rc", 22],
    ["bwend\rc", 47],
    ["wend\rc", 162],
  ];
  for (const [keys, step] of moves) {
    expect(await terminal.type(keys, `step ${step} `), keys).toContain("bubble-sort.limp");
  }
  terminal.type("q");
  expect(await terminal.exited).toBe(0);
});

test("why opens the causes; in the memory pane it suggests the selected variable", async () => {
  const terminal = await open(SORT);
  await terminal.type("g30\r\tjjy", "Enter for held");
  const screen = await terminal.type("\r", "Causes of held");
  expect(screen).toMatch(/held = 9 +step 30, line 10 +held = a\[i\].*\n.*i = 4 .*\n.*a\[4\] = 9/);
});

test("a displayed expression follows the steps, until it is named again", async () => {
  const terminal = await open(SORT);
  await terminal.type("g9\rda[0] + a[1]\r", "a[0] + a[1] = 10");
  await terminal.type("n", "a[0] + a[1] = 6");
  expect(await terminal.type("da[0] + a[1]\rn", "step 11 ")).not.toContain("a[0] + a[1] =");
});

test("the console evaluates, edits, runs commands, completes and remembers", async () => {
  const terminal = await open(SORT);
  await terminal.type("nnnn:end * 2\r", /^ 14$/m);
  await terminal.type(":he\t", "help  held");
  await terminal.type("d = 41\r", "held = 41 (was 0)");
  await terminal.type(`:${KEYS.up}${KEYS.up}`, /^ : end \* 2$/m);
  await terminal.type(`${KEYS.escape}`, "q quit");
  await terminal.type(":goto 7\r", "step 7 ");
  expect(await terminal.type(":1 / 0\r", "cannot be divided by zero")).toContain("held = 41");
});

test("space plays, at a speed that + and - set, until a breakpoint", async () => {
  const terminal = await open(SORT);
  await terminal.type(`${"j".repeat(14)}b `, "playing, 4/s");
  await terminal.type("-", "playing, 2/s");
  expect(await terminal.type("+++++", "breakpoint 1")).toContain("step 46 ");
});

test("running to a line that has been passed for good says so", async () => {
  const terminal = await open(SORT);
  expect(await terminal.type("nnnkkt", "does not come to line 3 again")).toContain("the end");
});

test("one can step back from an error", async () => {
  const terminal = await open(example("bug-largest.klimp"));
  await terminal.type("c", "index 5 is past the end");
  expect(await terminal.type("N", /step 17[\s\S]*q quit/)).not.toContain("past the end");
});

test("reload keeps breakpoints on their lines, and survives a syntax error", async () => {
  const terminal = await open(file("edited.limp", "int x = 1;\nx = 2;\n"));
  await terminal.type("jb", /● *›2/);
  file("edited.limp", "int x = ;\n");
  expect(await terminal.type("r", "edited.limp:1:9")).toContain("x = 2;");
  file("edited.limp", "int y = 0;\nint x = 1;\nx = 2;\n");
  await terminal.type("rc", /●▶3 +0× x = 2;/);
});

test("an endless loop shows its steps, and Ctrl-C pauses it and then quits", async () => {
  const terminal = await open(ENDLESS);
  await terminal.type("c", /step [\d,]{7,}.*running/);
  await terminal.type(KEYS.ctrlC, "paused");
  await terminal.type("g5\r", "step 5 ");
  await terminal.type(`c${KEYS.ctrlC}`, "paused");
  terminal.type(KEYS.ctrlC);
  expect(await terminal.exited).toBe(0);
});

test("a memory taller than its pane scrolls to what is written and what is selected", async () => {
  const arrays = Array.from({ length: 30 }, (_, at) => `array a${at} = [${at}];`);
  const terminal = await open(file("many.limp", `${arrays.join("\n")}\na2[0] = 77;\na25[0] = 88;\nskip;`));
  expect(await terminal.type("g31\r", "│[77]│")).toMatch(/↑↓ more[\s\S]*a4 · array.*\n.*\n.*│ 4 │/);
  expect(await terminal.type("n", "│[88]│")).toMatch(/↑↓ more[\s\S]*a23 · array.*\n.*\n.*│ 23 │/);
  expect(await terminal.type("\t", "›a0")).toMatch(/─ ↓ more[\s\S]*│ 77 │/);
});

test("r tells which edits it drops, and keeps the run's place", async () => {
  const terminal = await open(SORT);
  await terminal.type("g30\r:held = 41\r", "held = 41");
  expect(await terminal.type("r", "reloaded")).toMatch(/step 30 ·[\s\S]*dropped your edit `held = 41` at step 30/);
});

test("--at and --break open at a chosen place", async () => {
  expect((await open([SORT, "--at", "30"], {}, /step 30 ·[\s\S]*N step back/)).text).toContain("held = 9");
  expect((await open([SORT, "--break", "16"], {}, /step 46 .*breakpoint 1/)).text).toMatch(/●▶16/);
});

test("a number before a move repeats it", async () => {
  const terminal = await open(example("brackets.limp"));
  await terminal.type("10", "10 times");
  await terminal.type("n", "step 10 ");
  await terminal.type("3N", "step 7 ");
  await terminal.type(`5${KEYS.backspace}n`, "step 8 ");
  await terminal.type("99N6j", /step 0 [\s\S]*›10/);
  await terminal.type("b3c", /pass 3 .*breakpoint 1/);
  await terminal.type("999999999n", "step 40 · the end");
});

test("a move that is repeated for long can be paused", async () => {
  const terminal = await open(file("long.imp", "i := 0;\nwhile true do i := i + 1 end"));
  await terminal.type("999999999n", "running…");
  await terminal.type(KEYS.ctrlC, "? help");
});

test("the header names the loop, and the pass of the loop around it", async () => {
  const terminal = await open(example("bfs.limp"));
  await terminal.type("g14\r", "step 14 · pass 1 of the loop on line 15, in pass 1 of line 11");
  await terminal.type("g26\r", "step 26 · pass 1 of the loop on line 15, in pass 2 of line 11");
  terminal.resize(72, 24);
  await terminal.shows("step 26 · pass 1 of line 15, in pass 2 of line 11");
});
