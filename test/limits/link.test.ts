import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { unpackLink } from "../../web/stored/link.ts";

const linkTo = (work) => `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;

test("the limit on a program's size is the command's", async () => {
  const text = "\n".repeat(8 * 2 ** 20);
  expect((await unpackLink(linkTo({ text }))).text).toHaveLength(text.length);
  await expect(unpackLink(linkTo({ text: `${text} ` }))).rejects.toThrow("larger than 8 MiB");
});
