import { describe, expect, test, vi } from "vitest";
import { DIALECTS, dialectById } from "../../src/dialects/index.ts";
import { complete } from "../../src/runtime/task.ts";
import { Shell } from "../../src/shell/shell.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { longInputs } from "../console/longInputs.ts";
import { example, file, impdb } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "../tui/open.ts";

vi.mock("../../src/syntax/parse.ts", { spy: true });

const shell = (lines, ...args) => impdb(["repl", ...args], lines.join("\n"));

test("shows what changed, prints expressions, and takes blocks over several lines", () => {
  const lines = [
    "int x = 1; stack s;",
    "while (x < 3) {",
    "  push s x;",
    "",
    "  x = x + 1;",
    "}",
    "top s * 10",
    "if (x < 0) { x = 0; }",
    "else { x = 9; }",
    "quit",
    "x",
  ];
  expect(shell(lines)).toEqual({
    status: 0,
    stderr: "",
    stdout: "x = 1 (new)\ns = [] (new)\nx = 3 (was 1)\ns = [2, 1] (top first) (was [])\n20\nx = 9 (was 3)\n",
  });
});

test("an else on its own line does not repeat its if, and a bare command word is pointed to its colon", () => {
  const { stdout, stderr } = shell(["int x = 1;", "if (x > 0) { x = x + 1; }", "else {", "x = 6; }", "x", "exit"]);
  expect([stdout, stderr]).toEqual([
    "x = 1 (new)\nx = 2 (was 1)\n2\n",
    "impdb: there is no variable named exit; did you mean :quit?\n",
  ]);
});

test("memory survives any error", () => {
  const { stdout, stderr } = shell([
    "int x = 1;",
    "x = ;",
    "x = 2; x = 1 / 0; x = 3;",
    ":f nowhere",
    ":dialect c",
    ":nope",
    "x",
    "if (x > 0) {",
  ]);
  expect(stdout).toBe("x = 1 (new)\nx = 2 (was 1)\n2\n");
  expect(stderr.match(/^(impdb|error\[.*?\])/gm)).toEqual([
    "error[syntax]",
    "error[division-by-zero]",
    "impdb",
    "impdb",
    "impdb",
    "error[syntax]",
  ]);
});

test("undo takes back changes, a clear included", () => {
  const { stdout } = shell([
    "array a[2]; int n = 1;",
    "n = 2;",
    "a[0] = 5;",
    ":c",
    ":vars",
    ":undo",
    ":undo",
    ":undo",
    ":vars",
  ]);
  expect(stdout.split("\n").slice(4, -1)).toEqual([
    "cleared a and n, so the memory is empty; :undo takes that back",
    "(no variables)",
    "a = [5, 0] (new)",
    "n = 2 (new)",
    "a = [0, 0] (was [5, 0])",
    "n = 1 (was 2)",
    "a = [0, 0]",
    "n = 1",
  ]);
});

test("carries memory over from a file, and from one dialect to another", () => {
  const { stdout } = shell(
    ["a % 4", ":dialect impter", "a := a + 1", ":ast", `:load ${example("collatz.impt")}`, "a + hops"],
    example("gcd.shr"),
  );
  expect(stdout).toMatch(
    /coprime = false \(new\)\n1\nthe dialect is IMP::TER\na = 22 \(was 21\)\nassign a {2}\(1:1\)\n└─ \+\n[\s\S]*\n133\n$/,
  );
});

test("a .txt file is loaded in the shell's own dialect if it fits", () => {
  expect(shell([`:f ${file("plain.txt", "int x = 1;")}`, "set s"], "--dialect", "klimp").stdout).toBe(
    "x = 1 (new)\ns = {} (new)\n",
  );
});

describe("in IMP", () => {
  const imp = (lines, ...args) => shell(lines, "--dialect", "imp", ...args);

  test("given values are there, and a body on lines of its own waits for its end", () => {
    const lines = ["while n > 1 do", "  print n;", "  n := n - 1", "od", "repeat", "  n += 2", "until n > 4"];
    expect(imp(lines, "--set", "n=3")).toMatchObject({
      stdout: "n = 3 (new)\n3\n2\nn = 1 (was 3)\nn = 5 (was 1)\n",
      stderr: "",
    });
    expect(imp(["repeat := 2", "repeat"]).stdout).toBe("repeat = 2 (new)\n2\n");
  });

  test("an else on its own line prints nothing twice", () => {
    expect(
      imp(["print 1; IF x = 0 THEN print 2", "ELSE print 3", "if x = 1 then print 4", "else print 5"]).stdout,
    ).toBe("1\n2\n5\n");
  });

  test("a value beyond 64 bits is exact, and stays out of the dialects that cannot hold it", () => {
    const lines = ["x := x * x", "print x + 1", ":dialect limp", "x := 1", ":dialect limp", ":undo", "x"];
    expect(imp(lines, "--set", `x=${10n ** 25n}`)).toMatchObject({
      stdout: `\
x = ${10n ** 25n} (new)
x = 100000000000…0000000000 (51 digits) (was ${10n ** 25n})
${10n ** 50n + 1n}
x = 1 (was 100000000000…0000000000 (51 digits))
the dialect is LIMP
1
`,
      stderr: `\
impdb: x would not fit in the 64 bits of LIMP; first give it a smaller value, or :clear
impdb: x would not fit in the 64 bits of LIMP; first go back to :dialect imp
`,
    });
  });
});

