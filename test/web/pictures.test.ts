import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open, PHONE } from "./browser.ts";

/** Takes a step, and tells which values fly between which spots, going by where their first and last frames lie. */
function flights(page, key) {
  return page.evaluate(async (key) => {
    const spots = () =>
      [...document.querySelectorAll(".box[data-spot]")].map((each) => [
        each.dataset.spot,
        each.getBoundingClientRect(),
      ]);
    for (const animation of document.getAnimations()) animation.finish();
    const before = spots();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await new Promise(requestAnimationFrame);
    const chips = [...document.querySelectorAll(".flight:not(.covering)")];
    const under = (chip, time, among) => {
      const [animation] = chip.getAnimations();
      animation.pause();
      animation.currentTime = time * animation.effect.getTiming().duration;
      const { x, y, width, height } = chip.getBoundingClientRect();
      const off = (box) => Math.hypot(box.x - x + (box.width - width) / 2, box.y - y + (box.height - height) / 2);
      return among.find(([, box]) => off(box) < 2)?.[0];
    };
    return chips.map((chip) => `${chip.textContent}: ${under(chip, 0, before)} to ${under(chip, 0.99, spots())}`);
  }, key);
}

const MOVING =
  "array a = [5, 6]; stack s; queue q; int i = 1; int x = 0;\nx = a[i]; push s x; enqueue q top s; a[0] = first q + x;";

test("a value flies from where it was read to where it is written, and back; an index does not", async () => {
  const page = await open(file("moving.limp", MOVING));
  await page.type("g5\n");
  await page.isAt(5);
  expect(await flights(page, "n")).toEqual(["6: a[1] to x"]);
  expect(await flights(page, "n")).toEqual(["6: x to s[0]"]);
  expect(await flights(page, "n")).toEqual(["6: s[0] to q[0]"]);
  expect(await flights(page, "n")).toEqual(["6: q[0] to a[0]", "6: x to a[0]"]);
  expect(await flights(page, "N")).toEqual(["6: a[0] to q[0]", "6: a[0] to x"]);
  expect(await flights(page, "N")).toEqual(["6: q[0] to s[0]"]);
  expect(await flights(page, "Home")).toEqual([]);
});

test("nothing flies to a value that an edit wrote", async () => {
  const page = await open(file("moving.limp", MOVING));
  await page.type("g6\n:i = 0\n");
  await page.shows(".box.written", ["0"]);
  expect(await flights(page, "N")).toEqual([]);
});

test("with reduced motion, nothing moves", async () => {
  const page = await open(file("moving.limp", MOVING), { reducedMotion: "reduce" });
  await page.type("g5\n");
  await page.isAt(5);
  expect(await flights(page, "n")).toEqual([]);
  await page.shows(".box.written", ["6"]);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
});

test("a stack stands upright, a queue lies in a row, and bars are to scale", async () => {
  const text = "array a = [4, -2, 8]; stack s; push s 1; push s 2; queue q; enqueue q 1; enqueue q 2;";
  const page = await open(file("shapes.limp", text));
  await page.type("cv");
  const box = (spot) => page.locator(`[data-spot="${spot}"]`).boundingBox();
  const [top, under, front, back, four, minus, eight] = await Promise.all(
    ["s[0]", "s[1]", "q[0]", "q[1]", "a[0]", "a[1]", "a[2]"].map(box),
  );
  expect([top.x === under.x, top.y < under.y, front.y === back.y, front.x < back.x]).toEqual([true, true, true, true]);
  expect(eight.height / four.height).toBeCloseTo(2, 1);
  expect(minus.y).toBeCloseTo(four.y + four.height, 0);
});

test("of a million cells it draws those around the change, and any that one asks for", async () => {
  const page = await open(file("million.limp", "array a[1000000];\na[765432] = 9;\n"));
  await page.type("nn");
  await page.shows('[data-spot="a[765432]"].written', ["9"]);
  expect(await page.locator(".box").count()).toBeLessThan(100);
  await page.getByLabel("Show a from this index").fill("1,000");
  await page.key("Enter");
  await page.button("a[1000] = 0").click();
  await page.says(".causes", "array a[1000000]");
  await page.shows('[data-spot="a[1000]"]', ["0"]);
});

test.each(["bfs.limp", "postfix.limp", "factorial.imp", "sieve.shr"])("%s fits a phone's width", async (name) => {
  const page = await open(example(name), PHONE);
  await page.button("To the end").tap();
  await page.locator(".box").first().tap();
  await page.locator(".cause").first().waitFor();
  const spill = (each) => each.scrollWidth - each.clientWidth;
  for (const selector of ["html", ".memory .body", ".transport"])
    expect(await page.locator(selector).evaluate(spill)).toBe(0);
  const [step, cause] = [await page.button("Step").boundingBox(), await page.locator(".cause").first().boundingBox()];
  expect([cause.y > 0, cause.y < step.y, step.y + step.height <= PHONE.viewport.height]).toEqual([true, true, true]);
});
