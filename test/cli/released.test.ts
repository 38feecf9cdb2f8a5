// What the releases have promised on the command line. Later releases may add to it; nothing here may be loosened.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import released from "../released/trees.json" with { type: "json" };
import { file, impdb, impdbOn, runJson, SCRATCH } from "../support/command.ts";

const COUNT = file("count.limp", "array a[2];\nint i = 0;\nwhile (i < 2) {\n  a[i] = i + 1;\n  i = i + 1;\n}\n");
const FAILS = file("fails.limp", "stack s;\npop s;");
const BROKEN = file("broken.limp", "int x = ;");

test.each([
  [0, ["--help"]],
  [0, ["--version"]],
  [0, [COUNT, "--dialect", "limp"]],
  [0, ["debug", COUNT, "--dialect", "limp"]],
  [0, ["run", COUNT, "--dialect", "limp", "--json", "--max-steps", "9", "--optimize"]],
  [0, ["check", COUNT, FAILS, "--dialect", "limp"]],
  ...["table", "csv", "markdown", "jsonl"].map((format) => [
    0,
    ["trace", COUNT, "--dialect", "limp", "--format", format, "--vars", "a,i", "--max-steps", "9"],
  ]),
  [0, ["ast", COUNT, "--dialect", "limp", "--json", "--optimize"]],
  [0, ["repl", COUNT, "--dialect", "limp"]],
  [0, ["dap"]],
  ...["run", "check", "trace", "ast"].flatMap((command) => [
    [0, [command, "-"]],
    [1, [command, BROKEN]],
    [2, [command, "nowhere.limp"]],
    [2, [command]],
  ]),
  [1, ["run", FAILS]],
  [1, ["trace", FAILS]],
  [1, ["run", COUNT, "--max-steps", "8"]],
  [1, ["trace", COUNT, "--max-steps", "8"]],
  [2, ["dap", "--port", "65536"]],
])("exit code %i for %j", (status, args) => {
  expect(impdb(args).status).toBe(status);
});

test("dap takes --port, and exits with 2 on a malformed frame", () => {
  expect(impdb(["dap", "--help"]).stdout).toContain("--port <n>");
  expect(impdb(["dap"], "Content-Length: 1\r\n\r\n{").status).toBe(2);
});

test.each([
  ["limp", ".limp", "int x = 1;"],
  ["impure", ".pure", "int x = 1;"],
  ["klimp", ".klimp", "int x = 1;"],
  ["shrimp", ".shr", "let x as int; shrimp; x = 1;"],
  ["impter", ".impt", "x := 1"],
])("the id %s and the extension %s choose one dialect", (dialect, extension, text) => {
  const expected = { dialect, variables: [{ name: "x", type: "int", value: 1 }], error: null };
  expect(runJson(`one${extension}`, text)).toMatchObject(expected);
  expect(runJson("one.txt", text, "--dialect", dialect)).toMatchObject(expected);
});

test("run --json", () => {
  const text = "int n = 2 ^ 62; bool b = True; array a[1]; queue q; stack s; push s 1; push s 2;\na[1] = 0;";
  expect(runJson("json.limp", text)).toMatchObject({
    dialect: "limp",
    steps: 7,
    variables: [
      { name: "n", type: "int", value: "4611686018427387904" },
      { name: "b", type: "bool", value: true },
      { name: "a", type: "array", value: [0] },
      { name: "q", type: "queue", value: [] },
      { name: "s", type: "stack", value: [2, 1] },
    ],
    error: {
      kind: "index-out-of-bounds",
      message: expect.any(String),
      line: 2,
      column: 1,
      endLine: 2,
      endColumn: 5,
      label: null,
      hint: expect.any(String),
    },
  });
  expect(runJson("json.klimp", "set s = {1};").variables).toEqual([{ name: "s", type: "set", value: [1] }]);
});

test("trace --format jsonl and csv", () => {
  const text = "array a[1]; a[0] = 5;\nstack s; push s 7; if (a[0] > 9) { } pop s;";
  const trace = (format) => impdbOn("trace", "rows.limp", text, "--format", format).stdout.trim().split("\n");
  const row = (step, line, command, change, outcome = null) => ({ step, line, command, outcome, change });
  expect(trace("jsonl").map((line) => JSON.parse(line))).toMatchObject([
    row(1, 1, "array a[1]", { kind: "variable", name: "a", value: [0] }),
    row(2, 1, "a[0] = 5", { kind: "cell", name: "a", index: 0, value: 5 }),
    row(3, 2, "stack s", { kind: "variable", name: "s", value: [] }),
    row(4, 2, "push s 7", { kind: "insert", name: "s", value: 7 }),
    row(5, 2, "if (a[0] > 9)", null, false),
    row(6, 2, "pop s", { kind: "remove", name: "s", value: 7 }),
  ]);
  expect(trace("csv").slice(0, 2)).toEqual(["step,line,command,a,s", "1,1,array a[1],[0],"]);
});

