// What real editors do, and what the adapter must never send them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { expect, onTestFinished } from "vitest";
import { file, IMPDB, SCRATCH } from "../support/command.ts";
import { ENDLESS, LOOPS, processTest, test } from "./editor.ts";

const framed = (message) => {
  const json = JSON.stringify({ type: "request", ...message });
  return `Content-Length: ${json.length}\r\n\r\n${json}`;
};

test.for([
  ["launch setBreakpoints configurationDone"],
  ["setBreakpoints launch configurationDone"],
  ["setBreakpoints configurationDone launch"],
  ["configurationDone setBreakpoints launch"],
])("starts after %s", async ([order], { editor }) => {
  await editor.send("initialize", { adapterID: "imp" });
  const args = { launch: { program: LOOPS }, setBreakpoints: { source: { path: LOOPS }, breakpoints: [{ line: 10 }] } };
  const [first, second, third] = order.split(" ");
  const answers = [await editor.ask(first, args[first]), await editor.ask(second, args[second])];
  expect(editor.bodies("stopped")).toEqual([]);
  const { hitBreakpointIds } = await editor.move(third, args[third]);
  const [answered] = answers.find(Boolean).breakpoints;
  const settled = editor.bodies("breakpoint")[0]?.breakpoint ?? answered;
  expect([answered.verified, settled]).toMatchObject([
    first === "launch",
    { id: hitBreakpointIds[0], verified: true, line: 11 },
  ]);
});

const SPACED = file("my work/città.limp", "int x = 1;\nx = 2;\n");
const LINK = join(SCRATCH, "link.limp");
symlinkSync(SPACED, LINK);

test.for([
  ["a symlink", LINK, LINK],
  ["a file: URI", pathToFileURL(SPACED).href, pathToFileURL(SPACED).href],
  ["a detour", `${SCRATCH}/my work/..//my work/città.limp`, `${SCRATCH}/my work/..//my work/città.limp`],
  ["a relative path with backslashes", "my work\\città.limp", SPACED],
])("knows the file by %s, and answers in the client's spelling", async ([, path, framePath], { editor }) => {
  await editor.open("my work/città.limp", { cwd: SCRATCH, stopOnEntry: true });
  const { breakpoints } = await editor.ask("setBreakpoints", { source: { path }, breakpoints: [{ line: 2 }] });
  expect(breakpoints).toMatchObject([{ verified: true, source: { path } }]);
  await editor.move("continue");
  expect(await editor.frames()).toMatchObject([{ line: 2, source: { path: framePath } }]);
});

// Here `C:` is a plain folder, and its name is as sensitive to case as any other.
test.skipIf(process.platform === "win32").for([
  ["C:\\work\\a.limp", "c:\\work\\a.limp"],
  ["c:/work/a.limp", "C:\\work\\a.limp"],
])("%s is the file that the client also calls by another drive letter's case", async ([program, path], { editor }) => {
  file("C:/work/a.limp", "int x = 1;\nx = 2;\n");
  await editor.open(program, { cwd: SCRATCH, stopOnEntry: true });
  const { breakpoints } = await editor.ask("setBreakpoints", { source: { path }, breakpoints: [{ line: 2 }] });
  expect(breakpoints).toMatchObject([{ verified: true }]);
  await editor.move("continue");
  expect(await editor.frames()).toMatchObject([{ line: 2, source: { name: "a.limp", path } }]);
});

test("a client that asks for URIs gets them", async ({ editor }) => {
  await editor.open(SPACED.slice(SCRATCH.length + 1), {
    cwd: SCRATCH,
    stopOnEntry: true,
    initialize: { pathFormat: "uri" },
  });
  expect(await editor.frames()).toMatchObject([{ source: { path: pathToFileURL(SPACED).href } }]);
});

test("breakpoints for other files are unverified, and leave the program's alone", async ({ editor }) => {
  await editor.open(LOOPS, { stopOnEntry: true, breakpoints: [{ line: 6 }] });
  for (const source of [{ path: ENDLESS }, { path: "untitled:Untitled-1" }, { name: "no path" }]) {
    expect((await editor.ask("setBreakpoints", { source, breakpoints: [{ line: 2 }] })).breakpoints).toMatchObject([
      { verified: false },
    ]);
  }
  await editor.move("continue");
  expect((await editor.frames())[0].line).toBe(6);
});

