// What the memory pane keeps in view, and what it says of the rest.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open } from "./open.ts";

const FILLING = "stack s;\nint i = 0;\nwhile (i < 25) {\n  push s i;\n  i = i + 1;\n}\n";

test.each([
  ["cells", ""],
  ["bars", "v"],
])("with %s, the title tells of a write that the picked cell keeps out of view", async (_, bars) => {
  const terminal = await open(file("far.limp", "array a[200];\na[3] = 50;\nskip;"));
  await terminal.type(`${bars}n\t$`, "a[199]");
  expect(await terminal.type("n", "step 2\n")).toMatch(/›a · .*\[3\] was 0/);
});

test("a variable stays in view while a question about it is answered, and the pane follows a move", async () => {
  const arrays = Array.from({ length: 12 }, (_, at) => `array a${at} = [${at}];`);
  const terminal = await open(file("asked.limp", `${arrays.join("\n")}\nskip;`));
  await terminal.type("g12\r\t", "›a0");
  expect(await terminal.type("Y", "Causes of a0")).toContain("›a0 ");
  expect(await terminal.type("N", "step 11\n")).toMatch(/││ a10 /);
});

test("bars leave a row for each pointer", async () => {
  const text = "array a[23];\nint left = 1; int right = 2; int middle = 3;\nint z = a[left] + a[right] + a[middle];";
  const screen = await (await open(file("pointers.limp", text))).type("vg4\r", "step 4\n");
  expect(screen).toMatch(/▲left[\s\S]*▲right[\s\S]*▲middle/);
  expect(screen).not.toContain("more");
});

test("a stack that is scrolled counts the members on both sides of those in view", async () => {
  const terminal = await open(file("deep.limp", FILLING));
  const screen = await terminal.type(`c\tj${"l".repeat(18)}`, "s[17]");
  const [, first, above, below] = /│ +(\d+) │ (\d+) above[\s\S]* (\d+) more/.exec(screen);
  expect([Number(first) + Number(above), Number(below)]).toEqual([24, 7]);
});

test("an empty array leaves its rows to a stack", async () => {
  const terminal = await open(file("empty.limp", `array e[0];\n${FILLING}`));
  expect(await terminal.type("c", "the end")).toContain("│ 16 │");
});

test("a jump shows the cell that the next command will write, or else where an index points", async () => {
  const text = "array a[1000];\nint i = 0;\nwhile (i < 1000) {\n  a[i] = i + 1;\n  i = i + 1;\n}";
  const terminal = await open(file("filling.limp", text));
  expect(await terminal.type("g2103\r", "step 2,103")).toMatch(/699 +700/);
  expect(await terminal.type("g902\r", "step 902")).toMatch(/ 300 [\s\S]*▲i/);
});

test("a long queue shows both ends", async () => {
  const terminal = await open(file("line.limp", FILLING.replace("stack", "queue").replace("push", "enqueue")));
  expect(await terminal.type("g76\r", "step 76 ")).toMatch(/front ◀│ {2}0 │.*…│\[24\]│◀ back/);
});

test.each([
  ["i + 3", /no cell 502[\s\S]* 499 .*\n.*\n.*│✕/],
  ["0 - i", /no cell -499[\s\S]*✕│ 0 │/],
])("an error at index %s shows the end that was missed", async (index, shown) => {
  const terminal = await open(file("missed.limp", `array a[500];\nint i = 499;\na[250] = 1;\ni = a[${index}];`));
  expect(await terminal.type("c", /^ fails /m)).toMatch(shown);
});

test("each move of the search's queue is on the screen", async () => {
  const terminal = await open(example("bfs.limp"));
  await terminal.type("vg10\r", "dequeued 0");
  expect(await terminal.type("g15\r", "enqueued 1")).toContain("front ◀│[1]│");
});

test("a command that is wider than its pane is wrapped, and shown whole", async () => {
  const condition = "i < 90 And i * i + 3 * i < 100000 And i + i + i + i < 4000 And i > -77";
  const terminal = await open(file("wide.limp", `array a[3];\nint i = 0;\nwhile (${condition}) {\n  i = i + 1;\n}`));
  await terminal.type("nn", /step 2[\s\S]*q quit/);
  expect(terminal.styled((cell) => cell.getBgColor() === 3).join("")).toContain(condition);
});
