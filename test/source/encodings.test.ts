import { expect, test } from "vitest";
import { decodeFile, encode, PLAIN_FORM } from "../../src/source/decode.ts";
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

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", utf16(TEXT)],
  ["big-endian UTF-16 with no mark", Buffer.from(TEXT, "utf16le").swap16()],
  ["Windows-1252 with CR and Ctrl-Z", Buffer.from(`${TEXT.replaceAll("\n", "\r")}\x1a`, "latin1")],
])("a file in %s is encoded to the bytes that it came from", (_, bytes) => {
  const { text, form, loss } = decodeFile("a", bytes);
  expect([text, loss]).toEqual([TEXT, undefined]);
  expect(Buffer.from(encode(text, form).bytes)).toEqual(bytes);
});

test("what cannot be saved as it was is told", () => {
  expect(decodeFile("a", Buffer.from("a\r\nb\r\nc\n"))).toMatchObject({
    form: { lineEnd: "\r\n" },
    loss: "mixed-line-ends",
  });
  expect(decodeFile("a", Buffer.from([0xef, 0xbb, 0xbf, 0xff])).loss).toBe("invalid-bytes");
  const form = { ...PLAIN_FORM, encoding: "windows-1252" };
  expect([...encode("€ò", form).bytes]).toEqual([0x80, 0xf2]);
  expect(encode("x ≤ 1", form)).toEqual({ ok: false, character: "≤", offset: 2 });
});

const SLIDE = "# Però\nx := 7 × 2;\nwhile ¬(x <= 9) do x := x - 1 // down\n;print x\n";

test.each([
  ["bom.imp", `\uFEFF${SLIDE}`],
  ["notepad.imp", utf16(SLIDE.replaceAll("\n", "\r\n"))],
  ["big-endian.while", utf16(SLIDE).swap16()],
  ["windows-1252.imp", Buffer.from(SLIDE, "latin1")],
  ["cr.imp", SLIDE.replaceAll("\n", "\r")],
  ["no-break.imp", SLIDE.replaceAll(" ", "\u00a0")],
  ["typeset.txt", SLIDE.replaceAll(" ", "\u202f\u200b").replace("-", "−")],
  ["powerpoint.imp", SLIDE.replaceAll("\n", "\v")],
])("%s, whose comments end with their lines, prints the same", (name, content) => {
  expect(runJson(name, content)).toMatchObject({ dialect: "imp", output: [9], steps: 13, error: null });
});
