// What users store must open whole in every later release. Never change these samples; add new ones beside them.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDraft, writeDraft } from "../../web/stored/drafts.ts";
import { packLink, unpackLink } from "../../web/stored/link.ts";
import { newWork } from "../../web/stored/work.ts";
import { file } from "../support/command.ts";
import { codeBlocks } from "../support/docs.ts";

const sample = (name) => readFileSync(new URL(`page/${name}`, import.meta.url), "utf8").trim();
const linkTo = (work) => `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;

const [LINK, DRAFT] = [sample("link-v1.txt"), sample("draft-v1.json")];
const { work: WORK } = JSON.parse(DRAFT);

test("a link and a draft of version 1 lose nothing", async () => {
  expect(Object.keys(WORK)).toHaveLength(10);
  expect(await unpackLink(LINK)).toMatchObject(WORK);
  expect(readDraft(DRAFT)).toMatchObject({ id: "sample", page: "", fromLink: false, saved: 1798000000000, work: WORK });
});

test.each([2, 3])("a link and a draft of version %i lose nothing", async (version) => {
  const { work } = JSON.parse(sample(`draft-v${version}.json`));
  const { file: _file, typed: _typed, ...linked } = work;
  expect(await unpackLink(sample(`link-v${version}.txt`))).toMatchObject(linked);
  expect(readDraft(sample(`draft-v${version}.json`)).work).toMatchObject(work);
});

test("every work is written in the current version", async () => {
  expect(JSON.parse(writeDraft(readDraft(DRAFT))).version).toBe(3);
  expect(await packLink(WORK)).toMatch(/^#v3=/);
});

test.each([
  ["windows-1252", undefined, { hasMixedEnds: false, isUtf8: false }],
  ["utf-16le", undefined, { hasMixedEnds: false, isUtf8: false }],
  ["utf-8", "invalid-bytes", { hasMixedEnds: false, isUtf8: false }],
  ["utf-8", "mixed-line-ends", { hasMixedEnds: true, isUtf8: true }],
])("an earlier draft of a file in %s, with the loss %s, opens whole", (encoding, loss, form) => {
  const file = { form: { encoding, bom: false, lineEnd: "\r\n", ctrlZ: false }, loss };
  const { work } = readDraft(JSON.stringify({ ...JSON.parse(DRAFT), work: { ...WORK, file } }));
  expect(work).toEqual({ ...WORK, read: [], file: { lineEnd: "\r\n", ...form } });
});

test("a given value is kept whatever its name", async () => {
  const given = JSON.parse('{ "constructor": "1", "prototype": "2", "__proto__": "3" }');
  expect(Object.entries((await unpackLink(linkTo({ text: "", given }))).given)).toEqual(Object.entries(given));
});

test("a link is what the docs say, so any program can write or read one", async () => {
  expect(await unpackLink(linkTo({ text: "x := 1\r\n", later: true }))).toEqual(newWork("program", "x := 1\n"));
  const packed = (await packLink(WORK)).replace("#v3=", "");
  expect(JSON.parse(inflateSync(Buffer.from(packed, "base64url")))).toEqual(WORK);
});

test("the docs' script makes a link", async () => {
  const { stdout } = spawnSync(process.execPath, [file("link.mjs", codeBlocks("formats.md", "js")[0])], {
    encoding: "utf8",
  });
  expect(await unpackLink(stdout.trim())).toMatchObject({ given: { n: "7" }, step: 1 });
});

test("any text comes back from its link", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), fc.string({ unit: "binary" }), async (name, text) => {
      const work = newWork(name, text);
      expect(await unpackLink(await packLink(work))).toEqual(work);
    }),
  ));

test("a link ends in a letter or a digit, which no chat program cuts off", async () => {
  for (let value = 80; value < 180; value++) {
    const work = newWork("program.imp", `h := ${value}`);
    const link = await packLink(work);
    expect(link).toMatch(/[a-z\d]$/i);
    expect(await unpackLink(link)).toEqual(work);
  }
});

test("a link that is cut anywhere is refused, never half opened", async () => {
  for (let length = "#v1".length; length < LINK.length; length++) {
    await expect(unpackLink(LINK.slice(0, length))).rejects.toThrow("cut short");
  }
});

test("a link survives being wrapped and punctuated by mail", async () => {
  expect(await unpackLink(`${LINK.slice(0, 70)}%0D%0A${LINK.slice(70)}).`)).toMatchObject(WORK);
});

test.each([
  [null, "it has no program"],
  [{ text: "", step: -1 }, "`step`"],
  [{ text: "", breakpoints: [{ line: "3" }] }, "`breakpoints`"],
  [{ text: "", given: { n: {} } }, "`given`"],
])("a link that holds %j is refused with the reason", async (work, reason) => {
  await expect(unpackLink(linkTo(work))).rejects.toThrow(reason);
});
