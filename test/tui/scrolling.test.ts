// A memory with more variables than fit, written in a seeded random order.

import fc from "fast-check";
import { expect, test } from "vitest";
import { file } from "../support/command.ts";
import { open } from "./open.ts";

/** How each kind is declared and written, and how its picture then shows the value. */
const KINDS = [
  [(name) => `int ${name} = 0;`, (name, value) => `${name} = ${value};`, (value) => `= ${value}`],
  [(name) => `array ${name}[3];`, (name, value) => `${name}[1] = ${value};`, (value) => `[${value}]`],
  [(name) => `stack ${name};`, (name, value) => `push ${name} ${value};`, (value) => `[${value}]`],
  [(name) => `queue ${name};`, (name, value) => `enqueue ${name} ${value};`, (value) => `[${value}]`],
];

const numRuns = Math.max(20, fc.readConfigureGlobal().numRuns);
const WRITES = Math.min(25, Math.ceil(numRuns / 6));

const crowds = fc.record({
  cols: fc.integer({ min: 80, max: Math.min(200, 60 + numRuns) }),
  rows: fc.integer({ min: 15, max: Math.min(60, 15 + Math.ceil(numRuns * 0.3)) }),
  kinds: fc.array(fc.constantFrom(...KINDS), { minLength: 40, maxLength: 60 }),
  order: fc.array(fc.nat(), { minLength: WRITES, maxLength: WRITES }),
});

test.each(fc.sample(crowds, Math.ceil(numRuns / 30)))(
  "at $cols×$rows each write is in view, in the screen that Ctrl-L draws again",
  async ({ cols, rows, kinds, order }) => {
    const writes = order.map((pick, at) => {
      const [, write, shown] = kinds[pick % kinds.length];
      return { line: write(`v${pick % kinds.length}`, 700 + at), shown: shown(700 + at) };
    });
    const lines = [...kinds.map(([declare], at) => declare(`v${at}`)), ...writes.map(({ line }) => line), "skip;"];
    const terminal = await open(file("crowd.limp", lines.join("\n")), { cols, rows });
    await terminal.type(`g${kinds.length}\r`, `step ${kinds.length}\n`);
    for (const [at, { shown }] of writes.entries()) {
      const screen = await terminal.type("n", `step ${kinds.length + at + 1}\n`);
      const edge = terminal.lines[1].indexOf("╭─ Memory");
      const memory = terminal.lines.slice(2, -5).map((line) => line.slice(edge));
      expect(memory.join("\n").replace(/\[ +/g, "["), screen).toContain(shown);
      await new Promise((resolve) => terminal.emulator.write("\x1b[2J", resolve));
      expect(await terminal.type("\x0c", "q quit")).toBe(screen);
    }
  },
);
