import { expect } from "vitest";
import { file } from "../support/command.ts";
import { ENDLESS, test } from "./editor.ts";

const WATCHING = { stopOnEntry: true, initialize: { supportsProgressReporting: true } };

test("a long run shows its step, and cancelling it pauses", async ({ editor }) => {
  await editor.open(ENDLESS, WATCHING);
  await editor.send("continue", { threadId: 1 });
  await expect.poll(() => editor.bodies("progressUpdate").length).toBeGreaterThan(0);
  const [start] = editor.bodies("progressStart");
  expect(start).toMatchObject({ title: "Running", cancellable: true, message: expect.stringMatching(/^step [\d,]+$/) });
  expect(editor.bodies("progressUpdate")[0].message).not.toBe(start.message);
  expect(await editor.move("cancel", { progressId: start.progressId })).toMatchObject({ reason: "pause" });
  expect(editor.events.at(-2)).toMatchObject({ event: "progressEnd", body: { progressId: start.progressId } });
});

test("a client that did not ask for progress gets none", async ({ editor }) => {
  await editor.open(ENDLESS);
  await editor.send("continue", { threadId: 1 });
  await new Promise((done) => setTimeout(done, 800));
  await editor.move("pause");
  expect(editor.events.map(({ event }) => event)).toEqual(["initialized", "stopped", "stopped"]);
});

test("cancelling a request stops its own work, and no other", async ({ editor }) => {
  await editor.open(file("roomy.limp", "array a[3000000]; int i = 0;"), { stopOnExit: true });
  const requestId = editor.sequence;
  const slow = editor.value("while (True) { i = i + 1; a = scalar a 2; }", "repl").catch(({ message }) => message);
  await editor.send("cancel", { requestId: requestId - 1 });
  await expect(editor.value("i")).rejects.toThrow("is running");
  await editor.send("cancel", { requestId });
  expect([await slow, await editor.value("i")]).toEqual(["stopped; nothing was changed", "0"]);
});
