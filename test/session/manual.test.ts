// The manual's table of keys comes from the table of actions, and its examples do what it says.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ACTIONS, keysOf } from "../../src/session/actions.ts";
import { open } from "./open.ts";

const PATH = new URL("../../docs/debugging.md", import.meta.url).pathname;
const MANUAL = readFileSync(PATH, "utf8");
const [SUM, FAILS, STUCK, ROOT] = [...MANUAL.matchAll(/```imp\n(.*?)```/gs)].map(([, text]) => text);

// `vitest -u` writes the table again.
test("the table of keys is the table of actions", async () => {
  const where = { terminal: " (in the terminal)", page: " (on the page)" };
  const rows = Object.entries(ACTIONS).map(([id, { help, only }]) => [
    keysOf(id)
      .map((key) => `\`${key}\``)
      .join(" "),
    help + (where[only] ?? ""),
  ]);
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const table = [["Press", "To"], widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |\n`)
    .join("");
  await expect(MANUAL.replace(/(?<=<!-- keys -->\n).*?(?=<!-- \/keys -->)/s, () => `\n${table}\n`)).toMatchFileSnapshot(
    PATH,
  );
});

test("its examples stop where it says", async () => {
  const sum = await open(SUM, { setup: { step: 4 } });
  await sum.press("f");
  expect(sum.step()).toBe(12);
  await sum.press("g", "2");
  await sum.press("w", "s");
  await sum.press("c");
  expect([sum.step(), sum.session.live.stop.hits[0].change]).toEqual([5, "0 → 1"]);
  const fails = await open(FAILS);
  await fails.press("c");
  await fails.press("Y");
  expect([fails.step(), fails.session.answer.rows.find(({ label }) => label === "y = 0").line]).toEqual([2, 2]);
  const [stuck, root] = [await open(STUCK), await open(ROOT)];
  await stuck.press("c");
  await root.press("i");
  expect([stuck.step(), root.session.setup.given]).toEqual([8, { n: "-1" }]);
});