test("lines and columns may start at 0, and columns count UTF-16 units", async ({ editor }) => {
  const program = file("wide.limp", "int x = 1;\n/* 😀 */ x = 2; x = 3;\n");
  await editor.open(program, { stopOnEntry: true, initialize: { linesStartAt1: false, columnsStartAt1: false } });
  expect(await editor.breakAt({ line: 1, column: 16 })).toMatchObject([{ line: 1, column: 16 }]);
  await editor.move("continue");
  expect(await editor.frames()).toMatchObject([{ line: 1, column: 16, endColumn: 22 }]);
  expect((await editor.ask("completions", { text: ":whe", column: 4 })).targets).toEqual([
    { label: "where", start: 1, length: 3 },
  ]);
});

test("serves pages, and nested ranges to a client that does not page", async ({ editor }) => {
  await editor.open(file("long.limp", "array a[1000000]; a[999999] = 7;"), { stopOnExit: true });
  const { variablesReference } = await editor.variable("a");
  const page = (paging) => editor.children(variablesReference, paging);
  expect(await page({ filter: "indexed", start: 999_998, count: 100 })).toMatchObject([
    { name: "[999998]" },
    { name: "[999999]", value: "7" },
  ]);
  expect([await page({ start: 1_000_000, count: 5 }), await page({ filter: "named" })]).toEqual([[], []]);
  const many = await page({ filter: "indexed", start: 5, count: 20_000 });
  expect([many.length, many[0].name, many.at(-1).name]).toEqual([20_000, "[5]", "[20004]"]);
  const path = [];
  for (let reference = variablesReference; reference; ) {
    const children = await editor.children(reference);
    expect(children).toHaveLength(100);
    path.push(children.at(-1).name);
    reference = children.at(-1).variablesReference;
  }
  expect(path).toEqual(["[990000..999999]", "[999900..999999]", "[999999]"]);
});

test("old frames and references get empty answers, never another object's", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 6 }] });
  const [[{ id }], scope, { variablesReference }] = [
    await editor.frames(),
    await editor.scope(),
    await editor.variable("s"),
  ];
  await editor.move("next");
  await editor.variable("a");
  expect([
    await editor.ask("scopes", { frameId: id }),
    await editor.children(scope),
    await editor.children(variablesReference),
  ]).toEqual([{ scopes: [] }, [], []]);
  await expect(editor.send("setVariable", { variablesReference, name: "[0]", value: "1" })).rejects.toThrow(
    "earlier stop",
  );
});

test("steps sent without waiting are all taken", async ({ editor }) => {
  await editor.open(LOOPS);
  await Promise.all(
    ["next", "next", "next", "stepBack", "next"].map((command) => editor.send(command, { threadId: 1 })),
  );
  expect(await editor.step()).toBe(3);
});

test("pause stops an endless run", async ({ editor }) => {
  await editor.open(ENDLESS);
  await editor.send("continue", { threadId: 1 });
  expect(await editor.move("pause")).toMatchObject({ reason: "pause" });
});

processTest.for([
  ["its input ends", ({ stdin }) => stdin.end()],
  ["its output breaks", ({ stdout }) => stdout.destroy()],
])("exits in the middle of a run when %s", async ([, die], { editor }) => {
  await editor.open(ENDLESS, {
    stopOnEntry: true,
    breakpoints: [{ line: 3, logMessage: "{i}", hitCondition: "% 100000" }],
  });
  await editor.send("continue", { threadId: 1 });
  die(editor.adapter);
  expect([await editor.exited, editor.stderr]).toEqual([0, ""]);
});

processTest("sends only frames, no empty bodies, and each response before its events", async ({ editor }) => {
  await editor.open(LOOPS);
  await editor.move("next");
  await editor.send("disconnect", {});
  expect(await editor.exited).toBe(0);
  const messages = editor.raw.split(/Content-Length: \d+\r\n\r\n/);
  expect(messages.shift()).toBe("");
  expect(
    messages.map((text) => JSON.parse(text)).map(({ command, event, body }) => `${command ?? event}${body ? "+" : ""}`),
  ).toEqual([
    "initialize+",
    "initialized",
    "launch",
    "configurationDone",
    "stopped+",
    "next",
    "stopped+",
    "disconnect",
  ]);
  expect(editor.bodies("stopped")).toMatchObject([{ threadId: 1 }, { threadId: 1 }]);
});

test("line, data and console breakpoints never share an id", async ({ editor }) => {
  await editor.open(LOOPS);
  const lines = await editor.breakAt({ line: 5 }, { line: 6 });
  const typed = Number(/\d+/.exec(await editor.value(":watch j", "repl")));
  const { breakpoints } = await editor.ask("setDataBreakpoints", { breakpoints: [{ dataId: "i" }] });
  expect([...lines.map(({ id }) => id), typed, breakpoints[0].id]).toEqual([1, 2, 3, 4]);
  await editor.value(":delete 2", "repl");
  await expect.poll(() => editor.bodies("breakpoint")).toMatchObject([{ reason: "removed", breakpoint: { id: 2 } }]);
  expect(await editor.breakAt({ line: 8 }, { line: 5 })).toMatchObject([{ id: 5 }, { id: 1 }]);
});

