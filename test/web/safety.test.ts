import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open, troubles, visit, written } from "./browser.ts";

const MARKUP = "</script><!-- <script>document.title = 'ran'</script> <b id=made>$& $' \u2028";

test("a program's text and name stay text, in the file, on the screen and through a link", async () => {
  const text = `/* ${MARKUP} */\nint b = 1;\nif (0<b) { b = 2; }`;
  const page = await open(file("<i id=made>.limp", text));
  await page.type("n:log 3 <u id=made>{b}\nnext\n");
  await page.says(".transcript", "<u id=made>1");
  const linked = await visit(await page.link());
  for (const each of [page, linked]) {
    expect(await each.program()).toBe(text.replace("\u2028", "•"));
    expect(await each.title()).toBe("<i id=made>.limp · impdb");
    expect(await each.locator("#made").count()).toBe(0);
  }
});

test("the policy forbids a request, even to the page's own folder", async () => {
  const page = await open(example("gcd.shr"));
  const blocked = await page.evaluate(async () => {
    const directives = [];
    addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    await fetch("neighbour.txt").catch(() => {});
    for (const tag of ["img", "script"]) {
      const element = Object.assign(document.createElement(tag), { src: "neighbour.txt" });
      await new Promise((failed) => (document.body.appendChild(element).onerror = failed));
    }
    await new Promise((later) => setTimeout(later, 200));
    return directives;
  });
  expect(blocked).toEqual(["connect-src", "img-src", "script-src-elem"]);
  expect(troubles.splice(0).join()).toContain("Content Security Policy");
});

test.each([
  ["counts", "while true do i := i + 1"],
  ["prints", "while true do (i := i + 1; print i)"],
])("an endless loop that %s shows its progress, and can be paused, stepped back and edited", async (_, text) => {
  const page = await visit(written(file("endless.imp", text)));
  await page.type("c");
  await expect.poll(page.step).toBeGreaterThan(100_000);
  await page.button("Pause").click();
  await page.says(".story", "paused");
  const step = await page.step();
  await page.type("N");
  await page.isAt(step - 1);
  await page.key("End");
  await expect.poll(page.step).toBeGreaterThan(step);
  await page.key("Escape");
  await page.says(".story", "paused");
  await page.type("c");
  await page.write("i := 5");
  await page.type("c");
  await page.shows(".box", ["5"]);
});

test("the derivation of an endless loop of slow steps is cut short", async () => {
  const page = await open(file("slow.limp", "array a[5000000];\nwhile (True) { a = scalar a 1; }"));
  await page.getByRole("tab", { name: "Derivation" }).click();
  await expect
    .poll(() => page.texts(".question .kind"))
    .toEqual([expect.stringMatching(/cut short after \d{1,3} steps/)]);
});
