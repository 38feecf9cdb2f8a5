import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ACTIONS, actionsOf } from "../../src/session/actions.ts";
import { example, file, impdb } from "../support/command.ts";
import { open, PHONE, visit, written } from "./browser.ts";

test("with no file it offers the examples, and each opens without a problem", async () => {
  const page = await open();
  const names = await page.texts(".choices .kind");
  expect(names.length).toBeGreaterThan(15);
  for (const name of names) {
    await page.getByText(name, { exact: true }).click();
    await page.shows("header .file", [name.split(" ")[0]]);
    await page.shows(".problem.error", []);
    await page.type("n");
    await page.isAt(1);
    await page.type("o");
  }
});

test("the buttons and the keys make the same moves, in both directions", async () => {
  const page = await open(example("bubble-sort.limp"));
  const moves = [
    ["Step", "n", 1],
    ["Continue to a breakpoint", "c", 7],
    ["Step", "ArrowRight", 8],
    ["Step back", "N", 7],
    ["Back to a breakpoint", "C", 0],
    ["Continue to a breakpoint", "c", 7],
    ["Back to before this loop", "F", 6],
    ["Step", "s", 7],
    ["Finish this loop", "f", 46],
    ["Step back", "ArrowLeft", 45],
    ["To the end", "End", 162],
    ["To the start", "Home", 0],
  ];
  await page.lineNumber(9).click();
  await page.shows(".breakpoint.set", [""]);
  for (const by of ["button", "key"]) {
    for (const [label, key, step] of moves) {
      await (by === "key" ? page.key(key) : page.button(label).click());
      await page.isAt(step);
    }
  }
});

test("help opens on the few keys of the path, and one more key shows every action of the table", async () => {
  const page = await open(example("gcd.shr"));
  const visible = () => page.locator("dialog dd:visible").allTextContents();
  await page.type("?");
  expect((await visible()).length).toBeLessThanOrEqual(9);
  await page.key("Enter");
  expect(await visible()).toEqual(expect.arrayContaining(actionsOf("page").map((id) => ACTIONS[id].help)));
});

test("the cursor's line can be run to, and its runs gone through", async () => {
  const page = await open(example("bug-parcels.limp"));
  await page.locator(".cm-line", { hasText: "push van" }).click();
  await page.button("Run to the cursor").click();
  await page.isAt(16);
  await page.type("]]");
  await page.isAt(22);
  await page.type("[");
  await page.isAt(19);
});

test("a stop shows its command, its working, the run counts and what was written", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.getByRole("slider").fill("10");
  await page.shows(".current-command", ["a[i + 1] = held;"]);
  await page.shows(".story .stage", ["a[i + 1] = held", "a[1] = held", "a[1] = 7"]);
  await page.shows(".array .box", ["3", "3", "9", "1", "6", "2", "8", "4"]);
  await page.shows(".cell:has(.written):has(.pointer) s", ["7"]);
  await page.key("End");
  await page.says(".count-gutter", "28×");
});

test("a conditional breakpoint and a watch stop a run, and can be removed", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.type("jjjjjjjBi == 3\n");
  await page.type("c");
  await page.shows('[data-spot="i"]', ["3"]);
  await page.says(".story", "breakpoint 1");
  await page.type("wa[7]\nc");
  await page.says(".story", "watch on a[7]");
  await page.button("Remove watch 2 on a[7]").click();
  await page.button("Remove breakpoint 1 at line 9 if i == 3").click();
  await page.type("c");
  await page.isAt(162);
});

test("play goes on by itself, pauses, and stops at a breakpoint", async () => {
  const page = await open(example("bubble-sort.limp"));
  await page.button("Play").click();
  await expect.poll(page.step).toBeGreaterThan(1);
  await page.key(" ");
  await page.button("Play").waitFor();
  await page.lineNumber(16).click();
  await page.type("+++++ ");
  await page.isAt(46);
  await page.button("Play").waitFor();
});

test("a click on a value gives its causes, and a click on a cause goes to its step", async () => {
  const page = await open(example("bug-parcels.limp"));
  await page.type("c");
  await page.getByRole("button", { name: "result = 14" }).click();
  await page.shows(".fact", [
    "result = 14",
    "top van = 14",
    "first belt = 14",
    "i = 2 index, from pass 2",
    "goods[2] = 7",
    "box = 2",
    "ran because",
    "ran because",
    "not written again by line 14",
  ]);
  await page.locator(".cause", { hasText: "top van = 14" }).hover();
  await page.shows(".lit-command", ["push van first belt;"]);
  await page.locator(".cause", { hasText: "7 * 2" }).click();
  await page.isAt(13);
  await page.button("Unfold i = 2").click();
  await page.says(".causes", "i = 1");
  await page.button("Return to step 26").click();
  await page.button("van[2] = 8").click();
  await page.says(".causes", "goods[0] = 4");
});

