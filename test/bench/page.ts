// The page in Chromium: how soon it opens, paints a step, and finishes a long run.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/chromium.ts";
import { example, file, IMPDB, impdb, ROOT, SCRATCH } from "../support/command.ts";
import { median, ms, race, table, times, wholeProcess, within } from "./measure.ts";

const COLLATZ = join(ROOT, "test/bench/collatz.limp");
const MILLION = "array a[1000000];\nint i = 1;\nwhile (i < 1000000) {\n  a[i] = a[i - 1] + i;\n  i = i + 1;\n}\n";
const STEPS = 60;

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

/** The median and the slowest of some steps forward from `from`, and of as many back. */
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
    cells.push(within(median(samples), 30, ms), ms(Math.max(...samples)));
  }
  return cells;
}

export async function page() {
  const browser = await launchChromium();
  const sort = example("bubble-sort.limp");
  const { steps: last } = JSON.parse(impdb(["run", COLLATZ, "--json"]).stdout);
  const { opening, inBrowser, byCommand } = await race({
    opening: () => inPage(browser, sort, ({ opened }) => opened.time),
    inBrowser: () =>
      inPage(browser, COLLATZ, async ({ press }) => {
        const { time, step } = await press("c");
        if (step !== last) throw new Error(`the page stopped at step ${step}, not ${last}`);
        return time;
      }),
    byCommand: wholeProcess(process.execPath, [IMPDB, "run", COLLATZ], "result = 350"),
  });
  table(
    `The page, in Chromium ${browser.version()}`,
    ["Opening to the first step (1000 ms)", "collatz to its end", "`impdb run`", "Ratio (2×)"],
    [[within(opening, 1000, ms), ms(inBrowser), ms(byCommand), within(inBrowser / byCommand, 2, times)]],
  );
  table(
    "The page: a key to its paint",
    ["Program", "Step (30 ms)", "Slowest", "Step back (30 ms)", "Slowest"],
    [
      ["bubble sort", ...(await inPage(browser, sort, (open) => steps(open, 10)))],
      ["a million cells", ...(await inPage(browser, file("million.limp", MILLION), (open) => steps(open, 1_500_000)))],
    ],
  );
  await browser.close();
}
