// One sitting in VS Code. The tests run in order, each from where the last left off.
// With SCREENSHOTS set to a folder, pictures are saved there.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { example, file, SCRATCH } from "../support/command.ts";
import { installEditors } from "./install.ts";
import { openVsCode } from "./workbench.ts";

let vscode;
let page;

beforeAll(async () => {
  installEditors();
  for (const name of ["brackets.limp", "bug-largest.klimp", "gcd.shr"]) {
    file(`course/${name}`, readFileSync(example(name)));
  }
  file("course/exercise.txt", "set s = {4, 5};\r\nint img = len s;\r\nwhile (1<img) { img = img - 1; }\r\n");
  file(
    "course/names.limp",
    "array a[3];\na[0] = 5;\na[1] = 6;\nint step = 70;\nint next = 80;\nstack s; push s 1;\npush s 2; push s 3; pop s;\nwhile (step < 73) {\n  step = step + 1;\n  next = next + step;\n}\n",
  );
  file("course/unfinished.limp", "int x = 1;\nx = ;\n");
  file("course/count.while", "while i # 3 do # count\n  i := i + 1\nprint i * 11 + m\n");
  file("course/flood.imp", "while true do { i := i + 1; print i }\n");
  file("course/slow.limp", "array a[300000]; int i = 0;\nwhile (True) { a = scalar a 1; i = i + 1; }\n");
  vscode = await openVsCode(join(SCRATCH, "course"));
  page = vscode.page;
});

afterAll(() => vscode?.close());
afterEach(({ task }) => task.result.state === "fail" && screenshot(`failed ${task.name}`));

const screenshot = (name) => vscode.screenshot(name);
const texts = async (locator) => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
const textsOf = (selector) => () => texts(page.locator(selector));
const memory = () => page.frameLocator("iframe.webview").frameLocator("#active-frame");
const inMemory = (selector) => () => texts(memory().locator(selector));
const position = async () => (await textsOf(".debug-call-stack .line-number")())[0];
const variable = (name) =>
  page.locator(".debug-variables .monaco-list-row", {
    has: page.locator(".name", { hasText: new RegExp(`^${name}\\b`) }),
  });
const inConsole = async () => (await textsOf(".repl .monaco-list-row")()).join("\n");
const line = (text) => page.locator(".view-line", { hasText: text }).first();

const pick = (key, text) => vscode.pick(key, text);

async function open(name, shows) {
  await page
    .locator(".editor-group-container")
    .first()
    .click({ position: { x: 300, y: 200 } });
  await pick("Control+P", name);
  await line(shows).waitFor();
}

async function breakAt(text) {
  const dots = page.locator(".glyph-margin-widgets .codicon-debug-breakpoint");
  // The first F9 is lost if it comes before the extension's languages are known.
  await expect
    .poll(async () => {
      if ((await dots.count()) > 0) return true;
      await line(text).click();
      await page.keyboard.press("F9");
      await page.waitForTimeout(1000);
    })
    .toBe(true);
}

async function stopDebugging() {
  await page.keyboard.press("Shift+F5");
  await expect.poll(inMemory("main")).toEqual([expect.stringContaining("Debug an IMP program")]);
}

async function choose(row, label) {
  await row.click({ button: "right" });
  const item = page.getByRole("menuitem", { name: label });
  await item.hover();
  // A menu ignores a click that comes at once.
  await page.waitForTimeout(300);
  await item.click();
}

/** The Variables view redraws a moment after a stop, and forgets a click that came before. */
async function unfold(row) {
  const tried = async () => {
    if ((await row.getAttribute("aria-expanded")) === "false") await row.locator(".monaco-tl-twistie").click();
    await page.waitForTimeout(1000);
    return row.getAttribute("aria-expanded");
  };
  await expect.poll(tried).toBe("true");
}

async function enter(text) {
  await pick("F1", "Focus on Debug Console View");
  await page.locator(".repl-input-wrapper").click();
  await page.keyboard.insertText(text);
  await page.keyboard.press("Enter");
}

test("in Restricted Mode, code is checked and highlighted, and takes breakpoints", async () => {
  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await open("unfinished.limp", "int x");
  await page.locator(".squiggly-error").waitFor();
  await page.keyboard.press("Control+W");
  await open("brackets.limp", "stack open");
  await breakAt("push open");
  const colours = () =>
    line("while (i")
      .locator("span > span")
      .evaluateAll((all) => new Set(all.map((each) => each.className.split(" ")[0])).size);
  await expect.poll(colours).toBeGreaterThan(2);
});

test("F5 needs the folder's trust but no launch.json, and stops at a breakpoint", async () => {
  await page.keyboard.press("F5");
  await page.locator(".monaco-dialog-box .monaco-button", { hasText: "Trust" }).click();
  await expect.poll(position).toBe("11:5");
  await expect.poll(inMemory(".position")).toEqual(["step 7 of 40"]);
});

