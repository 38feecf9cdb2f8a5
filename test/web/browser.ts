// Opens pages that the built command wrote, in a browser, and fails any test in which one errs or makes a request.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import axeCore from "axe-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { launchChromium, launchFirefox } from "../support/chromium.ts";
import { impdb, SCRATCH } from "../support/command.ts";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const DOWNLOADS = join(SCRATCH, "downloads");
const PATIENCE = { timeout: 15_000, interval: 30 };

let browser;
export const troubles = [];

beforeAll(async () => {
  browser = await launchChromium();
});

/** Runs a group of tests in Chromium, and again in Firefox. */
export function inBothBrowsers(tests) {
  describe("in Chromium", tests);
  describe("in Firefox", () => {
    beforeAll(async () => {
      const chromium = browser;
      browser = await launchFirefox(DOWNLOADS);
      return async () => {
        await browser.close();
        browser = chromium;
      };
    });
    tests();
  });
}

afterEach(async () => {
  // A fault in drawing is caught by the page, which then shows only the program's text.
  for (const page of browser.contexts().flatMap((context) => context.pages())) {
    troubles.push(...(await page.locator("body:has(> textarea)").allTextContents()));
  }
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(troubles.splice(0)).toEqual([]);
});

afterAll(() => browser?.close());

/** Runs `impdb page`, and gives the address of what it wrote. */
export function written(program, ...flags) {
  const path = join(SCRATCH, `${basename(program ?? "examples")}.html`);
  expect(impdb(["page", ...(program ? [program] : []), "--output", path, ...flags]).status).toBe(0);
  return pathToFileURL(path).href;
}

export const linkTo = (work) => `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;

/** A browser of somebody's own, with storage of its own. */
export async function person(options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(20_000);
  context.on("weberror", (error) => troubles.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  context.on("request", (request) => request.isNavigationRequest() || troubles.push(`request for ${request.url()}`));
  return context;
}

export async function visit(address, context) {
  const page = await (context ?? (await person())).newPage();
  await page.goto(address);
  await page.locator(".cm-content").waitFor();
  const texts = async (selector) =>
    (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
  const step = async () => Number(await page.locator(".position").getAttribute("data-step"));
  return Object.assign(page, {
    step,
    type: (keys) => page.keyboard.type(keys),
    key: (name) => page.keyboard.press(name),
    button: (name) => page.getByRole("button", { name, exact: true }),
    texts,
    isAt: (expected) => expect.poll(step, PATIENCE).toBe(expected),
    shows: (selector, expected) => expect.poll(() => texts(selector), PATIENCE).toEqual(expected),
    says: (selector, part) => expect.poll(async () => (await texts(selector)).join("\n"), PATIENCE).toContain(part),
    program: async () => (await page.locator(".cm-line").allTextContents()).join("\n"),
    lineNumber: (line) => page.locator(".cm-lineNumbers").getByText(`${line}`, { exact: true }),
    breakpointLines: () =>
      page.locator(".breakpoint").evaluateAll((dots) => dots.flatMap((dot, at) => (dot.matches(".set") ? at + 1 : []))),
    paste: (text) =>
      page.evaluate((text) => {
        const event = new Event("paste", { bubbles: true, cancelable: true });
        document.activeElement.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
      }, text),
    /** The name and the bytes of the file that an action hands over. */
    async download(action) {
      if (browser.browserType().name() === "chromium") {
        const [download] = await Promise.all([page.waitForEvent("download"), action()]);
        return [download.suggestedFilename(), readFileSync(await download.path())];
      }
      // Firefox tells Playwright of no download that a script starts.
      await action();
      const arrived = () => readdirSync(DOWNLOADS).map((name) => [name, readFileSync(join(DOWNLOADS, name))]);
      await expect.poll(() => arrived().map(([, bytes]) => bytes.length > 0), PATIENCE).toEqual([true]);
      const [[name, bytes]] = arrived();
      rmSync(join(DOWNLOADS, name));
      return [name, bytes];
    },
    async write(text) {
      await page.locator(".cm-content").focus();
      await page.keyboard.press("Control+A");
      await page.paste(text);
      await page.keyboard.press("Escape");
    },
    async link() {
      await page.button("Link to this step").click();
      const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
      await page.keyboard.press("Escape");
      await page.locator("dialog").waitFor({ state: "detached" });
      return link;
    },
  });
}

export async function open(program, options) {
  return visit(written(program), await person(options));
}

/** What axe-core has against the page as it now is. */
export async function findings(page, where) {
  await page.evaluate(axeCore.source);
  const { violations } = await page.evaluate(async () => {
    for (const animation of document.getAnimations()) animation.finish();
    return axe.run();
  });
  return violations.flatMap(({ id, impact, nodes }) =>
    nodes.map(({ target, any }) => `${where}: ${impact} ${id} at ${target} ${any[0]?.message ?? ""}`),
  );
}
