// Questions, traces and derivations of long runs, and in small heaps.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { STYLES } from "../../src/derivation/rules.ts";
import { formatDerivation, parse } from "../../src/index.ts";
import { complete, steered } from "../../src/runtime/task.ts";
import { ENV, file, IMPDB, impdb } from "../support/command.ts";
import { programOf, snapshot } from "../support/engine.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "../tui/open.ts";

const textOf = (text, dialect, options) => formatDerivation(parse(text, { dialect }).program, options).text;

test.each(STYLES)("derive stops after the default number of steps in %s, with little memory", (style) => {
  const path = file("endless.imp", "while true do x := x + 1");
  const { status, stderr } = impdb(["derive", path, "--style", style], "", ["--max-old-space-size=24"]);
  expect(status).toBe(1);
  expect(stderr).toContain("not ended after 100,000 steps, the most that --max-steps allows");
});

test.each(["text", "latex", "jsonl"])("a loop of 10,000 passes has a tree in %s, whose size is linear", (format) => {
  const sizeAt = (passes) => textOf(`while i < ${passes} do (s += i; i += 1)`, "imp", { format }).length;
  expect(sizeAt(10_000) / sizeAt(1000)).toBeLessThan(12);
});

test.each(STYLES)("%s takes the deepest nesting that parses", (style) => {
  for (const text of [
    `${"repeat ".repeat(499)}x := 1${" until true".repeat(499)}`,
    `${"while x < 1 do ".repeat(499)}x := 1`,
  ]) {
    expect(textOf(text, "imp", { style })).toContain("[x ↦ 1]");
  }
});

test.each([
  ["a chain of assignments", "chain.imp", Array.from({ length: 2500 }, (_, at) => `x${at} := ${at}`).join(";\n")],
  ["a loop over an array", "fill.limp", "array a[2500]; int i = 0; while (i < 2500) { a[i] = 1; i = i + 1; }"],
])("the tree of %s streams as jsonl within a small heap", (_, name, text) => {
  const args = ["--max-old-space-size=32", IMPDB, "derive", file(name, text), "--format", "jsonl"];
  const { status, stderr } = spawnSync(process.execPath, args, { env: ENV, stdio: ["ignore", "ignore", "pipe"] });
  expect([status, `${stderr}`]).toEqual([0, ""]);
});

test.each(["table", "csv", "markdown", "jsonl"])(
  "a trace as %s streams within a small heap, up to --max-steps",
  (format) => {
    const path = file("endless.limp", "int i = 0; queue q; while (True) { i = i + 1; enqueue q i; }");
    const { status, stdout, stderr } = impdb(["trace", path, "--format", format, "--max-steps", "300000"], "", [
      "--max-old-space-size=16",
    ]);
    expect([status, stderr.slice(0, 12)]).toEqual([1, "error[limit]"]);
    expect(stdout.slice(-200)).toContain("300000");
  },
);

test.each([":why first q", ":causes first q", ":history n", ":passes 1", ":plot i"])(
  "%s can be paused at any point, and leaves the session where it was",
  (line) => {
    const text = "queue q; enqueue q 7; int n = 1;\nint i = 0; while (i < 3000000) { enqueue q i; i = i + 1; }";
    const session = new Debugger(programOf(text));
    complete(session.move({ kind: "goto", step: 6_000_000 }));
    const stop = () =>
      snapshot({ ...session.state, memory: { ...session.memory, order: session.memory.order.slice(1) } });
    const [before, whole] = [stop(), complete(submit(session, line)).lines];
    const answers = [0, 1, 2, 3].map((patience) => {
      let chances = 0;
      try {
        return complete(steered(submit(session, line), () => chances++ >= patience)).lines;
      } catch ({ message }) {
        return message;
      } finally {
        expect(stop()).toEqual(before);
      }
    });
    expect(`${answers[1]}`).toMatch(/the search was stopped|the run goes on after/);
    expect(complete(submit(session, line)).lines).toEqual(whole);
  },
);

test("Ctrl-C stops the endless run of a why", async () => {
  const path = file("endless.imp", "x := 0; while x >= 0 do x := x + 1");
  const terminal = await open(["why", path, "x"], {}, "Ctrl-C stops");
  terminal.type(KEYS.ctrlC);
  expect([await terminal.exited, terminal.text]).toEqual([130, expect.stringContaining("interrupted after")]);
});
