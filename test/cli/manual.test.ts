// Follows the docs, so that they stay true.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/console/console.ts";
import { DIALECTS } from "../../src/dialects/index.ts";
import { SHELL_COMMANDS } from "../../src/shell/shell.ts";
import { ENV, example, file, impdbOn, ROOT, SCRATCH } from "../support/command.ts";
import { codeBlocks, follow, page, transcripts } from "../support/docs.ts";
import { open } from "../tui/open.ts";

/** The keys that a stretch of prose says to press. */
function keysIn(prose) {
  const orders = prose.matchAll(/press\s(?:`(.)`(?:\s(four|five)\stimes)?|Enter)|\btype\s`(\w+)`\sand/gi);
  return [...orders]
    .map(([, key, times, typed]) => typed ?? key?.repeat({ four: 4, five: 5 }[times] ?? 1) ?? "\r")
    .join("");
}

test("the tutorial's commands print, and its keys show, what it says", async () => {
  const followed = [];
  let terminal;
  for (const { before, language, text } of follow("tutorial.md")) {
    terminal?.type(keysIn(before));
    if (language === "sh") terminal = await open(join(SCRATCH, /^impdb (\S+)$/m.exec(text)[1]));
    else if (language === "text") for (const line of text.trimEnd().split("\n")) await terminal.shows(line);
    else for (const { command, promised, printed } of transcripts(text)) expect(printed, command).toBe(promised);
    followed.push(language);
  }
  expect(followed).toHaveLength(page("tutorial.md").match(/^```(sh|text|console)$/gm).length);
});

test.each(["../README.md"])("the commands in %s print what it says", (name) => {
  const blocks = codeBlocks(name, "console");
  expect(blocks.length).toBeGreaterThan(0);
  for (const [, command, printed] of blocks.map((block) => /^\$ (.*)\n([\s\S]*)/.exec(block))) {
    const line = command.replace("impdb", `"${process.execPath}" dist/impdb.js`);
    expect(spawnSync(line, { shell: true, cwd: ROOT, encoding: "utf8" }).stdout).toContain(printed);
  }
});

test.each(["loops.md", "procedures.md", "questions.md", "claims.md", "testing.md", "teachers.md"])(
  "the commands in %s print just what it says",
  (name) => {
    let compared = 0;
    for (const { language, text } of follow(name)) {
      if (language !== "console") continue;
      for (const { command, promised, printed } of transcripts(text)) {
        expect(printed, command).toBe(promised);
        compared++;
      }
    }
    expect(compared).toBe(page(name).match(/^\$ /gm).length);
  },
);

test.each(DIALECTS)("the sample of $name runs", ({ id, extension }) => {
  expect(
    impdbOn("run", `sample${extension}`, codeBlocks(id === "imp" ? "imp.md" : "dialects.md", id)[0]),
  ).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the reference has every console and shell command, as the tables word them", () => {
  const rows = page("reference.md").replace(/ +/g, " ");
  const usageOf = ({ name, argument = "" }) => `:${name} ${argument}`.trim();
  const rowOf = (entry) =>
    `| \`${usageOf(entry).replaceAll("|", "\\|")}\` | ${(entry.aliases ?? []).map((alias) => `\`:${alias}\` `).join("")}| ${entry.help} |`;
  expect([...COMMANDS, ...SHELL_COMMANDS].map(rowOf).filter((row) => !rows.includes(row))).toEqual([]);
});

test("the library's examples find a failing input, and grade a folder", () => {
  mkdirSync(join(SCRATCH, "node_modules"));
  symlinkSync(ROOT, join(SCRATCH, "node_modules/impdb"));
  const [testing, grading] = codeBlocks("library.md", "js");
  expect(spawnSync(process.execPath, [file("find.mjs", testing)], { encoding: "utf8", env: ENV }).stdout).toBe(
    "{ x: -1 }\n",
  );
  const submissions = {
    "1.shr": readFileSync(example("gcd.shr")),
    "2.txt": "int a = 20;",
    "3.limp": "int a = 21",
    "4.impt": "a := 21 / 0",
    "5.pure": "while (True) { skip; }",
    "6.docx": Buffer.from([0x50, 0x4b, 3, 4, 0]),
  };
  for (const [name, content] of Object.entries(submissions)) file(`graded/${name}`, content);
  const script = file("grade.mjs", grading);
  expect(spawnSync(process.execPath, [script, join(SCRATCH, "graded")], { encoding: "utf8" }).stdout).toBe(`\
1.shr: right
2.txt: wrong: a = 20   step 1, line 1   int a = 20
3.limp: line 1: this command needs a \`;\` at its end
4.impt: line 1: 21 cannot be divided by zero
5.pure: still running after a million steps
6.docx: 6.docx is a binary file, not a program; save it as plain text, in UTF-8
`);
});

/** The anchors that GitHub gives a page's headings: "## IMP::TER" has `impter`. */
function anchorsOf(text) {
  const headings = text.match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("every link leads to a file, and to a heading if it names one", () => {
  const read = (name) => readFileSync(join(ROOT, name), "utf8");
  const docs = readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`);
  const links = ["README.md", "CHANGELOG.md", "examples/README.md", ...docs]
    .filter((name) => name.endsWith(".md"))
    .flatMap((from) =>
      [...read(from).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
        from,
        target: path ? join(dirname(from), path) : from,
        anchor,
      })),
    );
  const isDead = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  expect(links.length).toBeGreaterThan(30);
  expect(links.filter(isDead)).toEqual([]);
});
