// The path from a program to its fault: endless loops, claims, inputs, specs, and the search for a failing input.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { linkTo, open, PHONE, person, visit, written } from "./browser.ts";

const badges = (page) => page.locator(".claim").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

test("an endless loop stops the run, says what repeats, and offers why", async () => {
  const page = await open(example("bug-search.imp"));
  await page.type("c");
  await page.says(".fault", "the loop on line 7 never ends");
  await page.says(".story .detail", "leaves lo at 6");
  await page.button("why it repeats").click();
  await page.says(".cause", "lo := mid");
});

test("a loop that drifts is described when it is paused", async () => {
  const page = await open(file("drift.imp", "n := 1; i := 0; while i != n do i := i + 2"));
  await page.type("c");
  await page.button("Pause").click();
  await page.says(".story .detail", "by 2");
});

test("a cause names the test that let it run, and a click goes there", async () => {
  const page = await open(file("decided.imp", "x := 1;\nif x > 0 then y := 1 else y := 2"));
  await page.type("cyy\n");
  await page.locator(".cause", { hasText: "ran because" }).click();
  await page.isAt(2);
});

test("each claim is marked as the run reaches it, and a variant shows its value", async () => {
  const text = "n := 2;\n@invariant n > 0\n@variant n\nwhile n > 0 do n := n - 1 end\n@ensures n = 0";
  const page = await open(file("claims.imp", text));
  await expect.poll(() => badges(page)).toEqual(Array(3).fill("not yet reached"));
  await page.type("nnn");
  await expect.poll(() => badges(page)).toEqual(["✓ holds", "✓ holds · now 1", "not yet reached"]);
  await page.type("c");
  await page.says(".fault", "pass 2 of the loop on line 4 breaks its invariant");
  expect((await badges(page))[0]).toBe("✗ broken");
  expect(await page.program()).toBe(text);
  await page.says(".keyword", "@invariant");
});

test("a list under Given replaces the data written in, and a link carries it", async () => {
  const page = await open(file("list.limp", "@input a\narray a = [1];\nint n = length a;"));
  await page.getByLabel("Given").fill("a = [3, 1, 2]");
  await page.type("\nc");
  await page.shows(".box", ["3", "3", "1", "2"]);
  const link = await page.link();
  await (await visit(link)).shows(".box", ["3", "3", "1", "2"]);
});

test("an exercise finds the failing input, opens its causes, and passes once it is mended", async () => {
  const spec = file("largest.imp", "@input a, b\n@output m\nif a < b then m := b else m := a");
  const address = written(file("answer.imp", "if a < b then m := a else m := a"), "--spec", spec);
  const page = await visit(address);
  await page.button("Spec").click();
  expect(await page.getByRole("textbox", { name: "Spec" }).inputValue()).toBe(readFileSync(spec, "utf8"));
  await page.key("Escape");
  await page.button("Find a failing input").click();
  await page.says(".notice", "fails on");
  await page.says(".cause", "m := a");
  const [given, fault] = [await page.getByLabel("Given").inputValue(), await page.texts(".fault")];
  expect(given).toMatch(/^a=-?\d, b=-?\d$/);

  const link = new URL(await page.link());
  expect(link.hash).toMatch(/^#v3=/);
  await (await visit(written() + link.hash)).shows(".fault", fault);

  await page.write("if b > a then m := b else m := a");
  await page.type("i");
  await page.says(".notice", "no failure in");
  await page.button("Open").click();
  await page.locator("input[type=file]").setInputFiles(file("mine.imp", "m := a + b"));
  await page.shows("header .file", ["mine.imp"]);
  await page.type("i");
  await page.says(".notice", "fails on");
});

test("a warning about a missing input leaves the editor once a search has given it", async () => {
  const page = await open(file("unset.imp", "x := 6 / (n - 2)"));
  await page.shows(".cm-lintRange-warning", ["n"]);
  await page.type("i");
  await page.says(".notice", "fails on n = 2");
  await page.shows(".cm-lintRange-warning", []);
});

test("on a phone the search is among the actions that the start offers", async () => {
  const page = await open(example("bug-power.imp"), PHONE);
  await page.button("find a failing input").tap();
  await page.says(".fault", "breaks its invariant");
});

test("read takes the values under Read, asks when none is left, and a reload keeps the answer", async () => {
  const page = await visit(written(file("reads.imp", "read a;\nread b;\nprint a + b"), "--read", "3"), await person());
  await page.type("c");
  await page.getByLabel("a value to read into b").waitFor();
  await page.type("4\n");
  await page.shows(".output pre", ["7"]);
  await page.reload();
  await page.shows(".output pre", ["7"]);
  await page.getByRole("textbox", { name: "Read", exact: true }).fill("10, 20");
  await page.key("Enter");
  await page.shows(".output pre", ["30"]);
});

test("a change of the text keeps the run's place, and says which edits it drops", async () => {
  const page = await open(file("place.imp", "i := 0;\nwhile i < 9 do\n  i := i + 1"));
  await page.type(":goto 8\nj := 1\n");
  await page.locator(".cm-line").first().click();
  await page.type(" skip;");
  await page.isAt(9);
  await page.says(".notice", "j := 1");
  await page.write("i := 0; skip;\nwhile i < 9 do\n  i := i + 2");
  await page.says(".story", "6 + 2");
  await page.isAt(9);
  await page.write("while true do k := k + 1");
  await page.isAt(0);
});

test("a line's runs can be filtered, and earlier ones reached", async () => {
  const page = await open(file("runs.imp", "while i < 100 do\n  i := i + 1"));
  await page.type("c");
  await page.locator(".runs", { hasText: "100×" }).click();
  await page.says(".row", "step 200");
  const listed = await page.locator(".row").count();
  await page.button("Earlier runs").click();
  await expect.poll(() => page.locator(".row").count()).toBeGreaterThan(listed);
  await page.getByLabel("Line", { exact: true }).fill("2 if i < 2");
  await page.key("Enter");
  await page.shows(".row > .kind", ["step 2", "step 4"]);
});

test("a page opens at the step or the line that its author chose", async () => {
  const program = file("lecture.imp", "i := 0;\nwhile i < 9 do\n  i := i + 1");
  await (await visit(written(program, "--at", "7"))).isAt(7);
  const page = await visit(written(program, "--break", "3"));
  await page.isAt(2);
  expect(await page.breakpointLines()).toEqual([3]);
});

const withSpec = (text, spec) =>
  visit(written() + linkTo({ name: "p.imp", text, spec: { name: "spec.imp", text: spec } }));

test("a faulty spec judges nothing, and a spec's warnings stand beside it", async () => {
  const faulty = await withSpec("s := n", "@input n\n@output s\nsum := n");
  await faulty.says(".problem.error", "the solution never sets it");
  expect(await faulty.button("Find a failing input").isDisabled()).toBe(true);
  const doubtful = await withSpec("s := n", "@input n\n@output s\ns := n + typo");
  await doubtful.button("Spec").click();
  await doubtful.says("dialog .problem", "nothing sets typo");
});

test.each([
  ["undecided", "s := 0; while n > 0 do n := n + 1", "@input n\n@output s\n@requires n >= 0\n@ensures s = 0"],
  ["1 of 2 cases", "s := n", "@input n\n@case n=1 -> s=1\n@case n=3 -> s=6"],
])("a search on the page can say: %s", async (verdict, text, spec) => {
  const page = await withSpec(text, spec);
  await page.type("i");
  await page.says(".notice", verdict);
});
