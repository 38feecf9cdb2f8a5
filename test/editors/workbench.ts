// Starts VS Code, as code-server with the packaged extension, and opens a folder in Chromium.

import { execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { ENV, file, ROOT, SCRATCH } from "../support/command.ts";
import { CODE_SERVER } from "./install.ts";

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.tree.enableStickyScroll": false,
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "security.workspace.trust.startupPrompt": "never",
  "debug.toolBarLocation": "docked",
  "debug.internalConsoleOptions": "neverOpen",
};

const SERVER_FLAGS = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy";

/** The box may lose the focus to a view that is closing, or not list a new file yet. Opening it again mends both. */
async function pick(page, key, text) {
  const found = page.locator(".quick-input-list .monaco-list-row.focused", { hasText: text });
  let tries = 0;
  const tried = async () => {
    if (tries++ > 0) await page.keyboard.press("Escape");
    await page.keyboard.press(key);
    await page.locator(".quick-input-box input:focus").waitFor({ timeout: 5000 });
    await page.keyboard.insertText(text);
    await found.waitFor({ timeout: 5000 });
    return true;
  };
  await expect.poll(tried).toBe(true);
  await page.keyboard.press("Enter");
}

export async function openVsCode(folder, flags = []) {
  file("user/User/settings.json", JSON.stringify(SETTINGS));
  const args = [CODE_SERVER, "--user-data-dir", join(SCRATCH, "user"), "--extensions-dir", join(SCRATCH, "extensions")];
  const env = { ...ENV, HOME: SCRATCH, XDG_CONFIG_HOME: SCRATCH, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...args, "--install-extension", join(ROOT, "impdb.vsix")], { env });

  const server = spawn(process.execPath, [...args, ...SERVER_FLAGS.split(" "), ...flags], { env, detached: true });
  const url = await new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (data) => {
      log += data;
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(log);
      if (found) resolve(found[0]);
    });
    server.on("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1400, height: 760 } });
  await page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
  await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 120_000 });
  return {
    page,
    pick: (key, text) => pick(page, key, text),
    async open(name) {
      await page.keyboard.press("Control+Shift+E");
      await page.getByRole("treeitem", { name }).dblclick();
      await page.locator(".tab.active", { hasText: name }).waitFor();
      // The editor's buttons are drawn again while the extension starts, and a click meanwhile may be lost.
      await page.locator(".statusbar-item", { hasText: "Inputs:" }).waitFor();
    },
    /** Saves a picture if SCREENSHOTS names a folder. */
    async screenshot(name) {
      const folder = process.env.SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}.png`), animations: "disabled" });
    },
    async close() {
      await browser.close();
      process.kill(-server.pid);
    },
  };
}