test("ast --json has every field that it had, for every kind of node", () => {
  for (const { text, tree } of released) {
    expect(JSON.parse(impdb(["ast", "-", "--json", "--dialect", tree.dialect], text).stdout)).toMatchObject(tree);
  }
});

/** Runs every script in one process, each after `reset`. Evaluating a number marks where one's answer ends. */
function expectAnswers(args, reset, table) {
  const cases = table.flatMap(([scripts, answer]) => scripts.split("|").map((script) => [script, answer]));
  const input = cases.map(([script]) => `${reset}\n20002\n${script}\n10001\n`).join("");
  const { status, stderr, stdout } = impdb(args, input);
  expect([status, stderr]).toEqual([0, ""]);
  const answers = [...stdout.matchAll(/^20002(\n.*?)^10001$/gms)].map(([, answer], at) => [cases[at][0], answer]);
  expect(answers).toEqual(cases.map(([script, answer]) => [script, expect.stringContaining(answer)]));
}

test("the console's moves and questions", () => {
  expectAnswers([COUNT], ":undisplay\n:goto 4", [
    [":next|:n|:step|:s", "step 5, line 3"],
    [":back|:N", "step 3, line 4"],
    [":continue|:c", "step 9: the program has ended"],
    [":reverse|:C", "step 0, line 1"],
    [":finish|:f", "step 9"],
    [":reverse-finish|:F", "step 2, line 3"],
    [":goto 7|:g 7", "step 7, line 5"],
    [":until 4", "step 6, line 4"],
    [":display i + 7|:d i + 7", "i + 7 = 7"],
    [":d i\n:undisplay i|:d i\n:undisplay", "nothing is displayed"],
    [":why a[0]|:y a[0]", "a[0] = 1   step 4, line 4   a[i] = i + 1  →  0 + 1"],
    [":history i", "step 2, line 2  i = 0 (new)"],
    [":explain|:e", "i = i + 1  →  i = 0 + 1  →  i = 1"],
    [":vars|:v", "a = [1, 0]\ni = 0"],
    [":where", "in while, pass 1"],
    [":list 1|:l", "1×  array a[2];"],
    [":counts", "1×  4:3  a[i] = i + 1"],
    [":help|:h|:?", ":reverse-finish"],
    [":causes a[0]|:Y a[0]", "step 4, line 4   a[i] = i + 1  →  0 + 1"],
    [":passes 4", "a[0] = 1"],
    [":plot i|:p i", "lowest 0"],
    [":config", "⟨i = i + 1;"],
  ]);
});

test.each([
  [":break 4:3 hit 2 if i == 1\n:c|:b 4\n:c", "step 6, line 4 (breakpoint 1)"],
  [":log 4 i is {i}\n:c", "\ni is 1\n"],
  [":watch a[1] if i == 1\n:c|:w a[i + 1]\n:c", "step 7, line 5 (watch on a[1])"],
  [":b 4\n:breakpoints\n:delete 1\n:delete", "breakpoint 1 at line 4\nremoved 1 breakpoint\nremoved 0"],
  ["i = 41\ni + 1", "\n42\n"],
])("the console's %j", (scripts, answer) => {
  for (const script of scripts.split("|")) {
    expect(impdb([COUNT], `:goto 4\n${script}\n`)).toEqual({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining(answer),
    });
  }
});

test("line mode leaves at :quit, and exits with 1 at an error", () => {
  for (const quit of [":quit", ":q"]) expect(impdb([FAILS], `${quit}\n:continue\n`).status).toBe(0);
  expect(impdb([FAILS], ":continue\n").status).toBe(1);
});

test("the shell's commands", () => {
  expectAnswers(["repl"], ":dialect limp\n:clear\nint x = 1;", [
    [":vars|:v", "x = 1\n"],
    [":undo|:u", "x is gone"],
    [":clear|:c", "the memory is empty"],
    [`:load ${COUNT}|:f ${COUNT}|:file ${COUNT}`, "a = [1, 2] (new)"],
    ["int y = 1;\n:ast|:ast int y = 2;", "declare y"],
    [":dialect klimp", "the dialect is KLIMP"],
    [":grammar|:g", "bexp"],
    [":examples|:e", "while"],
    [":help|:h|:?", ":grammar"],
  ]);
});

test.each([":quit", ":q", ":exit", "quit"])("the shell leaves at %s", (quit) => {
  expect(impdb(["repl"], `int x = 1;\n${quit}\nx +\n`)).toEqual({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("x = 1 (new)"),
  });
});

