import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, file, impdb, impdbOn, SCRATCH } from "../support/command.ts";

const read = (name) => readFileSync(join(SCRATCH, name), "utf8");
const contentsOf = (html) =>
  JSON.parse(/<script type="application\/json" id="contents">(.*?)<\/script>/s.exec(html)[1]);

test("with no file it writes impdb.html, under 1.4 MB, with the examples and no path of this machine", () => {
  expect(impdb(["page"])).toMatchObject({ status: 0, stdout: expect.stringContaining("impdb.html"), stderr: "" });
  expect(statSync(join(SCRATCH, "impdb.html")).size).toBeLessThan(1_400_000);
  const { program, examples } = contentsOf(read("impdb.html"));
  expect(program).toBeUndefined();
  expect(examples.find(({ name }) => name === "gcd.shr").text).toBe(readFileSync(example("gcd.shr"), "utf8"));
  expect(read("impdb.html")).not.toContain(example(""));
});

test("a file's page is named after it, and holds its text as text, with the dialect and the given values", () => {
  const text = "x := n // </script><!-- $& é";
  expect(impdbOn("page", "private/week 1.txt", text, "--dialect", "IMP", "--set", "n=5").status).toBe(0);
  const { program } = contentsOf(read("week 1.html"));
  expect(program).toMatchObject({ name: "week 1.txt", text, dialect: "imp", given: { n: "5" } });
});

test("an exercise holds its spec, its lists and its values to read, and no folder's name", () => {
  const spec = file("private/spec.imp", "@ensures s > 0");
  impdbOn("page", "task.imp", "s := 1\r\n", "--spec", spec, "--set", "a=[3, 1]", "--read", "4,5");
  expect(contentsOf(read("task.html")).program).toMatchObject({
    spec: { name: "spec.imp", text: "@ensures s > 0" },
    given: { a: "[3,1]" },
    read: ["4", "5"],
    file: { lineEnd: "\r\n" },
  });
});

test("a faulty spec makes no page, and a spec's warnings are shown once, also beside a program with errors", () => {
  const faulty = file("faulty.imp", "@input n\n@output s\nsum := n");
  const doubtful = file("doubtful.imp", "@input n\n@output s\ns := n + typo");
  for (const text of ["s := 1", "s := "]) {
    const refused = impdbOn("page", "task.imp", text, "--spec", faulty, "--output", "-");
    expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("never sets it") });
    expect(impdbOn("page", "task.imp", text, "--spec", doubtful).stderr.match(/nothing sets typo/g)).toHaveLength(1);
  }
});

test("- is standard input, and standard output", () => {
  expect(contentsOf(impdb(["page", "-", "--output", "-"], "x := 1").stdout).program.text).toBe("x := 1");
});

test("a program with errors is reported, and written all the same", () => {
  expect(impdbOn("page", "mend.limp", "int x = ;")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("error"),
  });
  expect(contentsOf(read("mend.html")).program.text).toBe("int x = ;");
});

test("it writes over its own page, even with other line ends", () => {
  impdbOn("page", "again.imp", "x := 1");
  file("again.html", read("again.html").replaceAll("\n", "\r\n"));
  expect(impdbOn("page", "again.imp", "x := 2").status).toBe(0);
  expect(contentsOf(read("again.html")).program.text).toBe("x := 2");
});

test.each(["<!DOCTYPE html>\n<p>Written by impdb page", "", "x := 1"])(
  "it leaves alone a file that holds %j",
  (text) => {
    file("theirs.html", text);
    const refusal = { status: 2, stderr: expect.stringContaining("theirs.html is not a page that impdb wrote") };
    expect(impdb(["page", "--output", "theirs.html"])).toMatchObject(refusal);
    expect(read("theirs.html")).toBe(text);
  },
);

test.each([
  [["--output", "."], "is a folder"],
  [["--output", "nowhere/index.html"], "there is no such folder"],
  [["missing.limp"], "there is no such file"],
  [["--at", "3"], "--at needs a file"],
  [["--set", "n=1"], "--set needs a file"],
])("%j is refused with the reason", (args, reason) => {
  expect(impdb(["page", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});
