// The built `impdb lsp`, as an editor sees it.

import { EventEmitter, once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { byExtension } from "../../../src/dialects/index.ts";
import { example, file, impdbOn } from "../../support/command.ts";
import { startServer, stopServers } from "./client.ts";

let editor;

beforeAll(async () => {
  editor = await startServer();
});
afterAll(stopServers);

const messages = async (text) => (await text.problems()).map(({ message }) => message);
const titles = (actions) => actions.map(({ title }) => title);

test("problems are those of `check`, follow the typing, and go when the text is closed", async () => {
  const { open, published } = editor;
  const source = "int x = 1;\nint y = x / 0;\n";
  const text = open("a.limp", source, "limp");
  const [checked] = JSON.parse(impdbOn("check", "a.limp", source, "--format", "json").stdout);
  const [warning] = await text.problems();
  expect(warning).toMatchObject({ severity: 2, code: checked.kind, message: expect.stringContaining(checked.message) });
  expect(warning.range.start).toEqual({ line: checked.line - 1, character: checked.column - 1 });
  const zero = { start: { line: 1, character: 12 }, end: { line: 1, character: 13 } };
  text.change([{ range: zero, text: "" }]);
  expect(await text.problems()).toMatchObject([{ severity: 1, code: "syntax" }]);
  text.close();
  await expect.poll(() => published.at(-1)).toEqual({ uri: text.uri, diagnostics: [] });
  expect(await text.ask("definition", { position: zero.start })).toBe(null);
});

test.for([
  ["plain", "", "\n"],
  ["from Windows", "\uFEFF", "\r\n"],
  ["from an old Mac", "", "\r"],
])("places count UTF-16 units in a text that is %s", async ([, mark, end]) => {
  const { open } = editor;
  const text = open("a.imp", `${mark}/* 😀 */ größe := 1;${end}/* 😀😀 */ print größe + grösse${end}`);
  const warning = (await text.problems()).find(({ code }) => code === "unset-variable");
  expect(text.text(warning.range)).toBe("grösse");
  expect(await text.marked("references", "größe :=")).toBe(text.text().replaceAll("größe", "«größe»"));
  expect((await text.tokens()).slice(0, 2)).toEqual([
    ["/* 😀 */", "comment"],
    ["größe", "variable"],
  ]);
});

test.for([
  ["a.limp", "int x = 1\nint y = x;\n", "Insert `;`", "int x = 1;\nint y = x;\n"],
  ["a.imp", "total := 1;\r\nprint totl\r\n", "Replace `totl` with `total`", "total := 1;\r\nprint total\r\n"],
])("a quick fix mends %s", async ([name, wrong, title, mended]) => {
  const text = editor.open(name, wrong);
  const [{ range }] = (await text.problems()).slice(-1);
  const [fix] = await text.ask("codeAction", { range, context: { diagnostics: [] } });
  expect(fix).toMatchObject({ title, kind: "quickfix", isPreferred: true });
  text.apply(fix);
  expect(text.text()).toBe(mended);
  expect(await text.problems()).toEqual([]);
});

test("an untitled text is read by its language, or else by its content", async () => {
  const { open } = editor;
  expect(await messages(open("untitled:Untitled-1", "int x = 1;", "plaintext"))).toEqual([]);
  expect(await messages(open("untitled:Untitled-2", "x := 1; print x", "imp"))).toEqual([]);
  expect(await messages(open("untitled:Untitled-3", "x := 1; print x", "limp"))).not.toEqual([]);
  expect(await messages(open("one%20language.shr", readFileSync(example("gcd.shr"), "utf8"), "imp"))).toEqual([]);
});

test("an error that asks for a dialect offers it", async () => {
  const { open, connection } = editor;
  const text = open("a.imp", "for (i := 0; i < 1; i++) { x := i }\n");
  expect(await messages(text)).toEqual([expect.stringContaining("only IMP::TER reads this file")]);
  const [lens] = await text.ask("codeLens");
  expect((await text.actions("for")).map(({ command }) => command)).toContainEqual(lens.command);
  expect(lens.command.title).toBe("Read as IMP::TER");
  await connection.sendRequest("workspace/executeCommand", lens.command);
  await expect.poll(() => messages(text)).not.toContainEqual(expect.stringContaining("IMP::TER"));
  expect(titles(await text.actions("for"))).not.toContain("Read as IMP::TER");
});

test("each text has its own inputs and spec, which may change", async () => {
  const settings = { "file:///course/given.imp": { set: { n: 3 } } };
  const { open, connection, shown } = await startServer({ settings, initializationOptions: { isExtension: true } });
  const [given, bare] = ["given", "bare"].map((name) => open(`file:///course/${name}.imp`, "s := n + n; print s\n"));
  expect(await messages(given)).toEqual([]);
  expect(await messages(bare)).toEqual([expect.stringContaining("under Inputs in the status bar")]);
  const configure = (fields) => {
    settings[bare.uri] = fields;
    connection.sendNotification("workspace/didChangeConfiguration", { settings: null });
  };
  configure({ spec: file("spec.imp", "@input n\n@ensures s = 2 * n\n") });
  await expect.poll(() => messages(bare)).toEqual([]);
  file("spec.imp", "@input n\n@ensures s = \n");
  given.save();
  await expect.poll(() => messages(bare)).toContainEqual(expect.stringContaining("the spec has an error"));
  configure({ spec: "-", set: { "1n": 2 } });
  await expect
    .poll(async () => (await messages(bare)).slice(0, 2))
    .toEqual([expect.stringContaining("there is no such file"), expect.stringContaining("cannot set")]);
  configure({ dialect: "pascal" });
  await expect.poll(() => shown).toEqual([expect.stringContaining("there is no dialect `pascal`")]);
});

test("a text that is closed while its settings are on their way gets no problems", async () => {
  const [asked, answer] = [new EventEmitter(), new EventEmitter()];
  const { open, connection, published } = await startServer({ settings: {} });
  connection.onRequest("workspace/configuration", async () => {
    asked.emit("settings");
    return once(answer, "settings");
  });
  const closed = open("closed.imp", "x := ;");
  await once(asked, "settings");
  const other = open("other.imp", "x := ;");
  await once(asked, "settings");
  closed.close();
  await expect.poll(() => published).toHaveLength(1);
  answer.emit("settings", null);
  await other.problems();
  expect(published.filter(({ uri }) => uri === closed.uri)).toEqual([{ uri: closed.uri, diagnostics: [] }]);
});

test("tokens come from the lexer, also while the text has an error", async () => {
  const text = editor.open("a.imp", "(* a\n\n   b *) print := 1;\nwhile true do");
  expect(await text.tokens()).toEqual([
    ["(* a", "comment"],
    ["b *)", "comment"],
    ["print", "variable"],
    [":=", "operator"],
    ["1", "number"],
    [";", "operator"],
    ["while", "keyword"],
    ["true", "number"],
    ["do", "keyword"],
  ]);
});

test("in every example, the tokens are the whole text, and each name leads to its own spelling", async () => {
  const { open } = editor;
  for (const name of readdirSync(example("")).filter(byExtension)) {
    const text = open(name, readFileSync(example(name), "utf8"));
    const tokens = await text.tokens();
    const squeezed = (all) => all.replace(/\s/g, "");
    expect(squeezed(tokens.map(([token]) => token).join("")), name).toBe(squeezed(text.text()));
    const [word] = tokens.findLast(([, type]) => type === "variable");
    const lines = text.text().split("\n");
    const found = await Promise.all(
      lines.map((each, line) => {
        const position = { line, character: Math.max(0, each.search(new RegExp(`\\b${word}\\b`))) };
        return text.ask("references", { position, context: { includeDeclaration: true } });
      }),
    );
    const spellings = found.map((places) => [...new Set(places.map(({ range }) => text.text(range)))]);
    expect(spellings, name).toContainEqual([word]);
    expect(Math.max(...spellings.map(({ length }) => length)), name).toBe(1);
  }
});

test.for([
  ["a.imp", "definition", "x + 1", "print x; «x» := 1; x := x + 1"],
  ["a.imp", "definition", "n - 1", "@input «n»\nn := n - 1"],
  ["a.imp", "definition", "y", "print y"],
  ["a.klimp", "definition", "i++", "for (int «i» = 0; i < 3; i++) { }"],
  ["a.klimp", "references", "i++", "for (int «i» = 0; «i» < 3; «i»++) { }"],
  ["a.imp", "references", "n := 0", "@input «n»\n@case «n» = 1\n@ensures old(«n») >= «n»\n«n» := 0"],
  ["a.imp", "references", "k := 1", "«k» := 1;\n@assert «k» = 1 and forall k in 0..2: k >= 0\n"],
  ["a.imp", "references", "k >= j", "k := 1;\n@assert forall j, «k» in 0..2: «k» >= j and sum(k in 0..1: k) = 1\n"],
  ["a.imp", "references", "n)", "function f(«n») { return «n» }; function g(n) { return n }; n := 1; print f(n)"],
  ["a.imp", "references", "n := 1", "function f(n) { return n }; proc p is print «n»; «n» := 1; print f(«n»)"],
  ["a.imp", "references", "x := x", "x := 1; { var «x» := x + 1; print «x» }; print x"],
  ["a.imp", "definition", "x + 1", "proc p is x := 5; «x» := 1; { var x := x + 1; print x }"],
  ["a.imp", "definition", "t }", "function f() { «t» := 1; t := 2; return t }; print f()"],
  ["a.imp", "definition", "y + 1", "proc p(res r) is r := 1 end; call p(«y»); print y + 1"],
  ["a.imp", "references", "n)", "function f(«n») {\n@ensures result > «n»\nreturn «n» + 1 }; print f(1)"],
  ["a.imp", "references", "f(2)", "print «f»(2); function «f»(n) { return «f»(n - 1) }; f := 1"],
  ["a.imp", "definition", "p }", "proc p is skip; { proc «p» is print 1; call p }; call p"],
  ["a.imp", "references", "while", "while x > 0 do skip"],
  ["a.imp", "references", "x", "x := ; print x"],
])("in %s, %s from `%s` gives %s", async ([name, method, from, marked]) => {
  const text = editor.open(name, marked.replace(/[«»]/g, ""));
  expect(await text.marked(method, from)).toBe(marked);
});

test("procedures are symbols, and their names and parameters have tokens of their own", async () => {
  const text = editor.open("a.imp", "function f(n) { proc p is skip; return n + res };\nproc q is print f(1); call q");
  const symbols = await text.ask("documentSymbol");
  expect(symbols.map(({ name, location }) => [name, text.text(location.range)])).toEqual([
    ["f", "function f(n) { proc p is skip; return n + res }"],
    ["p", "proc p is skip"],
    ["q", "proc q is print f(1)"],
  ]);
  const tokens = await text.tokens();
  const ofType = (wanted) => tokens.flatMap(([token, type]) => (type === wanted ? token : [])).join(" ");
  expect(["function", "parameter", "variable", "keyword"].map(ofType)).toEqual([
    "f p q f q",
    "n n",
    "res",
    "function proc is skip return proc is print call",
  ]);
});

test("references can leave out the definition", async () => {
  const text = editor.open("a.imp", "x := 1; x := x + 1");
  expect(await text.marked("references", "x", false)).toBe("x := 1; «x» := «x» + 1");
});

const LONG = "x := x + 1;\n".repeat(300_000);

test("a long text holds up neither another text nor its own next version", async () => {
  const { open, published } = editor;
  const long = open("long.imp", LONG);
  const outdated = long.tokens().catch(({ code }) => code);
  expect(await messages(open("short.imp", "x := ;"))).toHaveLength(1);
  long.change([{ text: "print y" }]);
  expect(await messages(long)).toEqual([expect.stringContaining("y")]);
  expect(await outdated).toBe(-32801);
  expect(published.filter(({ uri }) => uri === long.uri).map(({ version }) => version)).toEqual([2]);
});

test("a long text gets the same answers as a short one", async () => {
  const text = editor.open("long.imp", `total := 0;\n${"skip;\n".repeat(10_000)}print total + totl`);
  expect(titles(await text.actions("totl"))).toEqual(["Replace `totl` with `total`"]);
  expect(await text.marked("definition", "total +")).toMatch(/^«total» := 0/);
  expect((await text.tokens()).at(-1)).toEqual(["totl", "variable"]);
});

test("a text that outgrows the heap says so, and the server goes on", async () => {
  const { open } = await startServer({ nodeFlags: ["--max-old-space-size=48"] });
  expect(await messages(open("long.imp", LONG))).toEqual([expect.stringMatching(/could not check.*memory/)]);
  expect(await messages(open("short.imp", "skip"))).toEqual([]);
});

test("it ends when it is told to, and when the editor dies during a long reading", async () => {
  const told = await startServer();
  await told.connection.sendRequest("shutdown");
  told.connection.sendNotification("exit");
  expect(await once(told.server, "exit")).toEqual([0, null]);
  const left = await startServer();
  left.open("long.imp", LONG);
  await left.open("short.imp", "skip").problems();
  left.server.stdin.end();
  expect(await once(left.server, "exit")).toEqual([1, null]);
});
