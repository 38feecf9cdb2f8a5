// All that a person has set up stays: the spec, breakpoints, inputs, edits and answers.

import { expect, test } from "vitest";
import { file } from "../support/command.ts";
import { open, person, visit, written } from "./browser.ts";

const exercise = (name, ensures) =>
  written(file(name, ""), "--spec", file("spec.imp", `// Double it.\n@input n\n@output d\n@ensures ${ensures}\n`));

const given = (page) => page.getByLabel("Given").inputValue();

async function give(page, text) {
  await page.getByLabel("Given").fill(text);
  await page.key("Enter");
}

test("an exercise opens on its task, and a corrected spec judges the student's text", async () => {
  const context = await person();
  const page = await visit(exercise("double.imp", "d = 3 * n"), context);
  await page.says(".task pre", "Double it. @input n @output d @ensures d = 3 * n");
  await page.shows(".problem, .fault", []);
  await page.write("d := n + n");
  await page.type("i");
  await page.says(".notice", "fails on");
  const address = exercise("double.imp", "d = 2 * n");
  await page.reload();
  for (const tab of [page, await visit(address, context)]) {
    await expect.poll(tab.program).toBe("d := n + n");
    await tab.type("i");
    await tab.says(".notice", "no failure");
  }
});

test("a spec that is off is said to be, by the search too, and can be turned on again", async () => {
  const page = await visit(exercise("off.imp", "d = 2 * n"));
  await page.write("d := n");
  await page.button("Spec").click();
  await page.button("Run without it").click();
  await page.type("i");
  await page.says(".notice", "the spec is off");
  await page.reload();
  await page.button("Spec is off").click();
  await page.button("Run with it").click();
  await page.type("i");
  await page.says(".notice", "fails on");
});

test("a look at another exercise's draft leaves each page its own", async () => {
  const context = await person();
  const addresses = { "d := 1": exercise("one.imp", "d = 1"), "d := 2": exercise("two.imp", "d = 2") };
  let page;
  for (const [text, address] of Object.entries(addresses)) {
    page = await visit(address, context);
    await page.write(text);
    await page.says(".kept", "Draft kept");
  }
  await page.type("o");
  await page.getByRole("button", { name: "d := 1" }).click();
  await page.type("n");
  await page.reload();
  await page.isAt(1);
  expect(await page.program()).toBe("d := 1");
  for (const [text, address] of Object.entries(addresses)) {
    expect(await (await visit(address, context)).program()).toBe(text);
  }
});

const OWN = "int x = n;\r\nint y = x + 1;\r\n";

async function withOwnFile(context) {
  const page = await visit(written(), context);
  await page.locator("input[type=file]").setInputFiles(file("own.txt", OWN));
  await page.shows("header .file", ["own.txt"]);
  await page.lineNumber(2).click();
  await give(page, "n=4");
  await page.says(".kept", "Draft kept");
  return page;
}

test("breakpoints and Given on an opened file outlast its tab", async () => {
  const context = await person();
  await (await withOwnFile(context)).close();
  const page = await visit(written(), context);
  expect([await page.breakpointLines(), await given(page)]).toEqual([[2], "n=4"]);
});

test("a paste that is undone, or is one's own program with a typo, keeps the name, the line ends and Given", async () => {
  const page = await withOwnFile(await person());
  await page.write("a := 1; b := m");
  await give(page, "m=9");
  await page.type("e");
  await page.key("Control+Z");
  await page.shows("header .file", ["own.txt"]);
  expect([await page.breakpointLines(), await given(page)]).toEqual([[2], "n=4"]);
  const typo = OWN.replace("+ 1;", "+ ;");
  await page.write(typo);
  await page.says(".problem.error", "line 2");
  expect(await page.download(() => page.key("Control+s"))).toEqual(["own.txt", Buffer.from(typo)]);
  expect([await page.breakpointLines(), await given(page)]).toEqual([[2], "n=4"]);
});

test("a click beside a brace deletes no breakpoint, and a dot says when its condition is dead", async () => {
  const text = "int i = 0;\nwhile (i < 3) {\n  i = i + 1;\n}\nint z = i;";
  const page = await open(file("brace.limp", text));
  await page.type(":break 5 if i > 1\n");
  await page.lineNumber(4).click();
  await page.says(".notice", "on line 5, has a breakpoint already");
  await page.lineNumber(4).click({ button: "right" });
  expect(await page.getByLabel("Condition").inputValue()).toBe("i > 1");
  await page.key("Escape");
  for (const [line, renamed] of text.replace(/\bi\b/g, "k").split("\n").entries()) {
    await page.locator(".cm-line").nth(line).click();
    await page.key("Shift+Home");
    await page.paste(renamed.trim());
  }
  await page.says(".problems", "The breakpoint on line 5 cannot work");
  expect(await page.locator(".breakpoint.dead").getAttribute("title")).toContain("if i > 1 cannot work");
});

test("Causes, Plot and Runs each keep their answer", async () => {
  const page = await open(file("kept.imp", "while i < 3 do\n  i := i + 1"));
  await page.type("cyi\n");
  await page.button("Plot it").click();
  await page.locator(".runs", { hasText: "3×" }).click();
  for (const [name, selector] of Object.entries({ Causes: ".cause", Plot: ".chart", Runs: ".row" })) {
    await page.getByRole("tab", { name }).click();
    await page.locator(selector).first().waitFor();
  }
});

test("the slider reaches the end of a run of more than 20,000 steps", async () => {
  const page = await open(file("long.imp", "while i < 30000 do i := i + 1"));
  const slider = page.getByRole("slider");
  const { width, height } = await slider.boundingBox();
  await slider.click({ position: { x: width - 2, y: height / 2 } });
  await page.isAt(60001);
  await expect.poll(() => slider.getAttribute("max")).toBe("60001");
});

test("the proof check is offered, and the state that it makes is called that, also after a reload", async () => {
  const text = "@input n\n@requires n >= 0\ni := 0;\n@invariant true\nwhile i < n do i := i + 1 end\n@ensures i = n";
  const page = await open(file("weak.imp", text));
  await page.type("i");
  await page.button("check the proof").click();
  await page.says(".edits", "a state that the proof check made");
  await page.says(".fault", "the proof fails");
  const story = await page.texts(".fault");
  await page.reload();
  await page.says(".edits", "a state that the proof check made");
  await page.shows(".fault", story);
  expect((await page.texts("main")).join()).not.toMatch(/your edit|by hand/);
});
