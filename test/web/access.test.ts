import { describe, expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { findings, open, PHONE } from "./browser.ts";

const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.slice(0, 80));

async function tabTo(page, name) {
  for (let presses = 0; presses < 80; presses++) {
    await page.key("Tab");
    if ((await focused(page)).includes(name)) return;
  }
  throw new Error(`Tab never reaches ${name}`);
}

test("the keyboard alone picks an example, finds its bug, mends it, and makes a link", async () => {
  const page = await open();
  await tabTo(page, "bug-parcels.limp");
  await page.key("Enter");
  await page.type("jjjjjjjjjjbc");
  await page.shows(".current-command", ["push van first belt;"]);
  await page.type("bc");
  await tabTo(page, "van[0] = 14");
  await page.key("ArrowDown");
  await page.key("Enter");
  await tabTo(page, "van[1] = 24 push van");
  await page.key("ArrowDown");
  await page.key("ArrowLeft");
  await page.shows(".fact", ["van[1] = 24", "first belt = 24", "ran because", "not written again by line 14"]);
  await page.key("Enter");
  await page.shows(".lit-command", ["enqueue belt goods[i] * box;"]);
  await page.isAt(10);
  await page.type("e");
  for (const key of ["End", ...Array(5).fill("ArrowLeft"), "Backspace", "+", "Escape", "c"]) await page.key(key);
  await page.shows('[data-spot="result"]', ["9"]);
  await tabTo(page, "Link to this step");
  await page.key("Enter");
  await page.says("dialog h2", "Link to step 26");
  await page.key("Escape");
  await expect.poll(() => focused(page)).toBe("Link to this step");
});

describe.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["a phone", PHONE],
])("axe-core finds nothing in %s", (_, options) => {
  test("in the pictures and the panes", async () => {
    const page = await open(example("bug-parcels.limp"), options);
    await page.type("g21\nb:help\n");
    await page.key("Escape");
    for (const [keys, pane] of [
      ["pi\n", "svg[aria-label^=Plot]"],
      ["\n", "[role=tab][aria-selected=true]:has-text('Runs')"],
    ]) {
      await page.type(keys);
      await page.locator(pane).first().waitFor();
    }
    await page.type("ytop van\n");
    await page.locator(".cause").nth(1).focus();
    const found = await findings(page, "a cause");
    for (const name of await page.texts("[role=tab]")) {
      await page.getByRole("tab", { name: name.replace(/\d+/, "") }).click();
      found.push(...(await findings(page, name)));
    }
    for (const key of "o?LB") {
      await page.key(key);
      await page.locator("dialog").waitFor();
      found.push(...(await findings(page, key)));
      await page.key("Escape");
      await page.locator("dialog").waitFor({ state: "detached" });
    }
    expect(found).toEqual([]);
  });

  test("at errors", async () => {
    const page = await open(file("wrong.imp", "// a comment\nprint 1; x := 1 / y"), options);
    await page.type("cyz z\n");
    await page.locator(".notice").waitFor();
    const found = await findings(page, "running");
    await page.write("x := ");
    await page.locator(".problem.error").waitFor();
    expect([...found, ...(await findings(page, "typing"))]).toEqual([]);
  });
});