test("an error is shown in place and offers its causes; an edit mends it, and drops the answer", async () => {
  const page = await open(example("bug-largest.klimp"));
  await page.type("c");
  await page.shows(".failing-command", ["t[i + 1]"]);
  await page.says(".fault", "index 5 is past the end of t");
  await page.button("why it fails").click();
  await page.says(".causes", "the length of t = 5");
  await page.type(":i = 0\nnothing\nbest + 1\n");
  await page.shows(".transcript pre:not(.typed)", ["i = 0 (was 4)", expect.stringContaining("nothing"), "8"]);
  await page.shows(".fault", []);
  await page.getByRole("tab", { name: "Causes" }).click();
  await page.shows(".causes", []);
});

test("a click on a plot hits a spike of one step in a long run", async () => {
  const text = "int x = 0; int i = 0;\nwhile (i < 20000) { if (i == 10000) { x = 99; x = 0; } i = i + 1; }";
  const page = await open(file("spike.limp", text));
  await page.type("px\n");
  const { x, y, width } = await page.locator(".chart").boundingBox();
  await page.mouse.click(x + width / 2 + 6, y + 3);
  await page.isAt(30_005);
  await page.shows('[data-spot="x"]', ["99"]);
});

test("a slow plot does not take the pane from a question that is being typed", async () => {
  const page = await open(file("slow.limp", "int i = 0;\nwhile (i < 50000000) { i = i + 1; }"));
  await page.type("pi\ncy");
  await page.isAt(100_000_002);
  await page.shows("[role=tab][aria-selected=true]", ["Causes"]);
  await page.type("i\n");
  await page.says(".cause", "50000000");
});

test("a line's count opens its runs, and each leads to its step", async () => {
  const page = await open(example("bug-parcels.limp"));
  await page.type("c");
  await page.locator(".runs", { hasText: "3×" }).first().click();
  await page.shows(".row .stage:last-child", ["enqueue belt 8", "enqueue belt 24", "enqueue belt 14"]);
  await page.locator(".row").nth(1).click();
  await page.isAt(10);
});

test("errors and warnings come as one types, and a breakpoint stays with its line", async () => {
  const page = await open(file("typing.limp", "int a = 1;\nint b = 2;\nint c = 3;\n"));
  await page.lineNumber(3).click();
  await page.locator(".cm-line").first().click();
  await page.type("\nint z = 1 / 0");
  await page.says(".problem.error", "needs a ; at its end");
  expect(await page.button("Step").isDisabled()).toBe(true);
  await page.type(";");
  await page.shows(".cm-lintRange-warning", [expect.stringContaining("0")]);
  await page.key("ArrowLeft");
  await page.key("Backspace");
  await page.type("5");
  await page.key("Escape");
  await page.type("c");
  await page.shows(".current-command", ["int c = 3;"]);
  await page.shows(".keyword", ["int", "int", "int", "int"]);
});

test("a new program takes the keyboard at once, and its dialect is detected", async () => {
  const page = await open();
  await page.button("Write a new one").click();
  await page.locator(".cm-focused").waitFor();
  await page.type("set s = {1};");
  await page.says("[aria-label=Dialect]", "KLIMP (detected)");
  await page.button("Step").click();
  await page.shows(".set .box", ["1"]);
  await page.getByLabel("Dialect").selectOption("Shrimp");
  await page.locator(".problem.error").first().waitFor();
});

test("given values come from the command and from the page, and output follows the step", async () => {
  const page = await visit(written(file("count.imp", "while n > 0 do (print n; n := n - 1)"), "--set", "n=2"));
  await page.type("c");
  await page.shows(".output pre", ["2 1"]);
  await page.getByLabel("Given").fill("n = x");
  await page.key("Enter");
  await page.says(".problem.error", "must be an integer");
  await page.getByLabel("Given").fill("n = 3");
  await page.type("\nc");
  await page.shows(".output pre", ["3 2 1"]);
  await page.type("NNN");
  await page.shows(".output pre", ["3 2"]);
});