test.for([
  ["evaluate", { expression: ":back", context: "repl" }, ["continued", "stopped"]],
  ["impdb/why", { expression: "a" }, ["output", "continued", "stopped"]],
  ["restart", {}, ["breakpoint", "continued", "stopped"]],
  ["stepBack", {}, ["stopped"]],
])(
  "`continued` goes before a stop that the client does not expect: %s",
  async ([command, args, events], { editor }) => {
    await editor.open(LOOPS, { breakpoints: [{ line: 6 }] });
    editor.events = [];
    await editor.move(command, args);
    expect(editor.events.map(({ event }) => event)).toEqual(events);
  },
);

test("Helix is told twice of the first stop, which it misses, and gets answers on one line", async ({ editor }) => {
  await editor.open(LOOPS, { stopOnEntry: true, initialize: { clientID: "hx" } });
  await editor.frames();
  await editor.move("next");
  await editor.frames();
  expect(editor.bodies("stopped").map(({ reason }) => reason)).toEqual(["entry", "entry", "step"]);
  expect(await editor.value("a[0] = 2; a[1] = 3", "repl")).toBe("a[0] = 2 (was 5); a[1] = 3 (was 6)");
});

test.for(["100%.limp", "{_text}.limp"])("an error about %s needs no filling in", async (program, { editor }) => {
  await editor.send("initialize", { adapterID: "imp" });
  await expect(editor.send("launch", { program, cwd: SCRATCH })).rejects.toThrow();
  const message = `cannot read ${join(SCRATCH, program)}: there is no such file`;
  const response = editor.raw.split(/Content-Length: \d+\r\n\r\n/).find((each) => each.includes('"success":false'));
  expect(JSON.parse(response)).toMatchObject({ message });
  expect(JSON.parse(response).body).toEqual({ error: { id: 1, format: message, showUser: true } });
});

test("a completion says where its word starts, and how long it is", async ({ editor }) => {
  await editor.open(LOOPS);
  expect((await editor.ask("completions", { text: ":reverse-f", column: 11 })).targets).toEqual([
    { label: "reverse-finish", start: 1, length: 9 },
  ]);
});

test("a console command may come as a hover, but a watch never moves", async ({ editor }) => {
  await editor.open(LOOPS);
  await editor.move("evaluate", { expression: ":next", context: "hover" });
  await expect(editor.value(":next", "watch")).rejects.toThrow("expected a number or a name");
  expect(await editor.step()).toBe(1);
});

test("refuses every request that it does not support", async ({ editor }) => {
  await editor.open(LOOPS);
  for (const command of ["attach", "goto", "setFunctionBreakpoints", "readMemory", "constructor", "{x}"]) {
    await expect(editor.send(command, {})).rejects.toThrow(`does not support the request \`${command}\``);
  }
});

processTest.for([
  ["Content-Length: 5\r\n\r\n{nope", "not JSON"],
  ["Content-Length: 4\r\n\r\nnull", "not a protocol message"],
  ["Content-Length: -1\r\n\r\n", "no Content-Length"],
  ["Content-Length: 16777217\r\n\r\n", "more than the 16 MiB"],
  ["x".repeat(2000), "header does not end"],
])("a malformed frame ends it with one line: %#", async ([bytes, message], { editor }) => {
  editor.adapter.stdin.write(bytes);
  expect(await editor.exited).toBe(2);
  expect(editor.stderr).toMatch(new RegExp(`^impdb: .*${message}.*\n$`));
});

processTest("reads frames however they are cut", async ({ editor }) => {
  for (const byte of framed({ seq: 90, command: "threads" }) + framed({ seq: 91, command: "threads" })) {
    await new Promise((done) => editor.adapter.stdin.write(byte, done));
  }
  await expect.poll(() => editor.raw.match(/"request_seq":\d+/g)).toEqual(['"request_seq":90', '"request_seq":91']);
});

test("--port listens on 127.0.0.1, and serves one client after another", async () => {
  const server = spawn(process.execPath, [IMPDB, "dap", "--port", "0"]);
  onTestFinished(() => server.kill());
  const [, port] = /^impdb: listening on 127\.0\.0\.1:(\d+)\n$/.exec(await once(server.stderr, "data"));
  for (const line of [5, 8]) {
    const client = new DebugClient("node", IMPDB, "imp");
    await client.start(Number(port));
    await client.hitBreakpoint({ program: LOOPS }, { path: LOOPS, line });
    expect((await client.stackTraceRequest({ threadId: 1 })).body.stackFrames[0].line).toBe(line);
    await client.stop();
  }
});
