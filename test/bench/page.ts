// The page in Chromium: how soon it opens, and paints a step.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/chromium.ts";
import { example, file, impdb, ROOT, SCRATCH } from "../support/command.ts";
import { median, ms, race, table, within } from "./measure.ts";

const MILLION = "array a[1000000];\nint i = 1;\nwhile (i < 1000000) {\n  a[i] = a[i - 1] + i;\n  i = i + 1;\n}\n";
const STEPS = 30;

/** Opens a program's page in a browser profile of its own, and measures something there. */
async function inPage(browser, program, measure) {
  const path = join(SCRATCH, "bench.html");
  impdb(["page", program, "--output", path]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript({ path: join(ROOT, "test/bench/pageProbe.js") });
  // A new window keeps the browser busy for a moment, which is not the page's doing.
  await page.waitForTimeout(2000);
  await page.goto(pathToFileURL(path).href);
  const opened = await page.evaluate("painted");
  const press = async (key) => {
    await page.keyboard.press(key);
    return page.evaluate("painted");
  };
  try {
    return await measure({ page, opened, press });
  } finally {
    await page.close();
  }
}

/** The median of some steps forward from `from`, and of as many back. */
async function steps({ page, press }, from) {
  await page.keyboard.type(`g${from}`);
  await press("Enter");
  const cells = [];
  for (const key of "nN") {
    const samples = [];
    for (let count = 0; count < STEPS; count++) {
      // Keys come at any moment between two frames.
      await page.waitForTimeout(40 + ((7 * count) % 17));
      samples.push((await press(key)).time);
    }
    cells.push(within(median(samples), 30, ms));
  }
  return cells;
}

export async function page() {
  const browser = await launchChromium();
  const sort = example("bubble-sort.limp");
  const { opening } = await race({ opening: () => inPage(browser, sort, ({ opened }) => opened.time) });
  table(
    ["Program", "Step (30 ms)", "Step back (30 ms)"],
    [
      ["bubble sort", ...(await inPage(browser, sort, (open) => steps(open, 10)))],
      ["a million cells", ...(await inPage(browser, file("million.limp", MILLION), (open) => steps(open, 1_500_000)))],
    ],
  );
  console.log(
    `In Chromium ${browser.version()}, opening to the first step (1000 ms) takes ${within(opening, 1000, ms)}.`,
  );
  await browser.close();
}
