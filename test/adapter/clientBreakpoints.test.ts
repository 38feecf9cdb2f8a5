// The editor's marks and the debugger's breakpoints agree, whoever sets them and whatever happens to the file.

import { expect } from "vitest";
import { file } from "../support/command.ts";
import { LOOPS, test } from "./editor.ts";

const TEXT = "int x = 1;\nx = 2;\nx = 3;\nx = 4;\n";
const STAY = { stopOnEntry: true, stopOnExit: true };
const listed = (editor) => editor.value(":breakpoints", "repl");
const current = async (editor) => (await editor.frames())[0].name;

test("a breakpoint from the console appears on its command's line, and vanishes", async ({ editor }) => {
  await editor.open(LOOPS, { stopOnEntry: true, initialize: { linesStartAt1: false } });
  for (const line of [":break 10", ":log 5 {i}", ":break 5:16", ":watch i", ":delete"])
    await editor.value(line, "repl");
  await listed(editor);
  const source = { name: "loops.limp", path: LOOPS };
  expect(editor.bodies("breakpoint")).toEqual([
    { reason: "new", breakpoint: { id: 1, verified: true, source, line: 10 } },
    { reason: "new", breakpoint: { id: 2, verified: true, source, line: 4 } },
    { reason: "new", breakpoint: { id: 3, verified: true, source, line: 4, column: 16 } },
    ...[1, 2, 3].map((id) => ({ reason: "removed", breakpoint: { id, verified: false } })),
  ]);
});

test("it keeps its condition when the editor sends it back bare, and goes when its mark does", async ({ editor }) => {
  await editor.open(LOOPS);
  await editor.value(":break 6 if i == 2", "repl");
  await editor.value(":log 6 {i}", "repl");
  expect(await editor.breakAt({ line: 6 })).toMatchObject([{ id: 1, verified: true }]);
  expect(await editor.move("continue")).toMatchObject({ hitBreakpointIds: [1] });
  expect(await editor.value("i")).toBe("2");
  await editor.breakAt();
  expect(await listed(editor)).toBe("no breakpoints");
  expect(editor.output("console")).toMatch(/^0\n1\n2\nthe editor has removed breakpoint 1\n.*breakpoint 2\n$/);
});

test("a condition given in the editor replaces the console's", async ({ editor }) => {
  await editor.open(LOOPS);
  await editor.value(":break 6 if i == 2", "repl");
  await editor.breakAt({ line: 6, condition: "i == 1" });
  expect(await listed(editor)).toBe("breakpoint 2 at line 6 if i == 1");
});

test("the lines of a file saved meanwhile are unverified until a restart", async ({ editor }) => {
  await editor.open(file("saved.limp", TEXT), { ...STAY, breakpoints: [{ line: 2 }] });
  file("saved.limp", `skip;\n${TEXT}`);
  expect(await editor.breakAt({ line: 3 })).toMatchObject([
    { verified: false, message: expect.stringContaining("has changed") },
  ]);
  expect(await editor.ask("breakpointLocations", { source: { path: editor.program }, line: 3 })).toEqual({
    breakpoints: [],
  });
  expect(await editor.move("continue")).toMatchObject({ description: "the program has ended" });
  expect(editor.output("console").match(/saved.limp has changed/g)).toHaveLength(1);
  await editor.move("restart");
  expect(editor.bodies("breakpoint")).toMatchObject([{ reason: "changed", breakpoint: { verified: true, line: 3 } }]);
  await editor.move("continue");
  expect(await current(editor)).toBe("x = 2");
});

test("a console breakpoint keeps its condition while its line moves", async ({ editor }) => {
  await editor.open(file("moved.limp", TEXT), STAY);
  await editor.value(":break 3 if x == 2", "repl");
  file("moved.limp", `skip;\n${TEXT}`);
  await editor.breakAt({ line: 4 });
  await editor.move("restart");
  expect(await listed(editor)).toBe("breakpoint 1 at line 4 if x == 2");
});

test("a breakpoint that the editor has not sent again follows its command through a restart", async ({ editor }) => {
  await editor.open(file("followed.limp", TEXT), { breakpoints: [{ line: 3 }] });
  file("followed.limp", `skip;\n${TEXT}`);
  await editor.move("restart");
  expect([await current(editor), editor.bodies("breakpoint")]).toMatchObject(["x = 3", [{ breakpoint: { line: 4 } }]]);
});

test("the next stop tells of a change, even to text that does not parse", async ({ editor }) => {
  await editor.open(file("spoilt.limp", TEXT));
  file("spoilt.limp", "int x = ");
  await editor.move("next");
  expect(editor.output("console")).toContain("spoilt.limp has changed");
});

test("saving the same text is no change", async ({ editor }) => {
  await editor.open(file("same.limp", TEXT));
  const path = file("same.limp", TEXT.replaceAll("\n", "\r\n"));
  const asked = { source: { path }, breakpoints: [{ line: 2 }], sourceModified: true };
  expect((await editor.ask("setBreakpoints", asked)).breakpoints).toMatchObject([{ verified: true }]);
  await editor.move("continue");
  expect(editor.output("console")).toBe("");
});