const ACCENTED = "/* café – déjà */\r\nint x = 1;\r\n";

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${ACCENTED}`)],
  ["UTF-16", Buffer.from(`\ufeff${ACCENTED}`, "utf16le")],
  ["UTF-16, big end first", Buffer.from(`\ufeff${ACCENTED}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(ACCENTED.replace("–", "\x96"), "latin1"), "/* caf\ufffd \ufffd d\ufffdj\ufffd */"],
])("a file in %s can be chosen or dropped", async (_, buffer, comment = "/* café – déjà */") => {
  const page = await open();
  await page.locator("input[type=file]").setInputFiles({ name: "chosen.txt", mimeType: "text/plain", buffer });
  await page.shows("header .file", ["chosen.txt"]);
  expect(await page.program()).toBe(`${comment}\nint x = 1;\n`);
  await drop(page, "dropped.limp", buffer);
  await page.shows("header .file", ["dropped.limp"]);
  expect(await page.program()).toBe(`${comment}\nint x = 1;\n`);
  await page.shows(".current-command", ["int x = 1;"]);
});

async function drop(page, name, buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([new Uint8Array(bytes)], name));
      return carried;
    },
    [name, [...buffer]],
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

test("a file that is not text is refused, and the program stays", async () => {
  const page = await open(example("gcd.shr"));
  await drop(page, "essay.docx", [0x50, 0x4b, 3, 4, 0]);
  await page.says(".notice", "essay.docx is a binary file");
  expect(await page.program()).toBe(readFileSync(example("gcd.shr"), "utf8"));
});

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.button(button).click()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

test("Save gives the text as it now is", async () => {
  const page = await open(example("factorial.imp"));
  await page.write("x := 1");
  expect(await downloaded(page, "Save")).toEqual(["factorial.imp", "x := 1"]);
});

test("the derivation lights the current step, leads to any other, and gives the command's LaTeX", async () => {
  const page = await open(file("two.imp", "x := 1;\ny := x + 1"));
  await page.getByRole("tab", { name: "Derivation" }).click();
  await page.type("n");
  await page.shows(".lines .lit code", [expect.stringMatching(/^⟨y := x \+ 1, /)]);
  await page.locator(".judgement").last().click();
  await page.isAt(2);
  await page.getByLabel("Style").selectOption("big");
  await page.shows(".proof .lit", [expect.stringMatching(/^⟨x := 1; y := x \+ 1, .*⇓/)]);
  const { stdout } = impdb(["derive", "two.imp", "--format", "latex"]);
  expect(await downloaded(page, "LaTeX")).toEqual(["two.tex", stdout]);
  await page.type(":x := 5\n");
  await page.getByRole("tab", { name: "Derivation" }).click();
  await page.says(".question", "without the edits");
  await page.shows(".lit", []);
});

test("Y answers for the current or failing command, and asks if that reads nothing", async () => {
  const page = await open(file("reads.imp", "a := 2; b := a - 2; c := 1 / b"));
  await page.type("Y");
  await page.locator(".question input:focus").waitFor();
  await page.key("Escape");
  await page.type("nY");
  await page.says(".cause", "a = 2");
  await page.type("cY");
  await page.says(".cause", "b = 0");
});

test("on a phone, the empty Causes sheet offers the variables that it covers", async () => {
  const page = await open(file("covered.imp", "a := 2; b := a + 1"), PHONE);
  await page.button("To the end").tap();
  await page.getByRole("tab", { name: "Causes" }).tap();
  await page.locator(".suggestions").getByRole("button", { name: "b" }).tap();
  await page.says(".cause", "b = 3");
});

test("the table of a loop's passes opens at the current pass, and a row goes to its pass", async () => {
  const page = await open(file("passes.imp", "while i < 200 do\n  (i := i + 1; s := s + i)"));
  await page.type("g301\n");
  await page.isAt(301);
  await page.getByRole("tab", { name: "Loop" }).click();
  await page.shows(".passes thead th", ["pass", "step", "i", "s", "i < 200"]);
  await page.shows(".passes [aria-current=true] > *", ["100", "301", "100", "5050", "true"]);
  await page.getByRole("cell", { name: "4950" }).click();
  await page.isAt(298);
  await page.shows(".passes [aria-current=true] th", ["99"]);
  await page.button("Later passes").click();
  await page.button("Pass 151, at step 454").press("Enter");
  await page.isAt(454);
  await page.button("Close the pane").click();
  await page.type("T");
  await page.shows(".passes [aria-current=true] th", ["151"]);
});
