// The adapter stays in touch during very long runs, and in a small heap.

import { expect, onTestFinished } from "vitest";
import { ENDLESS, processTest as test } from "../adapter/editor.ts";
import { file, IMPDB } from "../support/command.ts";
import { Editor } from "../support/dap.ts";

test("pause stops an endless run, and a long search backwards", async ({ editor }) => {
  await editor.open(ENDLESS);
  await editor.send("continue", { threadId: 1 });
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
  await editor.move("evaluate", { expression: ":goto 100000000", context: "repl" });
  // A power is slow to compute, so the search takes minutes.
  await editor.breakAt({ line: 3, condition: "i ^ 9007199254740991 == 2" });
  await editor.send("reverseContinue", { threadId: 1 });
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
  expect(Number(await editor.value("i"))).toBe(Math.floor(((await editor.step()) - 1) / 2));
});

test("pause is heard during a jump back that must replay from the start", async ({ editor }) => {
  // Cells this many and this large leave room for one checkpoint.
  const filling = "array a[12000000]; int i = 0; while (i < length a) { a[i] = i * 1000000; i = i + 1; }";
  await editor.open(file("vast.limp", `${filling}\nwhile (True) { i = i + 1; }`));
  await editor.move("evaluate", { expression: ":goto 1500000000", context: "repl" });
  await editor.send("evaluate", { expression: ":goto 1400000000", context: "repl" });
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
});

test("pause is heard between log messages that are slow to work out", async ({ editor }) => {
  const program = file("slow.limp", "array a[3000000]; int i = 0;\nwhile (True) {\n  i = i + 1;\n}");
  await editor.open(program, { stopOnEntry: true, breakpoints: [{ line: 3, logMessage: "{a ++ a}" }] });
  await editor.send("continue", { threadId: 1 });
  await editor.move("pause");
  expect(await editor.step()).toBeLessThan(200);
});

test("a log message in a hot loop neither fills memory nor blocks pause", async () => {
  const editor = new Editor(IMPDB, ["--max-old-space-size=48"]);
  onTestFinished(() => editor.close());
  const breakpoints = [{ line: 3, logMessage: `{i} ${"x".repeat(200)}` }];
  await editor.open(ENDLESS, { stopOnEntry: true, breakpoints, initialize: { supportsProgressReporting: true } });
  await editor.send("continue", { threadId: 1 });
  for (let steps = 0; steps <= 600_000; ) {
    steps = Number(/[\d,]+/.exec((await editor.next("progressUpdate")).message)[0].replaceAll(",", ""));
  }
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
});

test("a huge page is served, and one of over a million cells is refused", async ({ editor }) => {
  await editor.open(file("paged.limp", "array a[2000000];"), { stopOnExit: true });
  const { variablesReference } = await editor.variable("a");
  await expect(editor.children(variablesReference, { count: 1_000_001 })).rejects.toThrow("at most 1,000,000 cells");
  expect(await editor.children(variablesReference, { start: 1_800_000, count: 2_000_000 })).toHaveLength(200_000);
});

// Every pass is slow and writes to b, so a search for b[0] must replay the whole run.
const SLOW = file(
  "past.limp",
  "array a[300000]; array b[2]; b[0] = 1;\nwhile (True) {\n  a = scalar a 1; b[1] = 1;\n}",
);

test.for([":why b[0]", ":causes b[0]", ":passes 3"])(
  "%s can be paused, and moves nothing",
  async (line, { editor }) => {
    await editor.open(SLOW);
    await editor.move("evaluate", { expression: ":goto 600", context: "repl" });
    const answer = editor.value(line, "repl").catch(({ message }) => message);
    await editor.send("pause", { threadId: 1 });
    expect([await answer, await editor.step()]).toEqual(["cancelled", 600]);
  },
);
