// The suspect lines on the page, and the exercise that keeps their changes back.

import { describe, expect, test } from "vitest";
import { file } from "../support/command.ts";
import { findings, linkTo, open, PHONE, visit, written } from "./browser.ts";

const WRONG = "@input a\n@ensures s = 3 * a + 1\nt := 3 * a;\ns := t - 1";

async function suspected(page) {
  await page.type("i");
  await page.locator(".suspect-gutter .suspect").first().waitFor();
  return page;
}

describe.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["a phone", PHONE],
])("in %s", (_, options) => {
  test("a suspect is marked, a click goes to it, and one more shows the change without making it", async () => {
    const page = await suspected(await open(file("wrong.imp", WRONG), options));
    await page.says(".suspects", "look at line 4");
    await page.says(".suspect-text", "s := t - 1");
    const found = await findings(page, "the suspects");
    await page.locator(".suspects button").first().click();
    await page.shows(".current-command", ["s := t - 1"]);
    await page.button("show the change").click();
    await page.shows(".difference :is(.taken, .put) td:last-child", ["s := t - 1", "s := t + 1"]);
    expect([...found, ...(await findings(page, "the change"))]).toEqual([]);
    expect(await page.program()).toBe(WRONG);
  });
});

test("a click on the mark goes to a run of its line, and the marks go when the text changes", async () => {
  const page = await suspected(await open(file("wrong.imp", WRONG)));
  await page.locator('.suspect[title*="line 4"]').click();
  await page.isAt(1);
  await page.write(WRONG.replace("t - 1", "t + 1"));
  await page.shows(".suspect", []);
});

test.each([
  ["its own program", ""],
  ["a link", linkTo({ text: `${WRONG}\n`, hidesChanges: false })],
])("with --no-changes, nothing shows the change for %s", async (_, link) => {
  const page = await suspected(await visit(written(file("wrong.imp", WRONG), "--no-changes") + link));
  await page.type("u");
  await page.isAt(1);
  expect(await page.button("show the change").count()).toBe(0);
  await page.type("U");
  await page.says(".notice", "the change is for you to find");
  await page.type(":change\n");
  await page.says(".panel", "the change is for you to find");
  await page.key("Escape");
  await page.type("?");
  await page.says("dialog", "next suspect line");
  expect(await page.locator("#page").textContent()).not.toMatch(/t \+ 1|show the change/);
});
