import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open, person, visit, written } from "./browser.ts";

const FACTORIAL = "f := 1; i := 1; while (i <= 25) do { f := f * i; i := i + 1 }";
/** IMP makes it 5, and IMP::TER 9. */
const CONTESTED = "x := 10 - 3 - 2;";

const isReadAs = (page, name) => page.shows("[aria-label=Dialect] :checked", [name]);

async function endsWith(page, values) {
  await page.button("To the end").click();
  await page.shows(".scalar .box", values);
}

test("a new program is IMP if IMP can read it, for a link's recipient too", async () => {
  const page = await open();
  await page.button("Write a new one").click();
  await page.write(FACTORIAL);
  await page.button("To the end").click();
  await page.says(".memory", "15511210043330985984000000");
  await page.write("x := 10 - 3 - 2 + unset");
  await endsWith(page, ["5"]);
  await page.reload();
  await isReadAs(page, "IMP (detected)");
  await (await visit(await page.link())).shows(".scalar .box", ["5"]);
});

test("a file that two dialects read differently is refused until a click chooses one", async () => {
  for (const [name, value] of Object.entries({ IMP: "5", "IMP::TER": "9" })) {
    const page = await open(file("sum.txt", CONTESTED));
    await page.button(`Read it as ${name}`).click();
    await endsWith(page, [value]);
  }
});

test("a draft that an earlier version read as IMP::TER offers that in one click, and keeps its setup", async () => {
  const page = await open();
  const text = "for (i := 0; i < 2; i++) {\n  x := i\n}";
  const work = { name: "program.imp", text, dialect: null, breakpoints: [{ line: 2 }], step: 2 };
  const draft = { version: 1, id: "old", page: "", fromLink: false, saved: 1, work };
  await page.evaluate((stored) => localStorage.setItem("impdb.draft.old", stored), JSON.stringify(draft));
  const later = await visit(written(), page.context());
  await later.button("Read it as IMP::TER").click();
  await later.isAt(2);
  await later.reload();
  await isReadAs(later, "IMP::TER");
  expect(await later.breakpointLines()).toEqual([2]);
});

test("what is pasted over an example is detected again", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.write(readFileSync(example("bug-parcels.limp"), "utf8"));
  await page.says(".kept", "Draft kept");
  await page.shows("header .file", ["bubble-sort.limp"]);
  await page.write(FACTORIAL);
  await isReadAs(page, "IMP (detected)");
  await page.shows(".problem.error", []);
  await page.write(readFileSync(example("gcd.shr"), "utf8"));
  await isReadAs(page, "Shrimp (detected)");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.button("Save").click()]);
  expect(saved.suggestedFilename()).toBe("program.shr");
});

test("a dialect that was chosen stays, and a click takes the one that fits", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.getByLabel("Dialect").selectOption("LIMP");
  await page.write(FACTORIAL);
  await page.button("Read it as IMP").waitFor();
  expect((await page.texts(".problems")).join()).not.toContain("extension");
  await page.button("Read it as IMP").click();
  await isReadAs(page, "IMP");
  await page.shows(".problem", []);
});

test("given values that make no sense are said to be unused, by the link too", async () => {
  const page = await visit(written(file("given.imp", "x := M + N"), "--set", "M=1"), await person());
  await page.getByLabel("Given").fill("M=4, N=");
  await page.button("Link to this step").click();
  await page.says("dialog [role=status]", "the given M=1,");
  await page.says("dialog .given-trouble", "Given is not used: N= is not a name and a value");
  await page.key("Escape");
  await page.says(".code .given-trouble", "The run still starts with M=1.");
  await page.getByLabel("Given").fill("M=4, N=2");
  await page.key("Enter");
  await page.shows(".given-trouble", []);
  await endsWith(page, ["4", "2", "6"]);
});

test("a new program's errors are IMP's, unless another dialect reads further", async () => {
  const page = await open();
  await page.button("Write a new one").click();
  await page.write("stack s;\npush s 1;\npush s ;");
  await page.says(".problem.error", "line 3");
  await isReadAs(page, "LIMP (detected)");
  await page.write("x := 1; y := ");
  await isReadAs(page, "IMP (detected)");
});