describe("since 0.2.0", () => {
  const DOWN = file("down.imp", "while n > 0 do\n  print n;\n  n := n - 1\nend");
  const rows = (...args) =>
    impdb(args)
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const n = (value) => [{ name: "n", type: "int", value }];

  test.each([
    [0, [DOWN, "--ascii", "--set", "n=1"]],
    [0, ["repl", DOWN, "--set", "n=1"]],
    [0, ["trace", DOWN, "--set", "n=1"]],
    [0, ["check", DOWN, "--set", "n=1", "--format", "text"]],
    [0, ["derive", DOWN, "--set", "n=1", "--dialect", "imp", "--style", "big", "--format", "text", "--width", "60"]],
    [0, ["derive", "-", "--style", "small-skip", "--format", "latex", "--max-steps", "9"]],
    [0, ["why", FAILS]],
    [1, ["why", COUNT, "i", "--max-steps", "3"]],
    [2, ["why", COUNT, "i", "--at", "99"]],
    [2, ["why", COUNT, "nothing"]],
    [1, ["derive", FAILS]],
    [1, ["derive", COUNT, "--max-steps", "3"]],
    [2, ["run", DOWN, "--set", "n"]],
  ])("exit code %i for %j", (status, args) => {
    expect(impdb(args).status).toBe(status);
  });

  test("run --json has the output, and takes signed and huge given values", () => {
    expect(runJson("given.while", "print n; print m", "--set", "n=+2", "--set", `m = ${-(2n ** 70n)}`)).toMatchObject({
      dialect: "imp",
      output: [2, `${-(2n ** 70n)}`],
      steps: 2,
      variables: [...n(2), { name: "m", type: "int", value: `${-(2n ** 70n)}` }],
      error: null,
    });
  });

  test("why --json", () => {
    const asked = ["why", DOWN, "n", "--set", "n=3", "--dialect", "imp", "--at", "3", "--depth", "3", "--json"];
    const given = {
      text: "n",
      value: 3,
      role: "value",
      step: 0,
      line: null,
      command: "given",
      causes: [],
      more: false,
    };
    expect(rows(...asked)).toMatchObject([
      {
        expression: "n",
        step: 3,
        causes: [{ ...given, value: 2, step: 3, line: 3, command: "n := n - 1", causes: [given] }],
      },
    ]);
  });

  test("check --format line and json", () => {
    expect(impdb(["check", BROKEN, "--format", "line"]).stdout).toMatch(/^.*broken.limp:1:9: error: .* \[syntax\]\n$/);
    const place = { line: 1, column: 9, endLine: 1, endColumn: 10 };
    expect(rows("check", BROKEN, DOWN, "--format", "json")).toMatchObject([
      [
        { file: BROKEN, severity: "error", kind: "syntax", message: expect.any(String), ...place },
        {
          file: DOWN,
          severity: "warning",
          kind: "unset-variable",
          label: null,
          hint: expect.stringContaining("--set"),
        },
      ],
    ]);
  });

  test("trace starts at step 0 in jsonl and csv, and says what was printed", () => {
    expect(rows("trace", DOWN, "--set", "n=1", "--format", "jsonl").slice(0, 3)).toMatchObject([
      { step: 0, line: null, command: "(start)", variables: [{ name: "n", value: 1 }] },
      { step: 1, line: 1, outcome: true, change: null },
      { step: 2, line: 2, command: "print n", printed: 1 },
    ]);
    expect(impdb(["trace", DOWN, "--set", "n=0", "--format", "csv"]).stdout).toBe(
      "step,line,command,n\n0,,(start),0\n1,1,while n > 0 → false,\n",
    );
  });

  test("derive --format jsonl", () => {
    const derived = (style) =>
      rows("derive", file("if.imp", "if n < 1 then n := 1"), "--format", "jsonl", "--style", style);
    expect(derived("big")).toMatchObject([
      { id: 1, premises: [], command: "n := 1", rules: ["assign"], before: [], variables: n(1) },
      { id: 2, premises: [1], rules: ["if-true"], test: { condition: "n < 1", value: true } },
    ]);
    expect(derived("small")).toMatchObject([
      { command: "if n < 1 then n := 1 else skip", rules: [], variables: [] },
      { command: "n := 1", rules: ["if-true"] },
      { command: null, rules: ["assign"], variables: n(1) },
    ]);
  });

  test("page writes beside the user, or where -o or --output says", () => {
    for (const [flags, name] of [
      [[], "down.html"],
      [["-o", "a.html"], "a.html"],
      [["--output", "b.html"], "b.html"],
    ]) {
      expect(impdb(["page", DOWN, "--set", "n=1", "--dialect", "imp", ...flags]).status).toBe(0);
      expect(readFileSync(join(SCRATCH, name), "utf8")).toContain("n := n - 1");
    }
  });
});
