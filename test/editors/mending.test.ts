// A student's path in VS Code, with no launch.json: give inputs, find a failing one, see why, and mend.
// The tests run in order. With SCREENSHOTS set to a folder, pictures are saved there; failure.png is docs/vscode.png.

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
  for (const name of ["bug-power.imp", "bug-search.imp"]) file(`course/${name}`, readFileSync(example(name)));
  file("course/down.imp", "while n > 0 do n := n - 1 end\n");
  vscode = await openVsCode(join(SCRATCH, "course"), ["--disable-workspace-trust"]);
  page = vscode.page;
});

afterAll(() => vscode?.close());
afterEach(({ task }) => task.result.state === "fail" && vscode.screenshot(`failed ${task.name}`));

const inputs = () => page.locator(".statusbar-item", { hasText: "Inputs:" });
const exception = () => page.locator(".exception-widget .description");
const view = () => page.frameLocator("iframe.webview").frameLocator("#active-frame");
const press = (title) => page.locator(`.editor-actions [aria-label^="${title}"]`).click();

test("a missing input is warned of, and is given from the status bar", async () => {
  await vscode.open("down.imp");
  await page.locator(".squiggly-warning").waitFor();
  await inputs().click();
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Given values" }).click();
  await page.locator(".quick-input-message", { hasText: "starts with" }).waitFor();
  await page.keyboard.type("n=x");
  await page.locator(".quick-input-message", { hasText: "cannot set" }).waitFor();
  await page.locator(".quick-input-box input").fill("n=3");
  await page.locator(".quick-input-message", { hasText: "starts with" }).waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(() => inputs().innerText()).toContain("n=3");
  await page.locator(".squiggly-warning").waitFor({ state: "detached" });
  await press("Run IMP Program");
  await page.locator(".repl .monaco-list-row", { hasText: "n = 0" }).waitFor();
  await page.keyboard.press("Control+J");
});

test("Find a Failing Input stops at the broken invariant, with its causes open", async () => {
  await vscode.open("bug-power.imp");
  // The tab comes first, and for a moment the buttons are still those of the last file.
  await expect.poll(() => inputs().innerText()).toContain("none");
  await page.locator(".view-line", { hasText: "p := p * e" }).waitFor();
  await press("Find a Failing Input");
  await expect.poll(() => exception().innerText()).toContain("breaks its invariant");
  await expect
    .poll(() => view().locator(".cause").allInnerTexts())
    .toContainEqual(expect.stringContaining("p := p * e"));
  await expect.poll(() => inputs().innerText()).toMatch(/b=.*e=/);
});

test("the faulty line is marked, a key goes to its run, and a link shows the change but does not make it", async () => {
  await expect.poll(() => view().locator(".suspicion").innerText()).toContain("look at line 13");
  const link = (text) => page.locator(".codelens-decoration a", { hasText: text }).first();
  await link("Suspect 1").waitFor();
  await vscode.screenshot("failure");
  await page.keyboard.press("Control+Alt+U");
  await expect.poll(() => page.locator(".statusbar-item", { hasText: /Ln \d/ }).innerText()).toContain("Ln 13,");
  await link("Show the change").click();
  await page.locator(".view-line", { hasText: /^\+.*p\s:=\sp\s\*\sb/ }).waitFor();
  await vscode.screenshot("change");
  expect(await page.locator(".tab.dirty").count()).toBe(0);
  expect(readFileSync(join(SCRATCH, "course/bug-power.imp"))).toEqual(readFileSync(example("bug-power.imp")));
  await page.getByRole("tab", { name: "Change.diff" }).click({ button: "middle" });
});

test("after the mend, the same button finds no failure", async () => {
  await page.locator(".view-line", { hasText: "p := p * e" }).click({ position: { x: 30, y: 8 } });
  for (const key of ["End", "ArrowLeft", "Backspace", "b", "Escape"]) await page.keyboard.press(key);
  await expect.poll(() => page.locator(".codelens-decoration a").count()).toBe(0);
  await press("Find a Failing Input");
  const notices = () => page.locator(".notification-toast").allInnerTexts();
  await expect
    .poll(notices)
    .toEqual(
      expect.arrayContaining([
        expect.stringContaining("no failure in 2,000 inputs"),
        expect.stringContaining("Check the proof"),
      ]),
    );
  await vscode.screenshot("mended");
});

test("F5 stops at a loop that never ends", async () => {
  await vscode.open("bug-search.imp");
  await page.keyboard.press("F5");
  await expect.poll(() => exception().innerText()).toContain("leaves lo at 6");
  await view().getByRole("button", { name: "Why?" }).click();
  await expect
    .poll(() => view().locator(".cause").allInnerTexts())
    .toContainEqual(expect.stringContaining("lo := mid"));
  await vscode.screenshot("endless");
});

test("Restart with a syntax error says so, and the session goes on", async () => {
  file("course/bug-search.imp", "lo := ;\n");
  await page.keyboard.press("Control+Shift+F5");
  await page.locator(".notification-toast", { hasText: "was not restarted" }).waitFor();
  const position = () => view().locator(".position").innerText();
  const before = await position();
  await view().getByRole("button", { name: "Step back" }).click();
  await expect.poll(position).not.toBe(before);
  await vscode.screenshot("not restarted");
});
