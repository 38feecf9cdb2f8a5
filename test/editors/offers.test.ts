// What VS Code offers with one click: a dialect, and a check of the proof. The tests run in order.

import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { file, SCRATCH } from "../support/command.ts";
import { installEditors } from "./install.ts";
import { openVsCode } from "./workbench.ts";

const FOR_LOOP = "for (i := 0; i < 1; i++) { x := n }\n";
const LAUNCH = {
  type: "imp",
  request: "launch",
  name: "Relative",
  program: "./sub/../relative.imp",
  stopOnEntry: true,
};

let vscode;
let page;

beforeAll(async () => {
  installEditors();
  file(
    "offers/weak.imp",
    "@input n\n@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant true\nwhile i < n do i := i + 1 end\n",
  );
  for (const name of ["lens.imp", "relative.imp"]) file(`offers/${name}`, FOR_LOOP);
  file("offers/.vscode/launch.json", JSON.stringify({ configurations: [LAUNCH] }));
  vscode = await openVsCode(join(SCRATCH, "offers"), ["--disable-workspace-trust"]);
  page = vscode.page;
});

afterAll(() => vscode?.close());
afterEach(({ task }) => task.result.state === "fail" && vscode.screenshot(`failed ${task.name}`));

test("a click above an error chooses the dialect that it names", async () => {
  await vscode.open("lens.imp");
  const lens = page.locator(".codelens-decoration a", { hasText: "Read as IMP::TER" });
  await lens.waitFor();
  await vscode.screenshot("dialect");
  await lens.click();
  await page.locator(".statusbar-item", { hasText: "IMP::TER" }).waitFor();
  await expect.poll(() => page.locator(".squiggly-error").count()).toBe(0);
});

test("a launch with a relative program asks for its dialect, and takes the status bar's inputs", async () => {
  await vscode.open("relative.imp");
  await page.locator(".statusbar-item", { hasText: "Inputs:" }).click();
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Given values" }).click();
  await page.locator(".quick-input-message", { hasText: "starts with" }).waitFor();
  await page.keyboard.type("n=37\n");
  await page.locator(".statusbar-item", { hasText: "n=37" }).waitFor();
  await page.keyboard.press("F5");
  const choice = page.locator(".monaco-dialog-box .monaco-button", { hasText: "Read as IMP::TER" });
  await choice.waitFor();
  await vscode.screenshot("dialect at launch");
  await choice.click();
  await expect.poll(() => page.locator(".debug-variables").innerText()).toContain("37");
  await page.keyboard.press("Shift+F5");
});

test("a search that finds nothing offers to check the proof", async () => {
  await vscode.open("weak.imp");
  await vscode.pick("F1", "Find a Failing Input");
  const offer = page.locator(".notification-toast .monaco-button", { hasText: "Check the proof" });
  await offer.waitFor();
  await vscode.screenshot("proof offered");
  await offer.click();
  await expect.poll(() => page.locator(".exception-widget .description").innerText()).toContain("the proof fails");
  await vscode.screenshot("proof");
});