test.each(longInputs(2000))(
  "a long input is not parsed again after each line: %s, case %#",
  (dialect, first, block) => {
    const typed = new Shell(dialectById(dialect), {});
    const say = (line) => [...complete(typed.submit(line)).lines];
    say(first);
    vi.mocked(parseInput).mockClear();
    expect(block.split("\n").flatMap(say)[0]).toBe("x = 2000 (was 0)");
    expect(vi.mocked(parseInput).mock.calls.length).toBeLessThan(500);
  },
);

describe.each(DIALECTS)("$name", ({ id }) => {
  test("has a grammar, and examples that run", () => {
    expect(shell([":g"], "--dialect", id).stdout).toMatch(/^bfact +=/m);
    const samples = shell([":e"], "--dialect", id).stdout.split("\n");
    expect(shell(samples, "--dialect", id)).toMatchObject({ stderr: "", stdout: expect.stringContaining("(new)") });
  });
});

test("an end word with nothing to close is refused, unless it is a variable", () => {
  const { stdout, stderr } = shell(["od", "FI", "end;", "until", "done := 2", "done", "x = 3"], "--dialect", "imp");
  expect(stdout).toBe("done = 2 (new)\n2\nfalse\n");
  expect(stderr.match(/has no block to close/g)).toHaveLength(4);
});

test("on a terminal, a comparison that looks like an assignment says how to assign", async () => {
  const terminal = await open("repl", {}, "limp>");
  await terminal.type(":dialect imp\r", "the dialect is IMP");
  await terminal.type("x = 3\r", "to assign, write `x := 3`");
  terminal.type(":q\r");
  expect(await terminal.exited).toBe(0);
});

test("on a terminal it completes, remembers, and lets Ctrl-C stop a loop", async () => {
  const terminal = await open("repl", {}, "limp>");
  await terminal.type("int counter = 0;\r", "counter = 0 (new)");
  await terminal.type("while (True) { cou", "{ cou");
  await terminal.type("\t", "{ counter");
  await terminal.type(" = counter + 1;\r", ".....");
  await terminal.type("}\r", "..... }");
  await terminal.type(KEYS.ctrlC, "stopped after");
  await terminal.type(KEYS.up.repeat(3), /limp> int counter = 0;$/);
  await terminal.type(`${KEYS.ctrlC}counter > 0\r`, /^True$/m);
  terminal.type(":q\r");
  expect(await terminal.exited).toBe(0);
});

test("a read takes the next line as its value, and prints nothing twice", () => {
  const lines = ["print 1; read x; read y; print x + y", "three", "3", "4", "read z", ":vars"];
  const { stdout, stderr } = shell(lines, "--dialect", "imp");
  expect(stdout).toBe("1\n7\nx = 3 (new)\ny = 4 (new)\nx = 3\ny = 4\n");
  expect(stderr).toMatch(/`three` is not an integer.*error\[no-input\]/s);
});

test("keeps definitions from one input to the next, also after an error inside a call", () => {
  const lines = [
    "var c := 0",
    "def tick()",
    "  c := c + 1",
    "  return c",
    "end",
    "function spoil(var a) { a[0] := tick(); if c > 0 then t := 1 / 0 }",
    "tick() * 10",
    "v := [0]",
    "spoil(v)",
    ":undo",
    "function tick() { return 7 }",
    "while c < 5 do c := c + tick() end",
    `:load ${example("fib.imp")}`,
    "fib(tick())",
  ];
  const { stdout, stderr } = shell(lines, "--dialect", "imp");
  expect(stdout.trimEnd().split("\n")).toEqual([
    ...["c = 0 (new)", "tick is defined", "spoil is defined", "c = 1 (was 0)", "10", "v = [0] (new)"],
    ...["c = 2 (was 1)", "v = [2] (was [0])", "c = 1 (was 2)", "v = [0] (was [2])"],
    ...["tick is defined", "c = 8 (was 1)", "n = 5 (new)", "answer = 5 (new)", "13"],
  ]);
  expect(stderr).toMatch(/^error\[division-by-zero\].*\| function spoil/s);
});

const imp = (...lines) => shell(lines, "--dialect", "imp");

test("a typed group keeps what it declares to itself", () => {
  expect(imp("x := 1", "{ var x := 5; print x }", "x").stdout).toBe("x = 1 (new)\n5\n1\n");
});

test(":undo takes back a definition, and leaves the variables", () => {
  const define = (value) => `function f() { return ${value} }`;
  const { stdout, stderr } = imp("x := 7", define(1), define(2), ":undo", "f()", ":undo", "x", "f()");
  expect(stdout.split("\n").slice(3)).toEqual([
    "f has its earlier definition again",
    "1",
    "f is no longer defined",
    "7",
    "",
  ]);
  expect(stderr).toContain("no procedure `f`");
});

test("an error inside an earlier definition has the line that it has there", () => {
  const path = file("broken.imp", "x := 1;\nfunction g(k) {\n  return 1 / k\n}");
  const { stderr } = imp("function f(k) {", "  return 1 / k", "}", `:load ${path}`, "f(0)", "y := g(0)");
  expect(stderr.match(/\w+(\.imp)?:\d+:\d+/g)).toEqual(["input:2:10", "broken.imp:3:10"]);
});
