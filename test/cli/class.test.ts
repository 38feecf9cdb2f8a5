// `impdb test` on a course site's export, where each student has one row.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ENV, file, IMPDB, impdb, SCRATCH } from "../support/command.ts";

const [RIGHT, WRONG, PROSE] = ["r := n + n", "r := n + 2", "Dear teacher, here it is!"];
const FLAGS = ["--spec", file("twice.imp", "@input n\n@output r\nr := 2 * n\n"), "--runs", "20"];
const read = (name) => readFileSync(join(SCRATCH, name), "utf8");

function rows(...paths) {
  const results = JSON.parse(impdb(["test", ...paths, ...FLAGS, "--format", "json"]).stdout);
  return results.map(({ file, verdict, failure }) => [file, failure?.kind === "syntax" ? failure.message : verdict]);
}

test("each student has one row, whatever their folder holds", () => {
  const files = {
    "1 Più/main.imp": RIGHT,
    "1 Più/README": PROSE,
    "1 Più/LICENSE": PROSE,
    "1 Più/docs/notes.txt": "x := 1",
    "2/work.zip": "PK\0",
    "2/Icon\r": "",
    "3/report/a.pdf": "%PDF",
    "5/main.txt": WRONG,
    "6/README": PROSE,
    "6/src/main.imp": WRONG,
    "6/__MACOSX/._main.imp": "\0",
    "7/answer": "\0",
    "8/hw.txt": RIGHT,
    "8/README.txt": PROSE,
  };
  for (const [name, text] of Object.entries(files)) file(`export/${name}`, text);
  mkdirSync(join(SCRATCH, "export/4"));
  const expected = [
    ["export/1 Più/main.imp", "passed"],
    ["export/2", "the folder has no program, only work.zip; unpack work.zip, and test again"],
    ["export/3/report", "the folder has no program, only a.pdf"],
    ["export/4", "the folder is empty"],
    ["export/5/main.txt", "failed"],
    ["export/6/src/main.imp", "failed"],
    ["export/7/answer", expect.stringContaining("binary file")],
    ["export/8/hw.txt", "passed"],
  ];
  expect(rows("export")).toEqual(expected);
  expect(rows("export/2", "export/4")).toEqual([expected[1], expected[3]]);
});

test("in one folder for the whole class, a program in a .txt file has its row, and a README has none", () => {
  for (const [name, text] of Object.entries({ "a.imp": RIGHT, "b.txt": WRONG, README: PROSE }))
    file(`flat/${name}`, text);
  expect(rows("flat")).toEqual([
    ["flat/a.imp", "passed"],
    ["flat/b.txt", "failed"],
  ]);
  expect(impdb(["test", "flat", ...FLAGS]).stderr).toBe("impdb: left out 1 other file: flat/README\n");
});

test("--output replaces an earlier report, and nothing that a student has handed in", () => {
  const work = ["handed/bob/hw.zip", "handed/cy/report.pdf", "handed/cy/data/runs.csv", "handed/di.zip"];
  for (const name of [...work, "handed/marks.csv"]) file(name, "mine");
  file("handed/cy/hw.imp", RIGHT);
  const writing = (output, ...paths) => impdb(["test", ...paths, ...FLAGS, "-o", output]);
  for (const name of work) expect(writing(name, "handed").stderr).toContain("may be a student's work");
  expect(writing(work[1], "handed/bob", "handed/cy").status).toBe(2);
  expect(work.map(read)).toEqual(work.map(() => "mine"));
  writing("handed/marks.csv", "handed");
  expect(read("handed/marks.csv")).toContain("hw.imp");
});

// Other systems do not allow such names.
test.runIf(process.platform === "linux")("a name in Latin-1 opens, from a folder and from the command line", () => {
  const latin1 = (name) => Buffer.concat([Buffer.from(`${SCRATCH}/`), Buffer.from(name, "latin1")]);
  mkdirSync(latin1("old/è"), { recursive: true });
  writeFileSync(latin1("old/è/ö.imp"), RIGHT);
  writeFileSync(latin1("old/è/ü.imp"), WRONG);
  writeFileSync(latin1("old/ç.imp"), RIGHT);
  expect(rows("old")).toEqual([
    ["old/ç.imp", "passed"],
    ["old/è/ö.imp", "passed"],
    ["old/è/ü.imp", "failed"],
  ]);
  expect(impdb(["run", "old/è/ü.imp", "--set", "n=5"]).stdout).toContain("r = 7");
  const script = '"$0" "$1" run old/*.imp --set n=5';
  expect(`${execFileSync("sh", ["-c", script, process.execPath, IMPDB], { cwd: SCRATCH, env: ENV })}`).toContain(
    "r = 10",
  );
});

test("a CSV file starts with a byte-order mark only if it needs one", () => {
  const csv = (name) => {
    const args = ["test", file(name, RIGHT), ...FLAGS, "--format", "csv"];
    impdb([...args, "-o", "marks.csv"]);
    return [read("marks.csv"), impdb(args).stdout];
  };
  const [[plain, plainPrinted], [accented, printed]] = [csv("piu.imp"), csv("più.imp")];
  expect([plain, accented]).toEqual([plainPrinted, `\uFEFF${printed}`]);
  expect(printed).toMatch(/^file,/);
});

test("the command that debugs a failure has the quotes that every shell knows", () => {
  file("it's mine.imp", "@input a\n@requires len(a) = 2\nread x; read y; r := 1 / 0");
  expect(impdb(["test", "it's mine.imp", "--set", "a=[0,0]"]).stdout).toContain(
    `impdb "it's mine.imp" --set "a=[0,0]" --read "0,0"\n`,
  );
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("after %s, the file holds the results that were done", async (signal, code) => {
  const folder = join(SCRATCH, signal);
  const files = [file(`${signal}/a.imp`, "r := 1 / 0"), file(`${signal}/b.imp`, "r := n")];
  const args = ["test", ...files, "--runs", "1000000000", "--format", "csv", "-o", join(folder, "marks.csv")];
  const child = spawn(process.execPath, [IMPDB, ...args], { env: ENV });
  const hasRow = (name) => name.startsWith("marks") && read(`${signal}/${name}`).includes("a.imp,failed");
  while (!readdirSync(folder).some(hasRow)) await setTimeout(20);
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([code, null]);
  expect(readdirSync(folder)).toEqual(["a.imp", "b.imp", "marks.csv"]);
  expect(read(`${signal}/marks.csv`)).toMatch(/^file,.*\n.*a\.imp,failed,.*\n$/);
});

test("the table tells a program that passes with undecided inputs from one that just passes", () => {
  file("open/a.imp", RIGHT);
  file("open/b.imp", `${RIGHT}; if n > 5000 then (while n > 0 do n := n + 1)`);
  const spec = file("doubled.imp", "@input n\n@ensures r = 2 * old(n)\n");
  expect(impdb(["test", "open", "--spec", spec]).stdout).toMatch(/open.a\.imp, open.b\.imp \(\d+ inputs undecided\)/);
});
