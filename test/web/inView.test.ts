// After any move, on any screen, what was written and the cell that comes next can be seen without scrolling.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open } from "./browser.ts";

const SCREENS = [
  [320, 568],
  [390, 720],
  [844, 390],
  [1280, 720],
];

const FILLING = file(
  "filling.limp",
  "array a[1000];\nint i = 0;\nwhile (i < 1000) {\n  a[i] = i + 1;\n  i = i + 1;\n}\n",
);
const QUEUEING = file("queueing.limp", "queue q;\nint i = 0;\nwhile (i < 90) {\n  enqueue q i;\n  i = i + 1;\n}\n");

function sized(width, height) {
  return { viewport: { width, height }, reducedMotion: "reduce" };
}

/** For each element that matches, whether a finger would find it at both its top left and its bottom right. */
function seen(page, selector) {
  return page.locator(selector).evaluateAll((all) =>
    all.map((each) => {
      const { left, top, right, bottom } = each.getBoundingClientRect();
      const found = [document.elementFromPoint(left + 5, top + 5), document.elementFromPoint(right - 5, bottom - 5)];
      return found.every((hit) => each.contains(hit));
    }),
  );
}

async function goTo(page, step) {
  await page.type(`g${step}\n`);
  await page.isAt(step);
}

test.each(SCREENS)("at %i×%i the page fits, and each move of the search is in view", async (width, height) => {
  const page = await open(example("bfs.limp"), sized(width, height));
  let moves = 0;
  for (let step = 1; step <= 40; step++) {
    await page.type("n");
    await page.isAt(step);
    const changed = await seen(page, ".box.written, .removed");
    expect(changed, `step ${step}`).not.toContain(false);
    moves += changed.length;
  }
  expect(moves).toBeGreaterThan(15);
  const spill = (each) => [each.scrollWidth - each.clientWidth, each.scrollHeight - each.clientHeight];
  expect(await page.locator("html").evaluate(spill)).toEqual([0, 0]);
  expect(await seen(page, ".stepper")).toEqual([true, true]);
});

test.each(SCREENS)("at %i×%i a far cell is in view before and after it is written", async (width, height) => {
  const page = await open(FILLING, sized(width, height));
  await goTo(page, 902);
  expect(await seen(page, '[data-spot="a[300]"]')).toEqual([true]);
  await goTo(page, 2103);
  expect(await seen(page, '.target [data-spot="a[700]"]')).toEqual([true]);
  await goTo(page, 1504);
  expect(await seen(page, '[data-spot="a[500]"].written')).toEqual([true]);
  expect(await seen(page, '[data-spot="i"]')).toEqual([true]);
  await page.shows(".cell:has(.written) :is(.index, .old)", ["500", "0"]);
});

test.each(SCREENS)("at %i×%i a long queue shows both ends", async (width, height) => {
  const page = await open(QUEUEING, sized(width, height));
  for (const length of [12, 80]) {
    await goTo(page, 3 * length + 1);
    expect(await seen(page, `[data-spot="q[0]"], [data-spot="q[${length - 1}]"].written`)).toEqual([true, true]);
  }
  await page.locator("button.rest").click();
  await page.shows('[data-spot="q[15]"]', ["15"]);
});

test("an index error shows the end that was missed", async () => {
  const page = await open(file("missing.limp", "array a[500];\nint i = 499;\ni = a[i + 3];"), sized(390, 720));
  await page.type("c");
  await page.shows(".missed .index", ["502"]);
  expect(await seen(page, '[data-spot="a[499]"], .missed .nothing')).toEqual([true, true]);
});

test("the index field refuses what is no index, and gives the keyboard back", async () => {
  const page = await open(FILLING, sized(1280, 720));
  await goTo(page, 1);
  const field = page.getByLabel("Show a from this index");
  for (const wrong of ["1.5", "-3", "1000", "1,5", "x"]) {
    await field.fill(wrong);
    await page.key("Enter");
    await page.shows(".refusal", ["An index of a is a whole number from 0 to 999."]);
    await page.shows('[data-spot="a[0]"]', ["0"]);
  }
  await field.fill("300");
  await page.key("Enter");
  expect(await seen(page, '[data-spot="a[300]"]')).toEqual([true]);
  await page.type("n");
  await page.isAt(2);
});

test.each(SCREENS)("at %i×%i a derivation's tree opens on its conclusion", async (width, height) => {
  const page = await open(file("tree.imp", "x := 2; while x > 0 do x := x - 1 end"), sized(width, height));
  await page.getByRole("tab", { name: "Derivation" }).click();
  await page.getByLabel("Style").selectOption("big");
  expect(await seen(page, ".lines > .proof > button")).toEqual([true]);
});

test("Back shows the cell that it restored", async () => {
  const page = await open(file("far.limp", "array a[1000];\na[0] = 1;\na[700] = 2;"), sized(390, 720));
  await page.type("cN");
  await page.isAt(2);
  expect(await seen(page, '[data-spot="a[700]"]')).toEqual([true]);
});

test("on a phone, edits and an open answer leave the memory, a stack's values and the search in view", async () => {
  const page = await open(file("room.limp", "stack s;\npush s 19500;\nint x = 0;\nx = 1;"), sized(390, 720));
  await page.type(":goto 3\nx = 11111\nx = 22222\nx = 33333\nx = 44444\n");
  await page.key("Escape");
  await page.type("yx\n");
  await page.locator(".cause").first().waitFor();
  expect(await seen(page, '[data-spot="x"], .find')).toEqual([true, true]);
  const lines = (each) => {
    const range = document.createRange();
    range.selectNodeContents(each);
    return range.getClientRects().length;
  };
  expect(await page.locator('[data-spot="s[0]"] span').evaluate(lines)).toBe(1);
});

test("on a phone a long name leaves room for the warning that no draft is kept", async () => {
  const page = await open(file("the second exercise of the third week, mended.imp", "x := 1"), sized(390, 720));
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.type("b");
  await page.says(".kept", "keeps no draft");
  expect((await page.locator(".kept").boundingBox()).width).toBeGreaterThan(300);
  expect(await seen(page, "header .tool")).not.toContain(false);
});
