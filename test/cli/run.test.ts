import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, file, IMPDB, impdb, impdbOn, ROOT, runJson, SCRATCH } from "../support/command.ts";
import { open } from "../tui/open.ts";

const ENDLESS = "int i = 0;\nwhile (i >= 0) { i = i + 1; }";

test("prints the final memory", () => {
  const text = "int n = 2 ^ 62; bool b = True; array a[2]; stack s; push s 1; push s 2;";
  expect(impdb(["run", "-"], text)).toEqual({
    status: 0,
    stdout: "n = 4611686018427387904\nb = True\na = [0, 0]\ns = [2, 1] (top first)\n",
    stderr: "",
  });
  expect(runJson("memory.limp", text)).toEqual({
    dialect: "limp",
    steps: 6,
    variables: [
      { name: "n", type: "int", value: "4611686018427387904" },
      { name: "b", type: "bool", value: true },
      { name: "a", type: "array", value: [0, 0] },
      { name: "s", type: "stack", value: [2, 1] },
    ],
    error: null,
  });
});

test("an error goes to stderr with its line, and the memory at that point to stdout", () => {
  const { status, stdout, stderr } = impdbOn("run", "pop.limp", "stack s;\nint x = 1;\npop s;");
  expect([status, stdout]).toEqual([1, "s = []\nx = 1\n"]);
  expect(stderr).toContain(" --> pop.limp:3:1, step 2\n  |\n3 | pop s;\n  | ^^^^^^\n");
  expect(runJson("open.limp", "int x = 1")).toMatchObject({
    steps: 0,
    variables: [],
    error: { kind: "syntax", line: 1, column: 10 },
  });
});

test.each([
  ["a.txt", "int x = 1;", [], "limp"],
  ["b.txt", "array a = 3;", [], "impure"],
  ["c.txt", "set s;", [], "klimp"],
  ["d", "shrimp;", [], "shrimp"],
  ["e", "x := 1", [], "imp"],
  ["e", "x := 1", ["--dialect", "impter"], "impter"],
  ["F.KLIMP", "int x = 1;", [], "klimp"],
  ["g.limp", "int x = 1;", ["--dialect", "impure"], "impure"],
])("chooses the dialect of %s", (name, text, flags, dialect) => {
  expect(runJson(name, text, ...flags)).toMatchObject({ dialect, error: null });
});

test("--max-steps stops an endless run, but not one that needs exactly that many", () => {
  expect(runJson("endless.limp", ENDLESS, "--max-steps", "100001")).toMatchObject({
    steps: 100_001,
    variables: [{ value: 50_000 }],
    error: { kind: "limit", line: 2 },
  });
  expect(runJson("two.limp", "skip; skip;", "--max-steps", "2").error).toBe(null);
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: "1" }, true],
  [{ FORCE_COLOR: "0" }, false],
  [{ FORCE_COLOR: "1", NO_COLOR: "1" }, true],
])("with %j, a piped error has colour: %s", async (env, coloured) => {
  const command = ["sh", "-c", '"$@" 2>&1 | cat', "sh", process.execPath, IMPDB];
  const terminal = await open(["run", example("bug-largest.klimp")], { command, env }, "best = 7");
  expect(terminal.raw.includes("\x1b[1;31merror")).toBe(coloured);
});

test.each([
  [["run", "nowhere.limp"], "cannot read nowhere.limp: there is no such file"],
  [["run", SCRATCH], "it is a folder"],
  [["check", file("picture.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]))], "is a binary file"],
  [["run", "-", "--dialect", "pascal"], "there is no dialect `pascal`"],
  [["trace", example("gcd.shr"), "--vars", "a,rets"], "did you mean `rest`?"],
])("%j is refused in one line", (args, message) => {
  const { status, stdout, stderr } = impdb(args);
  expect([status, stdout, stderr.split("\n")]).toEqual([2, "", [expect.stringContaining(message), ""]]);
});

test.each([
  [["run"]],
  [["run", "x", "--max-steps", "many"]],
  [["trace", "x", "--format", "pdf"]],
  [["--frob"]],
  [["rnu", "x"]],
  [[]],
])("%j is wrong usage", (args) => {
  expect(impdb(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("--help") });
});

test("a closed pipe ends quietly", () => {
  const { stdout, stderr } = spawnSync(
    "sh",
    ["-c", '"$0" "$1" trace "$2" --format csv | head -1', process.execPath, IMPDB, file("endless.limp", ENDLESS)],
    { encoding: "utf8" },
  );
  expect([stdout, stderr]).toEqual(["step,line,command,i\n", ""]);
});

test("only the terminal UI's own bundle holds Ink, and only the two servers' hold a protocol", () => {
  const bundles = readdirSync(`${ROOT}/dist`).filter((name) => /\.m?js$/.test(name));
  const holding = (text) => bundles.filter((name) => readFileSync(`${ROOT}/dist/${name}`, "utf8").includes(text));
  expect([holding("ink-box"), holding("Content-Length"), holding("react.development")]).toEqual([
    ["screen.js"],
    ["dap.js", "lsp.js"],
    [],
  ]);
});

test("ast prints an outline, or JSON with positions", () => {
  const text = "int i = 0;\nwhile (i < 2) { i = (i + 1); }";
  expect(impdbOn("ast", "tree.limp", text).stdout).toBe(`\
declare i  (1:1)
└─ 0
while  (2:1)
├─ test
│  └─ <
│     ├─ i
│     └─ 2
└─ body
   └─ assign i  (2:17)
      └─ ( )
         └─ +
            ├─ i
            └─ 1
`);
  const { body } = JSON.parse(impdbOn("ast", "tree.limp", text, "--json").stdout);
  expect(body[1].test).toMatchObject({
    span: { start: { line: 2, column: 1 }, end: { line: 2, column: 14 } },
    condition: { operator: "<" },
  });
});
