// Installs impdb as its users do, outside the checkout. The git cases use what is committed.

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { file, ROOT, SCRATCH } from "../support/command.ts";
import { Editor } from "../support/dap.ts";
import { Terminal } from "../support/terminal.ts";

/** Without what npm passes down to its scripts, which would lead a nested npm back to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|npm_package|INIT_CWD)/.test(name)),
);

const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

function start(args, options) {
  const terminal = new Terminal(args, { ...options, env, patience: 200_000 });
  onTestFinished(() => terminal.close());
  return terminal;
}

const SOURCES = {
  tarball: () =>
    join(SCRATCH, run("npm", ["pack", "--silent", "--pack-destination", SCRATCH], ROOT).trim().split("\n").at(-1)),
  git: () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

describe.each(Object.keys(SOURCES))("from a %s", (kind) => {
  const home = dirname(file(`${kind}/package.json`, '{ "type": "module" }'));
  const installed = join(home, "node_modules/impdb");
  const impdb = join(home, "node_modules/.bin/impdb");
  beforeAll(() => void run("npm", ["install", "--no-audit", "--no-fund", SOURCES[kind]()], home));

  test("it holds only what it needs, and brings no other package", () => {
    expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "examples", "package.json"]);
    expect(readdirSync(join(home, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["impdb"]);
  });

  test("it runs, and debugs over DAP", async () => {
    const program = file(`${kind}/mine.limp`, "int x = 6;\nx = x * 7;\n");
    expect(run(impdb, ["run", "mine.limp"], home)).toBe("x = 42\n");
    const editor = new Editor(impdb);
    onTestFinished(() => editor.close());
    await editor.open(program, { breakpoints: [{ line: 2 }] });
    expect(await editor.value("x")).toBe("6");
  });

  test("it finds its examples, and steps through one", async () => {
    const terminal = start([], { command: [impdb] });
    await terminal.shows("factorial.imp");
    expect(await terminal.type("\rnn", "step 2")).toContain("factorial.imp · IMP");
  });

  test("every other command works", () => {
    file(`${kind}/sum.imp`, "x := n + 1");
    const printed = (...args) => run(impdb, [args[0], "sum.imp", ...args.slice(1)], home);
    expect(printed("why", "x", "--set", "n=2")).toContain("x := n + 1  →  2 + 1");
    expect(printed("derive", "--style", "small", "--format", "jsonl")).toContain('"rules":["assign"]');
    expect(printed("trace", "--format", "csv")).toContain("1,1,x := n + 1,1");
    expect(printed("check", "--format", "line")).toContain("[unset-variable]");
    expect(printed("ast", "--json")).toContain('"assign"');
    expect(printed("test", "--runs", "20")).toContain("no failure in 20 inputs");
    expect(printed("repl")).toContain("x = 1");
  });

  test("it writes the page", () => {
    expect(run(impdb, ["page"], home)).toContain("wrote impdb.html");
  });

  test("it is a typed library", () => {
    const script =
      'import { Debugger, parse } from "impdb";\nconst parsed = parse("int x = 1;");\nif (parsed.ok) console.log(new Debugger(parsed.program).continue());\n';
    expect(run(process.execPath, [file(`${kind}/use.js`, script)], home)).toBe("end\n");
    const check = (text) =>
      run(
        join(ROOT, "node_modules/.bin/tsc"),
        ["--noEmit", "--strict", "--module", "nodenext", file(`${kind}/use.ts`, text)],
        home,
      );
    expect(check(script)).toBe("");
    expect(() => check(script.replace("continue()", 'goto("far")'))).toThrow();
  });
});

test("in a fresh clone, npm start alone opens the debugger, on an example or on a file", async () => {
  const clone = join(SCRATCH, "clone");
  run("git", ["clone", "--quiet", ROOT, clone]);
  file("elsewhere.pure", "int x = 1;");
  for (const [args, title] of [
    [[], "bug-power.imp · IMP"],
    [["--", "elsewhere.pure"], "elsewhere.pure · IMPure"],
  ]) {
    const terminal = start(["--prefix", clone, "start", ...args], { command: ["npm"] });
    await terminal.shows(title);
    terminal.type("q");
    expect(await terminal.exited).toBe(0);
  }
  expect(run("git", ["status", "--porcelain"], clone)).toBe("");
});
