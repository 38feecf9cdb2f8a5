import { expect, test } from "vitest";
import { runJson } from "../support/command.ts";

const TEXT = "città := 7;\nperò := 0;\n  x := città / però\n";
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

test.each([
  ["plain.impt", TEXT],
  ["bom.impt", `\uFEFF${TEXT}`],
  ["notepad.impt", utf16(TEXT.replaceAll("\n", "\r\n"))],
  ["big-endian.impt", utf16(TEXT).swap16()],
  ["windows-1252.impt", Buffer.from(TEXT, "latin1")],
  ["crlf.impt", TEXT.replaceAll("\n", "\r\n")],
  ["cr.impt", TEXT.replaceAll("\n", "\r")],
  ["tabs.impt", TEXT.replaceAll(" ", "\t")],
  ["no-newline.impt", TEXT.trimEnd()],
  ["from-a-pdf.impt", TEXT.replaceAll(" ", "\u00a0")],
  ["UPPER.IMPT", TEXT],
  ["my work/esercizio più.impt", TEXT],
])("%s gives the same result, line and column", (name, content) => {
  expect(runJson(name, content)).toMatchObject({
    dialect: "impter",
    variables: [
      { name: "città", value: 7 },
      { name: "però", value: 0 },
    ],
    error: { kind: "division-by-zero", line: 3, column: 8 },
  });
});