test("steps forward and back, and the Memory view follows", async () => {
  await memory()
    .locator("body")
    .evaluate((body) => {
      const { animate } = Element.prototype;
      Element.prototype.animate = function recorded(...args) {
        body.dataset.animated = this.textContent;
        return animate.apply(this, args);
      };
    });
  await page.keyboard.press("F10");
  await expect.poll(position).toBe("23:3");
  await expect.poll(inMemory(".stack .written")).toEqual(["1"]);
  expect(await memory().locator("body").getAttribute("data-animated")).toBe("1");
  await page.locator('[aria-label^="Step Back"]').first().click();
  await expect.poll(position).toBe("11:5");
  await expect.poll(inMemory(".stack .box")).toEqual([]);
});

test("the slider moves the debugger", async () => {
  await memory().locator(".slider").fill("27");
  await expect.poll(position).toBe("16:7");
  await expect.poll(inMemory(".stack .box")).toEqual(["3", "1"]);
  expect(await inMemory(".cell:has(.pointer) .read")()).toEqual(["-3"]);
});

test("a stack expands, top first, and values show inline", async () => {
  await expect.poll(() => variable("open").innerText()).toContain("[3, 1]");
  await variable("open").locator(".monaco-tl-twistie").click();
  await expect.poll(textsOf(".debug-variables [aria-level='3'] .value")).toEqual(["3", "1"]);
  await expect.poll(async () => (await texts(line("top open +"))).join()).toContain("i = 4");
  await page.mouse.move(200, 420);
  await screenshot("memory");
});

test.each([
  [/^top$/, "3"],
  [/^text$/, "-3"],
])("hovering %s shows the value of its whole expression", async (word, value) => {
  await line("top open +").locator("span > span", { hasText: word }).first().hover();
  await expect.poll(textsOf(".debug-hover-widget .value:visible")).toEqual([value]);
  await page.mouse.move(200, 420);
  await page.keyboard.press("Escape");
});

test("Why this value? jumps to the write", async () => {
  await choose(variable("done"), "Why this value?");
  await expect.poll(position).toBe("19:7");
  await expect.poll(inMemory(".position")).toEqual(["step 17 of 40"]);
  await stopDebugging();
});

test("variables named step and next show their own values inline", async () => {
  await open("names.limp", "int step");
  await breakAt("next = next + step");
  await page.keyboard.press("F5");
  await expect.poll(position).toBe("10:3");
  await expect.poll(async () => (await texts(line("next = next +"))).join()).toMatch(/next = 80, step = 71$/);
});

test("a breakpoint from the console gets a mark, and keeps its condition when another is toggled", async () => {
  const dots = () => page.locator(".glyph-margin-widgets .codicon-debug-breakpoint").count();
  await enter(":break 9 if step == 72");
  await expect.poll(dots).toBe(2);
  await line("next = next +").click({ position: { x: 30, y: 8 } });
  await page.keyboard.press("F9");
  await expect.poll(dots).toBe(1);
  await page.keyboard.press("F5");
  await expect.poll(position).toBe("9:3");
  await expect.poll(() => variable("step").first().innerText()).toContain("72");
  await enter(":delete");
  await expect.poll(dots).toBe(0);
  await page.keyboard.press("Control+J");
});

test("Restart Frame goes back to the start of the pass", async () => {
  await choose(page.locator(".debug-call-stack .monaco-list-row", { hasText: "while, pass 3" }), "Restart Frame");
  await expect.poll(position).toBe("8:1");
});

test.each([
  ["a member under a stack's top", "s", /\[1].*1$/, "6:10"],
  ["an array's cell", "a", /\[0].*5$/, "2:1"],
])("Why this value? on %s jumps to its own write, not to the collection's last", async (_, name, cell, write) => {
  await unfold(variable(name));
  await choose(page.locator(".debug-variables [aria-level='3']", { hasText: cell }), "Why this value?");
  await expect.poll(position).toBe(write);
});

test(":causes unfolds in the debug console, and a cause links to its line", async () => {
  await enter(":goto 16");
  await expect.poll(position).toBe("8:1");
  await enter(":causes next");
  const row = (text) => page.locator(".repl .monaco-list-row[aria-expanded]", { hasText: text }).last();
  for (const text of ["the causes of", /^next =\s*223/, /^step =\s*72/]) await unfold(row(text));
  await row(/^step =\s*71/)
    .locator(".value .link")
    .first()
    .click({ modifiers: ["Control"] });
  await expect.poll(textsOf("#status\\.editor\\.selection")).toEqual([expect.stringContaining("Ln 9,")]);
  await screenshot("causes");
  await page.keyboard.press("Control+J");
  await stopDebugging();
});

