// Textbook IMP on the command line: given values, printing, long integers, and the choice of dialect.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { ENV, file, IMPDB, impdb, impdbOn, runJson } from "../support/command.ts";

describe("--set", () => {
  test.each([
    [["run"], "", "y = 42"],
    [["trace", "--format", "csv"], "", "y := a * b,,,42"],
    [["why"], "", "a = 6", "y"],
    [["derive"], "", "y ↦ 42"],
    [["repl"], "y + a", "48"],
    [["debug"], ":history b", "step 0, given  b = 7"],
  ])("gives %j its values", (command, input, shown, ...rest) => {
    const path = file("product.imp", "y := a * b");
    expect(impdb([...command, path, ...rest, "--set", "a=6", "--set", "b=7"], input)).toEqual({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining(shown),
    });
  });

  test("counts as a declaration, or fills one", () => {
    expect(impdbOn("run", "uses.limp", "n = n + 1;", "--set", "n=-3").stdout).toBe("n = -2\n");
    expect(impdb(["check", "uses.limp", "--set", "n=1"]).stdout).toBe("uses.limp: ok (LIMP)\n");
    expect(runJson("again.limp", "int n = 1;", "--set", "n=2")).toMatchObject({
      variables: [{ value: 2 }],
      error: null,
    });
  });

  test("is warned of in each of several files, as in one", () => {
    const files = [file("one.imp", "n := 1; x := n"), file("two.imp", "x := 2")];
    const check = (...some) => impdb(["check", ...some, "--set", "n=5", "--format", "line"]).stdout;
    const together = check(...files);
    expect([together, together.match(/unused-value/g).length]).toEqual([check(files[0]) + check(files[1]), 2]);
  });

  test.each(["n", "n=1.5", "=3", "if=1", "n=9223372036854775808"])("refuses %s, and quotes it", (given) => {
    expect(impdbOn("run", "empty.limp", "", "--set", given)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`[\`']${given}[\`']`)),
    });
  });
});

describe("print", () => {
  const start = (text, ...nodeFlags) => {
    const child = spawn(process.execPath, [...nodeFlags, IMPDB, "run", file("prints.imp", text)], { env: ENV });
    return { child, stderr: child.stderr.toArray(), exit: once(child, "exit") };
  };

  test("is seen while the program still runs", async () => {
    const { child, exit } = start("print 7; while i >= 0 do i += 1");
    const [first] = await once(child.stdout, "data");
    child.kill();
    await exit;
    expect(`${first}`).toBe("7\n");
  });

  test("can go on for longer than the heap is large, and ends quietly when the pipe closes", async () => {
    const { child, stderr, exit } = start(
      `while i >= 0 do (i += 1; print ${10n ** 99n} + 1)`,
      "--max-old-space-size=24",
    );
    let bytes = 0;
    for await (const chunk of child.stdout) {
      bytes += chunk.length;
      if (bytes > 50e6) break;
    }
    expect([await exit, await stderr]).toEqual([[0, null], []]);
    expect(bytes).toBeGreaterThan(50e6);
  });

  test("is whole in JSON, also before an error", () => {
    const { output, error } = runJson("many.imp", "while i < 2500 do (print i; i += 1); print 1 / 0");
    expect([output, error.kind]).toEqual([[...Array(2500).keys()], "division-by-zero"]);
  });

  test("is not repeated by going back and on in line mode", () => {
    const { stdout } = impdb(["debug", file("twice.imp", "print 71; print 72")], ":n\n:back\n:n\n:c");
    expect(stdout.match(/^7\d$/gm)).toEqual(["71", "72"]);
  });
});

describe("a long integer", () => {
  const [long, short] = [`${2n ** 200n}`, "160693804425…2835301376 (61 digits)"];
  const TEXT = `x := ${2n ** 100n}; x := x * x; print x`;

  test.each([
    [["run"], `${long}\nx = ${short}\n`],
    [["run", "--json"], `"value":"${long}"`],
    [["trace"], `│ ${short}\n`],
    [["trace", "--format", "csv"], `x := x * x,${long}\n3,1,print x → ${long},\n`],
    [["trace", "--format", "jsonl"], `"value":"${long}"`],
  ])("is short on screen and whole as data: %j", (command, shown) => {
    expect(impdb([...command, file("long.imp", TEXT)]).stdout).toContain(shown);
  });

  test("has 65,536 bits at most, which ends a squaring loop", () => {
    const most = 2n ** 65_536n - 1n;
    expect(runJson("edge.imp", `x := ${most}; y := -x;\nx += 1`)).toMatchObject({
      variables: [{ value: `${most}` }, { value: `${-most}` }],
      error: { kind: "limit", line: 2 },
    });
    expect(runJson("over.imp", `x := ${most + 1n}`)).toMatchObject({ steps: 0, error: { kind: "limit" } });
    expect(runJson("squares.imp", "x := 2; while true do x *= x")).toMatchObject({
      steps: 32,
      error: { kind: "limit" },
    });
  });
});

test.each([
  ["both.imp", "x := 10 - 3 - 2", [], "imp", 5],
  ["both.while", "x := 10 - 3 - 2", ["--dialect", "impter"], "impter", 9],
  ["both.txt", "x := 10 + 3 - 2", [], "imp", 11],
  ["chosen.txt", "x := 10 - 3 - 2", ["--dialect", "impter"], "impter", 9],
  ["only-impter.txt", "do { x := 10 - 3 - 2 } while (false)", [], "impter", 9],
  ["both.impt", "x := 10 - 3 - 2", [], "impter", 9],
  ["only-limp.imp", "int x = 2 ^ 3;", [], "limp", 8],
  ["only-imp.txt", "while x < 2 do x += 1", [], "imp", 2],
])("chooses the dialect of %s", (name, text, flags, dialect, value) => {
  expect(runJson(name, text, ...flags)).toMatchObject({ dialect, variables: [{ value }], error: null });
});

const WARNED = [
  ["indentation", "indented.imp", "i := 0;\nwhile i < 2 do i += 1; j := i", "2:24"],
  ["unset-variable", "unset.imp", "x := y + y + z", "1:6"],
  ["unset-variable", "input.imp", "while n > 0 do n := n - 1 end", "1:7"],
  ["grouping", "subtraction.impt", "x := 10 - 3 - 2", "1:6"],
];

test.each([
  ...[["run"], ["trace"], ["debug"], ["repl"]].flatMap((command) => WARNED.map((row) => [command, ...row])),
  ...[["derive"], ["why", "1"]].flatMap((command) => WARNED.slice(2, 4).map((row) => [command, ...row])),
])("%j gives the warning of %s in one line", ([command, ...rest], kind, name, text, place) => {
  expect(impdbOn(command, name, text, ...rest)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(new RegExp(`^${name}:${place}: warning: .* \\[${kind}\\]\n$`)),
  });
});

test.each([
  ["int a[3]; a[0] := 1", /no declaration for an array/],
  ["procedure twice(x) begin x := 2 * x end", /does not read this form of procedure/],
  ["y := 0; let x = 1; print x", /no `let` without `in`/],
  ["try x := 1 catch skip", /no exceptions/],
  ["x := 0; repeat 3 times x := x + 1 end", /no `repeat ... times`/],
])("names what `%s` has and IMP lacks, whatever the file is called", (text, said) => {
  for (const name of ["course.imp", "course.txt"]) {
    const { kind, message, hint } = runJson(name, text).error;
    expect(`${kind}: ${message}; ${hint}`, name).toMatch(new RegExp(`^syntax: .*${said.source}`));
  }
});
