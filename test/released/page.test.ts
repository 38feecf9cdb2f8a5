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

test("a link and a draft of version 2 lose nothing, and only what version 1 cannot hold is written as 2", async () => {
  const { work } = JSON.parse(sample("draft-v2.json"));
  expect(await unpackLink(sample("link-v2.txt"))).toMatchObject(work);
  expect(readDraft(sample("draft-v2.json")).work).toMatchObject(work);
  const versions = [work, { ...work, read: [] }, { ...work, spec: undefined }, { ...work, read: [], spec: undefined }];
  expect(versions.map((each) => JSON.parse(writeDraft({ work: each })).version)).toEqual([2, 2, 2, 1]);
  expect(await packLink(work)).toMatch(/^#v2=/);
});

test("a link is what the docs say, so any program can write or read one", async () => {
  expect(await unpackLink(linkTo({ text: "x := 1\r\n", later: true }))).toEqual(newWork("program", "x := 1\n"));
  const packed = (await packLink(WORK)).replace("#v1=", "");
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