test("a run-time error stops in place", async () => {
  await open("bug-largest.klimp", "int best");
  await page.keyboard.press("F5");
  await expect
    .poll(textsOf(".exception-widget .description"))
    .toEqual([expect.stringContaining("index 5 is past the end of t")]);
  await expect.poll(inMemory(".failed")).toEqual([expect.stringContaining("for, pass 5")]);
  await screenshot("error");
  await stopDebugging();
});

test("a .txt file takes breakpoints once its language is set, and the Memory view follows the theme", async () => {
  await open("exercise.txt", "set s");
  await pick("F1", "Change Language Mode");
  await pick("End", "KLIMP");
  await breakAt("while (1");
  await page.locator('.editor-actions [aria-label^="Debug IMP Program"]').click();
  await expect.poll(position).toBe("3:1");
  await expect.poll(inMemory(".set .box")).toEqual(["4", "5"]);
  expect((await inMemory(".stage")())[0]).toBe("1<img");
  const ink = () =>
    memory()
      .locator(".set .box")
      .first()
      .evaluate((box) => getComputedStyle(box).color);
  const dark = await ink();
  await pick("F1", "Toggle between Light/Dark Themes");
  await expect.poll(ink).not.toBe(dark);
  await screenshot("light");
  await stopDebugging();
});

test("the Run button prints the final memory, and errors appear as one types", async () => {
  await open("gcd.shr", "let a as int");
  await page.locator('.editor-actions [aria-label^="Run IMP Program"]').click();
  await expect.poll(inConsole).toContain("a = 21");
  await line("a = 1071").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" b = -a + 1;");
  await page.locator(".squiggly-warning").waitFor();
  await page.keyboard.press("Backspace");
  await page.locator(".squiggly-error").waitFor();
  await pick("F1", "Focus on Problems View");
  await expect
    .poll(textsOf(".markers-panel .marker-message"))
    .toEqual([expect.stringContaining("this command needs a `;`")]);
  await screenshot("problems");
});

test("a .while file is IMP: it is warned of a name that nothing sets, and prints", async () => {
  await open("count.while", "print i");
  await page.locator(".statusbar-item", { hasText: /^\s*IMP\s*$/ }).waitFor();
  await page.locator(".squiggly-warning").waitFor();
  await page.locator('.editor-actions [aria-label^="Run IMP Program"]').click();
  await expect.poll(inConsole).toMatch(/count.while:3:16: warning.*\n33.*\ni = 3/s);
  await screenshot("imp");
});

test("an endless printing loop leaves the editor able to pause it", async () => {
  await open("flood.imp", "print i");
  await page.keyboard.press("F5");
  await expect.poll(inConsole).toContain("held back until the program stops");
  await page.keyboard.press("F6");
  await expect.poll(position).toMatch(/^1:/);
  await expect.poll(inConsole).toMatch(/\d\n\d+$/);
  await screenshot("flood");
  await stopDebugging();
});

test("the Pause button ends a long question, with the answer so far", async () => {
  await open("slow.limp", "scalar");
  await page.locator('.editor-actions [aria-label^="Debug IMP Program"]').click();
  await expect.poll(position).toBe("1:1");
  await enter(":plot i");
  await page.locator('.action-label[aria-label^="Pause"]').click();
  await expect.poll(inConsole).toContain("the run goes on after step");
  await page.locator(".debug-top-stack-frame-line").first().waitFor();
  await screenshot("plot");
  await stopDebugging();
});

test("launch.json has a snippet and a schema, and starts a program with no extension", async () => {
  file("course/homework", "x := 6;\nx := x * 7\n");
  file("course/.vscode/launch.json", '{ "configurations": [\n\n] }\n');
  await page.keyboard.press("Control+J");
  await open("launch.json", "configurations");
  await page.keyboard.press("ArrowDown");
  const snippet = page.locator(".suggest-widget .monaco-list-row", { hasText: "IMP: debug the open program" });
  // The JSON language server may still be starting.
  await expect
    .poll(() =>
      page.keyboard
        .press("Control+Space")
        .then(() => page.waitForTimeout(1000))
        .then(() => snippet.count()),
    )
    .toBe(1);
  await snippet.click();
  await expect.poll(async () => (await texts(line('"program"'))).join()).toContain(`"\${file}"`);
  await line("stopOnExit").hover({ position: { x: 110, y: 8 } });
  await expect.poll(async () => (await textsOf(".monaco-hover:visible")()).join()).toContain("Stop at the end");
  await page.keyboard.press("Control+S");
  await open("homework", "x := 6");
  await page.keyboard.press("F5");
  await expect.poll(inMemory(".scalar .box")).toEqual(["42"]);
});
