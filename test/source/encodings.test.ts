import { expect, test } from "vitest";
import { runJson } from "../support/command.ts";

const TEXT = "città := 7;\nperò := 0;\n  x := città / però\n";
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

test.each([
  ["plain.impt", TEXT],
  ["bom.impt", `\uFEFF${TEXT}`],
  ["notepad.impt", utf16(TEXT.replaceAll("\n", "\r\n"))],
  ["big-endian.impt", utf16(TEXT).swap16()],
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

const SLIDE = "# Però\nx := 7 × 2;\nwhile ¬(x <= 9) do x := x - 1 // down\n;print x\n";

test.each([
  ["bom.imp", `\uFEFF${SLIDE}`],
  ["notepad.imp", utf16(SLIDE.replaceAll("\n", "\r\n"))],
  ["big-endian.while", utf16(SLIDE).swap16()],
  ["latin-1-comment.imp", Buffer.concat([Buffer.from("# città\n", "latin1"), Buffer.from(SLIDE.replace("<=", "≤"))])],
  ["cr.imp", SLIDE.replaceAll("\n", "\r")],
  ["no-break.imp", SLIDE.replaceAll(" ", "\u00a0")],
  ["typeset.txt", SLIDE.replaceAll(" ", "\u202f\u200b").replace("-", "−")],
  ["powerpoint.imp", SLIDE.replaceAll("\n", "\v")],
])("%s, whose comments end with their lines, prints the same", (name, content) => {
  expect(runJson(name, content)).toMatchObject({ dialect: "imp", output: [9], steps: 13, error: null });
});
