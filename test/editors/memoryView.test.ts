// The Memory view in VS Code itself: its pictures, and the causes of a value. The tests run in order.
// With SCREENSHOTS set to a folder, pictures are saved there.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { example, file, SCRATCH } from "../support/command.ts";
import { installEditors } from "./install.ts";
import { openVsCode } from "./workbench.ts";

let vscode;

beforeAll(async () => {
  installEditors();
  file("course/bug-parcels.limp", readFileSync(example("bug-parcels.limp")));
  file("course/fib.imp", readFileSync(example("fib.imp")));
  file("course/next.imp", "x := 1; y := 2");
  vscode = await openVsCode(join(SCRATCH, "course"), ["--disable-workspace-trust"]);
  await vscode.page.getByRole("treeitem", { name: "bug-parcels.limp" }).dblclick();
});

afterAll(() => vscode?.close());
afterEach(({ task }) => task.result.state === "fail" && screenshot(`failed ${task.name}`));

const screenshot = (name) => vscode.screenshot(name);
const view = () => vscode.page.frameLocator("iframe.webview").frameLocator("#active-frame");
const shown = (selector) => () => view().locator(selector).allTextContents();
const firstVariable = () => vscode.page.locator(".debug-variables [aria-level='2']").first().innerText();
const line = () => vscode.page.locator(".debug-call-stack .line-number").first().innerText();

test("a click on a value shows its journey through the stack and the queue", async () => {
  await vscode.page.locator(".view-line", { hasText: "stack van" }).click();
  await vscode.page.locator('.editor-actions [aria-label^="Debug IMP Program"]').click();
  await expect.poll(shown(".position")).toEqual(["step 0 of 26"]);
  await view().locator(".slider").fill("26");
  await view().getByRole("button", { name: "result = 14" }).click();
  await expect
    .poll(shown(".fact"))
    .toEqual([
      "result = 14",
      "top van = 14",
      "first belt = 14",
      "i = 2 index, from pass 2",
      "goods[2] = 7",
      "box = 2",
      "ran because",
      "ran because",
      "not written again by line 14",
    ]);
  expect(await shown(".position")()).toEqual(["step 26 of 26"]);
});

test("a click on a cause goes to its step, and the tree stays", async () => {
  await view().locator(".cause", { hasText: "first belt = 14" }).click();
  await expect.poll(line).toBe("11:3");
  await expect.poll(shown(".position")).toEqual(["step 13 of 26"]);
  expect(await shown(".here .fact")()).toEqual(["first belt = 14"]);
  expect(await shown(".queue .box")()).toEqual(["8", "24", "14"]);
  const marks = () =>
    vscode.page
      .locator(".view-line", { hasText: "enqueue belt" })
      .locator("span")
      .evaluateAll((all) => all.map((each) => getComputedStyle(each, "::after").content).join());
  await expect.poll(marks).toContain("step 13");
  await screenshot("causes");
});

test("causes unfold and fold, and one click returns to the question", async () => {
  await view().getByRole("button", { name: "Unfold i = 2" }).click();
  await expect.poll(shown(".fact")).toContain("i = 1 from pass 1");
  await view().getByRole("button", { name: "Fold top van = 14" }).click();
  await expect.poll(shown(".fact")).toEqual(["result = 14", "top van = 14"]);
  await view().getByRole("button", { name: "Return to step 26" }).click();
  await expect.poll(shown(".position")).toEqual(["step 26 of 26"]);
});

test("a member deep in a stack has causes of its own, and the tree can be closed", async () => {
  await view().getByRole("button", { name: "van[2] = 8" }).click();
  await expect.poll(shown(".fact")).toContain("goods[0] = 4");
  await view().getByRole("button", { name: "Close" }).click();
  await expect.poll(shown(".fact")).toEqual([]);
});

test("an array can be drawn as bars", async () => {
  await view().getByRole("button", { name: "Bars" }).click();
  const heights = await view()
    .locator(".bar")
    .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().height));
  expect(heights.map((height) => Math.round((12 * height) / heights[1]))).toEqual([4, 12, 7]);
});

test("the next program does not hide the view, though it opens in the view's group", async () => {
  const { page } = vscode;
  await page.locator('[aria-label^="Stop"]').first().click();
  await page.getByRole("tab", { name: "Memory" }).click();
  await vscode.pick("Control+p", "next.imp");
  await page.locator('.editor-group-container.active [aria-label^="Debug IMP Program"]').click();
  await expect.poll(shown(".position")).toEqual(["step 0 of 2"]);
  await expect
    .poll(() => page.locator(".tab.active").allInnerTexts())
    .toEqual(["bug-parcels.limp", "next.imp", "Memory"]);
});

test("the call stack lists the calls, and the variables and the view follow the chosen one", async () => {
  const { page } = vscode;
  await page.locator('[aria-label^="Stop"]').first().click();
  await vscode.pick("F1", "View: Close All Editors");
  await vscode.open("fib.imp");
  await page.locator('.editor-actions [aria-label^="Debug IMP Program"]').click();
  await expect.poll(shown(".position")).toEqual([expect.stringContaining("step 0 of")]);
  await view().locator(".slider").fill("6");
  await page.getByRole("tab", { name: /^Run and Debug/ }).click();
  const frames = page.locator(".debug-call-stack .stack-frame .label");
  await expect
    .poll(async () => (await frames.allInnerTexts()).slice(1))
    .toEqual(["fib(k = 3)", "fib(k = 4)", "fib(k = 5)", "the program"]);
  await frames.nth(2).click();
  await expect.poll(shown(".frame.chosen .heading .name")).toEqual(["fib(k = 4)"]);
  await expect.poll(firstVariable).toMatch(/^k =\s*4$/);
  await expect.poll(() => page.locator(".view-line", { hasText: "function fib" }).innerText()).toMatch(/k\s=\s4/);
  await screenshot("calls");
});

test("the call tree folds, and a click goes to a call", async () => {
  await view().getByRole("button", { name: "Call tree" }).click();
  const calls = (name) => view().locator(".call", { hasText: name });
  await calls("fib(k = 4)").locator(".twist").click();
  await expect.poll(() => calls("fib(k = 3)").count()).toBe(1);
  await calls("fib(k = 3)").locator(".fact").click();
  await expect.poll(shown(".frame .heading .name")).toEqual(["the program", "fib(k = 5)", "fib(k = 3)"]);
  await expect.poll(firstVariable).toMatch(/^k =\s*3$/);
  await screenshot("call tree");
});
