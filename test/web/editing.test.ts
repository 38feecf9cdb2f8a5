import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open, PHONE, person, troubles, written } from "./browser.ts";

const THREE = "int a = 1;\nint b = 2;\nint c = 3;\nc = 4;\n";

async function keys(page, ...names) {
  for (const name of names) await page.key(name);
}

test("Tab indents, and Esc and then Tab leaves", async () => {
  const page = await open(file("tab.imp", "skip"));
  await page.type("e");
  await keys(page, "Tab", "Tab", "Shift+Tab");
  expect(await page.program()).toBe("  skip");
  await keys(page, "Escape", "Tab");
  expect(await page.program()).toBe("  skip");
  expect(await page.locator(".cm-focused").count()).toBe(0);
});

test.each([
  ["commented out", ["Control+/"]],
  ["deleted", ["Home", "Shift+ArrowDown", "Backspace"]],
  ["joined to the one above", ["Home", "Backspace"]],
  ["replaced with the rest", ["Control+A", "x"]],
])("a breakpoint and a watch are back after their line is %s, and that is undone", async (_, presses) => {
  const page = await open(file("undo.limp", THREE));
  await page.type(":break 2 if a > 0\nwatch b\n");
  await page.locator(".cm-line").nth(1).click();
  await keys(page, ...presses, "Escape", "n", "e");
  expect(await page.program()).not.toBe(THREE);
  await expect.poll(async () => (await page.key("Control+Z")) ?? page.program()).toBe(THREE);
  await page.getByRole("tab", { name: "Watches" }).click();
  await page.says(".set-up", "at line 2 if a > 0");
  await page.says(".set-up", "on b");
});

test("a breakpoint and a watch are back after their declaration is typed again", async () => {
  const page = await open(file("retype.limp", THREE));
  await page.type(":break 2\nwatch b\n");
  await page.locator(".cm-line").nth(1).click();
  await keys(page, "Shift+Home", "Backspace", "Escape", "n");
  await page.locator(".cm-line").nth(1).click();
  await page.type("int b = 5;");
  await page.getByRole("tab", { name: "Watches" }).click();
  await page.says(".set-up", "at line 2");
  await page.says(".set-up", "on b");
});

test("a notice goes when its cause does", async () => {
  const page = await open(file("mend.imp", "x := "));
  await page.type("n");
  await page.says(".notice", "until its errors are mended");
  await page.locator(".cm-line").click();
  await page.type("1");
  await page.shows(".notice", []);
});

test("B gives the breakpoint that was just clicked a condition, and adds no other", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.lineNumber(9).click();
  await page.type("B");
  await page.shows("dialog h2", ["Breakpoint at line 9"]);
  await page.type("nope == 3\n");
  await page.says("dialog .problem", "nope");
  await page.getByLabel("Condition").fill("i == 3");
  await page.type("\nc");
  await page.shows('[data-spot="i"]', ["3"]);
  await page.shows(".breakpoint.set.conditional", [""]);
  expect(await page.breakpointLines()).toEqual([9]);
});

test("by touch, a dot sets a hit count and a log message, and removes its breakpoint", async () => {
  const page = await open(file("dot.imp", "while i < 4 do\n  i := i + 1"), PHONE);
  const dot = page.locator(".breakpoint-gutter .breakpoint").nth(1);
  await dot.tap();
  await dot.tap();
  await page.getByLabel("Hit count").fill("% 2");
  await page.getByLabel("Log message").fill("i is {i}");
  await page.button("Set").tap();
  await page.shows(".breakpoint.set.log", [""]);
  await page.button("To the end").tap();
  await page.button("To the start").tap();
  await page.button("Continue to a breakpoint").tap();
  await dot.tap();
  await page.button("Remove").tap();
  await page.shows(".breakpoint.set", []);
  await page.getByRole("tab", { name: "Console" }).tap();
  await page.shows(".transcript pre", ["i is 1", "i is 3"]);
});

test("the page survives a translation that replaces every text that it may", async () => {
  const page = await open(file("translated.imp", "x := 1; y := 2; z := 1 / 0"));
  await page.evaluate(() => {
    const translate = () => {
      const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const found = [];
      while (texts.nextNode()) found.push(texts.currentNode);
      for (const text of found.filter(({ parentElement: it }) => it.translate && !it.matches("font, script"))) {
        text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));
      }
    };
    new MutationObserver(translate).observe(document.body, { subtree: true, childList: true });
    translate();
  });
  await page.type("ncNyx\n");
  await page.says(".cause", "x = 1");
  await page.write("x := ");
  await page.locator(".problem font").first().waitFor();
  await page.write("x := 1; y := (");
  await page.write("x := 7");
  await page.type("c");
  await page.shows(".box", ["7"]);
  await page.says(".position", "of 1");
});

test("in a frame that may only run scripts, it steps, answers, opens and hands over the program", async () => {
  written(file("framed.imp", "x := 6; y := x * 7"));
  const host = '<iframe sandbox="allow-scripts" src="framed.imp.html" width="1200" height="680"></iframe>';
  const page = await (await person()).newPage();
  await page.goto(pathToFileURL(file("course.html", host)).href);
  const frame = page.frameLocator("iframe");
  const button = (name) => frame.getByRole("button", { name, exact: true });
  await button("To the end").click();
  await page.keyboard.type("yy\n");
  await frame.locator(".cause", { hasText: "y = 42" }).waitFor();
  await page.keyboard.type("e\n");
  await button("Save").click();
  expect(await frame.getByRole("textbox", { name: "Your program" }).inputValue()).toContain("y := x * 7");
  await button("Close").click();
  await button("Open").click();
  await button("Write a new one").click();
  await button("Open the other program").click();
  await frame.locator(".cm-placeholder").waitFor();
  expect(troubles.splice(0).filter((text) => !text.startsWith("Download is disallowed"))).toEqual([]);
});
