// What VS Code gets from the language server, and its values inside a procedure. The tests run in order.

import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { file, SCRATCH } from "../support/command.ts";
import { installEditors } from "./install.ts";
import { openVsCode } from "./workbench.ts";

const PROGRAM = `function twice(n) {
  return n * 2
};
function other(n) { return n - 1 };
total := 21;
n := twice(totl);
print other(n) + total
`;

let vscode;
let page;

beforeAll(async () => {
  installEditors();
  file("language/calls.imp", PROGRAM);
  vscode = await openVsCode(join(SCRATCH, "language"), ["--disable-workspace-trust"]);
  page = vscode.page;
});

afterAll(() => vscode?.close());
afterEach(({ task }) => task.result.state === "fail" && vscode.screenshot(`failed ${task.name}`));

const line = (text) => page.locator(".editor-instance .view-line", { hasText: text }).first();
const word = (text, pattern) => line(text).locator("span > span", { hasText: pattern }).first();
const position = () => page.locator(".statusbar-item", { hasText: /Ln \d/ }).innerText();
const spaced = async (locator) => (await locator.innerText()).replace(/\s+/g, " ");

test("a quick fix mends a misspelt name", async () => {
  await vscode.open("calls.imp");
  await page.locator(".squiggly-warning").first().waitFor();
  await word("twice(totl)", /^totl$/).click();
  await page.locator(".lightBulbWidget, .codicon-gutter-lightbulb-auto-fix").first().waitFor();
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget .monaco-list-row", { hasText: "Replace `totl` with `total`" }).waitFor();
  await vscode.screenshot("quick fix");
  await page.keyboard.press("Enter");
  await line("twice(total)").waitFor();
  await expect.poll(() => page.locator(".squiggly-warning").count()).toBe(0);
});

test("F12 goes from a call to its procedure, and the outline lists the procedures", async () => {
  await word("print other", /^other$/).click();
  await page.keyboard.press("F12");
  await expect.poll(position).toContain("Ln 4, Col 10");
  await page.keyboard.press("Control+Shift+O");
  const listed = () => page.locator(".quick-input-list .label-name").allInnerTexts();
  await expect.poll(async () => (await listed()).map((each) => each.trim())).toEqual(["twice", "other"]);
  await page.keyboard.press("Escape");
});

test("inside a procedure, values show for its own variables, and not for others of the same name", async () => {
  await line("return n * 2").click();
  await page.keyboard.press("F9");
  await page.keyboard.press("F5");
  await expect.poll(() => spaced(line("return n * 2"))).toContain("n = 21");
  expect(await spaced(line("function other"))).not.toContain("n = ");
  expect(await spaced(line("n := twice"))).not.toContain("n = ");
  await word("return n * 2", /^\*$/).hover();
  await expect.poll(() => page.locator(".debug-hover-widget .value:visible").allInnerTexts()).toEqual(["42"]);
  await vscode.screenshot("in a procedure");
  await page.keyboard.press("Shift+F5");
});

test("a text that was never saved is checked", async () => {
  await vscode.pick("F1", "New Untitled Text File");
  await page.locator(".tab.active", { hasText: "Untitled" }).waitFor();
  await vscode.pick("F1", "Change Language Mode");
  await vscode.pick("End", "KLIMP");
  await page.locator(".statusbar-item", { hasText: "KLIMP" }).waitFor();
  await page.keyboard.type("int x = ;");
  await page.locator(".squiggly-error").waitFor();
});
