import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { file } from "../support/command.ts";
import { test } from "./editor.ts";

const FACTORIAL = `@input n
@requires 0 <= n <= 6
@case n=3 -> p=6
@case n=4 -> p=24
@case n=5 -> p=120
p := 1; i := 1;
while i <= n do
  p := p + i;
  i := i + 1
end`;
const FAULTY_LINE = 8;

/** Each run is long, and no single change mends it, so the search for suspects takes many seconds. */
const SLOW = `@input n
@requires 0 <= n <= 50
@ensures s = 7 * n * n + 1234567
s := 0; i := 0;
while i < 20000 do {
${"  s := (s + i * 3 + n) % 1000;\n".repeat(40)}  i := i + 1
}`;

const marks = (editor) => editor.bodies("impdb/suspects").at(-1)?.marks;
const events = (editor) => editor.events.map(({ event }) => event);

test("suspects follow the failure, lead to a run of their line, and show the change only when asked", async ({
  editor,
}) => {
  const program = file("factorial.imp", FACTORIAL);
  await editor.open(program, { findFailingInput: true });
  await expect.poll(() => marks(editor)?.[0]).toMatchObject({ line: FAULTY_LINE, rank: 1 });
  expect(events(editor).indexOf("stopped")).toBeLessThan(events(editor).indexOf("impdb/suspects"));
  expect(editor.output("console")).toContain(`look at line ${FAULTY_LINE}`);
  expect((await editor.ask("impdb/view", {})).suspects[0]).toContain(`look at line ${FAULTY_LINE}`);
  expect(editor.raw).not.toContain("p * i");

  await editor.move("evaluate", { expression: ":suspect", context: "repl" });
  expect((await editor.frames())[0].line).toBe(FAULTY_LINE);
  expect(await editor.value(":change", "repl")).toMatch(/^- .*p \+ i.*\n\+ .*p \* i/m);
  expect(readFileSync(program, "utf8")).toBe(FACTORIAL);

  await editor.move("restart", { arguments: { program, stopOnEntry: true } });
  expect(marks(editor)).toEqual([]);
});

test(":test finds them too, but marks no line of a file that has changed", async ({ editor }) => {
  await editor.open(file("moved.imp", FACTORIAL));
  file("moved.imp", `// A new first line.\n${FACTORIAL}`);
  await editor.move("evaluate", { expression: ":test", context: "repl" });
  await expect.poll(() => marks(editor)).toEqual([]);
  expect(editor.output("console")).toContain(`look at line ${FAULTY_LINE}`);
});

test.for(["pause", "cancel"])("a long search lets the user step, and %s ends it", async (command, { editor }) => {
  await editor.open(file("slow.imp", SLOW), {
    findFailingInput: true,
    initialize: { supportsProgressReporting: true },
  });
  const started = () => editor.bodies("progressStart").find(({ title }) => title.includes("line to change"));
  await expect.poll(started).toMatchObject({ cancellable: true });
  expect(await editor.move("stepBack")).toMatchObject({ reason: "step" });
  expect((await editor.ask("impdb/view", {})).suspects).toEqual(["looking for the line to change…"]);
  const { progressId } = started();
  await editor.send(command, { threadId: 1, progressId });
  await expect.poll(() => editor.bodies("progressEnd")).toContainEqual({ progressId });
  await expect.poll(() => editor.output("console")).toMatch(/stopped|paused/);
});
