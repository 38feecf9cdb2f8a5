// The questions about a run, as their keys ask them and their panes answer them.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const PARCELS = example("bug-parcels.limp");
const SORT = example("bubble-sort.limp");
const lit = (terminal) => terminal.styled((cell) => cell.getBgColor() === 6);

test("the selected cause is lit in the code; Enter goes to its step, and Backspace returns", async () => {
  const terminal = await open(PARCELS);
  await terminal.type("cY", "Enter for result");
  await terminal.type(`\r${KEYS.down}${KEYS.down}`, "›  ├ first belt = 14");
  expect(lit(terminal)).toEqual(["enqueue belt goods[i] * box;", "first belt = 14"]);
  expect(await terminal.type("\r", "step 13 ·")).toMatch(/belt.*\[14\][\s\S]*▶ {2}├ first belt/);
  expect(await terminal.type(KEYS.backspace, "step 26 · the end")).toMatch(/17 +1× int result/);
  expect(await terminal.type(KEYS.escape, "q quit")).not.toContain("Causes");
});

test("arrows unfold and fold a cause, and go up to the one that it led to", async () => {
  const terminal = await open(PARCELS);
  await terminal.type("cY\rjjj", /›[ │]+├ i = 2 \(index, from pass 2\).*…/);
  await terminal.type(KEYS.right, /│ ├ i = 1 +step 8, line 11/);
  await terminal.type(KEYS.left, /i = 2 \(index, from pass 2\).*….*\n.*goods\[2\] = 7/);
  expect(await terminal.type(KEYS.left, "›  ├ first belt")).toContain("step 26 · the end");
});

test("far down a branch the tree slides left, and its commands stay whole", async () => {
  const terminal = await open(example("collatz.impt"));
  const screen = await terminal.type(`cYhops\r${`j${KEYS.right}`.repeat(24)}`, "hops = 86");
  expect(screen).toMatch(/│ …[ │]+├ hops = 88 +step 457, line 11 {2}hops := hops \+ 1 .*│/);
});

test("a row that is too long is cut, with a mark, inside the border", async () => {
  const path = file("long.imp", `Y := ${"9".repeat(70)};\nY := Y * Y;\nY := Y * Y`);
  const terminal = await open(path);
  await terminal.type("cY\r", "Causes of Y");
  const rows = terminal.lines.filter((line) => /step \d, line/.test(line));
  expect(rows.map((row) => [row.length, /Y := Y \* Y.*…│$/.test(row)])).toContainEqual([80, true]);
  expect(rows.filter((row) => !row.endsWith("│"))).toEqual([]);
});

test("b acts on the selected cause's line", async () => {
  const terminal = await open(PARCELS);
  expect(await terminal.type("cY\rjb", "●›14")).toContain("push van first belt;");
});

test.each([
  ["a cell", "jll", "a[1] = 7", "step 4, line 4"],
  ["a member of a queue", "jjll", "q[1] = 7", "step 6, line 6"],
  ["a buried member of a stack", "jjj$", "s[2] = 7", "step 8, line 7"],
])("the cursor picks %s among equal values", async (_, keys, label, when) => {
  const text = "array a = [7, 7, 7];\nqueue q; int n = 0;\n\na[1] = 7;\nenqueue q 7;\nenqueue q 7;\n";
  const terminal = await open(file("sevens.limp", `${text}stack s; push s 7;\npush s 7;\npush s 7;\n`));
  await terminal.type(`c\t${keys}`, /‹ *7›/);
  const row = (await terminal.type("Y", "Causes of")).split("\n").find((each) => each.includes(`›${label}`));
  expect(row).toContain(when);
});

test("y names the push of a picked member, and Backspace returns from it", async () => {
  const terminal = await open(PARCELS);
  expect(await terminal.type("c\tjjjjj$y\r", "Causes of")).toMatch(/van\[2\] = 8 +step 17, line 14/);
  await terminal.type("\r", "step 17 ·");
  await terminal.type(KEYS.backspace, "step 26 ");
});

