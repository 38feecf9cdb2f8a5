// The reference lists all that there is, and its examples do what it says.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLaunch } from "../../adapter/launchFields.ts";
import { MANIFEST } from "../../adapter/vscode/manifest.ts";
import { parse, run } from "../../src/index.ts";
import { ROOT } from "../support/command.ts";
import { follow, page, transcripts } from "../support/docs.ts";

const REFERENCE = page("reference.md");
const FIELDS = Object.keys(readLaunch({ program: "a.imp" }));
const found = (path, pattern) => [...readFileSync(join(ROOT, path), "utf8").matchAll(pattern)].map(([, text]) => text);

test.each([
  ["command", found("cli/main.ts", /"\.\/commands\/(?!debug)(\w+)\.ts"/g).map((name) => `impdb ${name}`)],
  ["option", found("cli/main.ts", /"(?:-\w, )?(--[a-z-]+)/g)],
  ["kind of error and warning", found("src/source/diagnostic.ts", /^ {2}\| "([a-z-]+)"/gm)],
  ["launch field", FIELDS],
])("it lists every %s", (_, names) => {
  expect(names.length).toBeGreaterThan(8);
  expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(REFERENCE))).toEqual([]);
});

test("VS Code's schema has every launch field but the one that it sets itself", () => {
  const { properties } = MANIFEST.contributes.debuggers[0].configurationAttributes.launch;
  expect(FIELDS.filter((name) => !(name in properties))).toEqual(["noDebug"]);
});

test("each example of an error gives that error", () => {
  const rows = [...REFERENCE.matchAll(/^\| `([a-z-]+)` +\|[^|\n]+\| (?:(\w+)'s )?`([^`]+)`[^|\n]*\|$/gm)];
  expect(rows.length).toBeGreaterThan(12);
  for (const [, kind, dialect = "imp", text] of rows) {
    const { program, errors } = parse(text, { dialect });
    expect((program ? run(program).error : errors[0]).kind, text).toBe(kind);
  }
});

test("its commands print what it says", () => {
  const blocks = [...follow("reference.md")].filter(({ language }) => language === "console");
  const shown = blocks.flatMap(({ text }) => transcripts(text));
  expect(shown.length).toBeGreaterThan(0);
  expect(shown.map(({ printed }) => printed)).toEqual(shown.map(({ promised }) => promised));
});
