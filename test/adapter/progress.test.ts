import { expect, onTestFinished } from "vitest";
import { file } from "../support/command.ts";
import { ENDLESS, test } from "./editor.ts";

const WATCHING = { stopOnEntry: true, initialize: { supportsProgressReporting: true } };

test("a long run shows its step to a client that asks, and cancelling it pauses", async ({ adapter, editor }) => {
  const plain = adapter.editor();
  onTestFinished(() => plain.close());
  await plain.open(ENDLESS);
  await plain.send("continue", { threadId: 1 });
  await editor.open(ENDLESS, WATCHING);
  await editor.send("continue", { threadId: 1 });
  await editor.next("progressUpdate");
  await plain.move("pause");
  expect(plain.events.map(({ event }) => event).filter((event) => event.startsWith("progress"))).toEqual([]);
  const [start] = editor.bodies("progressStart");
  expect(start).toMatchObject({ title: "Running", cancellable: true, message: expect.stringMatching(/^step [\d,]+$/) });
  expect(editor.bodies("progressUpdate")[0].message).not.toBe(start.message);
  expect(await editor.move("cancel", { progressId: start.progressId })).toMatchObject({ reason: "pause" });
  expect(editor.events.at(-2)).toMatchObject({ event: "progressEnd", body: { progressId: start.progressId } });
});

test("cancelling a request stops its own work, and no other", async ({ editor }) => {
  await editor.open(file("roomy.limp", "array a[3000000]; int i = 0;"), { stopOnExit: true });
  const requestId = editor.sequence;
  const slow = editor.value("while (True) { i = i + 1; a = scalar a 2; }", "repl").catch(({ message }) => message);
  await editor.send("cancel", { requestId: requestId - 1 });
  await expect(editor.value("i")).rejects.toThrow("notStopped");
  await editor.send("cancel", { requestId });
  expect([await slow, await editor.value("i")]).toEqual(["cancelled", "0"]);
});

const HEAVY = "sum(i in 1..900000: 3 ^ 20000 % i)";

test.for(["cancel", "pause", "next", "disconnect"])("%s ends a long watch", async (command, { editor }) => {
  await editor.open(ENDLESS);
  const requestId = editor.sequence;
  const watch = editor.value(HEAVY).catch(({ message }) => message);
  expect(await editor.value("1 + 1")).toBe("2");
  await editor.send(command, { requestId, threadId: 1 });
  expect(await watch).toBe("cancelled");
});

test("a long expression is cancelled at the console, and as a new value", async ({ editor }) => {
  await editor.open(file("one.imp", "n := 1"), { stopOnExit: true });
  for (const [command, args] of [
    ["evaluate", { expression: HEAVY, context: "repl" }],
    ["setExpression", { expression: "n", value: HEAVY }],
  ]) {
    const requestId = editor.sequence;
    const slow = editor.ask(command, args).catch(({ message }) => message);
    await editor.send("cancel", { requestId });
    expect([await slow, await editor.value("n")]).toEqual(["cancelled", "1"]);
  }
});

test("the claim that a new value makes long can be paused", async ({ editor }) => {
  await editor.open(file("long.imp", "n := 1;\n@assert forall k in 0..n: k >= 0\nskip"));
  await editor.move("next");
  const set = editor.ask("setVariable", { variablesReference: await editor.scope(), name: "n", value: "100000000000" });
  await editor.next("continued");
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
  expect((await set).value).toBe("100000000000");
});
