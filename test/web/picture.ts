// Takes docs/page.png, the README's picture of the page.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/chromium.ts";
import { example, impdb, ROOT, removeScratch, SCRATCH } from "../support/command.ts";

impdb(["page", example("bug-power.imp"), "--output", "picture.html"]);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
await page.goto(pathToFileURL(join(SCRATCH, "picture.html")).href);
await page.getByRole("button", { name: "Find a failing input", exact: true }).click();
await page.locator(".suspects button").first().waitFor();
await page.locator(".cause", { hasText: "p * e" }).hover();
await page.screenshot({ path: join(ROOT, "docs/page.png"), animations: "disabled" });
await browser.close();
removeScratch();