test.each([
  ["int n = 0;\nint x = 6 / n;", "n = 0"],
  ["stack s;\npush s 1;\npop s;\npop s;", "line 3"],
])("an error offers Y, and Backspace comes back to it: %j", async (text, cause) => {
  const terminal = await open(file("fails.limp", text));
  await terminal.type("c", "Y why it fails");
  await terminal.type("Y", new RegExp(`Causes of.*\\n│[›▶].*${cause}`));
  await terminal.type("N", /^ next /m);
  await terminal.type(KEYS.backspace, /^ fails /m);
});

test("a question that has no answer says why, and an edit closes the answer that it outdates", async () => {
  const terminal = await open(PARCELS);
  expect(await terminal.type("g5\r:causes top van\r", /van.* empty/)).not.toContain("Causes of");
  await terminal.type(":causes box\r", "Causes of box");
  expect(await terminal.type(":box = 3\r", "box = 3 (was 2)")).not.toContain("Causes of");
});

test("Enter lists a line's runs and goes to one; [ and ] go from run to run", async () => {
  const terminal = await open(SORT);
  await terminal.type("g60\rk\r", /line 9 has run 10 times[\s\S]*▶step 60/);
  await terminal.type("kk\r", /step 51 ·[\s\S]*▶step 51 .*3 > 7 +→ +False/);
  await terminal.type("[", "step 50 ·");
  await terminal.type("[", "step 40 ·");
  await terminal.type("nnn]", "step 50 ·");
  await terminal.type(KEYS.backspace, "step 60 ·");
});

test("for a line that has not run, Enter names the test that kept it out", async () => {
  const terminal = await open(file("never.limp", "int x = 3;\nif (x > 5) {\n  x = 0;\n}\nskip;"));
  expect(await terminal.type("ckk\r", "Runs of line 3")).toMatch(/`x > 5` on line 2 was False[\s\S]*3 > 5/);
});

test("a plot keeps a spike of one step either way, marks this step, and goes to its extremes", async () => {
  const spike = (at, value) => `if (i == ${at}) { x = ${value}; x = 0; }`;
  const text = `int x = 0; int i = 0;\nwhile (i < 90000) {\n${spike(30000, 99)}\n${spike(60000, -99)}\ni = i + 1;\n}`;
  const terminal = await open(file("spikes.limp", text));
  const screen = await terminal.type("px\r", /Plot of x[\s\S]*▲─/);
  expect(screen).toMatch(/│ +99 ┊ {22,24}[⠁-⣿] +│/);
  expect(screen).toMatch(/│ -99 ┊ {46,48}[⠁-⣿] +│/);
  await terminal.type("k\r", /x = 99 \(was 0\)[\s\S]* ─{23,25}▲─/);
  await terminal.type("j\r", "x = -99 (was 0)");
});

test("Ctrl-C stops the plot of an endless run, shows it so far, and stays at this step", async () => {
  const terminal = await open(file("endless.limp", "int i = 0;\nwhile (True) {\n  i = i + 1;\n}\n"));
  await terminal.type("npi\r", "running");
  expect(await terminal.type(KEYS.ctrlC, /Plot of i .* steps 0–[\d,]+\+/)).toContain("step 1 ·");
});

test("w watches any expression, and shows its value", async () => {
  const terminal = await open(PARCELS);
  await terminal.type("g5\rwi + box\r", "i + box● = 2");
  expect(await terminal.type("c", "watch on i + box")).toMatch(/step 8 [\s\S]*i \+ box● = 2 → 3/);
  expect(await terminal.type("wi + box\r", "removed the watch")).not.toContain("box●");
});

test("earlier runs of a line come when the cursor moves up, and a condition filters them", async () => {
  const terminal = await open(file("many.imp", "i := 0;\nwhile i < 50 do\n  i := i + 1\nend"));
  await terminal.type("ck\r", /has run 50 times[\s\S]*i := 50/);
  await terminal.type("k".repeat(49), /›step +3 +i := i \+ 1/);
  const filtered = await terminal.type(":passes 3 if i % 20 = 0\r", "i := 41");
  expect(filtered.match(/i := \d+ *│/g).map((each) => Number.parseInt(each.slice(5), 10))).toEqual([1, 21, 41]);
});
